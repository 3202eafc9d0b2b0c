// The one comparison of two partitions, for the solver and for whoever chooses between its results.
import type { Assignment } from '../graph/partition';
import { findBreaches, violationOf } from './constraints/constraints';
import { isOnSizes, kindOf, signOf, valueOf } from './objectives/objectives';
import { aimIndex, type Problem } from './problem';

/** What a connected partition that keeps the pins is judged by. */
export interface Standing {
  /** How far it is from keeping the rules; 0 if it keeps them. */
  readonly violation: number;
  /** In step with the problem's objectives. */
  readonly values: readonly number[];
  /** After a warm start: the share of the weight that it moves. */
  readonly moved: number;
}

export interface Criteria {
  /** Values of the problem's aim that are at least this good count as equal. */
  readonly allowed?: number;
  /** Moving 1 / `price` of the weight from a warm start must gain what each objective says is worth moving. */
  readonly price?: number;
}

/** Sums of floats that differ by less than this share are the same sum in another order. */
const ROUNDING = 1e-12;

export function standingOf(problem: Problem, k: number, assignment: Assignment): Standing {
  const setting = { ...problem, k };
  const values = problem.objectives.map((objective) => valueOf(objective, setting, assignment));
  return { violation: violationOf(findBreaches(problem, k, assignment)), values, moved: 0 };
}

/** The worst value of the aim that the slack allows, where `best` is the best one known. */
export function allowedValue(problem: Problem, best: number): number {
  const aim = problem.objectives[aimIndex(problem)];
  const margin = (best * problem.slack) / 100;
  return best + signOf(aim) * (kindOf(aim).isWhole(aim, problem) ? Math.floor(margin) : margin);
}

/** Whether `challenger` is strictly better: by the rules kept, then by the first objective that differs, then by moves. */
export function isBetter(problem: Problem, challenger: Standing, holder: Standing, criteria: Criteria = {}): boolean {
  if (challenger.violation !== holder.violation) return challenger.violation < holder.violation;
  const { allowed, price = 0 } = criteria;
  const extraMoves = Math.min(1, price * challenger.moved) - Math.min(1, price * holder.moved);
  const aim = allowed === undefined || holder.violation > 0 ? -1 : aimIndex(problem);
  for (const [i, objective] of problem.objectives.entries()) {
    const sign = signOf(objective);
    const enough = i === aim ? sign * (allowed ?? 0) : -Infinity;
    const ours = Math.max(enough, sign * challenger.values[i]);
    const theirs = Math.max(enough, sign * holder.values[i]);
    const kind = kindOf(objective);
    const larger = Math.max(Math.abs(ours), Math.abs(theirs));
    const isRounded = !isOnSizes(objective) && !kind.isWhole(objective, problem);
    if (ours === theirs || (isRounded && Math.abs(ours - theirs) <= ROUNDING * larger)) continue;
    // Slack is a promise, which no saving in moves excuses.
    const isFree = extraMoves === 0 || (problem.slack > 0 && Math.min(ours, theirs) === enough);
    return theirs - ours > (isFree ? 0 : extraMoves * kind.worthMoving(larger, problem));
  }
  return challenger.moved < holder.moved;
}

/** As a `Solution` has it. */
export interface Measured {
  readonly k: number;
  readonly assignment: Assignment;
  readonly sizeWithoutSlack?: number;
  readonly valueWithoutSlack?: number;
}

/** The same for two finished results. The slack is measured from the best value that either solve saw. */
export function isBetterSolution(problem: Problem, challenger: Measured, holder: Measured): boolean {
  const [ours, theirs] = [challenger, holder].map(({ k, assignment }) => standingOf(problem, k, assignment));
  const aim = aimIndex(problem);
  const seen = [
    challenger.valueWithoutSlack ?? challenger.sizeWithoutSlack ?? ours.values[aim],
    holder.valueWithoutSlack ?? holder.sizeWithoutSlack ?? theirs.values[aim],
  ];
  const best = signOf(problem.objectives[aim]) > 0 ? Math.min(...seen) : Math.max(...seen);
  return isBetter(problem, ours, theirs, { allowed: allowedValue(problem, best) });
}
