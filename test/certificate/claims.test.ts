// What the verifier makes of false claims under rules, and what the true ones say.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { countBounds, findObstacle } from '../../src/bounds/bounds';
import { checkObstacle, checkProof } from '../../src/certificate/checkProof';
import { headlineResult, judgeObjectives, proofsFromHeadline, withProof } from '../../src/certificate/proof';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, pathGraph, starGraph } from '../../src/graph/generators';
import { isMaximised } from '../../src/problem/objectives/objectives';
import { pose } from '../../src/problem/pose';
import { explainObstacle, explainProof } from '../../src/report/objectiveWords';
import { sharedLeaves, smallProblems } from '../support/arbitraries';
import { allPartitions, bruteForceBest } from '../support/bruteForce';
import { dataOf, problemOf, runs, searchToOptimum } from './support';

const weighted = (graph, weights) => ({ ...graph, weights: Float64Array.from(weights) });
const cycle = (n) => buildGraph(n, Array.from({ length: n }, (_, v) => [v, (v + 1) % n]).flat());
const pin = (part, ...vertices) => vertices.map((vertex) => ({ vertex, part }));

/** Every well-formed obstacle that names at most two vertices. */
function everyObstacle({ graph, constraints: { balances, together, apart, conditions } }) {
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
    ...conditions.map((_, condition) => ({ kind: 'requirement', condition })),
    { kind: 'exhaustive' },
  ];
}

describe('the verifier', () => {
  test('accepts no obstacle to a possible problem, and no bound beyond the optimum', () => {
    const property = fc.property(smallProblems({ connected: false, maxVertices: 6 }), (problem) => {
      const values = allPartitions(problem).map((candidate) => candidate.values[0]);
      fc.pre(values.length > 0);
      const step = problem.shares ? 0.25 : 1;
      const bound = isMaximised(problem.objectives[0]) ? Math.max(...values) - step : Math.min(...values) + step;
      const obstacles = everyObstacle(problem);
      expect(obstacles.filter((obstacle) => checkObstacle(problem, obstacle) === null)).toEqual([]);
      // Above 2^52 a quarter is lost in rounding.
      fc.pre(!values.includes(bound) || step === 1);
      const own = countBounds(problem)[0].certificate;
      const certificates = [...obstacles, { kind: 'trivial' }, own].flatMap((plain) => [
        plain,
        { ...plain, underRules: true },
      ]);
      const holds = (certificate) => checkProof(problem, 0, { bound, certificate }) === null;
      expect(certificates.filter(holds)).toEqual([]);
    });
    fc.assert(property, runs(150));
  });

  test('refuses certificates of any shape without throwing', () => {
    const problem = problemOf(gridGraph(2, 3), 2, { objective: ['spread'], together: [[0, 1]], apart: [[0, 5]] });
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
      expect(checkProof(problem, 0, { bound: 2, certificate })).toEqual(expect.any(String));
    });
    fc.assert(property, runs(500));
  });
});

test.each([[NaN], [Infinity], [-1], [2.5], ['3'], [null]])('the bound %s is refused', (bound) => {
  const problem = problemOf(pathGraph(6), 2, { objective: ['lightest'] });
  expect(checkProof(problem, 0, { ...countBounds(problem)[0], bound })).toMatch(/not a value/);
});

test('a counted certificate proves one number, and no search runs for a bound beyond its own partition', () => {
  const problem = problemOf(pathGraph(7), 2, { objective: ['lightest'] });
  const { certificate } = countBounds(problem)[0];
  expect([2, 3, 4].map((bound) => checkProof(problem, 0, { bound, certificate }) === null)).toEqual([
    false,
    true,
    false,
  ]);
  const claim = { bound: 2, value: 3, certificate: { kind: 'exhaustive', underRules: true } };
  expect(checkProof(problem, 0, claim)).toBe('the partition itself is better than the bound');
});

