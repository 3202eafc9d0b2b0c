import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countBounds, findObstacle, raiseBounds } from '../../src/bounds/bounds';
import { checkObstacle, checkProof } from '../../src/certificate/checkProof';
import { covers, noProofs, type Proof } from '../../src/certificate/proof';
import { signOf } from '../../src/problem/objectives/objectives';
import { OBJECTIVE_NAMES } from '../../src/problem/options';
import type { Problem } from '../../src/problem/problem';
import { explainObstacle, explainProof } from '../../src/report/objectiveWords';
import { type ProblemShape, RULE_KINDS, smallProblems } from '../support/arbitraries';
import { allPartitions, bruteForceBest, type Candidate, compareValues } from '../support/bruteForce';
import { dataOf, runs, searchToOptimum, stored } from './support';

const SHAPES: Record<string, ProblemShape> = {
  'any rules': {},
  'any objectives in any order': { objectives: OBJECTIVE_NAMES, mostNamed: 4, maxVertices: 7, connected: false },
  ...Object.fromEntries(
    OBJECTIVE_NAMES.map((name) => [
      name,
      {
        objectives: [name],
        minVertices: 5,
        rules: ['minSize', 'shares', 'centre', 'edgeWeights'],
        always: ['maxSize'],
      },
    ]),
  ),
  'several components': { connected: false },
  'no rules': { rules: [] },
  forests: {
    forest: true,
    connected: false,
    maxVertices: 10,
    rules: ['tolerance', 'minSize', 'maxSize', 'auto', 'pins', 'lock', 'together'],
  },
  'forests with pins': {
    forest: true,
    connected: false,
    minVertices: 5,
    rules: ['minSize', 'maxSize', 'auto', 'lock', 'together'],
    always: ['pins'],
  },
  'forests with shares': {
    forest: true,
    connected: false,
    minVertices: 5,
    rules: ['tolerance', 'together'],
    always: ['shares'],
  },
  ...Object.fromEntries(RULE_KINDS.map((rule) => [rule, { minVertices: 4, rules: ['tolerance'], always: [rule] }])),
};

const CLEAN_CLAUSE = /^(?!.*(NaN|Infinity|undefined|-1\b)).*[^.]$/;

/** No plan that the proof covers beats it, the verifier accepts it, and it can be put in words. */
function expectSound(problem: Problem, candidates: Candidate[], index: number, proof: Proof) {
  const onlyThis = { ...problem, objectives: [problem.objectives[index]] };
  const beats = ({ values }: Candidate) => compareValues(onlyThis, [values[index]], [proof.bound]) < 0;
  expect(candidates.filter((own) => covers(problem, proof, own.values) && beats(own))).toEqual([]);
  expect(checkProof(problem, index, stored(proof))).toBeNull();
  expect(explainProof(dataOf(problem.graph), problem, index, proof)).toMatch(CLEAN_CLAUSE);
}

describe.each(Object.entries(SHAPES))('against brute force: %s', (_, shape) => {
  it('counts and relaxations give sound bounds and obstacles, which the verifier accepts', () => {
    const property = fc.property(smallProblems(shape), fc.nat(), (problem, pick) => {
      const candidates = allPartitions(problem);
      const obstacle = findObstacle(problem);
      if (obstacle) {
        expect(candidates).toEqual([]);
        expect(checkObstacle(problem, stored(obstacle))).toBeNull();
        expect(explainObstacle(dataOf(problem.graph), problem, obstacle)).toMatch(CLEAN_CLAUSE);
        return;
      }
      countBounds(problem).forEach((proof, index) => proof && expectSound(problem, candidates, index, proof));
      if (candidates.length === 0) return;
      for (const event of raiseBounds(
        problem,
        { plan: candidates[pick % candidates.length], proofs: noProofs(problem) },
        'normal',
      ))
        if (typeof event === 'object' && 'proof' in event) expectSound(problem, candidates, event.index, event.proof);
    });
    fc.assert(property, runs(25));
  });

  it('the search ends with the best partition and a proof for each objective, or with the proof that there is none', () => {
    const property = fc.property(smallProblems(shape), fc.nat(), (problem, pick) => {
      const candidates = allPartitions(problem);
      const best = bruteForceBest(problem, candidates);
      const { obstacle, proved, values, results } = searchToOptimum(
        problem,
        candidates[pick % (candidates.length + 1)],
      );
      expect(obstacle === null).toBe(best !== null);
      expect(checkObstacle(problem, { kind: 'exhaustive' }) === null).toBe(best === null);
      if (!best) return;
      expect(compareValues(problem, values!, best.values)).toBe(0);
      expect(results!.filter(({ optimal }) => !optimal)).toEqual([]);
      for (const { index, proof } of proved) expectSound(problem, candidates, index, proof);
      // Each objective's optimum can be beaten by the least step beyond it, so the verifier must refuse that.
      best.values.forEach((value, index) => {
        const bound =
          value +
          signOf(problem.objectives[index]) * (Number.isInteger(value) ? Math.ceil(value * 1e-9) || 1 : value * 1e-9);
        const certificate = { kind: 'exhaustive', underRules: true, given: values!.slice(0, index) };
        expect(checkProof(problem, index, { bound, certificate })).toEqual(expect.any(String));
      });
    });
    fc.assert(property, runs(25));
  });
});
