import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boundObjective, findObstacle } from '../../src/certificate/rules/bounds';
import { checkObjectiveBound, checkObstacle } from '../../src/certificate/rules/verify';
import { isMaximised, objectiveName, objectiveValue } from '../../src/problem/interim';
import { type Problem, withParts } from '../../src/problem/problem';
import { explainObjectiveBound, explainObstacle } from '../../src/report/objectiveWords';
import { type ProblemShape, RULE_KINDS, smallProblems } from '../support/arbitraries';
import { allPartitions, bruteForceBest } from '../support/bruteForce';
import { dataOf, runs, settle, stored } from './rulesSupport';

const SHAPES: Record<string, ProblemShape> = {
  'any rules': {},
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

const bestValue = (problem: Problem, values: number[]) =>
  isMaximised(problem) ? Math.max(...values) : Math.min(...values);
const CLEAN_CLAUSE = /^(?!.*(NaN|Infinity|undefined|-1\b)).*[^.]$/;

describe.each(Object.entries(SHAPES))('against brute force: %s', (_, shape) => {
  it('counts give sound bounds and obstacles, which the verifier accepts', () => {
    const property = fc.property(smallProblems(shape), (problem) => {
      const values = allPartitions(problem).map((candidate) => candidate[objectiveName(problem)]);
      const data = dataOf(problem.graph);
      const obstacle = findObstacle(problem);
      if (obstacle) {
        expect(values).toEqual([]);
        expect(checkObstacle(problem, stored(obstacle))).toBeNull();
        expect(explainObstacle(data, problem, obstacle)).toMatch(CLEAN_CLAUSE);
      }
      const proof = boundObjective(problem);
      expect(bestValue(problem, [...values, proof.bound])).toBe(proof.bound);
      expect(checkObjectiveBound(problem, stored(proof))).toBeNull();
      expect(explainObjectiveBound(data, problem, proof)).toMatch(CLEAN_CLAUSE);
    });
    fc.assert(property, runs(60));
  });

  it('the search ends with the best partition and its proof, or with the proof that there is none', () => {
    const property = fc.property(smallProblems(shape), fc.nat(), (problem, pick) => {
      const candidates = allPartitions(problem);
      const best = bruteForceBest(problem, candidates);
      const { plan, obstacle, proofs, measures, result } = settle(problem, candidates[pick % (candidates.length + 1)]);
      expect(obstacle === null).toBe(best !== null);
      expect(checkObstacle(problem, { kind: 'exhaustive' }) === null).toBe(best === null);
      if (!best || !plan || !measures) return;
      expect(result).toMatchObject({ value: best[objectiveName(problem)], optimal: true });
      expect(objectiveValue(withParts(problem, plan.k), measures)).toBe(best[problem.aim]);
      expect(measures).toMatchObject({ cut: best.cut, splits: best.splits });
      for (const proof of proofs) {
        expect(checkObjectiveBound(problem, stored(proof))).toBeNull();
        expect(explainObjectiveBound(dataOf(problem.graph), problem, proof)).toMatch(CLEAN_CLAUSE);
      }
    });
    fc.assert(property, runs(50));
  });
});
