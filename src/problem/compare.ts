// The one comparison of two partitions, for the solver and for whoever chooses between its results.
import type { Assignment, Measures } from '../graph/partition';
import { findBreaches, violationOf } from './constraints/constraints';
import { objectiveValue } from './interim';
import { autoPartsOf, isPlain, type Problem, withParts } from './problem';

/** What a feasible partition is judged by. */
export interface Score {
  readonly size: number;
  readonly cut: number;
  /** After a warm start: the share of the vertices that it moves and must pay for. */
  readonly moved?: number;
}

/** What it costs to move vertices away from a warm start. */
export interface MigrationCost {
  /** The share by which a partition that moves this share of the vertices must be lighter to be worth it. */
  readonly price: (moved: number) => number;
  /** A cut below this share of the other is worth any number of moves. */
  readonly cutWorthMoving: number;
}

export interface Criteria {
  /** Sizes up to this count as equal. */
  readonly allowedSize: number;
  /** Whether the user asked for `allowedSize`, so that no saving in moves excuses a size above it. */
  readonly isBinding: boolean;
  /** Without it, moves do not count. */
  readonly migration?: MigrationCost;
}

/** The least size, then the least cut, whatever the slack. */
export const SIZE_THEN_CUT: Criteria = { allowedSize: 0, isBinding: false };

/** `leastSize` is the least size known for the problem, which the slack is measured from. */
export function criteriaFor({ slack }: Pick<Problem, 'slack'>, leastSize: number): Criteria {
  return { allowedSize: leastSize + Math.floor((leastSize * slack) / 100), isBinding: slack > 0 };
}

/** Whether `challenger` is strictly better: by size, then by vertices moved, then by cut. */
export function isBetter(challenger: Score, holder: Score, criteria: Criteria): boolean {
  const { allowedSize, isBinding, migration } = criteria;
  const fits = ({ size }: Score) => size <= allowedSize;
  if (isBinding && fits(challenger) !== fits(holder)) return fits(challenger);

  const countedSize = ({ size }: Score) => Math.max(size, allowedSize);
  if (migration && countedSize(challenger) <= countedSize(holder)) {
    if (challenger.cut < migration.cutWorthMoving * holder.cut) return true;
    if (holder.cut < migration.cutWorthMoving * challenger.cut && fits(holder)) return false;
  }

  const moved = (score: Score) => (migration ? (score.moved ?? 0) : 0);
  const cost = (score: Score) =>
    countedSize(score) * (migration && moved(score) > 0 ? 1 + migration.price(moved(score)) : 1);
  return (cost(challenger) - cost(holder) || moved(challenger) - moved(holder) || challenger.cut - holder.cut) < 0;
}

/** A connected partition that keeps the pins, as a `Solution` has it. */
export interface Measured extends Measures {
  readonly assignment: Assignment;
  readonly splits?: number;
  readonly sizeWithoutSlack?: number;
  readonly valueWithoutSlack?: number;
}

/** What a partition is judged by under any rules. */
export interface Standing {
  /** How far it is from keeping the rules; 0 if it keeps them. */
  readonly violation: number;
  readonly k: number;
  /** Of `Problem.objective`, even under `autoParts`. */
  readonly value: number;
  readonly splits: number;
  readonly cut: number;
  /** After a warm start: the share of the vertices that it moves. */
  readonly moved: number;
}

export function standingOf(problem: Problem, measured: Measured, moved = 0): Standing {
  const { assignment, parts, cut, splits = 0 } = measured;
  const k = parts.length;
  const value = objectiveValue(withParts(problem, k), measured);
  return { violation: violationOf(findBreaches(problem, k, assignment)), k, value, splits, cut, moved };
}

/** The worst value that counts as equal to the best one known. Slack applies only to the objectives on sizes. */
export function allowedValue({ aim: objective, slack, shares }: Problem, best: number): number {
  const exact = objective === 'cut' ? 0 : (best * slack) / 100;
  const margin = shares ? exact : Math.floor(exact);
  return objective === 'lightest' ? best - margin : best + margin;
}

/**
 * Whether `challenger` is strictly better: by the rules kept, the number of parts where that is to be found, an
 * objective on sizes, the splits, the vertices moved and the cut. Values from `bestValue` to the end of the slack count
 * as equal. `priceOf` is what moving a share of the vertices must gain, in the objective's units.
 */
export function isBetterStanding(
  problem: Problem,
  challenger: Standing,
  holder: Standing,
  bestValue: number,
  priceOf: (moved: number) => number = () => 0,
): boolean {
  const { aim: objective, slack } = problem;
  const autoParts = autoPartsOf(problem);
  const sign = objective === 'lightest' ? -1 : 1;
  const allowed = sign * allowedValue(problem, bestValue);
  const ranks = ({ violation, k, value, splits, cut, moved }: Standing) => {
    const first = [violation, autoParts === 'most' ? -k : k];
    if (objective === 'cut') return [...first, splits, cut + priceOf(moved), moved];
    const counted = violation > 0 ? sign * value : Math.max(sign * value, allowed);
    return [...first, slack > 0 && counted > allowed ? 1 : 0, counted + priceOf(moved), splits, moved, cut];
  };
  const [ours, theirs] = [ranks(challenger), ranks(holder)];
  const decisive = ours.findIndex((rank, i) => rank !== theirs[i]);
  return decisive >= 0 && ours[decisive] < theirs[decisive];
}

/** The same for two finished results of any problem. The slack is measured from the best value that either solve saw. */
export function isBetterSolution(problem: Problem, challenger: Measured, holder: Measured): boolean {
  const both = [challenger, holder];
  if (isPlain(problem)) {
    const leastSize = Math.min(...both.map(({ size, sizeWithoutSlack }) => sizeWithoutSlack ?? size));
    return isBetter(challenger, holder, criteriaFor(problem, leastSize));
  }
  const standings = both.map((measured) => standingOf(problem, measured));
  const values = both.map(({ valueWithoutSlack }, i) => valueWithoutSlack ?? standings[i].value);
  const bestValue = problem.aim === 'lightest' ? Math.max(...values) : Math.min(...values);
  return isBetterStanding(problem, standings[0], standings[1], bestValue);
}
