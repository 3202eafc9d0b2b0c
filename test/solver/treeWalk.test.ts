import fc from 'fast-check';
import { expect, test } from 'vitest';
import { measure } from '../../src/graph/partition';
import { Context } from '../../src/solver/kernel/context';
import { TreeWalk } from '../../src/solver/recom/treeWalk';
import { cutOptimally, SpanningForest } from '../../src/solver/recom/spanningForest';
import { smallInstances } from '../support/arbitraries';
import { bruteForceOptimum } from '../support/bruteForce';

function startWalk(graph, seed, limit) {
  const context = new Context(graph.n, seed);
  const forest = new SpanningForest(context, graph, () => true);
  forest.draw();
  const walk = new TreeWalk(context, graph, forest.parent);
  walk.setLimit(limit);
  return { context, walk };
}

const instances = smallInstances({ minVertices: 2, maxVertices: 8 });

test('a walk reaches the optimum, and its tree is then cut to that size', () => {
  fc.assert(
    fc.property(instances, fc.nat(), ({ graph, k }, seed) => {
      const optimum = bruteForceOptimum(graph, k);
      const { context, walk } = startWalk(graph, seed, Math.max(1, optimum));
      walk.anneal(k, 1, 1e6);
      expect(walk.count).toBeLessThanOrEqual(k);
      if (optimum > 0) expect(measure(graph, k, cutOptimally(context, graph, walk.parent, k)).size).toBe(optimum);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('after moves that were kept and moves that were undone, the count is that of a fresh cut', () => {
  fc.assert(
    fc.property(instances, fc.nat(), ({ graph, k }, seed) => {
      const limit = Math.max(1, bruteForceOptimum(graph, k));
      const { walk } = startWalk(graph, seed, limit);
      walk.anneal(0, 0.05, 3000);
      const { count } = walk;
      walk.setLimit(limit);
      expect([walk.count, walk.parent.filter((parent) => parent < 0).length]).toEqual([count, 1]);
    }),
    { seed: 1, numRuns: 200 },
  );
});
