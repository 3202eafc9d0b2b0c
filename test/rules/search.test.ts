// Graphs too large for the complete search, mostly with a planted answer.
import { describe, expect, test } from 'vitest';
import { buildGraph } from '../../src/graph/build';
import { findBreaches } from '../../src/problem/constraints/constraints';
import { pose } from '../../src/problem/pose';
import type { Solution } from '../../src/solver/solution';
import { solve, solveLive } from '../../src/solver/solve';
import { withRandomWeights } from '../support/arbitraries';
import { grids, solveWithinRules, squares } from './support';

const SIDE = 30;
const graph = grids(SIDE);
const weighted = withRandomWeights(graph, 1000);
const column = (name: string, valueOf: (v: number) => number) => ({
  name,
  values: Array.from({ length: graph.n }, (_, v) => valueOf(v)),
});
const sizesOf = ({ parts }: Solution) => parts.map(({ size }) => size);

describe('limits', () => {
  test('four equal parts of a grid are nearly its quarters', () => {
    expect(solveWithinRules(pose({ graph }, 4, { tolerance: 0 })).cut).toBeLessThanOrEqual(66);
  });

  test('a tolerance far below one vertex is met, with a third of the weights 0', () => {
    const weights = weighted.weights.map((weight, v) => (v % 3 === 0 ? 0 : weight));
    expect(solveWithinRules(pose({ graph: { ...graph, weights } }, 6, { tolerance: 0.01 })).k).toBe(6);
  });

  test('a second weight that lies in one half is shared by all parts', () => {
    const attributes = [column('west', (v) => (v % SIDE < SIDE / 2 ? 1 : 0))];
    const problem = pose({ graph, attributes }, 4, { tolerance: 5, balance: [{ weight: 'west', tolerance: 5 }] });
    expect(solveWithinRules(problem).cut).toBeLessThanOrEqual(110);
  });

  test('shares go to the components that fit them', () => {
    const problem = pose({ graph: grids(10, 30, 20) }, 4, { shares: [5, 4, 1, 4], tolerance: 0 });
    expect(sizesOf(solveWithinRules(problem))).toEqual([500, 400, 100, 400]);
  });
});

test.each([
  ['lightest', 128],
  ['spread', 1],
] as const)('%s meets its bound', (objective, value) => {
  expect(solveWithinRules(pose({ graph }, 7, { objective: [objective] })).objective).toMatchObject({
    value,
    optimal: true,
  });
});

test('with shares the heaviest part is measured by its share', () => {
  expect(sizesOf(solveWithinRules(pose({ graph }, 3, { shares: [3, 2, 1] })))).toEqual([450, 300, 150]);
});

test('slack on the spread is spent on the cut', () => {
  const heavy = { ...weighted, weights: weighted.weights.map((weight, v) => (v === 0 ? 150_000 : weight)) };
  const strict = solveWithinRules(pose({ graph: heavy }, 6, { objective: ['spread'] }));
  const loose = solveWithinRules(pose({ graph: heavy }, 6, { objective: ['spread'], slack: 20 }));
  expect(loose.cut).toBeLessThan(strict.cut);
  expect(loose.objective.value).toBeLessThanOrEqual(1.2 * loose.valueWithoutSlack!);
});

test.each([
  [{ maxSize: 70 }, 13],
  [{ minSize: 70 }, 12],
  [{ minSize: 55, maxSize: 61 }, 15],
])('the number of parts for %o is %i', (limits, k) => {
  expect(solveWithinRules(pose({ graph }, 'auto', limits))).toMatchObject({ k, objective: { optimal: true } });
});

test('groups that can all stay whole do', () => {
  const county = squares(SIDE, 5);
  const attributes = [column('county', (v) => county[v])];
  expect(solveWithinRules(pose({ graph, attributes }, 6, { tolerance: 1, keepWhole: ['county'] })).splits).toBe(0);
});

test('pins, a lock, together, apart, shares, groups and a second weight hold at once', () => {
  const county = squares(SIDE, 5);
  const corner = [...squares(SIDE, 10).keys()].filter((v) => squares(SIDE, 10)[v] === 0);
  const pins = [...corner.map((vertex) => ({ vertex, part: 4 })), { vertex: 899, part: 0 }, { vertex: 29, part: 1 }];
  const attributes = [column('county', (v) => county[v]), column('other', (v) => 1 + (v % 2))];
  const problem = pose({ graph, pins, attributes }, 5, {
    shares: [3, 2, 2, 1, 1],
    tolerance: 3,
    lock: [4],
    together: [[870, 465]],
    apart: [[500, 501, 530]],
    balance: [{ weight: 'other', tolerance: 5 }],
    keepWhole: ['county'],
  });
  expect(solveWithinRules(problem).splits).toBeLessThanOrEqual(8);
});

describe('failures', () => {
  test('a vertex above the limit is named, beside the nearest plan', () => {
    const heavy = { ...graph, weights: graph.weights.map((_, v) => (v === 7 ? 400 : 1)) };
    expect(solve(pose({ graph: heavy }, 4, { tolerance: 1 }), { effort: 'quick' })).toMatchObject({
      failure: { reason: 'limits', obstacle: { kind: 'heavy-vertex', vertex: 7 }, nearest: { size: 400 } },
    });
  });

  test('sets that must cross are not called impossible without a proof', () => {
    const together = [
      [0, 899],
      [29, 870],
    ];
    const problem = pose({ graph }, 2, { together, apart: [[0, 29]] });
    const outcome = solve(problem, { effort: 'quick' });
    expect(outcome).toMatchObject({ failure: { reason: 'limits', obstacle: null } });
    const nearest = !outcome.ok && outcome.failure.reason === 'limits' && outcome.failure.nearest;
    expect(nearest && findBreaches(problem, 2, nearest.assignment)).toHaveLength(1);
  });

  test("the paper's algorithms take no rules", () => {
    const outcome = solve(pose({ graph }, 4, { tolerance: 1 }), { algorithm: 'paper' });
    expect(outcome).toEqual({ ok: false, failure: { reason: 'paper-rules' } });
  });
});

test('pins alone give the objective a bound that the size does not have', () => {
  const cycle = buildGraph(6, [0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 0]);
  const pins = [0, 3].map((vertex) => ({ vertex, part: 0 }));
  expect(solveWithinRules(pose({ graph: cycle, pins }, 3))).toMatchObject({
    size: 4,
    lowerBound: 2,
    objective: { bound: 4, optimal: true },
  });
});

describe('a live solve', () => {
  const problem = pose({ graph: weighted }, 5, { tolerance: 0.5 });

  test('has the result of the same seed, and reports only plans within the rules', async () => {
    const seen: Solution[] = [];
    const live = await solveLive(problem, { effort: 'quick', seed: 3 }, { onSolution: (found) => seen.push(found) });
    expect(live).toEqual(solve(problem, { effort: 'quick', seed: 3 }));
    expect(seen.length).toBeGreaterThan(0);
    expect(seen.flatMap(({ assignment }) => findBreaches(problem, 5, assignment))).toEqual([]);
  });

  test('stops with its best plan when it is cancelled', async () => {
    const controller = new AbortController();
    const observer = { signal: controller.signal, onSolution: () => controller.abort() };
    expect(await solveLive(problem, { effort: 'thorough' }, observer)).toMatchObject({ ok: true, stopped: true });
  });
});
