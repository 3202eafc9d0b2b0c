import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkPartition } from '../../src/certificate/verify';
import { buildGraph } from '../../src/graph/build';
import { findComponents } from '../../src/graph/components';
import { gridGraph, pathGraph, randomGraph, starGraph } from '../../src/graph/generators';
import { type Graph, totalWeight } from '../../src/graph/graph';
import { measure } from '../../src/graph/partition';
import { balance, fillUp } from '../../src/solver/kernel/balancing/balance';
import { exchange } from '../../src/solver/kernel/balancing/exchange';
import { contractBalls } from '../../src/solver/kernel/coarsening/balls';
import { coarsen } from '../../src/solver/kernel/coarsening/coarsen';
import { foldLeaves } from '../../src/solver/kernel/coarsening/foldLeaves';
import { Context } from '../../src/solver/kernel/context';
import { GainQueue } from '../../src/solver/kernel/gainQueue';
import { MinCut } from '../../src/solver/kernel/refinement/minCut';
import { refine, Refinement } from '../../src/solver/kernel/refinement/refine';
import { WorkingPartition } from '../../src/solver/kernel/workingPartition';
import { Partitioner } from '../../src/solver/multilevel/partitioner';
import { assign, withRandomWeights } from './support';

function workOn(graph: Graph, k: number, partOf: (v: number) => number, pinned = null) {
  const context = new Context(graph.n, 1);
  return { context, partition: new WorkingPartition(graph, k, assign(graph.n, partOf), pinned, context) };
}

test('the gain queue gives the highest gain first, after changes too', () => {
  const queue = new GainQueue(4);
  [5, -1, 3, 4].forEach((gain, item) => queue.push(item, gain));
  queue.adjust(1, 10);
  queue.adjust(0, -5);
  expect([queue.pop(), queue.pop(), queue.pop(), queue.pop()]).toEqual([1, 3, 2, 0]);
});

test('a working partition keeps its size and cut current, and undoes moves', () => {
  const graph = withRandomWeights(randomGraph(30, 40, 1), 9);
  const { context, partition } = workOn(graph, 3, (v) => v % 3);
  for (let i = 0; i < 50; i++) {
    const v = context.random.below(30);
    partition.move(v, (partition.part[v] + 1) % 3);
    expect(measure(graph, 3, partition.part)).toMatchObject({ size: partition.size, cut: partition.cut });
  }
  partition.rollBack(0);
  expect(partition.part).toEqual(assign(30, (v) => v % 3));
});

describe('a bundle', () => {
  test('leaves the rest of its part connected', () => {
    const graph = randomGraph(40, 12, 1);
    for (let v = 0; v < graph.n; v++) {
      const { context, partition } = workOn(graph, 2, () => 0);
      const { bundles } = context;
      expect(bundles.find(partition, v, Infinity, Infinity)).toBe(true);
      for (const u of bundles.vertices.subarray(0, bundles.length)) partition.move(u, 1);
      expect(checkPartition(graph, 2, partition.part)).toEqual([]);
    }
  });

  test('is refused if it is too heavy or holds a pin', () => {
    const weightOf = (maxWeight, pinned = null) => {
      const { context, partition } = workOn(pathGraph(9), 1, () => 0, pinned);
      return context.bundles.find(partition, 1, maxWeight, Infinity) ? context.bundles.weight : null;
    };
    expect([weightOf(2), weightOf(1), weightOf(2, new Uint8Array(9).with(0, 1))]).toEqual([2, null, null]);
  });
});

describe('coarsening', () => {
  const graph = randomGraph(200, 60, 1);
  const rules = { maxWeight: 4, maxWeightWithLeaves: 4, labels: null };

  test.each([
    ['clusters', () => coarsen(new Context(200, 1), graph, rules)],
    ['balls', () => contractBalls(new Context(200, 1), graph, 8, 4)],
    ['folded leaves', () => foldLeaves(graph, 4)],
  ])('by %s joins only neighbours, and keeps sizes and cuts', (_, contract) => {
    const { coarse, clusterOf } = contract();
    expect(coarse.n).toBeLessThan(graph.n);
    expect(findComponents(graph, clusterOf).count).toBe(coarse.n);
    expect(Math.max(...coarse.weights)).toBeLessThanOrEqual(4);
    expect(totalWeight(coarse)).toBe(200);
    const part = assign(coarse.n, (c) => c % 3);
    const { size, cut } = measure(coarse, 3, part);
    const projected = clusterOf.map((c) => part[c]);
    expect(measure(graph, 3, projected)).toMatchObject({ size, cut });
  });

  test('folds a star into its centre', () => {
    expect([...foldLeaves(starGraph(9), 9).coarse.weights]).toEqual([9]);
  });
});

test('refinement straightens a border between two full parts', () => {
  const graph = gridGraph(8, 4);
  const { context, partition } = workOn(graph, 2, (v) => (v < 14 || v === 16 || v === 17 ? 0 : 1));
  expect(partition.cut).toBe(6);
  refine(context, partition, { limits: Float64Array.of(16, 16), floor: 0 }, 2);
  expect(measure(graph, 2, partition.part)).toMatchObject({ size: 16, cut: 4 });
});

