// The one way to print each kind of number, on screen, in pictures and in reports.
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
  const decimals = percentDecimals(percent);
  return `${groupDigits(decimalText(roundedUp(percent, decimals), decimals))}%`;
}

/** "+0.42%", "−12%" or "0%". */
export function formatDeviation(percent: number): string {
  return signOf(percent) + formatPercent(Math.abs(percent));
}

/** A column of deviations, all with the same decimals so that they line up: "+3.90%" above "−4.75%". */
export function formatDeviations(percents: readonly number[]): string[] {
  const largest = percents.reduce((most, percent) => Math.max(most, Math.abs(percent)), 0);
  if (largest === 0) return percents.map(() => '0%');
  const decimals = percentDecimals(largest);
  return percents.map((percent) => `${signOf(percent)}${fixed(roundedUp(Math.abs(percent), decimals), decimals)}%`);
}

/** A count, or a measured amount such as a distance: to four digits, whole from 1,000, and as 2.1948 × 10¹¹ from a billion. */
export function formatNumber(value: number): string {
  if (value < 0) return `−${formatNumber(-value)}`;
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : '∞';
  if (value < 1e9) return groupDigits(String(value >= 1000 ? Math.round(value) : Number(value.toPrecision(4))));
  const [digits, power] = value.toExponential(4).split('e+');
  return `${digits} × 10${power.replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)])}`;
}

/** A column of them, all with the decimals of the largest, unless all are whole. */
export function formatNumbers(values: readonly number[]): string[] {
  const largest = values.reduce((most, value) => Math.max(most, value), 0);
  if (largest >= 1e9 || !values.every((value) => value >= 0)) return values.map(formatNumber);
  const decimals = values.every(Number.isInteger) ? 0 : Math.min(20, Math.max(0, 3 - Math.floor(Math.log10(largest))));
  return values.map((value) => groupDigits(value.toFixed(decimals)));
}

/** The greatest amount up to this one that `formatNumber` prints in full. */
export function roundedDown(amount: number): number {
  if (amount <= 0) return amount;
  const power = Math.floor(Math.log10(amount));
  const unit = 10 ** (amount < 1e9 ? Math.min(0, power - 3) : power - 4);
  return Math.floor(amount / unit) * unit;
}

/** A sum in the user's own units, which may be negative: to six digits, and to two decimals at least. */
export function formatSum(value: number): string {
  return formatSums([value])[0];
}

/** A column of sums, all with the decimals that the one with the most needs. */
export function formatSums(values: readonly number[]): string[] {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  let decimals = Math.min(20, Math.max(2, 5 - Math.floor(Math.log10(largest || 1))));
  while (decimals > 0 && values.every((value) => value.toFixed(decimals).endsWith('0'))) decimals--;
  return values.map((value) =>
    groupDigits(value.toFixed(decimals))
      .replace(/^-(?=[0.]*$)/, '')
      .replace('-', '−'),
  );
}

/** A score from 0 to 1, such as Polsby-Popper: "0.460". */
export function formatScore(score: number): string {
  return score.toFixed(3);
}

/** A ratio of two sums, as a percentage: "52.31%". It is rounded toward 0, so that 49.999% never reads as a majority. */
export function formatShare(ratio: number): string {
  const digits = Math.floor(Number((Math.abs(ratio) * 1e4).toPrecision(13)));
  return `${ratio < 0 && digits > 0 ? '−' : ''}${fixed(digits, 2)}%`;
}

/** A scaled weight that is read at a glance, in a legend or a sentence: as `formatSum`, where `formatWeight` is exact. */
export function formatAmount(value: number, decimals: number): string {
  return decimals === 0 ? formatWeight(value, 0) : formatSum(value / 10 ** decimals);
}

function signOf(value: number): string {
  return value > 0 ? '+' : value < 0 ? '−' : '';
}

function percentDecimals(percent: number): number {
  return Math.max(2, 1 - Math.floor(Math.log10(percent)));
}

/** The last digits of a float are noise, and must not round 0.5 up. */
function roundedUp(value: number, decimals: number): number {
  return Math.ceil(Number((value * 10 ** decimals).toPrecision(13)));
}

/** Unlike `decimalText`, it keeps the zeros at the end. */
function fixed(digits: number, decimals: number): string {
  const text = BigInt(digits)
    .toString()
    .padStart(decimals + 1, '0');
  return `${groupDigits(text.slice(0, -decimals))}.${text.slice(-decimals)}`;
}
