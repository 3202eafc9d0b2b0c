// The relaxations inside the complete search: they may hasten a "no", and must never give a wrong one.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { raiseBounds, searchCompletely } from '../../src/bounds/bounds';
import { checkProof } from '../../src/certificate/checkProof';
import { GroupSizes } from '../../src/certificate/groups';
import { noProofs, type Proof } from '../../src/certificate/proof';
import { pricedScale, sizeLimitsOf } from '../../src/certificate/strongest';
import { searchClusters } from '../../src/exact/clusters';
import { limitsAsked, posedDecision } from '../../src/exact/decision';
import { answerToEnd } from '../../src/exact/search';
import { runToEnd } from '../../src/exact/stepCounter';
import { gridGraph } from '../../src/graph/generators';
import { measure } from '../../src/graph/partition';
import { pose } from '../../src/problem/pose';
import { solve } from '../../src/solver/solve';
import { randomPartition, RULE_KINDS, smallInstances, smallProblems, withRandomWeights } from '../support/arbitraries';
import { allPartitions, bruteForceBest } from '../support/bruteForce';
import { runs, searchToOptimum, stored } from './support';

const proofsIn = (events): Proof[] => [...events].flatMap((event) => (event.index === 0 ? [event.proof] : []));

describe('prices', () => {
  const rules = RULE_KINDS.filter((rule) => rule !== 'auto');
  const problems = smallProblems({ objectives: ['distance', 'inertia'], minVertices: 5, rules, always: ['maxSize'] });

  test('change no answer, whether they are the best or any others', () => {
    let priced = 0;
    const noise = fc.array(fc.constantFrom(0, 0, 0, 0.25, -1, 7), { minLength: 8, maxLength: 8 });
    const property = fc.property(problems, fc.nat(), noise, (problem, pick, shifts) => {
      const candidates = allPartitions(problem);
      if (candidates.length === 0) return;
      const known = { plan: candidates[pick % candidates.length], proofs: noProofs(problem) };
      const found = proofsIn(raiseBounds(problem, known, 'quick')).at(-1)?.certificate;
      if (found?.kind !== 'multipliers') return;
      priced++;
      const [least] = bruteForceBest(problem, candidates)!.values;
      for (const prices of [found.prices, found.prices.map((price, v) => price + shifts[v])]) {
        const scale = pricedScale(problem.objectives[0], posedDecision(problem), { ...found, prices })!;
        expect(answerToEnd(scale.betterThan(least))).toBe('none');
        expect(answerToEnd(scale.betterThan(scale.after(least)))).toHaveProperty('assignment');
      }
    });
    fc.assert(property, runs(400));
    expect(priced).toBeGreaterThan(30);
  });

  describe('on a graph that is too large without them', () => {
    const graph = withRandomWeights(gridGraph(7, 6), 30, 3);
    const coordinates = Float64Array.from([...graph.weights.keys()].flatMap((v) => [v % 7, Math.floor(v / 7)]));
    const problem = pose({ graph, coordinates }, 2, { tolerance: 3, objective: ['inertia'] });
    const { solution } = solve(problem);
    const { bound, certificate, optimal } = stored(solution.objective);
    const flawWith = (changes, own = bound) =>
      checkProof(problem, 0, { bound: own, certificate: { ...certificate, ...changes } });

    test('prove the optimum, and no more', () => {
      expect([optimal, certificate.kind, flawWith({})]).toEqual([true, 'exhaustive', null]);
      expect(flawWith({}, bound + 1)).toMatch(/found a partition/);
      expect(flawWith({ multipliers: undefined })).toMatch(/could not be repeated/);
    });

    test('are refused where they do not fit, or would overflow', () => {
      const { prices, sizePrices } = certificate.multipliers;
      const altered = [
        { prices: prices.slice(1), sizePrices },
        { prices, sizePrices: sizePrices.slice(1) },
        { prices, sizePrices, anchors: [...prices.keys()] },
        { prices: prices.map(() => 1e308), sizePrices },
        { prices, sizePrices: sizePrices.map(() => -1e308) },
        null,
      ];
      for (const multipliers of altered) expect(flawWith({ multipliers }, bound + 1)).toMatch(/not for this graph/);
    });
  });
});

describe('clusters', () => {
  test('never rule out as few splits as a plan has, and do rule out more than the weights', () => {
    let beyondWeights = 0;
    const cases = smallInstances({ minVertices: 6, maxVertices: 9, weighted: false, connected: false });
    const property = fc.property(cases, fc.nat(), ({ graph: shape, k }, seed) => {
      const graph = withRandomWeights(shape, 4, seed);
      // The limits are those of a planted plan, so they are tight and can be kept.
      const sizes = measure(graph, k, randomPartition(graph, k, seed)).parts.map(({ size }) => size);
      const groups = seed % 3 ? [...randomPartition(graph, Math.max(k, 4), seed + 1)] : [...graph.weights];
      const limits = { minSize: Math.min(...sizes), maxSize: Math.max(...sizes, 1) };
      const attributes = [{ name: 'county', values: groups }];
      const problem = pose({ graph, attributes }, k, { ...limits, objective: ['splits'], keepWhole: ['county'] });
      const [[objective], decision] = [problem.objectives, posedDecision(problem)];
      const [fewest] = bruteForceBest(problem)!.values;
      const ask = (toBeat) => runToEnd(searchClusters(graph, objective.groups, limitsAsked(decision, k)[0], toBeat));
      expect(ask(fewest + 1)).toBe('unknown');
      if (ask(fewest) === 'none' && fewest > new GroupSizes(objective, graph, sizeLimitsOf(decision)).byWeight)
        beyondWeights++;
    });
    fc.assert(property, runs(600));
    expect(beyondWeights).toBeGreaterThan(10);
  });

  test('raise the bound on a graph that is too large to carve', () => {
    // Six strips of 150 vertices make two clusters of two parts each, and never three clusters.
    const graph = gridGraph(30, 30);
    const attributes = [{ name: 'county', values: Array.from(graph.weights.keys(), (v) => Math.floor(v / 150)) }];
    const problem = pose({ graph, attributes }, 4, { tolerance: 1, objective: ['splits'], keepWhole: ['county'] });
    const ragged = Int32Array.from(graph.weights.keys(), (v) => 2 * Math.floor(v / 450) + (v % 30 < 15 ? 0 : 1));
    const known = { plan: { k: 4, assignment: ragged }, proofs: noProofs(problem) };
    const proofs = proofsIn(searchCompletely(problem, known, 'quick'));
    expect(proofs.map(({ bound }) => bound)).toEqual([1, 2]);
    expect(checkProof(problem, 0, stored(proofs[1]))).toBeNull();
    expect(checkProof(problem, 0, { ...proofs[1], bound: 3 })).toEqual(expect.any(String));
  });
});

test('the shortest border finds the least cut among many parts, with pins and edges that weigh nothing', () => {
  const rules = ['tolerance', 'minSize', 'maxSize', 'pins', 'shares'] as const;
  const property = fc.property(
    smallProblems({ objectives: ['cut'], minVertices: 8, maxVertices: 9, rules, always: ['edgeWeights'] }),
    (posed) => {
      const edgeWeights = posed.graph.edgeWeights!.map((weight) => weight % 3);
      const problem = { ...posed, graph: { ...posed.graph, edgeWeights } };
      expect(searchToOptimum(problem).result?.value).toBe(bruteForceBest(problem)?.values[0]);
    },
  );
  fc.assert(property, runs(60));
});
