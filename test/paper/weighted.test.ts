import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { simpleBound } from '../../src/certificate/bounds';
import { blockTreeBound } from '../certificate/sizeBounds';
import { checkGuarantee, checkPartition } from '../../src/certificate/verify';
import { centralBlock } from '../../src/graph/blocks';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, pathGraph, randomGraph, randomTree, starGraph } from '../../src/graph/generators';
import { totalWeight } from '../../src/graph/graph';
import { measure } from '../../src/graph/partition';
import { approx3 } from '../../src/solver/paper/approx3';
import { bisect } from '../../src/solver/paper/chlebikova';
import { poorPartition } from '../../src/solver/paper/paper';
import { PaperRun } from '../../src/solver/paper/paperRun';
import { regroup } from '../../src/solver/paper/regroup';
import { solveTree } from '../../src/solver/paper/tree';
import { randomPartition, smallGraphs, smallInstances, withRandomWeights } from '../support/arbitraries';
import { bruteForceOptimum } from '../support/bruteForce';
import { solveGraph } from '../support/solveGraph';
import { checkedRun, expectWithin, label } from './support';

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

describe('the k/2 rule with weights', () => {
  test('is within its ratio of the bound from any start, and optimal where it says so', () => {
    const reached = new Set();
    fc.assert(
      fc.property(smallInstances(), fc.nat(), ({ graph, k }, seed) => {
        const optimum = bruteForceOptimum(graph, k);
        for (const initial of [undefined, poorPartition(graph, k), randomPartition(graph, k, seed)]) {
          const { size, guarantee, lowerBound, trace } = checkedRun(graph, k, initial);
          expect(lowerBound).toBeLessThanOrEqual(optimum);
          expectWithin(size, guarantee, k >= 3 ? lowerBound : optimum);
          if (/is optimal|parts are better/.test(trace.at(-1).reason)) expect(size).toBe(lowerBound);
          for (const step of trace) reached.add(label(step));
        }
      }),
      { seed: 3, numRuns: 700 },
    );
    expect([...reached]).toEqual(expect.arrayContaining(['merge', 'pull', 'split star', 'stop single', 'stop star']));
  });

  test('stops as soon as it has regrouped, at half of the weight or at the optimum', () => {
    fc.assert(
      fc.property(smallGraphs({ minVertices: 3 }), (graph) => {
        const run = new PaperRun(graph, 3, poorPartition(graph, 3), 'approx-3', false);
        regroup(run);
        const { rule } = approx3(run);
        expect(run.operations).toBe(1);
        expect(feasibleSize(graph, 3, run.assignment)).toBe(run.size);
        if (rule !== 'half') expect(run.size).toBe(bruteForceOptimum(graph, 3));
      }),
      { seed: 4, numRuns: 700 },
    );
  });

  test('pulls across vertices that weigh nothing', () => {
    const graph = { ...pathGraph(9), weights: Float64Array.of(1, 0, 0, 5, 0, 5, 0, 0, 1) };
    expect(checkedRun(graph, 3, Int32Array.of(0, 1, 1, 1, 1, 1, 1, 1, 2)).size).toBe(6);
  });

  test.each([
    ['path', pathGraph(20_000)],
    ['grid', gridGraph(100, 200)],
    ['star', starGraph(20_000)],
  ])('takes few operations on a large %s that is nearly all zeros', (_, shape) => {
    const graph = { ...shape, weights: shape.weights.map((_, v) => (v % 5000 === 2550 ? v : 0)) };
    for (const k of [3, 4, 7]) expect(checkedRun(graph, k, poorPartition(graph, k)).trace.length).toBeLessThan(40);
  });

  test('gives `auto` its guarantee, which the bound shows', () => {
    fc.assert(
      fc.property(smallInstances({ minVertices: 3 }), ({ graph, k }) => {
        const { size, lowerBound, guarantee } = solveGraph(graph, { k, effort: 'quick' }).solution;
        expect(guarantee).not.toBeNull();
        if (k >= 3) expectWithin(size, guarantee, lowerBound);
      }),
      { seed: 5, numRuns: 60 },
    );
  });

  test('does not lend a weighted graph the ratio of Approx-4', () => {
    const graph = withRandomWeights(gridGraph(3, 3), 9);
    const check = (guarantee, size) => checkGuarantee(graph, 4, { guarantee, size, lowerBound: 10 });
    expect([check('2', 20), check('2', 21), check('24/13', 10)]).toEqual([
      null,
      'the size is more than 2 times the lower bound',
      'on this kind of graph the guarantee is 2',
    ]);
  });
});
