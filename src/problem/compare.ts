// The one comparison of two partitions, for the solver and for whoever chooses between its results.
import type { Problem } from './problem';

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
