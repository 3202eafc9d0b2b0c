// The complete search under rules, on graphs large enough for its costly tests and for long tables.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { valuesOf } from '../../src/bounds/completeSearch';
import { checkObstacle, checkProof } from '../../src/certificate/checkProof';
import { answer } from '../../src/exact/search';
import { limitsAsked, posedDecision } from '../../src/exact/decision';
import { searchMoves } from '../../src/exact/moves';
import { scaleOf } from '../../src/exact/scale';
import { BorderFlow } from '../../src/exact/carving/borderFlow';
import { StepCounter } from '../../src/exact/stepCounter';
import { neighboursOf } from '../../src/graph/graph';
import { Random } from '../../src/graph/random';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, pathGraph, randomGraph, randomTree, starGraph } from '../../src/graph/generators';
import { findBreaches } from '../../src/problem/constraints/constraints';
import { pose } from '../../src/problem/pose';
import { withConstraints } from '../../src/problem/problem';
import { smallGraphs, smallProblems, withRandomWeights } from '../support/arbitraries';
import { allPartitions, bruteForceBest } from '../support/bruteForce';
import { problemOf, runs, searchToOptimum, stored } from './support';

describe.each([
  ['a grid', gridGraph(3, 4)],
  ['a sparse graph', randomGraph(14, 18, 2)],
  ['a tree', randomTree(14, 3)],
])('on %s', (_, shape) => {
  test.each([3, 4])('%i parts match brute force for every objective and tolerance', (k) => {
    const graph = withRandomWeights(shape, 40, k);
    const candidates = allPartitions(problemOf(graph, k));
    for (const tolerance of [3, 12.5, 50]) {
      const limited = problemOf(graph, k, { tolerance });
      const within = candidates.filter(({ assignment }) => findBreaches(limited, k, assignment).length === 0);
      for (const objective of ['heaviest', 'lightest', 'spread', 'cut', 'distance'] as const) {
        const problem = problemOf(graph, k, { objective: [objective], tolerance });
        const best = bruteForceBest(
          problem,
          within.map((own) => ({ ...own, values: valuesOf(problem, own) })),
        );
        const { result, values, obstacle } = searchToOptimum(problem);
        if (best) expect([values, result?.optimal]).toEqual([best.values, true]);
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
    ['lightest', problemOf(graph, 30, { objective: ['lightest'] })],
    ['spread', problemOf(graph, 6, { objective: ['spread'] })],
    ['the fewest parts', problemOf(graph, 'auto', { maxSize: 140_000 })],
    ['the most parts', problemOf(graph, 'auto', { minSize: 90 })],
    ['both limits', problemOf(graph, 'auto', { minSize: 60, maxSize: 149_000 })],
    ['pins', problemOf(graph, 12, {}, pins)],
    ['shares', problemOf(graph, 3, { shares: [2, 1, 1] })],
  ])('for %s', (_, problem) => {
    const { result } = searchToOptimum(problem, null, 2e6);
    expect(result?.optimal).toBe(true);
    expect(checkProof(problem, 0, stored(result!))).toBeNull();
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
    const carved = searchToOptimum(withConstraints(problem, { apart: [[0]] }), null, 1e6);
    fc.pre(carved.obstacle !== null || carved.result?.optimal === true);
    expect(searchToOptimum(problem, null, 1e6).result?.value).toBe(carved.result?.value);
  });
  fc.assert(property, runs(60));
});

test('one limit on a tree needs no steps of the effort', () => {
  const problem = problemOf(withRandomWeights(randomTree(30_000, 2), 9), 500, { objective: ['lightest'] });
  expect(searchToOptimum(problem, null, 0).result?.optimal).toBe(true);
});

test('the least cut of a 6 x 6 grid in four equal parts is proved', () => {
  expect(searchToOptimum(problemOf(gridGraph(6, 6), 4, { tolerance: 0 })).result).toMatchObject({
    value: 12,
    optimal: true,
  });
});

test('a search that runs out of steps proves nothing', () => {
  const problem = problemOf(gridGraph(10, 12), 6, { tolerance: 10 });
  const { result, obstacle, steps } = searchToOptimum(problem, null, 2e6);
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

test('the cut is exact after the size', () => {
  const graph = buildGraph(6, [5, 4, 5, 1, 3, 4, 3, 2, 3, 1, 2, 0, 2, 1, 2, 4], { weights: [1, 2, 3, 16, 1, 2] });
  const { results } = searchToOptimum(problemOf(graph, 3), null, 2e6);
  expect(results).toMatchObject([
    { name: 'heaviest', value: 16, optimal: true },
    { name: 'cut', value: 4, optimal: true },
  ]);
});

// On a tiny graph carving races it, and would hide its faults.
test('the search by moves alone finds the least change, and none below it', () => {
  const shape = { objectives: ['change'], minVertices: 4, maxVertices: 7, connected: false } as const;
  const property = fc.property(smallProblems(shape), (problem) => {
    const [objective] = problem.objectives;
    fc.pre(objective.name === 'change' && problem.constraints.pins.every(({ part }) => part < problem.k));
    const least = bruteForceBest(problem)?.values[0] ?? Number.MAX_SAFE_INTEGER;
    const below = (toBeat: number) => {
      const decision = scaleOf(objective, posedDecision(problem)).betterThan(toBeat);
      const search = searchMoves(decision, limitsAsked(decision, problem.k)[0], objective.initial, toBeat);
      for (let turn = search.next(); ; turn = search.next()) if (turn.done) return turn.value;
    };
    expect(below(least)).toBe('none');
    if (least < Number.MAX_SAFE_INTEGER) expect(valuesOf(problem, below(least + 1))[0]).toBe(least);
  });
  fc.assert(property, runs(300));
});

test('the least change on a grid of 120 vertices is found and proved with no plan to start from', () => {
  const graph = gridGraph(10, 12);
  const initial = Int32Array.from(graph.weights.keys(), (v) => (v < 33 ? 0 : v < 62 ? 1 : v < 90 ? 2 : 3));
  const problem = pose({ graph, initial }, 4, { objective: ['change'], tolerance: 0 });
  // The excess is 3, but the part that lacks most is not beside the heavy one.
  const { result } = searchToOptimum(problem);
  expect(result).toMatchObject({ optimal: true, certificate: { kind: 'exhaustive' } });
  expect(result!.value).toBeGreaterThan(3);
  expect(checkProof(problem, 0, stored(result!))).toBeNull();
});

test('under slack, the next objective is proved among the plans that the slack allows', () => {
  // Halving the ring evenly cuts the heavy edges.
  const graph = buildGraph(4, [0, 1, 1, 2, 2, 3, 3, 0], { weights: [4, 6, 5, 5], edgeWeights: [1, 9, 1, 9] });
  const { values, results } = searchToOptimum(problemOf(graph, 2, { slack: 10 }));
  expect(values).toEqual([11, 2]);
  expect(results).toMatchObject([{ bound: 10, optimal: false }, { optimal: true }]);
});

test('a condition whose numbers pass 2^53 is still decided exactly', () => {
  // In floats the two products are equal at both ends of the path.
  const big = 2 ** 51;
  const attributes = [
    { name: 'a', values: [big, big - 1] },
    { name: 'b', values: [big - 1, big - 2] },
  ];
  const posed = (parts: number) =>
    pose({ graph: pathGraph(2), attributes }, 2, { require: [`${big - 2} a - ${big - 1} b >= 0 in ${parts} parts`] });
  expect(posed(1).constraints.conditions[0].inequalities[0].isExact).toBe(false);
  expect([1, 2].map((parts) => searchToOptimum(posed(parts)).plan !== null)).toEqual([true, false]);
});

test('a flow never rules out a border that some set has, and often rules out one that none has', () => {
  let ruledOut = 0;
  const property = fc.property(smallGraphs({ minVertices: 4, maxVertices: 9 }), fc.nat(), (graph, seed) => {
    const random = new Random(seed);
    const vertices = [...graph.weights.keys()];
    const flow = new BorderFlow(graph, new StepCounter());
    // The flow is kept between calls, whatever is free in each.
    for (let round = 0; round < 4; round++) {
      const free = Int32Array.from(vertices.filter(() => random.below(5) > 0));
      const [toTaken, toRefused] = [0, 1].map(() => graph.weights.map(() => random.below(3)));
      const sizeOf = (set: number) => free.reduce((size, v) => size + ((set >> v) & 1) * graph.weights[v], 0);
      const [least, most] = [0, 1].map(() => sizeOf(random.below(1 << graph.n))).sort((a, b) => a - b);
      let shortest = Infinity;
      for (let set = 0; set < 1 << graph.n; set++) {
        if (sizeOf(set) < least || sizeOf(set) > most) continue;
        const leaving = (v: number) =>
          neighboursOf(graph, v).filter((u) => free.includes(u) && !((set >> u) & 1)).length;
        const added = (v: number) =>
          ((set >> v) & 1 ? toRefused[v] + leaving(v) : toTaken[v]) - Math.min(toTaken[v], toRefused[v]);
        shortest = Math.min(
          shortest,
          free.reduce((border, v) => border + added(v), 0),
        );
      }
      const open = { free, toTaken, toRefused, least, most };
      expect(flow.rulesOut({ ...open, spare: shortest })).toBe(false);
      if (flow.rulesOut({ ...open, spare: shortest - 1 })) ruledOut++;
    }
  });
  fc.assert(property, runs(200));
  expect(ruledOut).toBeGreaterThan(300);
});

test('the next load is above the last, even where a larger share would need a size past 2^53', () => {
  const weight = 3002399751580329;
  const graph = buildGraph(3, [0, 1, 1, 2], { weights: [weight, weight, weight] });
  const problem = problemOf(graph, 3, { shares: [0.7, 1, 3] });
  expect(scaleOf(problem.objectives[0], posedDecision(problem)).after((4 * weight) / 3)).toBe(weight / 0.7);
});
