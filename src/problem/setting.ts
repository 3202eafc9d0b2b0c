import type { Graph } from '../graph/graph';
import { type Assignment, UNASSIGNED } from '../graph/partition';

/** What every constraint and objective is measured in. A `Problem` is one. */
export interface Setting {
  readonly graph: Graph;
  readonly k: number;
  /** One positive number for each part, as typed; null for equal targets. */
  readonly shares: readonly number[] | null;
}

/** A vertex without a part counts nowhere. */
export function sumByPart(weights: Float64Array, k: number, assignment: Assignment): Float64Array {
  const sums = new Float64Array(k);
  for (let v = 0; v < weights.length; v++) if (assignment[v] !== UNASSIGNED) sums[assignment[v]] += weights[v];
  return sums;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = values.length - 1; i >= 0; i--) total += values[i];
  return total;
}
