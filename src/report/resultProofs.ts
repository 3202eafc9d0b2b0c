// The bounds that a result JSON claims for its objectives, brought back to the graph's whole numbers and checked.
import { checkProof } from '../certificate/checkProof';
import {
  noProofs,
  type Proof,
  type ProofCertificate,
  type Proofs,
  proofsFromHeadline,
  proofsOf,
} from '../certificate/proof';
import type { GraphData } from '../formats/graphData';
import type { ClaimedProof, ClaimedResult } from '../formats/partitions/readResult';
import { objectiveAmount, objectiveDecimals } from '../formats/partitions/result';
import { parseDecimal } from '../formats/text/decimal';
import { isOnSizes, kindOf } from '../problem/objectives/objectives';
import { headlineIndex, type Problem } from '../problem/problem';
import type { Solution } from '../solver/solution';

/** In the graph's whole numbers. An amount that is none becomes NaN, and the checks trust no shape. */
export function scaled(text: string, decimals: number): number {
  const amount = parseDecimal(text);
  return amount && amount.decimals <= decimals ? Number(`${amount.digits}e${decimals - amount.decimals}`) : NaN;
}

/** Gives a sentence instead if one does not hold. `solution` has the plan's true values, and its checked bound on the size. */
export function checkedProofs(
  data: GraphData,
  problem: Problem,
  solution: Solution,
  { objective, objectives }: ClaimedResult,
): Proofs | string {
  if (objectives && objectives.length !== problem.objectives.length)
    return `The result lists ${objectives.length} objectives, but its problem has ${problem.objectives.length}.`;
  if (!objectives && objective === undefined) return proofsOf(solution.objectives);
  const headline = headlineIndex(problem);
  const claims = objectives ?? noProofs(problem).map((_, i) => (i === headline ? (objective ?? null) : null));
  const proofs: (Proof | null)[] = [];
  for (const [index, claim] of claims.entries()) {
    const proof = claim && checkedProof(data, problem, solution, index, claim);
    if (typeof proof === 'string')
      return `${index === headline ? "The objective's bound" : `The bound on ${problem.objectives[index].name}`} does not hold up: ${proof}.`;
    proofs.push(proof);
  }
  // Before results listed their objectives, the headline's certificate spoke for the splits too.
  return !objectives && proofs[headline] ? proofsFromHeadline(problem, proofs[headline]) : proofs;
}

/** The flaw as a clause, if there is one. */
function checkedProof(
  data: GraphData,
  problem: Problem,
  solution: Solution,
  index: number,
  claim: ClaimedProof,
): Proof | string {
  const { divisor } = claim;
  const certificate = {
    ...claim.certificate,
    ...(divisor !== undefined && { divisor: scaled(divisor, data.weightDecimals) }),
  } as ProofCertificate;
  const known = solution.objectives[index];
  const { value } = known;
  let flaw = '';
  for (const bound of boundsPrintedAs(data, problem, index, claim.bound, value)) {
    // The bound on the size has just been checked, and that may have been a long search.
    const isChecked = bound === known.bound && JSON.stringify(certificate) === JSON.stringify(known.certificate);
    const found = isChecked ? null : checkProof(problem, index, { bound, certificate, value });
    if (found === null) return { bound, certificate };
    flaw ||= found;
  }
  return flaw;
}

/** Dividing by a share or a power of ten rounds, so a few neighbouring floats print alike. */
function boundsPrintedAs(data: GraphData, problem: Problem, index: number, text: string, value: number): number[] {
  const objective = problem.objectives[index];
  const decimals = objectiveDecimals(data, objective.name);
  const share = isOnSizes(objective) ? objective.equalShare : 1;
  if (share === 1 && kindOf(objective).isWhole(objective, problem)) return [scaled(text, decimals)];
  const printsSo = (bound: number): boolean => Number(objectiveAmount(data, objective, bound)) === Number(text);
  if (printsSo(value)) return [value];
  const guess = Number(text) * 10 ** decimals * share;
  const near = [0, -1, 1, -2, 2].map((halves) => guess + (halves * guess * Number.EPSILON) / 2);
  const fitting = [...new Set([Math.round(guess), ...near])].filter(printsSo);
  return fitting.length > 0 ? fitting : [guess];
}
