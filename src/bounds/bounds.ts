// Finds certificates. Nothing here reads a clock: the same problem and effort give the same proofs.
import type { Obstacle } from '../certificate/obstacle';
import { covers, type Proof, type Proofs } from '../certificate/proof';
import { Refuter } from '../certificate/refuter';
import { trivialBound } from '../certificate/strongest';
import { type Decision, posedDecision } from '../exact/decision';
import type { FoundPlan } from '../exact/plan';
import { decisionGiven } from '../exact/scale';
import { edgeCount } from '../graph/graph';
import { isOnSizes, type Objective, signOf } from '../problem/objectives/objectives';
import type { Effort } from '../problem/options';
import { aimIndex, isPlain, type Problem } from '../problem/problem';
import { type BoundEvent, type Known, valuesOf } from './completeSearch';
import { BOUND_EFFORTS } from './efforts';
import { type Finding, finderOf } from './finders';
import { type Depth, refute } from './obstacles';

export { narrowGap, searchCompletely } from './completeSearch';
export type { BoundEvent, Depth, FoundPlan, Known };

/** The paper's problem is solved quickly, and its cut only breaks ties. */
const PLAIN_SHARE = 1 / 8;

/** The simplest reason why no partition keeps the rules, or null if none is seen. The graph must have a vertex. */
export function findObstacle(problem: Problem, depth: Depth = 'all'): Obstacle | null {
  return refute(new Refuter(problem), posedDecision(problem), depth);
}

/** What counts prove of every plan. The graph must have a vertex. */
export function countBounds(problem: Problem, depth: Depth = 'all'): Proofs {
  const decision = posedDecision(problem);
  return problem.objectives.map((objective) => {
    const found = countBound(objective, decision, depth);
    return found && proofOf(found, []);
  });
}

/** Yields the bounds that relaxations give for the plans that are as good as this one in their number and sizes of parts. */
export function* raiseBounds(problem: Problem, known: Known, effort: Effort): Generator<BoundEvent, void> {
  const { relaxation, tieRelaxation, relaxationForAnEdge, amounts } = BOUND_EFFORTS[effort];
  const { plan, proofs, values = valuesOf(problem, plan) } = known;
  const given: (number | null)[] = [];
  for (const [index, objective] of problem.objectives.entries()) {
    const [held, value, sign] = [proofs[index], values[index], signOf(objective)];
    const decision = decisionGiven(problem, given);
    let bound = held && covers(problem, held, values) ? held.bound : -sign * Infinity;
    const offer = function* (found: Finding | null) {
      if (!found || sign * (found.bound - bound) <= 0) return;
      bound = found.bound;
      yield { index, proof: proofOf(found, given) };
    };
    if (bound !== value && (!held || (given.some((own) => own !== null) && !isPlain(problem))))
      yield* offer(countBound(objective, decision, 'counts'));
    const isAim = index <= aimIndex(problem);
    const work = isAim
      ? { steps: relaxation, amounts }
      : { steps: tieRelaxation * (isPlain(problem) ? PLAIN_SHARE : 1), amounts: amounts / 10 };
    const steps = Math.min(work.steps, relaxationForAnEdge * edgeCount(problem.graph));
    const limits = { ...work, steps, value, assignment: plan.assignment };
    const relaxing =
      bound === value || limits.steps === 0 ? null : finderOf(objective).relax?.(objective, decision, limits);
    if (relaxing) yield* offer(yield* relaxing);
    given.push(objective.name === 'parts' || isOnSizes(objective) ? value : null);
  }
}

/** The trivial bound wins a tie, as it needs no argument. */
function countBound(objective: Objective, decision: Decision, depth: Depth): Finding | null {
  const bound = trivialBound(objective, decision);
  const found = finderOf(objective).count?.(objective, decision, depth) ?? null;
  if (bound === null || (found && signOf(objective) * (found.bound - bound) > 0)) return found;
  return { bound, certificate: { kind: 'trivial' } };
}

function proofOf({ bound, certificate }: Finding, given: readonly (number | null)[]): Proof {
  const assumes = given.some((value) => value !== null);
  return { bound, certificate: { ...certificate, underRules: true, ...(assumes && { given: [...given] }) } };
}
