// The certificates that are data: their strength beside an LP solver's, what altering them does, and their words.
import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { countBounds, raiseBounds } from '../../src/bounds/bounds';
import { valuesOf } from '../../src/bounds/completeSearch';
import { simpleBound } from '../../src/certificate/bounds';
import { checkProof } from '../../src/certificate/checkProof';
import { listEdges } from '../../src/certificate/flows';
import { Grid } from '../../src/certificate/grid';
import { GroupSizes } from '../../src/certificate/groups';
import { finderOf } from '../../src/bounds/finders';
import { CentreRelaxation } from '../../src/certificate/multipliers';
import { sizeLimitsOf } from '../../src/certificate/strongest';
import { posedDecision } from '../../src/exact/decision';
import { runToEnd } from '../../src/exact/stepCounter';
import { withProof } from '../../src/certificate/proof';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, pathGraph } from '../../src/graph/generators';
import { measure } from '../../src/graph/partition';
import { sizeLimitOf } from '../../src/problem/constraints/sums';
import { OBJECTIVE_NAMES } from '../../src/problem/options';
import { pose } from '../../src/problem/pose';
import { briefVerdict, describeGap, verdictOn } from '../../src/report/verdict';
import { whyNotBetter } from '../../src/report/whyNotBetter';
import { solutionOf } from '../../src/solver/solution';
import { randomPartition, smallFiles, smallInstances, withRandomWeights } from '../support/arbitraries';
import { allPartitions, bruteForceBest } from '../support/bruteForce';
import { dataOf, runs, searchToOptimum, stored } from './support';

/** A plan with the bounds that counts and relaxations give it. */
function bounded(stated, k, rules, assignment) {
  const problem = pose(stated, k, rules);
  const plan = { k: Math.max(...assignment) + 1, assignment: Int32Array.from(assignment) };
  let proofs = countBounds(problem);
  for (const event of raiseBounds(problem, { plan, proofs }, 'normal'))
    if (typeof event === 'object' && 'proof' in event)
      proofs = withProof(problem, proofs, event, valuesOf(problem, plan));
  const solution = solutionOf(problem, plan.k, plan.assignment, simpleBound(problem.graph, plan.k), proofs);
  return { data: { ...dataOf(stated.graph), ...stated }, problem, solution, proof: stored(proofs[0]) };
}

const SIDE = 6;
const grid = gridGraph(SIDE, SIDE);
const vertices = [...grid.weights.keys()];
const coordinates = Float64Array.from(vertices.flatMap((v) => [v % SIDE, Math.floor(v / SIDE)]));
const stripes = vertices.map((v) => Math.floor((4 * v) / grid.n));
const counties = [{ name: 'county', values: [...'aaaaabbbcccd'] }];

const CASES = {
  flows: () => bounded({ graph: grid }, 4, { tolerance: 0 }, stripes),
  multipliers: () => bounded({ graph: grid, coordinates }, 4, { tolerance: 0, objective: ['inertia'] }, stripes),
  excess: () =>
    bounded(
      { graph: pathGraph(6), initial: Int32Array.of(0, 0, 0, 0, 0, 1) },
      2,
      { tolerance: 0, objective: ['change'] },
      [0, 0, 0, 1, 1, 1],
    ),
  groups: () =>
    bounded(
      { graph: pathGraph(12), attributes: counties },
      3,
      { tolerance: 0, objective: ['splits'], keepWhole: ['county'] },
      [0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2],
    ),
  stranded: () =>
    bounded(
      { graph: pathGraph(8), attributes: [{ name: 'county', values: [...'aaabbbcc'] }] },
      2,
      { tolerance: 0, objective: ['split-groups'], keepWhole: ['county'] },
      [0, 0, 0, 0, 1, 1, 1, 1],
    ),
};

