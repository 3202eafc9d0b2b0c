import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkPartition } from '../../src/certificate/verify';
import { findBreaches } from '../../src/problem/constraints/constraints';
import { aimIndex, type Problem } from '../../src/problem/problem';
import { signOf } from '../../src/problem/objectives/objectives';
import { OBJECTIVE_NAMES } from '../../src/problem/options';
import type { SearchOptions } from '../../src/solver/solution';
import { solve } from '../../src/solver/solve';
import { type ProblemShape, RULE_KINDS, smallProblems } from '../support/arbitraries';
import { bruteForceBest, compareValues } from '../support/bruteForce';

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
  const { k, assignment, objectives } = outcome.solution;
  expect(checkPartition(problem.graph, k, assignment, problem.constraints.pins)).toEqual([]);
  expect(findBreaches(problem, k, assignment)).toEqual([]);
  const values = objectives.map(({ value }) => value);
  expect(compareValues(problem, values, best!.values), `${values} against ${best!.values}`).toBe(0);
  expect(objectives.filter(({ optimal }) => !optimal)).toEqual([]);
}

function holdsFor(shape: ProblemShape, numRuns: number) {
  const problems = smallProblems(shape);
  const property = fc.property(problems, fc.nat(), (problem, seed) => {
    expectBruteForceAnswer(problem, { effort: 'quick', seed });
  });
  fc.assert(property, { seed: 11, numRuns });
}

describe('on small graphs the result is that of brute force, and proved', () => {
  test.each(RULE_KINDS)('with %s alone', (rule) => {
    holdsFor({ rules: [rule], always: [rule] }, 40);
  });

  test.each(OBJECTIVE_NAMES)('for %s, under any rules together', (objective) => {
    holdsFor({ objectives: [objective] }, 60);
  });

  test('for several objectives in any order', () => {
    holdsFor({ objectives: OBJECTIVE_NAMES, mostNamed: 3 }, 200);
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
    objectives: ['heaviest', 'lightest', 'spread', 'inertia', 'change', 'compactness'],
    rules: ['shares', 'pins', 'apart'],
  });
  const property = fc.property(problems, fc.constantFrom(5, 30, 100), (problem, slack) => {
    const best = bruteForceBest(problem);
    const outcome = solve({ ...problem, slack }, { effort: 'quick' });
    expect(outcome.ok).toBe(best !== null);
    if (!outcome.ok || !best) return;
    const {
      objective,
      cut,
      sizeWithoutSlack,
      valueWithoutSlack = sizeWithoutSlack ?? objective.value,
    } = outcome.solution;
    const aim = aimIndex(problem);
    expect(compareValues(problem, best.values.with(aim, valueWithoutSlack), best.values)).toBe(0);
    const loss = (objective.value - valueWithoutSlack) * signOf(problem.objectives[aim]);
    expect(loss).toBeLessThanOrEqual((valueWithoutSlack * slack * (1 + 1e-12)) / 100);
    expect(cut).toBeLessThanOrEqual(best.values.at(-1)!);
  });
  fc.assert(property, { seed: 11, numRuns: 100 });
});
