// The bound that a reason proves. The solver and the verifier both get it here.
import { posedQuestion } from '../../exact/rules/question';
import { halfway, type Scale, scaleOf } from '../../exact/rules/scale';
import { findComponents } from '../../graph/components';
import type { Problem } from '../../problem/problem';
import type { CountedReason } from '../objective';
import type { Arguments, Refutes } from './arguments';

/** The worst value that nothing better than is possible, by this argument; null if it rules out every value, or none. */
export function strongestBound(scale: Scale, refutes: Refutes): number | null {
  let [proved, unproved] = [scale.best, scale.after(scale.worst)];
  if (refutes(scale.betterThan(unproved))) return null;
  for (let next = halfway(scale, proved, unproved); next !== unproved; next = halfway(scale, proved, unproved)) {
    if (refutes(scale.betterThan(next))) proved = next;
    else unproved = next;
  }
  return proved === scale.best ? null : proved;
}

export function boundOfReason(scale: Scale, known: Arguments, reason: CountedReason): number | null {
  return reason.kind === 'trivial' ? scale.best : strongestBound(scale, known.refuter(reason));
}

/** The least load of the heaviest part and the greatest of the lightest, as the two reasons prove them. */
export function boundExtremes(
  problem: Problem,
  known: Arguments,
  reasons: Record<'heaviest' | 'lightest', CountedReason>,
): { heaviest: number; lightest: number; spread: number } | null {
  const [heaviest, lightest] = (['heaviest', 'lightest'] as const).map((name) =>
    boundOfReason(scaleOf(name, posedQuestion(problem)), known, reasons[name]),
  );
  if (heaviest === null || lightest === null) return null;
  return { heaviest, lightest, spread: Math.max(0, heaviest - lightest) };
}

/** Each part beyond one for each component cuts an edge, at best one of the lightest. */
export function trivialCut({ graph, k }: Problem): number {
  const edges = Math.max(0, k - findComponents(graph).count);
  if (!graph.edgeWeights) return edges;
  // Each edge is listed twice.
  const lightest = graph.edgeWeights.toSorted().subarray(0, 2 * edges);
  return lightest.reduce((cut, weight, i) => (i % 2 === 0 ? cut + weight : cut), 0);
}