const ALTERATIONS = {
  flows: ({ flows }) => [
    { flows: flows.slice(flows.length / 2) },
    { flows: flows.map((flow) => ({ ...flow, amounts: flow.amounts.map((x, i) => (i % 2 ? -x : x)) })) },
    { flows: flows.with(0, { ...flows[0], amounts: [0, 1e9] }) },
    ...[[0, 0.5], [60, 1], [-1, 1], [0], [0, 2 ** 53], 'many'].map((amounts) => ({
      flows: [...flows, { source: 0, amounts }],
    })),
    { flows: [...flows, { source: grid.n, amounts: [] }] },
  ],
  multipliers: ({ prices, sizePrices }) => [
    { prices: prices.with(0, prices[0] + 100) },
    { prices: prices.slice(1) },
    { prices: prices.with(3, null) },
    { prices: prices.map(() => 1e308) },
    { sizePrices: sizePrices.map((price) => price + 5) },
    { sizePrices: undefined },
  ],
  excess: () => [{ kind: 'trivial' }, { kind: 'flows', flows: [] }],
  groups: () => [[[[3]]], [[[9]]], [[]], [[[]]], [3], 'a'].map((stranded) => ({ stranded })),
  stranded: ({ stranded }) =>
    [[], [...stranded, ...stranded], [[[0, 0]]], [[...stranded[0], [0, 1]]]].map((stranded) => ({ stranded })),
};

describe.each(Object.keys(CASES))('a certificate of %s', (name) => {
  const { problem, proof } = CASES[name]();
  const flawWith = (changes, bound = proof.bound) =>
    checkProof(problem, 0, { bound, certificate: { ...proof.certificate, ...changes } });

  test('holds as it is stored, and for no other bound', () => {
    expect(proof.certificate.kind).toBe(name === 'stranded' ? 'groups' : name);
    expect([-1, 0, 1].map((more) => flawWith({}, proof.bound + more) === null)).toEqual([false, true, false]);
  });

  test('is refused once it is altered', () => {
    const accepted = ALTERATIONS[name](proof.certificate).filter((changes) => flawWith(changes) === null);
    expect(accepted).toEqual([]);
  });

  test('is refused for a looser problem', () => {
    const looser = {
      ...problem,
      constraints: { ...problem.constraints, size: { tolerance: 90, minSize: null, maxSize: null } },
    };
    expect(checkProof(looser, 0, proof)).toEqual(expect.any(String));
  });
});

test('one stranded place is not counted twice', () => {
  const { problem, proof } = CASES.stranded();
  const certificate = { ...proof.certificate, stranded: [[[0]], [[1]]] };
  expect(checkProof(problem, 0, { bound: 2, certificate })).toMatch(/do not each force a split/);
});

test('a list of light clusters must be complete', () => {
  const attributes = [{ name: 'county', values: [...'abccccccdd'] }];
  const rules = { tolerance: 0, objective: ['splits'], keepWhole: ['county'] };
  const problem = pose({ graph: pathGraph(10), attributes }, 2, rules);
  const groups = new GroupSizes(problem.objectives[0], problem.graph, { lowest: 3, highest: 3 });
  expect(groups.vicinityOf([[0], [0, 1]])).toEqual(new Set([0, 1, 2]));
  expect(groups.vicinityOf([[0]])).toBeNull();
});

