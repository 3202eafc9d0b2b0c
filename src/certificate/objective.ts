// The headline objective's bound, for code that does not yet take the whole list.
import type { Measures } from '../graph/partition';
import { objectiveValue } from '../problem/interim';
import { headlineIndex, type Problem } from '../problem/problem';
import type { Bound } from './certificate';
import {
  headlineResult,
  judgeObjectives,
  noProofs,
  type ObjectiveResult,
  type Proof,
  proofsFromHeadline,
  proofsFromSize,
} from './proof';

export type { ObjectiveResult, Proof as ObjectiveBound };

export function boundFromSize(problem: Problem, bound: Bound): Proof | null {
  return proofsFromSize(problem, problem.k, bound)[headlineIndex(problem)];
}

export function judgeObjective(
  problem: Problem,
  measures: Pick<Measures, 'parts' | 'cut'> & { readonly splits?: number },
  proof: Proof | null,
): ObjectiveResult {
  const values = problem.objectives.map((_, i) =>
    i < headlineIndex(problem) ? (measures.splits ?? 0) : objectiveValue(problem, measures),
  );
  return headlineResult(
    problem,
    judgeObjectives(problem, values, proof ? proofsFromHeadline(problem, proof) : noProofs(problem)),
  );
}
