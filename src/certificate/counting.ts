// The bounds that need only a count: the average, the heaviest vertices, and the pieces that a separator leaves.
import { partsNeeded } from '../exact/arithmetic';
import type { Graph } from '../graph/graph';
import type { RulesOut } from './limit';

export function averageRulesOut(componentSizes: readonly number[], k: number): RulesOut {
  return (limit) => componentSizes.reduce((parts, size) => parts + partsNeeded(size, limit), 0) > k;
}

export interface Pigeonhole {
  /** Of the `among` heaviest vertices, `sharing` are in one part. */
  readonly among: number;
  readonly sharing: number;
  /** The least that they weigh together. */
  readonly size: number;
}

/** Some part holds j + 1 of the jk + 1 heaviest vertices. This is the least j that forces the most weight. */
export function strongestPigeonhole({ n, weights }: Graph, k: number): Pigeonhole {
  const ascending = weights.slice().sort();
  for (let i = 1; i < n; i++) ascending[i] += ascending[i - 1];
  const lightest = (count: number): number => (count > 0 ? ascending[count - 1] : 0);

  let best = { among: 1, sharing: 1, size: 0 };
  for (let among = 1, sharing = 1; among <= n; among += k, sharing++) {
    const size = lightest(n - among + sharing) - lightest(n - among);
    if (size > best.size) best = { among, sharing, size };
  }
  return best;
}

/**
 * The weight that k parts of at most `limit` (> 0) must leave out, when a separator of `separatorCount` < k vertices
 * cuts a graph of weight `total` into these pieces; zero or less if they can hold it all. At most that many parts
 * meet the separator. Each other part lies in one piece, and at best takes one of the largest chunks of any piece.
 */
export function separatorShortfall(
  pieceSizes: readonly number[],
  separatorCount: number,
  total: number,
  k: number,
  limit: number,
): number {
  let free = k - separatorCount;
  let left = total;
  const remainders = new Float64Array(pieceSizes.length);
  for (let piece = 0; piece < remainders.length; piece++) {
    const size = pieceSizes[piece];
    const remainder = size < limit ? size : size % limit;
    const chunks = Math.min(free, (size - remainder) / limit);
    free -= chunks;
    left -= chunks * limit;
    remainders[piece] = remainder;
  }
  if (free > 0 && free < remainders.length) remainders.sort();
  for (let i = Math.max(0, remainders.length - free); i < remainders.length; i++) left -= remainders[i];
  // A product that is rounded is at least 2^53, and so above `left` either way.
  return left - separatorCount * limit;
}

export function separatorRulesOut(
  pieceSizes: readonly number[],
  separatorCount: number,
  total: number,
  k: number,
): RulesOut {
  return (limit) => (limit > 0 ? separatorShortfall(pieceSizes, separatorCount, total, k, limit) > 0 : total > 0);
}