describe('beside HiGHS, on a weighted grid too large for brute force', async () => {
  const highs = await loadHighs();
  const graph = withRandomWeights(grid, 20, 5);
  const rules = { tolerance: 40 };
  const { least, most } = sizeLimitOf(pose({ graph }, 4, rules));
  const weighted = (term) => vertices.map((v) => `${graph.weights[v]} ${term(v)}`).join(' + ');
  const optimum = (objective, rows, bounds) => {
    const { Status, ObjectiveValue } = highs.solve(
      `Minimize\n${objective}\nSubject To\n${rows.join('\n')}\nBounds\n${bounds.join('\n')}\nEnd`,
    );
    expect(Status).toBe('Optimal');
    return ObjectiveValue;
  };

  test('flows come near the spreading metric, and never pass it', () => {
    const { lower, higher } = listEdges(graph);
    const edges = [...lower.keys()];
    const total = graph.weights.reduce((a, b) => a + b);
    const rows = vertices.flatMap((s) => [
      `${weighted((v) => `d${s}_${v}`)} >= ${total - most[0]}`,
      ...edges.flatMap((e) => [
        `d${s}_${lower[e]} - d${s}_${higher[e]} - x${e} <= 0`,
        `d${s}_${higher[e]} - d${s}_${lower[e]} - x${e} <= 0`,
      ]),
    ]);
    const bounds = vertices.flatMap((s) => vertices.map((v) => `0 <= d${s}_${v} <= ${s === v ? 0 : 1}`));
    const lp = optimum(edges.map((e) => `x${e}`).join(' + '), rows, bounds);
    const { bound } = bounded({ graph }, 4, rules, stripes).proof;
    expect(bound).toBeLessThanOrEqual(Math.ceil(lp + 1e-6));
    expect(bound).toBeGreaterThanOrEqual(0.95 * lp);
  });

  test("multipliers come near Hess's relaxation, and never pass it", () => {
    const square = (u, v) =>
      (coordinates[2 * u] - coordinates[2 * v]) ** 2 + (coordinates[2 * u + 1] - coordinates[2 * v + 1]) ** 2;
    const others = (c) => vertices.filter((v) => v !== c);
    const size = (c, limit) =>
      `${others(c)
        .map((v) => `${graph.weights[v]} x${v}_${c}`)
        .join(' + ')} - ${limit - graph.weights[c]} x${c}_${c}`;
    const rows = [
      `${vertices.map((c) => `x${c}_${c}`).join(' + ')} = 4`,
      ...vertices.map((v) => `${vertices.map((c) => `x${v}_${c}`).join(' + ')} = 1`),
      ...vertices.flatMap((c) => [
        `${size(c, least[0])} >= 0`,
        `${size(c, most[0])} <= 0`,
        ...others(c).map((v) => `x${v}_${c} - x${c}_${c} <= 0`),
      ]),
    ];
    const lp = optimum(
      vertices.flatMap((v) => vertices.map((c) => `${graph.weights[v] * square(v, c)} x${v}_${c}`)).join(' + '),
      rows,
      [],
    );
    const { bound } = bounded({ graph, coordinates }, 4, { ...rules, objective: ['inertia'] }, stripes).proof;
    expect(bound).toBeLessThanOrEqual(lp * (1 + 1e-6));
    expect(bound).toBeGreaterThanOrEqual(0.98 * lp);
  });
});

