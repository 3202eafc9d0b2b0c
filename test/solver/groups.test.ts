// The phases for groups and for conditions. Each is run with and without, so that a test fails if it does nothing.
import { describe, expect, test } from 'vitest';
import { checkPartition } from '../../src/certificate/verify';
import { gridGraph } from '../../src/graph/generators';
import { Random } from '../../src/graph/random';
import { countSplits } from '../../src/problem/objectives/splits';
import { pose } from '../../src/problem/pose';
import { sum, sumByPart } from '../../src/problem/setting';
import { divideCluster } from '../../src/solver/clusters/divideCluster';
import { Context } from '../../src/solver/kernel/context';
import { solve } from '../../src/solver/solve';
import { solveWithinRules, squares } from '../rules/support';

/** A grid in square counties, of which a few are cities. */
function state(side, width, seed = 1) {
  const random = new Random(seed);
  const counties = squares(side, width);
  const densities = Array.from({ length: (side / width) ** 2 }, () => 100 * 20 ** (random.fraction() ** 3));
  const weights = Float64Array.from(counties, (county) => Math.ceil(densities[county] * (0.5 + random.fraction())));
  return { graph: { ...gridGraph(side, side), weights }, attributes: [{ name: 'county', values: [...counties] }] };
}

/** The values of the objectives, without these phases. */
function valuesOf(stated, k, rules, ...without) {
  const problem = pose(stated, k, { keepWhole: ['county'], ...rules });
  return solveWithinRules(problem, { without }).objectives.map(({ value }) => value);
}

describe('a cluster', () => {
  test.each([
    [2, 0.05],
    [5, 0.01],
    [4, 0.0002],
    [12, 0.05],
  ])('is divided into %i parts within %f, with a split less than that', (k, tolerance) => {
    const { graph } = state(24, 8, k);
    const groupOf = squares(24, 8);
    const mean = sum(graph.weights) / k;
    const [least, most] = [1 - tolerance, 1 + tolerance].map((share) =>
      new Float64Array(k).fill(Math.round(share * mean)),
    );
    const cluster = { graph, groupOf, ranges: [{ weights: graph.weights, least, most, scale: mean }] };
    const dividing = { trees: 3, mostTrees: 300, costOf: (_, room) => -room, margin: (k * mean) / graph.n };
    const work = divideCluster(new Context(graph.n, 1), cluster, [...least.keys()], dividing);
    let step = work.next();
    while (!step.done) step = work.next();

    const part = step.value;
    expect(checkPartition(graph, k, part)).toEqual([]);
    expect(sumByPart(graph.weights, k, part).filter((size) => size < least[0] || size > most[0])).toHaveLength(0);
    expect(countSplits({ name: 'county', groupOf, count: 9 }, part)).toBeLessThan(k);
  });
});

describe('clusterGroups', () => {
  test.each([
    ['a tolerance', { tolerance: 0.5 }],
    ['a tolerance far below a vertex', { tolerance: 0.005 }],
    ['shares', { tolerance: 0.5, shares: [2, 2, 2, 3, 3, 3, 4, 4, 4, 5] }],
    ['vertices kept apart', { tolerance: 0.5, apart: [[0, 39, 1599]] }],
  ])('finds fewer splits than annealing, under %s', (_, rules) => {
    const stated = state(40, 5);
    const [splits] = valuesOf(stated, 10, rules, 'recombineGroups');
    expect(splits).toBeLessThan(10);
    expect(splits).toBeLessThan(valuesOf(stated, 10, rules, 'recombineGroups', 'clusterGroups')[0]);
  });

  test('keeps a group whole whose vertices are in pieces', () => {
    // The corners of the top row are one county, which only a part along that row can hold.
    const values = [...squares(12, 2)].map((county) => (county === 5 ? 0 : county));
    const stated = { graph: gridGraph(12, 12), attributes: [{ name: 'county', values }] };
    expect(valuesOf(stated, 6, { tolerance: 1 }, 'recombineGroups', 'smoothSplits', 'polish')[0]).toBe(0);
  });
});

test('recombineGroups gathers the splits in fewer groups', () => {
  const asked = [state(32, 4), 24, { tolerance: 3, objective: ['split-groups'] }];
  expect(valuesOf(...asked)[0]).toBeLessThan(valuesOf(...asked, 'recombineGroups')[0]);
});

test('smoothSplits shortens the borders that trees left, with no more splits', () => {
  const asked = [state(40, 10), 12, { tolerance: 2 }, 'polish'];
  const [[splits, cut], [raggedSplits, raggedCut]] = [valuesOf(...asked), valuesOf(...asked, 'smoothSplits')];
  expect(splits).toBeLessThanOrEqual(raggedSplits);
  expect(cut).toBeLessThan(raggedCut);
});

const SIDE = 30;
const column = (name, valueAt) => ({
  name,
  values: Array.from({ length: SIDE ** 2 }, (_, v) => valueAt(Math.floor(v / SIDE), v % SIDE)),
});

test('meetConditions gives each part a source, where all lie on one side', () => {
  const attributes = [column('sources', (row, at) => +(row === 2 && at % 3 === 1))];
  const problem = pose({ graph: gridGraph(SIDE, SIDE), attributes }, 10, { tolerance: 5, require: ['sources >= 1'] });
  // At quick effort, about three seeds in four succeed.
  const isMet = (without) => [1, 2, 3].some((seed) => solve(problem, { effort: 'quick', seed, without }).ok);
  expect([isMet([]), isMet(['meetConditions'])]).toEqual([true, false]);
});

test('clusters form around the parts that meet a quota', () => {
  const { graph, attributes } = state(SIDE, 3);
  const minority = column('minority', (row, at) =>
    Math.hypot(row - 8, at - 8) < 7 ? graph.weights[row * SIDE + at] : 0,
  );
  const rules = { tolerance: 1, require: ['minority / size > 50% in 2 parts'] };
  const asked = [{ graph, attributes: [...attributes, minority] }, 14, rules, 'recombineGroups'];
  expect(valuesOf(...asked)[0]).toBeLessThan(valuesOf(...asked, 'clusterGroups')[0]);
});
