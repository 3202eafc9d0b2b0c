// The verifier for bounds on the objectives, and for obstacles.
import type { Problem } from '../problem/problem';
import { checkObjectiveBound, type ObjectiveClaim } from './rules/verify';

export { checkObstacle } from './rules/verify';

/** Why the certificate does not prove the bound on `problem.objectives[index]`, as a clause, or null if it does. */
export function checkProof(problem: Problem, _index: number, claim: ObjectiveClaim): string | null {
  return checkObjectiveBound(problem, claim);
}
