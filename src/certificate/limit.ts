import { commonDivisor } from '../exact/arithmetic';
import { type Resumable, runToEnd } from '../exact/stepCounter';
import { ceilDivide, type Graph } from '../graph/graph';
import type { Bound, Certificate } from './certificate';

/** Whether an argument proves that no partition has a size of `limit` or less. If so, it does for lower limits too. */
export type RulesOut = (limit: number) => boolean;

/** The least limit from `from` on that is not ruled out, given that `upTo` is not. */
export function leastLimit(rulesOut: RulesOut, from: number, upTo: number): number {
  return runToEnd(bisectLimits(rulesOut, from, upTo));
}

/** The same, with a pause before each try. */
export function* bisectLimits(rulesOut: RulesOut, from: number, upTo: number): Resumable<number> {
  // The answer is usually at one end, so the ends go first.
  if (from >= upTo || !rulesOut(from)) return from;
  if (rulesOut(upTo - 1)) return upTo;
  let [low, high] = [from + 1, upTo - 1];
  while (low < high) {
    yield;
    const middle = low + Math.floor((high - low) / 2);
    if (rulesOut(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Rounds a bound up to a size that the weights can add up to. The divisor is named only where it matters. */
export function roundedBound(graph: Graph, lowerBound: number, certificate: Certificate): Bound {
  const divisor = commonDivisor(graph);
  if (lowerBound % divisor === 0) return { lowerBound, certificate };
  return { lowerBound: ceilDivide(lowerBound, divisor) * divisor, certificate: { ...certificate, divisor } };
}
