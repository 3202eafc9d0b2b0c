// A result in words. All of it is plain text, in whole sentences unless stated.
import type { Bound } from '../certificate/certificate';
import type { GraphData } from '../formats/graphData';
import type { Measures } from '../graph/partition';
import type { Solution } from '../solver/solution';
import { explainBound } from './certificateWords';
import { formatRatio, formatWeight } from './numbers';

export { describeRole } from './certificateWords';
export { formatRatio, formatWeight };

type Result = Bound & Pick<Solution, 'k' | 'size'>;
type Scale = Pick<GraphData, 'weightDecimals'>;

const MOST_SIZES_LISTED = 16;

/** "4 parts of 25, 25, 24, 24.", largest first, or the range where there are many. */
export function describeParts({ weightDecimals }: Scale, { parts }: Pick<Measures, 'parts'>): string {
  const sizes = Float64Array.from(parts, (part) => part.size).sort();
  const format = (size: number): string => formatWeight(size, weightDecimals);
  if (sizes.length <= MOST_SIZES_LISTED)
    return `${countParts(sizes.length)} of ${Array.from(sizes.reverse(), format).join(', ')}.`;
  const [least, most] = [format(sizes[0]), format(sizes[sizes.length - 1])];
  return `${countParts(sizes.length)} of ${least === most ? `${most} each` : `${least} to ${most}`}.`;
}

/** "Optimal: 98 vertices in 4 parts need a part of 25.", or how far from the optimum the size can be, and why. */
export function describeCertificate(data: GraphData, result: Result): string {
  const { k, size, lowerBound } = result;
  const verdict =
    size === lowerBound ? 'Optimal' : `The size is at most ${formatRatio(size, lowerBound)} times the optimum`;
  return `${verdict}: ${explainBound(data, k, result)}.`;
}

/** For the status bar: "4 parts, size 25, optimal" or "4 parts, size 26, ≤ 1.04 × optimum". */
export function shortSummary({ weightDecimals }: Scale, { k, size, lowerBound }: Omit<Result, 'certificate'>): string {
  const verdict = size === lowerBound ? 'optimal' : `≤ ${formatRatio(size, lowerBound)} × optimum`;
  return `${countParts(k)}, size ${formatWeight(size, weightDecimals)}, ${verdict}`;
}

/** What the pins cost against the best size without them; null where there are no pins. */
export function describePinCost(
  { weightDecimals }: Scale,
  { size, sizeWithoutPins }: Pick<Solution, 'size' | 'sizeWithoutPins'>,
): string | null {
  if (sizeWithoutPins === undefined) return null;
  if (size <= sizeWithoutPins) return 'The pins cost nothing: no smaller size was found without them.';
  const [cost, without] = [size - sizeWithoutPins, sizeWithoutPins].map((value) => formatWeight(value, weightDecimals));
  return `The pins cost ${cost}: the best size found without them is ${without}.`;
}

function countParts(k: number): string {
  return k === 1 ? '1 part' : `${k} parts`;
}
