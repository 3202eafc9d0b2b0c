import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkPartition } from '../../src/certificate/verify';
import { findBreaches } from '../../src/problem/constraints/constraints';
import { isMaximised, objectiveName } from '../../src/problem/interim';
import { isPlain, type Problem } from '../../src/problem/problem';
import type { SearchOptions } from '../../src/solver/solution';
import { solve } from '../../src/solver/solve';
import { type ProblemShape, RULE_KINDS, smallProblems } from '../support/arbitraries';
import { bruteForceBest } from '../support/bruteForce';

const OBJECTIVES = ['heaviest', 'lightest', 'spread', 'cut'] as const;

function expectBruteForceAnswer(problem: Problem, options: SearchOptions) {
  const best = bruteForceBest(problem);
  const outcome = solve(problem, options);
  if (!outcome.ok) {
    expect(best).toBeNull();
    const { failure } = outcome;
    if (failure.reason !== 'limits' || !failure.nearest) return;
    const { k, assignment } = failure.nearest;
    expect(failure.obstacle).not.toBeNull();
    expect(checkPartition(problem.graph, k, assignment, problem.constraints.pins)).toEqual([]);
    expect(findBreaches(problem, k, assignment)).not.toEqual([]);
    return;
  }
  const { k, assignment, objective, splits = 0, cut } = outcome.solution;
  expect(checkPartition(problem.graph, k, assignment, problem.constraints.pins)).toEqual([]);
  expect(findBreaches(problem, k, assignment)).toEqual([]);
  const optimum = best![objectiveName(problem)];
  expect(objective).toMatchObject({ value: optimum, bound: optimum, optimal: true });
  if (!isPlain(problem)) expect({ splits, cut }).toEqual({ splits: best!.splits, cut: best!.cut });
}

function holdsFor(shape: ProblemShape, numRuns: number) {
  const problems = smallProblems(shape).filter((problem) => !isPlain(problem) || problem.constraints.pins.length > 0);
  const property = fc.property(problems, fc.nat(), (problem, seed) => {
    expectBruteForceAnswer(problem, { effort: 'quick', seed });
  });
  fc.assert(property, { seed: 11, numRuns });
}

describe('on small graphs the result is that of brute force, and proved', () => {
  test.each(RULE_KINDS)('with %s alone', (rule) => {
    holdsFor({ rules: [rule], always: [rule] }, 40);
  });

  test.each(OBJECTIVES)('for %s, under any rules together', (objective) => {
    holdsFor({ objectives: [objective] }, 80);
  });

  test('on graphs with several components', () => {
    holdsFor({ connected: false }, 150);
  });

  test('on forests', () => {
    holdsFor({ connected: false, forest: true }, 100);
  });
});

test('slack gives up no more of the objective than it says, and never for a higher cut', () => {
  const problems = smallProblems({
    objectives: ['heaviest', 'lightest', 'spread'],
    rules: ['shares', 'pins', 'apart'],
  });
  const property = fc.property(problems, fc.constantFrom(5, 30, 100), (problem, slack) => {
    fc.pre(!isPlain(problem));
    const best = bruteForceBest(problem);
    const outcome = solve({ ...problem, slack }, { effort: 'quick' });
    expect(outcome.ok).toBe(best !== null);
    if (!outcome.ok || !best) return;
    const { objective, cut, valueWithoutSlack = objective.value } = outcome.solution;
    expect(valueWithoutSlack).toBe(best[problem.aim]);
    const loss = (objective.value - valueWithoutSlack) * (isMaximised(problem) ? -1 : 1);
    expect(loss).toBeLessThanOrEqual((valueWithoutSlack * slack * (1 + 1e-12)) / 100);
    expect(cut).toBeLessThanOrEqual(best.cut);
  });
  fc.assert(property, { seed: 11, numRuns: 100 });
});
