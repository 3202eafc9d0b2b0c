import { decimalText } from '../formats/text/decimal';
import { groupDigits } from '../formats/text/wording';

/** A scaled weight for a reader: 125050 with 2 decimals is "1,250.5". Exact, since it only moves the point. */
export function formatWeight(value: number, decimals: number): string {
  return groupDigits(decimalText(value, decimals));
}

/** size / lowerBound, rounded up to two decimals, or to as many as it takes to show a smaller gap: "1.04", "1.0003". */
export function formatRatio(size: number, lowerBound: number): string {
  if (size <= lowerBound) return '1';
  if (lowerBound === 0) return '∞';
  const [above, below] = [BigInt(size), BigInt(lowerBound)];
  let decimals = 2;
  while ((above - below) * 10n ** BigInt(decimals) < below) decimals++;
  return decimalText((above * 10n ** BigInt(decimals) + below - 1n) / below, decimals);
}
