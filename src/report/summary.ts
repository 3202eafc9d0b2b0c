// A result in words. All of it is plain text, in whole sentences unless stated.
import type { Bound } from '../certificate/certificate';
import type { GraphData } from '../formats/graphData';
import { counted } from '../formats/text/wording';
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
    return `${counted(sizes.length, 'part')} of ${Array.from(sizes.reverse(), format).join(', ')}.`;
  const [least, most] = [format(sizes[0]), format(sizes[sizes.length - 1])];
  return `${counted(sizes.length, 'part')} of ${least === most ? `${most} each` : `${least} to ${most}`}.`;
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
  return `${counted(k, 'part')}, size ${formatWeight(size, weightDecimals)}, ${verdict}`;
}

type Concessions = Pick<Solution, 'size' | 'sizeWithoutPins'> & { readonly sizeWithoutSlack?: number };

/** What the pins cost against the best size without them; null where there are no pins. */
export function describePinCost(
  { weightDecimals }: Scale,
  { size, sizeWithoutPins, sizeWithoutSlack = size }: Concessions,
): string | null {
  if (sizeWithoutPins === undefined) return null;
  if (sizeWithoutSlack <= sizeWithoutPins) return 'The pins cost nothing: no smaller size was found without them.';
  const cost = formatWeight(sizeWithoutSlack - sizeWithoutPins, weightDecimals);
  return `The pins cost ${cost}: the best size found without them is ${formatWeight(sizeWithoutPins, weightDecimals)}.`;
}

/** What slack added to the size; null where it added nothing. */
export function describeSlack(
  { weightDecimals }: Scale,
  { size, sizeWithoutSlack = size }: Concessions,
): string | null {
  if (sizeWithoutSlack >= size) return null;
  const [spent, best] = [size - sizeWithoutSlack, sizeWithoutSlack].map((value) => formatWeight(value, weightDecimals));
  return `Slack adds ${spent} to the best size found, ${best}, for a smaller cut.`;
}

/** The worst case of the method; null where none is proved. */
export function describeGuarantee({ guarantee }: Pick<Solution, 'guarantee'>): string | null {
  if (guarantee === null) return null;
  const promise = guarantee === '1' ? 'is exact' : `never exceeds ${guarantee} times the optimum`;
  return `Guarantee: on this kind of graph, the method ${promise}.`;
}