describe('in words', () => {
  test('the gap is stated, whoever made the plan', () => {
    const { data, problem, solution, proof } = CASES.flows();
    const limit = `No plan within these limits has a cut below ${proof.bound}.`;
    expect(describeGap(data, problem, 0, solution.objective)).toBe(`Cut ${solution.cut}. ${limit}`);
    for (const origin of ['found', 'given', 'beaten'] as const) {
      expect(verdictOn(data, problem, solution, origin).proof).toBe(limit);
      expect(briefVerdict(data, problem, solution, origin).headline).toBe(`No plan below ${proof.bound}`);
    }
  });

  describe('a rounded value', () => {
    const { data, problem, solution, proof } = CASES.multipliers();
    const withResult = (value, bound, certificate = proof.certificate) => {
      const objective = { ...solution.objective, value, bound, certificate, optimal: value === bound };
      return { ...solution, objective, objectives: solution.objectives.with(0, objective) };
    };
    const wordsFor = (shown) => [verdictOn(data, problem, shown), whyNotBetter(data, problem, shown).text];

    test('that is optimal stands beside no other number', () => {
      const words = JSON.stringify(wordsFor(withResult(1125.6, 1125.6, { kind: 'exhaustive', underRules: true })));
      expect(words).toMatch(/Inertia 1,126\. Optimal under these rules: a complete search found no better partition/);
      expect(words).not.toMatch(/1,125/);
    });

    test('that is nearly optimal has its gap as a percentage', () => {
      expect(wordsFor(withResult(1125.6, 1125.5))[0]).toMatchObject({
        headline: 'Within 0.0089% of optimal',
        proof: 'Inertia 1,126. No plan within these limits is better by more than 0.0089%.',
      });
    });

    test.each([
      [1125.9, '1,125'],
      [0.98769, '0.9876'],
      [2.19479e11, '2.1947 × 10¹¹'],
    ])('has its bound %f rounded down', (bound, text) => {
      expect(briefVerdict(data, problem, withResult(2 * bound, bound)).headline).toBe(`No plan below ${text}`);
    });
  });

  test('a plan that is beaten is not called the least found', () => {
    const { data, problem, solution } = bounded({ graph: grid }, 4, { objective: ['cut'] }, stripes);
    expect(verdictOn(data, problem, solution, 'found').proof).toMatch(/least cut found/);
    expect(JSON.stringify(verdictOn(data, problem, solution, 'beaten'))).not.toMatch(/found|may exist/);
  });

  const why = ({ data, problem, solution }) => whyNotBetter(data, problem, solution);

  test('the bottleneck of a cut is marked', () => {
    const triangles = buildGraph(6, [0, 1, 1, 2, 0, 2, 2, 3, 3, 4, 4, 5, 3, 5], { edgeWeights: [9, 9, 9, 5, 9, 9, 9] });
    const graph = {
      ...triangles,
      edgeWeights: triangles.edgeWeights!.map((weight, e) => (e === 0 || e === 2 ? 4 : weight)),
    };
    expect(why(bounded({ graph }, 2, { tolerance: 0 }, [0, 0, 0, 1, 1, 1])).edges?.ends).toEqual([2, 3]);
  });

  test('the parts that must shed weight are marked', () => {
    expect(why(CASES.excess())).toEqual({
      text: "No plan within these limits has a change below 2. The initial plan's heavy parts must shed 2 to come within the limits.",
      areas: { label: expect.any(String), groupOf: Int32Array.of(0, 0, 0, 0, 0, 1), captions: ['sheds 2', 'gains 2'] },
    });
  });

  test('the groups that must be split are marked', () => {
    expect(why(CASES.groups())).toMatchObject({
      text: 'No plan within these limits has fewer than 1 split of "county". 1 group weighs more than the 4 that a part can hold, which takes 1 split.',
      areas: { captions: ['a: 2 parts'] },
    });
  });

  test('the pins that force a size are marked', () => {
    const pins = [0, 4].map((vertex) => ({ vertex, part: 0 }));
    expect(why(bounded({ graph: pathGraph(6), pins }, 2, {}, [0, 0, 0, 0, 0, 1])).vertices).toEqual({
      label: 'pins that force a size',
      vertices: [0, 4],
    });
  });

  test('"Why not better?" has two clean sentences under every rule and objective', () => {
    const property = fc.property(
      smallFiles({ objectives: OBJECTIVE_NAMES, mostNamed: 2, maxVertices: 6 }),
      fc.boolean(),
      ({ stated, k }, isSearched) => {
        const plan = allPartitions(pose(stated, k)).at(0);
        fc.pre(plan !== undefined);
        const { data, problem, solution } = bounded(stated, k, {}, plan!.assignment);
        const searched = isSearched && searchToOptimum(problem, bruteForceBest(problem));
        const shown = searched
          ? solutionOf(problem, searched.plan!.k, searched.plan!.assignment, solution, searched.results)
          : solution;
        const gaps = shown.objectives.map((result, index) => describeGap(data, problem, index, result));
        for (const text of [whyNotBetter(data, problem, shown).text, ...gaps])
          expect(text).toMatch(/^(?!.*(NaN|Infinity|undefined|null))[^a-z].*\. [^a-z.].*\.$/);
      },
    );
    fc.assert(property, runs(150));
  });
});

test('a grid or anchors give a sound bound where there are too few steps for every centre', () => {
  const graph = withRandomWeights(gridGraph(20, 20), 9);
  const halves = Int32Array.from(graph.weights.keys(), (v) => (v < 200 ? 0 : 1));
  const places = Float64Array.from([...halves.keys()].flatMap((v) => [v % 20, Math.floor(v / 20)]));
  for (const [name, coordinates] of [
    ['inertia', places],
    ['distance', places],
    ['distance', null],
  ] as const) {
    const problem = pose({ graph, coordinates }, 2, { tolerance: 10, objective: [name] });
    const [objective] = problem.objectives;
    const [value] = valuesOf(problem, { k: 2, assignment: halves });
    const [weak, strong] = [1.2e6, 3e7].map((steps) =>
      runToEnd(
        finderOf(objective).relax!(objective, posedDecision(problem), { value, assignment: halves, steps, amounts: 0 }),
      ),
    );
    const certificate = stored({ ...weak.certificate, underRules: true });
    expect(checkProof(problem, 0, { bound: weak.bound, certificate })).toBeNull();
    expect(weak.bound).toBeGreaterThan(0.4 * value);
    expect(weak.bound).toBeLessThan(strong.bound);
    const altered = coordinates
      ? [0, 0.5, 1e9, certificate.grid - 1, undefined].map((grid) => ({ grid }))
      : [{ anchors: certificate.anchors.map(() => 0) }, { anchors: undefined, grid: 3 }];
    for (const changes of altered)
      expect(checkProof(problem, 0, { bound: weak.bound, certificate: { ...certificate, ...changes } })).toEqual(
        expect.any(String),
      );
  }
});