test('balancing passes weight through a full part', () => {
  const { context, partition } = workOn(pathGraph(9), 3, (v) => (v < 5 ? 0 : v < 8 ? 1 : 2));
  const options = { precise: false, patience: 2, deadline: Infinity };
  expect(balance(context, partition, Float64Array.of(3, 3, 3), options)).toBe(true);
  expect([...partition.part]).toEqual([0, 0, 0, 1, 1, 1, 2, 2, 2]);
});

test('an exchange passes a weight that no single vertex has', () => {
  const graph = buildGraph(4, [0, 1, 0, 2, 1, 3, 2, 3], { weights: [10, 21, 20, 9] });
  const { context, partition } = workOn(graph, 2, (v) => v >> 1);
  expect(exchange(context, partition, 0, 1, 1, 1)).toBe(true);
  expect([...partition.sizes]).toEqual([30, 30]);
});

test('a light part fills up through one that has nothing to spare', () => {
  const { context, partition } = workOn(pathGraph(9), 3, (v) => (v < 5 ? 0 : v < 8 ? 1 : 2));
  const options = { precise: false, patience: 2, deadline: Infinity };
  expect(fillUp(context, partition, Float64Array.of(3, 3, 3), options)).toBe(true);
  expect([...partition.part]).toEqual([0, 0, 0, 1, 1, 1, 2, 2, 2]);
});

describe('a minimum cut', () => {
  // A grid of 12 columns and 6 rows, whose edges weigh 3, or 1 from column 6 to column 7. The border is after column 5.
  const cells = Array.from({ length: 72 }, (_, v) => v);
  const edges = cells.flatMap((v) => [...(v % 12 < 11 ? [[v, v + 1]] : []), ...(v < 60 ? [[v, v + 12]] : [])]);
  const graph = buildGraph(72, edges.flat(), {
    edgeWeights: edges.map(([u, v]) => (u % 12 === 6 && v === u + 1 ? 1 : 3)),
  });

  function cutAfter(limit, floor, pinned = null) {
    const { context, partition } = workOn(graph, 2, (v) => Number(v % 12 > 5), pinned);
    const ranges = { limits: Float64Array.of(limit, limit), floors: Float64Array.of(floor, floor) };
    new Refinement(context, partition, ranges, 1, new MinCut(context, partition)).finish();
    return partition.cut;
  }

  test('moves a whole border to the light edges beside it', () => expect(cutAfter(42, 30)).toBe(6));
  test('keeps the limits and the floors', () => expect([cutAfter(41, 0), cutAfter(72, 31)]).toEqual([18, 18]));
  test('goes round a pin', () => expect(cutAfter(42, 30, new Uint8Array(72).with(6, 1))).toBe(11));
});

describe('a partition within ranges', () => {
  function within(graph: Graph, shares: number[], tolerance: number, seed: number, minCutRounds: number) {
    const unit = totalWeight(graph) / shares.reduce((a, b) => a + b);
    const limits = Float64Array.from(shares, (share) => Math.floor(unit * share * (1 + tolerance)));
    const floors = Float64Array.from(shares, (share) => Math.ceil(unit * share * (1 - tolerance)));
    const partitioner = new Partitioner(new Context(graph.n, seed), graph, shares.length, 0, null, { sizeSteps: 1e7 });
    const work = partitioner.withinRanges({ limits, floors }, null, minCutRounds);
    let step = work.next();
    while (!step.done) step = work.next();
    const { part, sizes, cut } = step.value;
    expect(checkPartition(graph, shares.length, part)).toEqual([]);
    expect(measure(graph, shares.length, part).cut).toBe(cut);
    return { cut, fits: sizes.every((size, p) => size >= floors[p] && size <= limits[p]) };
  }

  test.each([[[1, 1, 1, 1, 1]], [[1, 7, 2, 2]], [[9, 1]]])('meets the shares %j on a weighted grid', (shares) => {
    expect(within(withRandomWeights(gridGraph(40, 30), 50), shares, 0.005, 1, 1).fits).toBe(true);
  });

  test('has connected parts on any graph', () => {
    const shape = fc.tuple(fc.integer({ min: 10, max: 400 }), fc.constantFrom(0, 0.3, 2), fc.integer());
    const shares = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 9 });
    const property = fc.property(shape, shares, ([n, extra, seed], wanted) => {
      within(withRandomWeights(randomGraph(n, Math.floor(extra * n), seed), 20), wanted, 0.1, seed, 3);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('has a lower cut with minimum cuts than without', () => {
    const graph = gridGraph(90, 90);
    const total = (rounds) =>
      [1, 2, 3].reduce((sum, seed) => sum + within(graph, [1, 1, 1, 1, 1, 1], 0.03, seed, rounds).cut, 0);
    expect(total(3)).toBeLessThan(total(0));
  });
});
