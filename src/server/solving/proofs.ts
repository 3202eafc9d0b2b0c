import { headlineResult, judgeObjectives, mergeProofs, type Proofs, proofsOf } from '../../certificate/proof';
import type { Problem } from '../../problem/problem';
import type { Solution } from '../../solver/solution';

/** The same plan with whichever proofs say more about it: its own, or these for the same problem. */
export function withProofs(problem: Problem, solution: Solution, proofs: Proofs): Solution {
  const values = solution.objectives.map(({ value }) => value);
  const objectives = judgeObjectives(
    problem,
    values,
    mergeProofs(problem, proofsOf(solution.objectives), proofs, values),
  );
  return { ...solution, objectives, objective: headlineResult(problem, objectives) };
}
