import { ceilDivide, type Graph } from '../graph/graph';
import type { Bound, Certificate } from './certificate';

/** An argument that no partition has a size of `limit` or less. What it rules out, it rules out for lower limits too. */
export type RulesOut = (limit: number) => boolean;

/** The least limit from `from` on that is not ruled out, given that `upTo` is not. */
export function leastLimit(rulesOut: RulesOut, from: number, upTo: number): number {
  // The answer is usually at one end, so the ends go first.
  if (from >= upTo || !rulesOut(from)) return from;
  if (rulesOut(upTo - 1)) return upTo;
  let [low, high] = [from + 1, upTo - 1];
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (rulesOut(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The greatest common divisor of the weights; 1 if all are zero. */
export function commonDivisor({ n, weights }: Graph): number {
  let divisor = 0;
  for (let v = 0; v < n && divisor !== 1; v++) {
    for (let other = weights[v]; other > 0;) [divisor, other] = [other, divisor % other];
  }
  return Math.max(divisor, 1);
}

/** Rounds a bound up to a size that the weights can add up to. The divisor is named only where it matters. */
export function roundedBound(graph: Graph, lowerBound: number, certificate: Certificate): Bound {
  const divisor = commonDivisor(graph);
  if (lowerBound % divisor === 0) return { lowerBound, certificate };
  return { lowerBound: ceilDivide(lowerBound, divisor) * divisor, certificate: { ...certificate, divisor } };
}