test('any grid, anchors and prices give a bound that no plan beats', () => {
  const shape = {
    objectives: ['distance', 'inertia'],
    rules: ['tolerance', 'shares', 'centre'],
    connected: false,
    maxVertices: 7,
  } as const;
  const numbers = fc.array(fc.integer({ min: -2, max: 6 }), { minLength: 16, maxLength: 16 });
  const property = fc.property(
    smallFiles(shape),
    numbers,
    fc.array(fc.nat(), { maxLength: 6 }),
    ({ stated, k }, prices, picks) => {
      const problem = pose(stated, k);
      const best = bruteForceBest(problem);
      fc.pre(best !== null);
      const relaxation = new CentreRelaxation(
        problem.objectives[0],
        problem.graph,
        sizeLimitsOf(posedDecision(problem)),
      );
      const anchors = picks.length > 0 ? picks.map((pick) => pick % problem.graph.n) : undefined;
      const isOnGrid = problem.objectives[0].points && picks.length % 2 === 1;
      const sites = runToEnd(relaxation.sites(isOnGrid ? { grid: 1 + (picks[0] % 9) } : { anchors }));
      const multipliers = {
        prices: prices.map((price) => price / 4),
        sizePrices: sites.map((_, i) => prices[15 - (i % 16)] / 8),
      };
      expect(runToEnd(relaxation.bound(sites, multipliers))).toBeLessThanOrEqual(best.values[0]);
    },
  );
  fc.assert(property, runs(200));
});

test('for any weights, some corner of a grid costs no more than a centre does, in the plane and in space', () => {
  const point = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -9, max: 9 })), fc.nat(5));
  const shapes = [(x, y, z) => [x, y, z], (x, y) => [x, y, 0], (x) => [x / 3, x / 7, -x]];
  const cases = [
    fc.array(point, { minLength: 1 }),
    fc.constantFrom(...shapes),
    fc.integer({ min: 1, max: 12 }),
  ] as const;
  const property = fc.property(...cases, fc.boolean(), (listed, shape, side, isSquared) => {
    const places = listed.map(([x, y, z]) => shape(x, y, z));
    const laid = new Grid(Float64Array.from(places.flat()), side);
    const costOf = (costs) => listed.reduce((total, own, v) => total + own[3] * costs[v], 0);
    const row = new Float64Array(places.length);
    const cheapest = Math.min(...laid.corners.map((corner) => costOf(laid.fillCosts(row, corner, isSquared))));
    for (const centre of places) {
      const distances = places.map((place) => Math.hypot(...place.map((value, axis) => value - centre[axis])));
      expect(cheapest).toBeLessThanOrEqual(costOf(distances.map((distance) => distance ** (isSquared ? 2 : 1))));
    }
  });
  fc.assert(property, runs(400));
});

test('stranded groups never prove more splits than a plan has', () => {
  let stranded = 0;
  const cases = smallInstances({ minVertices: 6, maxVertices: 9, weighted: false });
  const property = fc.property(
    cases,
    fc.nat(),
    fc.constantFrom('splits', 'split-groups'),
    ({ graph: shape, k }, seed, name) => {
      const graph = withRandomWeights(shape, 4, seed);
      // The limits are those of a planted plan, so they are tight and can be kept.
      const assignment = randomPartition(graph, k, seed);
      const sizes = measure(graph, k, assignment).parts.map(({ size }) => size);
      const attributes = [{ name: 'county', values: [...randomPartition(graph, 2 + (seed % 4), seed + 1)] }];
      const rules = {
        minSize: Math.min(...sizes),
        maxSize: Math.max(...sizes),
        objective: [name],
        keepWhole: ['county'],
      };
      const { problem, proof } = bounded({ graph, attributes }, k, rules, assignment);
      if (!proof.certificate.stranded?.length) return;
      stranded++;
      expect(proof.bound).toBeLessThanOrEqual(bruteForceBest(problem)!.values[0]);
    },
  );
  fc.assert(property, runs(1500));
  expect(stranded).toBeGreaterThan(5);
});
