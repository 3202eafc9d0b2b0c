import type { Graph } from '../graph/graph';
import type { Link } from '../graph/links';
import type { Pin } from '../graph/partition';
import type { Amounts } from './attributes';
import type { Objective } from './options';

/** All that is asked of a partition, in the graph's whole numbers. Plain data, so it can cross processes. */
export interface Problem {
  /** With the `links` among its edges. */
  readonly graph: Graph;
  /** The edges that were added to join the components. */
  readonly links: readonly Link[];
  /** Under `autoParts`, only what the total weight suggests: the solution says how many parts there are. */
  readonly k: number;
  /** Whether the number of parts is to be found: the fewest under `maxSize`, or the most above `minSize`. */
  readonly autoParts: 'fewest' | 'most' | null;
  /** Under `autoParts`, it decides among the partitions with the best number of parts. */
  readonly objective: Objective;
  /** The percentage by which the objective may be worse than the best found, to lower the cut. */
  readonly slack: number;
  /** One positive number for each part, as typed; null for equal targets. */
  readonly shares: readonly number[] | null;
  /** In percent of a part's target. `limitsOf` turns this and the next three into whole numbers. */
  readonly tolerance: number | null;
  readonly minSize: number | null;
  readonly maxSize: number | null;
  readonly balances: readonly FurtherWeight[];
  readonly pins: readonly Pin[];
  /** Parts that hold their pinned vertices and no others. */
  readonly locked: readonly number[];
  /** Each set is in one part. */
  readonly together: readonly (readonly number[])[];
  /** No two vertices of a set share a part. */
  readonly apart: readonly (readonly number[])[];
  /** Fewer splits come after the limits and an objective on sizes, and before the cut. */
  readonly keepWhole: Groups | null;
}

/** Another vertex weight, which each part must have within `tolerance` percent of its target. */
export interface FurtherWeight extends Amounts {
  readonly name: string;
  readonly tolerance: number;
}

export interface Groups {
  readonly name: string;
  /** From 0 to `count` - 1, by vertex. */
  readonly groupOf: Int32Array;
  readonly count: number;
}

export function hasSizeLimits({ tolerance, minSize, maxSize }: Problem): boolean {
  return tolerance !== null || minSize !== null || maxSize !== null;
}

/** Whether it asks for the least heaviest part, with at most pins and slack. */
export function isPlain(problem: Problem): boolean {
  const { objective, shares, balances, locked, together, apart, keepWhole } = problem;
  const hasRules = balances.length + locked.length + together.length + apart.length > 0;
  return objective === 'heaviest' && !hasSizeLimits(problem) && !shares && !keepWhole && !hasRules;
}

/** The same problem for a fixed number of parts. */
export function withParts(problem: Problem, k: number): Problem {
  return { ...problem, k, autoParts: null };
}
