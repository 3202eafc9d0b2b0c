import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { blockTreeBound, simpleBound } from '../../src/certificate/bounds';
import { checkGuarantee, checkPartition } from '../../src/certificate/verify';
import { centralBlock } from '../../src/graph/blocks';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, pathGraph, randomGraph, randomTree, starGraph } from '../../src/graph/generators';
import { totalWeight } from '../../src/graph/graph';
import { measure } from '../../src/graph/partition';
import { bisect } from '../../src/solver/paper/chlebikova';
import { solveTree } from '../../src/solver/paper/tree';
import { smallGraphs, smallInstances, withRandomWeights } from '../support/arbitraries';
import { bruteForceOptimum } from '../support/bruteForce';
import { expectWithin } from './support';

function feasibleSize(graph, k, assignment) {
  expect(checkPartition(graph, k, assignment)).toEqual([]);
  return measure(graph, k, assignment).size;
}

describe('solveTree', () => {
  test('is optimal on weighted forests, and the block-tree bound proves it', () => {
    fc.assert(
      fc.property(smallInstances({ forest: true, connected: false }), ({ graph, k }) => {
        const optimum = bruteForceOptimum(graph, k);
        expect(feasibleSize(graph, k, solveTree(graph, k))).toBe(optimum);
        expect(blockTreeBound(graph, k, simpleBound(graph, k), Infinity).lowerBound).toBe(optimum);
      }),
      { seed: 1, numRuns: 1500 },
    );
  });

  test.each([
    ['path', pathGraph(100_000)],
    ['star', starGraph(100_000)],
    ['random tree', randomTree(100_000, 1)],
  ])('meets the bound on a large %s', (_, tree) => {
    for (const [most, k] of [
      [1000, 1000],
      [0, 50_000],
    ]) {
      const graph = withRandomWeights(tree, most);
      const size = feasibleSize(graph, k, solveTree(graph, k));
      expect(blockTreeBound(graph, k, simpleBound(graph, k), Infinity).lowerBound).toBe(size);
    }
  });
});

describe('bisect', () => {
  test('is within 5/4 of the optimum, which the central block shares', () => {
    fc.assert(
      fc.property(smallGraphs({ minVertices: 2 }), (graph) => {
        const optimum = bruteForceOptimum(graph, 2);
        const size = feasibleSize(graph, 2, bisect(graph));
        expectWithin(size, '5/4', optimum);
        expect(bruteForceOptimum(centralBlock(graph).block, 2)).toBe(optimum);
        expect(checkGuarantee(graph, 2, { guarantee: '5/4', size, lowerBound: 0 })).toBeNull();
      }),
      { seed: 2, numRuns: 2000 },
    );
  });

  test('takes the lightest neighbour that leaves the rest connected', () => {
    // Vertex 2 is the lightest next to vertex 0, but at first it holds 1 and 3 together.
    const fan = buildGraph(4, [0, 1, 0, 2, 0, 3, 1, 2, 2, 3], { weights: [6, 3, 1, 5] });
    expect([...bisect(fan)]).toEqual([0, 1, 1, 1]);
    expect([...bisect({ ...fan, weights: Float64Array.of(6, 2, 1, 6) })]).toEqual([0, 0, 1, 1]);
  });

  test.each([
    ['grid', gridGraph(200, 200)],
    ['expander', randomGraph(40_000, 80_000, 1)],
  ])('ends within one vertex of half on a large %s', (_, shape) => {
    const graph = withRandomWeights(shape, 100);
    const heaviest = centralBlock(graph).block.weights.reduce((most, weight) => Math.max(most, weight));
    expect(2 * feasibleSize(graph, 2, bisect(graph))).toBeLessThanOrEqual(totalWeight(graph) + heaviest);
  });
});
