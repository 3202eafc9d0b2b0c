import { expect, test } from 'vitest';
import { checkPartition } from '../../src/certificate/verify';
import { gridGraph, pathGraph, randomGraph, starGraph } from '../../src/graph/generators';
import { type Graph, totalWeight } from '../../src/graph/graph';
import { measure } from '../../src/graph/partition';
import { carve, recarve } from '../../src/solver/carving/carve';
import { Context } from '../../src/solver/kernel/context';
import { WorkingPartition } from '../../src/solver/kernel/workingPartition';
import { cutSpanningForest } from '../../src/solver/recom/spanningForest';
import { withRandomWeights } from './support';

function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

function expectWithin(graph: Graph, k: number, part: Int32Array, [least, most]) {
  expect(checkPartition(graph, k, part)).toEqual([]);
  expect(measure(graph, k, part).parts.filter(({ size }) => size < least || size > most)).toEqual([]);
}

function carveEvenly(graph: Graph, k: number, steps: number, leeway = 0) {
  const context = new Context(graph.n, 1);
  const even = totalWeight(graph) / k;
  const window = [Math.floor(even) - leeway, Math.ceil(even) + leeway] as const;
  const part = finish(carve(context, graph, k, cutSpanningForest(context, graph, k), window, steps));
  if (part) expectWithin(graph, k, part, window);
  return { context, window, part };
}

test.each([2, 3, 5])('%i parts of a map differ by at most one, and stay so while the cut falls', (k) => {
  const map = withRandomWeights(gridGraph(12, 12), 10_000);
  const { context, window, part } = carveEvenly(map, k, 3e7);
  const partition = new WorkingPartition(map, k, part, null, context);
  const cuts = [partition.cut];
  finish(
    recarve(context, partition, window, context.steps + 5e6, () => {
      expectWithin(map, k, partition.part, window);
      cuts.push(partition.cut);
    }),
  );
  expect(cuts.at(-1)).toBeLessThan(cuts[0]);
});

test('whatever is carved from a small graph with zero weights and ties is valid', () => {
  let found = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const graph = withRandomWeights(randomGraph(5 + (seed % 9), seed % 7, seed), 1 + (seed % 4), seed);
    if (carveEvenly(graph, 2 + (seed % 4), 1e5, seed % 2).part) found++;
  }
  expect(found).toBeGreaterThan(10);
});

test.each([
  ['a star', starGraph(12)],
  ['a path with a heavy middle', { ...pathGraph(3), weights: Float64Array.of(1, 6, 1) }],
])('%s has no even halves, and the search ends near its deadline', (_, graph) => {
  const { context, part } = carveEvenly(graph, 2, 1e6);
  expect(part).toBeNull();
  expect(context.steps).toBeLessThan(2e6);
});