describe('under keep-whole', () => {
  // Halving the grid cuts 2 edges and splits both rows. Keeping the rows whole cuts 4.
  const attributes = [{ name: 'row', values: [0, 0, 0, 0, 1, 1, 1, 1] }];
  const ladder = buildGraph(8, [0, 1, 1, 2, 2, 3, 4, 5, 5, 6, 6, 7, 0, 4, 1, 5, 2, 6, 3, 7]);
  const problem = pose({ graph: ladder, attributes }, 2, { tolerance: 0, keepWhole: ['row'] });
  const searched = (bound, assumed = {}) => ({
    bound,
    certificate: { kind: 'exhaustive', underRules: true, ...assumed } as const,
  });
  const onHalves = (proof) =>
    headlineResult(problem, judgeObjectives(problem, [2, 2], proofsFromHeadline(problem, proof)));

  test('the optimum has the fewest splits, and then the least cut', () => {
    expect(bruteForceBest(problem)?.values).toEqual([0, 4]);
    expect(searchToOptimum(problem).result).toMatchObject({ value: 4, optimal: true, certificate: { given: [0] } });
  });

  test('the least cut is not optimal while a partition has fewer splits', () => {
    expect(checkProof(problem, 1, searched(2))).toBeNull();
    expect(onHalves(searched(2))).toMatchObject({ bound: 2, optimal: false });
  });

  test('a proof says nothing of a plan that is worse than it assumes', () => {
    expect(checkProof(problem, 1, searched(4, { given: [0] }))).toBeNull();
    expect(onHalves(searched(4, { given: [0] }))).toMatchObject({ bound: null, optimal: false });
    const held = [null, searched(2)];
    expect(withProof(problem, held, { index: 1, proof: searched(4, { given: [0] }) }, [2, 2])).toBe(held);
  });

  test.each([[[2]], [[null]], [[]], [[0, 0]], [['0']], [[-1]], [0]])('the same bound given %j is refused', (given) => {
    expect(checkProof(problem, 1, searched(4, { given }))).toEqual(expect.any(String));
  });

  test('an older certificate proves its number of splits too', () => {
    expect(checkProof(problem, 1, searched(4, { splits: 0 }))).toBeNull();
    expect(checkProof(problem, 1, searched(2, { splits: 2 }))).toMatch(/with fewer splits/);
  });
});

describe('in words', () => {
  const path = (values, rules) =>
    pose({ graph: pathGraph(values.length), attributes: [{ name: 'x', values }] }, 2, rules);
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
    [
      'the totals of the whole graph do not allow "x >= 0" in each of 2 parts',
      path([3, -1, -1, -2], { require: ['x >= 0'] }),
    ],
    [
      '"x >= 2" takes a vertex that counts towards it in each of 2 parts, and there are fewer such vertices',
      path([9, 0, 0], { require: ['x >= 2'] }),
    ],
    [
      '1 part within the limits would miss "x / size > 50% in 1 part" even with the best vertices from anywhere',
      path([1, 0, 0, 0, 0, 1, 0, 0], { require: ['x / size > 50% in 1 part'], tolerance: 0 }),
    ],
    [
      'the component of vertex "a" needs parts of its own, and even all of it misses "vertices >= 3"',
      problemOf(twoPaths, 2, { require: ['vertices >= 3'] }),
    ],
  ])('it is impossible because %s', (clause, problem) => {
    expect(explainObstacle(dataOf(problem.graph, [...'abcdefghi']), problem, findObstacle(problem))).toBe(clause);
  });

  test.each([
    [4, 'part 0 needs a weight of 4 to hold and join its pins', problemOf(cycle(6), 3, {}, pin(0, 0, 3))],
    [
      2,
      'without "b" only 5 is left, too little for 2 parts of at least 3',
      problemOf(weighted(cycle(4), [1, 9, 2, 2]), 3, { objective: ['lightest'] }),
    ],
    [
      1,
      'without vertices "a" and "b" the graph falls into 7 pieces, and at most 2 parts can reach across them, so there cannot be 3 parts of at least 2',
      problemOf(sharedLeaves(2, 9), 3, { objective: ['lightest'] }),
    ],
    [
      7,
      'without vertex "a" the graph falls into 8 pieces, and only one part can reach across them, so there cannot be 6 parts of at most 3',
      problemOf(starGraph(9), 'auto', { maxSize: 3 }),
    ],
    [
      3.5,
      'a total weight of 10 is too much for 2 parts below 3.5 a share',
      problemOf(pathGraph(10), 2, { shares: [2, 1] }),
    ],
    [2, '3 parts cut at least 2 edges', problemOf(cycle(6), 3, { tolerance: 1 })],
  ])('the bound is %s because %s', (bound, clause, problem) => {
    const proof = countBounds(problem)[0];
    expect([proof.bound, explainProof(dataOf(problem.graph, [...'abcdefghij']), problem, 0, proof)]).toEqual([
      bound,
      clause,
    ]);
  });
});
