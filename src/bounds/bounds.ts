// Finds certificates. Nothing here reads a clock: the same problem and effort give the same proofs.
import type { Obstacle } from '../certificate/obstacle';
import { noProofs, type Proof, type Proofs } from '../certificate/proof';
import type { Depth } from '../certificate/rules/arguments';
import { boundObjective } from '../certificate/rules/bounds';
import { searchCompletely as searchHeadline } from '../certificate/rules/completeSearch';
import type { FoundPlan } from '../exact/rules/plan';
import { objectiveName } from '../problem/interim';
import type { Effort } from '../problem/options';
import { headlineIndex, headlineOf, type Problem } from '../problem/problem';

export { findObstacle } from '../certificate/rules/bounds';
export type { Depth, FoundPlan };

/** A number is a pause, after that many steps. */
export type BoundEvent =
  | number
  | { readonly found: FoundPlan }
  | { readonly obstacle: Obstacle }
  | { readonly index: number; readonly proof: Proof };

export interface Known<Plan = FoundPlan> {
  /** The best that keeps every rule. */
  readonly plan: Plan;
  readonly proofs: Proofs;
}

const isCovered = (problem: Problem) => objectiveName(problem) === headlineOf(problem).name;

export function countBounds(problem: Problem, depth: Depth = 'all'): Proofs {
  return noProofs(problem).with(headlineIndex(problem), isCovered(problem) ? boundObjective(problem, { depth }) : null);
}

export function* raiseBounds(_problem: Problem, _known: Known, _effort: Effort): Generator<BoundEvent, void> {
  yield 0;
}

export function* searchCompletely(
  problem: Problem,
  { plan, proofs }: Known<FoundPlan | null>,
  effort: Effort | number,
): Generator<BoundEvent, void> {
  if (!isCovered(problem) || problem.constraints.conditions.length > 0) return;
  const index = headlineIndex(problem);
  const steps = typeof effort === 'number' ? effort : effort === 'thorough' ? 1e9 : 5e7;
  for (const event of searchHeadline(problem, { incumbent: plan, proof: proofs[index] }, steps))
    yield typeof event === 'object' && 'proof' in event ? { index, ...event } : event;
}
