import { decimalText } from '../formats/text/decimal';
import { groupDigits } from '../formats/text/wording';
import { toFraction } from '../problem/fraction';

/** A scaled weight for a reader: 125050 with 2 decimals is "1,250.5". Exact, since it only moves the point. */
export function formatWeight(value: number, decimals: number): string {
  if (Number.isInteger(value)) return groupDigits(decimalText(value, decimals));
  // A target, or a size over its share.
  const [numerator, denominator] = toFraction(value);
  return groupDigits(decimalText((200n * numerator + denominator) / (2n * denominator), decimals + 2));
}

/** size / lowerBound, rounded up to two decimals, or to as many as it takes to show a smaller gap: "1.04", "1.0003". */
export function formatRatio(size: number, lowerBound: number): string {
  if (size <= lowerBound) return '1';
  if (lowerBound === 0) return '∞';
  const [[a, b], [c, d]] = [toFraction(size), toFraction(lowerBound)];
  const [above, below] = [a * d, b * c];
  let decimals = 2;
  while ((above - below) * 10n ** BigInt(decimals) < below) decimals++;
  return decimalText((above * 10n ** BigInt(decimals) + below - 1n) / below, decimals);
}

/** "0.42%" or "0.0013%". It is rounded up, so that it serves as a tolerance that holds. */
export function formatPercent(percent: number): string {
  if (percent === 0) return '0%';
  const decimals = Math.max(2, 1 - Math.floor(Math.log10(percent)));
  // The last digits of a float are noise, and must not round 0.5 up.
  const digits = Math.ceil(Number((percent * 10 ** decimals).toPrecision(13)));
  return `${groupDigits(decimalText(digits, decimals))}%`;
}

/** "+0.42%", "−12%" or "0%". */
export function formatDeviation(percent: number): string {
  return (percent > 0 ? '+' : percent < 0 ? '−' : '') + formatPercent(Math.abs(percent));
}
