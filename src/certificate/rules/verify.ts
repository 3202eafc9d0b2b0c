import { headlineIndex, type Problem } from '../../problem/problem';
import { checkProof, type ProofClaim } from '../checkProof';

export { checkObstacle } from '../checkProof';
export const checkObjectiveBound = (problem: Problem, claim: ProofClaim) =>
  checkProof(problem, headlineIndex(problem), claim);
