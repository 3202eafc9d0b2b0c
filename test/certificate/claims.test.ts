// What the verifier makes of false claims under rules, and what the true ones say.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { judgeObjective } from '../../src/certificate/objective';
import { boundObjective, findObstacle } from '../../src/certificate/rules/bounds';
import { checkObjectiveBound, checkObstacle } from '../../src/certificate/rules/verify';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, pathGraph, starGraph } from '../../src/graph/generators';
import { measure } from '../../src/graph/partition';
import { isMaximised, objectiveName } from '../../src/problem/interim';
import { explainObjectiveBound, explainObstacle } from '../../src/report/objectiveWords';
import { sharedLeaves, smallProblems } from '../support/arbitraries';
import { allPartitions, bruteForceBest } from '../support/bruteForce';
import { dataOf, problemOf, runs, settle, stored } from './support';

const weighted = (graph, weights) => ({ ...graph, weights: Float64Array.from(weights) });
const cycle = (n) => buildGraph(n, Array.from({ length: n }, (_, v) => [v, (v + 1) % n]).flat());
const pin = (part, ...vertices) => vertices.map((vertex) => ({ vertex, part }));

/** Every well-formed obstacle that names at most two vertices. */
function everyObstacle({ graph, balances, together, apart }) {
  const vertices = [...graph.weights.keys()];
  const pairs = vertices.flatMap((u) => vertices.map((v) => [u, v]));
  const byWeight = [
    ...['average', 'components', 'heaviest', 'pins', 'block-tree'].map((kind) => ({ kind })),
    ...vertices.map((vertex) => ({ kind: 'heavy-vertex', vertex })),
    ...together.map((_, set) => ({ kind: 'together', set })),
    ...pairs.filter(([u, v]) => u <= v).map((pair) => ({ kind: 'separator', vertices: [...new Set(pair)] })),
  ];
  return [
    ...[null, ...balances.keys()].flatMap((balance) => byWeight.map((obstacle) => ({ ...obstacle, balance }))),
    ...apart.map((_, set) => ({ kind: 'apart', set })),
    ...pairs.map((pair) => ({ kind: 'clash', vertices: pair })),
    { kind: 'exhaustive' },
  ];
}

describe('the verifier', () => {
  test('accepts no obstacle to a possible problem, and no bound beyond the optimum', () => {
    const property = fc.property(smallProblems({ connected: false, maxVertices: 6 }), (problem) => {
      const values = allPartitions(problem).map((candidate) => candidate[objectiveName(problem)]);
      fc.pre(values.length > 0);
      const step = problem.shares ? 0.25 : 1;
      const bound = isMaximised(problem) ? Math.max(...values) - step : Math.min(...values) + step;
      const obstacles = everyObstacle(problem);
      expect(obstacles.filter((obstacle) => checkObstacle(problem, obstacle) === null)).toEqual([]);
      // Above 2^52 a quarter is lost in rounding.
      fc.pre(!values.includes(bound) || step === 1);
      const own = boundObjective(problem).certificate;
      const certificates = [...obstacles, { kind: 'trivial' }, own].flatMap((plain) => [
        plain,
        { ...plain, underRules: true },
      ]);
      const holds = (certificate) => checkObjectiveBound(problem, { bound, certificate }) === null;
      expect(certificates.filter(holds)).toEqual([]);
    });
    fc.assert(property, runs(150));
  });

  test('refuses certificates of any shape without throwing', () => {
    const problem = problemOf(gridGraph(2, 3), 2, { objective: 'spread', together: [[0, 1]], apart: [[0, 5]] });
    const kind = fc.constantFrom(
      'extremes',
      'exhaustive',
      'separator',
      'clash',
      'apart',
      'together',
      'heavy-vertex',
      'toString',
    );
    const value = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.integer({ min: -1, max: 7 }), fc.array(fc.nat(7)));
    const fields = { balance: value, vertex: value, vertices: value, set: value, splits: value, heaviest: value };
    const certificates = fc.oneof(
      fc.jsonValue(),
      fc.record({ kind, underRules: fc.constant(true), ...fields }, { requiredKeys: ['kind'] }),
    );
    const property = fc.property(certificates, (certificate) => {
      expect(checkObstacle(problem, certificate)).toEqual(expect.any(String));
      expect(checkObjectiveBound(problem, { bound: 2, certificate })).toEqual(expect.any(String));
    });
    fc.assert(property, runs(500));
  });
});

test.each([[NaN], [Infinity], [-1], [2.5], ['3'], [null]])('the bound %s is refused', (bound) => {
  const problem = problemOf(pathGraph(6), 2, { objective: 'lightest' });
  expect(checkObjectiveBound(problem, { ...boundObjective(problem), bound })).toMatch(/not a value/);
});

