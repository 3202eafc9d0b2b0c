// The complete search under rules, on graphs large enough for its costly tests and for long tables.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkObjectiveBound, checkObstacle } from '../../src/certificate/rules/verify';
import { answer } from '../../src/exact/search';
import { posedDecision } from '../../src/exact/decision';
import { gridGraph, pathGraph, randomGraph, randomTree, starGraph } from '../../src/graph/generators';
import { smallProblems, withRandomWeights } from '../support/arbitraries';
import { allPartitions, bruteForceBest } from '../support/bruteForce';
import { problemOf, runs, settle, stored } from './support';

describe.each([
  ['a grid', gridGraph(3, 4)],
  ['a sparse graph', randomGraph(14, 18, 2)],
  ['a tree', randomTree(14, 3)],
])('on %s', (_, shape) => {
  test.each([3, 4])('%i parts match brute force for every objective and tolerance', (k) => {
    const graph = withRandomWeights(shape, 40, k);
    const candidates = allPartitions(problemOf(graph, k));
    const target = graph.weights.reduce((a, b) => a + b) / k;
    for (const tolerance of [3, 12.5, 50]) {
      const within = candidates.filter(
        (own) => Math.max(own.heaviest - target, target - own.lightest) <= (target * tolerance) / 100,
      );
      for (const objective of ['heaviest', 'lightest', 'spread', 'cut'] as const) {
        const problem = problemOf(graph, k, { objective, tolerance });
        const best = bruteForceBest(problem, within);
        const { result, measures, obstacle } = settle(problem);
        if (best) expect([result?.value, result?.optimal, measures?.cut]).toEqual([best[objective], true, best.cut]);
        else expect(checkObstacle(problem, obstacle)).toBeNull();
      }
    }
  });
});

describe.each([
  ['path', pathGraph(3000)],
  ['star', starGraph(3000)],
  ['random tree', randomTree(3000, 1)],
])('a %s of 3,000 vertices is solved exactly', (_, tree) => {
  const graph = withRandomWeights(tree, 100);
  const pins = [1, 40, 2990].map((vertex, i) => ({ vertex, part: i >> 1 }));

  test.each([
    ['lightest', problemOf(graph, 30, { objective: 'lightest' })],
    ['spread', problemOf(graph, 6, { objective: 'spread' })],
    ['the fewest parts', problemOf(graph, 'auto', { maxSize: 140_000 })],
    ['the most parts', problemOf(graph, 'auto', { minSize: 90 })],
    ['both limits', problemOf(graph, 'auto', { minSize: 60, maxSize: 149_000 })],
    ['pins', problemOf(graph, 12, {}, pins)],
    ['shares', problemOf(graph, 3, { shares: [2, 1, 1] })],
  ])('for %s', (_, problem) => {
    const { result, proofs } = settle(problem, null, 2e6);
    expect(result?.optimal).toBe(true);
    expect(checkObjectiveBound(problem, stored(proofs.at(-1)))).toBeNull();
  });
});

test('the two methods agree on forests too large for brute force', () => {
  const rules = ['tolerance', 'minSize', 'maxSize', 'auto', 'pins', 'lock', 'together', 'shares'] as const;
  const shape = {
    forest: true,
    minVertices: 12,
    maxVertices: 22,
    rules,
    objectives: ['heaviest', 'lightest', 'spread'],
  } as const;
  const property = fc.property(smallProblems(shape), (problem) => {
    // This rule forbids nothing, but it rules out the method for forests.
    const carved = settle({ ...problem, apart: [[0]] }, null, 1e6);
    fc.pre(carved.obstacle !== null || carved.result?.optimal === true);
    expect(settle(problem, null, 1e6).result?.value).toBe(carved.result?.value);
  });
  fc.assert(property, runs(60));
});

test('one limit on a tree needs no steps of the effort', () => {
  const problem = problemOf(withRandomWeights(randomTree(30_000, 2), 9), 500, { objective: 'lightest' });
  expect(settle(problem, null, 0).result?.optimal).toBe(true);
});

test('the least cut of a 6 x 6 grid in four equal parts is proved', () => {
  expect(settle(problemOf(gridGraph(6, 6), 4, { tolerance: 0 })).result).toMatchObject({ value: 12, optimal: true });
});

test('a search that runs out of steps proves nothing', () => {
  const problem = problemOf(gridGraph(10, 12), 6, { tolerance: 10 });
  const { result, obstacle, steps } = settle(problem, null, 2e6);
  expect([result?.optimal, obstacle]).toEqual([false, null]);
  expect(steps).toBeLessThan(3e6);
});

test('the order of pins and sets does not change the course of a search', () => {
  const graph = withRandomWeights(gridGraph(4, 5), 30);
  const pins = [0, 7, 19].map((vertex, i) => ({ vertex, part: i >> 1 }));
  const stepsFor = (order: <T>(items: T[]) => T[]) => {
    const rules = {
      tolerance: 20,
      together: order([order([3, 4, 9]), [15, 16]]),
      apart: order([order([3, 15]), [0, 4]]),
    };
    return [...answer({ ...posedDecision(problemOf(graph, 4, rules, order(pins))), cutBelow: 12 }, 1e8)];
  };
  expect(stepsFor((items) => items.toReversed())).toEqual(stepsFor((items) => items));
});
