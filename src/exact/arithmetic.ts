import { ceilDivide, type Graph } from '../graph/graph';

/** The fewest parts of at most `limit` that hold a connected set of this size. */
export function partsNeeded(size: number, limit: number): number {
  if (size <= limit) return 1;
  return limit > 0 ? ceilDivide(size, limit) : Infinity;
}

/** The greatest common divisor of the weights; 1 if all are zero. */
export function commonDivisor({ n, weights }: Pick<Graph, 'n' | 'weights'>): number {
  let divisor = 0;
  for (let v = 0; v < n && divisor !== 1; v++) {
    for (let other = weights[v]; other > 0;) [divisor, other] = [other, divisor % other];
  }
  return Math.max(divisor, 1);
}