test('a counted certificate proves one number, and no search runs for a bound beyond its own partition', () => {
  const problem = problemOf(pathGraph(7), 2, { objective: 'lightest' });
  const { certificate } = boundObjective(problem);
  expect([2, 3, 4].map((bound) => checkObjectiveBound(problem, { bound, certificate }) === null)).toEqual([
    false,
    true,
    false,
  ]);
  const claim = { bound: 2, value: 3, certificate: { kind: 'exhaustive', underRules: true } };
  expect(checkObjectiveBound(problem, claim)).toBe('the partition itself is better than the bound');
});

describe('under keep-whole', () => {
  // Halving the grid cuts 2 edges and splits both rows. Keeping the rows whole cuts 4.
  const rows = { name: 'row', groupOf: Int32Array.of(0, 0, 0, 0, 1, 1, 1, 1), count: 2 };
  const ladder = buildGraph(8, [0, 1, 1, 2, 2, 3, 4, 5, 5, 6, 6, 7, 0, 4, 1, 5, 2, 6, 3, 7]);
  const problem = { ...problemOf(ladder, 2, { tolerance: 0 }), keepWhole: rows };
  const halves = { ...measure(ladder, 2, Int32Array.of(0, 0, 1, 1, 0, 0, 1, 1)), splits: 2 };
  const searched = (bound, splits?) => ({
    bound,
    certificate: { kind: 'exhaustive', underRules: true, splits } as const,
  });

  test('the optimum has the fewest splits, and then the least cut', () => {
    expect(bruteForceBest(problem)).toMatchObject({ splits: 0, cut: 4 });
    expect(settle(problem).result).toMatchObject({ value: 4, optimal: true, certificate: { splits: 0 } });
  });

  test('the least cut is not optimal while a partition has fewer splits', () => {
    expect(checkObjectiveBound(problem, stored(searched(2)))).toBeNull();
    expect(judgeObjective(problem, halves, stored(searched(2)))).toMatchObject({ bound: 2, optimal: false });
    expect(checkObjectiveBound(problem, searched(2, 2))).toMatch(/with fewer splits/);
    expect(judgeObjective(problem, halves, searched(4, 0))).toMatchObject({ bound: null, optimal: false });
  });
});

describe('in words', () => {
  const twoPaths = buildGraph(7, [0, 1, 2, 3, 3, 4, 4, 5, 5, 6]);

  test.each([
    [
      '"b" alone weighs 9, which is above the limit of 7',
      problemOf(weighted(pathGraph(4), [1, 9, 2, 2]), 2, { tolerance: 5 }),
    ],
    ['a total weight of 9 is too much for 2 parts of at most 4', problemOf(pathGraph(9), 2, { maxSize: 4 })],
    ['the component of "a" weighs 2, too little for a part of 3', problemOf(twoPaths, 2, { minSize: 3 })],
    [
      'vertices "a", "b" and "c" must be apart, which takes more than 2 parts',
      problemOf(pathGraph(4), 2, { apart: [[0, 1, 2]] }),
    ],
    [
      'vertices "a" and "c" must share a part, but must also be apart',
      problemOf(pathGraph(4), 2, {
        together: [
          [0, 1],
          [1, 2],
        ],
        apart: [[0, 2]],
      }),
    ],
    [
      'keeping vertices "a" and "e" together takes a weight of 5, which is above the limit of 4',
      problemOf(pathGraph(6), 2, { together: [[0, 4]], maxSize: 4 }),
    ],
    [
      'the pins leave part 0 a weight of at most 1, which is below the limit of 2',
      problemOf(pathGraph(6), 2, { minSize: 2 }, [...pin(0, 0), ...pin(1, 1)]),
    ],
  ])('it is impossible because %s', (clause, problem) => {
    expect(explainObstacle(dataOf(problem.graph, [...'abcdefghi']), problem, findObstacle(problem))).toBe(clause);
  });

  test.each([
    [4, 'part 0 needs a weight of 4 to hold and join its pins', problemOf(cycle(6), 3, {}, pin(0, 0, 3))],
    [
      2,
      'without "b" only 5 is left, too little for 2 parts of at least 3',
      problemOf(weighted(cycle(4), [1, 9, 2, 2]), 3, { objective: 'lightest' }),
    ],
    [
      1,
      'without vertices "a" and "b" the graph falls into 7 pieces, and at most 2 parts can reach across them, so there cannot be 3 parts of at least 2',
      problemOf(sharedLeaves(2, 9), 3, { objective: 'lightest' }),
    ],
    [
      7,
      'without vertex "a" the graph falls into 8 pieces, and only one part can reach across them, so there cannot be 6 parts of at most 3',
      problemOf(starGraph(9), 'auto', { maxSize: 3 }),
    ],
    [
      3.5,
      'a total weight of 10 is too much for 2 parts below the bound',
      problemOf(pathGraph(10), 2, { shares: [2, 1] }),
    ],
    [2, '3 parts cut at least 2 edges', problemOf(cycle(6), 3, { tolerance: 1 })],
  ])('the bound is %s because %s', (bound, clause, problem) => {
    const proof = boundObjective(problem);
    expect([proof.bound, explainObjectiveBound(dataOf(problem.graph, [...'abcdefghij']), problem, proof)]).toEqual([
      bound,
      clause,
    ]);
  });
});
