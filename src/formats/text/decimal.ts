import { LIMITS } from './limits';

/** The number `digits` / 10^`decimals`, with as few decimals as it needs. Exact while `digits` is below 2^53. */
export interface Decimal {
  readonly digits: number;
  readonly decimals: number;
}

/** Whole numbers that stand for `values[i]` / 10^`decimals`. */
export interface Scaled {
  readonly values: Float64Array;
  readonly decimals: number;
}

/** More decimal places than this are taken for a mistake. `DecimalList` keeps the count in one byte. */
export const MAX_DECIMALS = 30;
/** Rounded weights total at most 10 to this power, which leaves room below 2^53 for rounding up. */
const ROUNDED_DIGITS = 15;
const LONGEST_NUMBER = 400;
const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

/** Reads `12`, `-0.50` or `1.2e3` without rounding. */
export function parseDecimal(text: string): Decimal | null {
  const match = text.length > LONGEST_NUMBER ? null : NUMBER.exec(text);
  if (!match) return null;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const significant = (whole + fraction).replace(/0+$/, '');
  if (significant === '') return { digits: 0, decimals: 0 };
  const decimals = significant.length - whole.length - Number(exponent);
  if (decimals > MAX_DECIMALS) return null;
  return { digits: Number(`${sign}${significant}e${Math.max(0, -decimals)}`), decimals: Math.max(0, decimals) };
}

/** The inverse of scaling: 1250 with 2 decimals is "12.5". */
export function decimalText(value: number | bigint, decimals: number): string {
  if (decimals === 0) return String(value);
  if (value < 0) return `-${decimalText(-value, decimals)}`;
  const digits = String(value).padStart(decimals + 1, '0');
  return `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`.replace(/\.?0*$/, '');
}

/** Brings numbers to one scale. Null if one is not a number, or if their total reaches 2^53. */
export function scaleDecimals(numbers: ArrayLike<string | number>): Scaled | null {
  const list = new DecimalList(0);
  for (let i = 0; i < numbers.length; i++) {
    const decimal = parseDecimal(String(numbers[i]));
    if (!decimal) return null;
    list.set(i, decimal.digits, decimal.decimals);
  }
  const values = list.scaled(numbers.length);
  return firstPastLimit(values) < 0 ? { values, decimals: list.decimals } : null;
}

/** Rounds numbers to as many decimals as let them be added exactly, and none below `least`. Null if no number of decimals does. */
export function roundToFit(numbers: Float64Array, least: number): Scaled | null {
  if (firstPastLimit(numbers.map(Math.ceil)) >= 0) return null;
  const total = numbers.reduce((sum, number) => sum + number, 1);
  const decimals = Math.max(0, ROUNDED_DIGITS - Math.ceil(Math.log10(total)));
  return { values: numbers.map((number) => Math.max(least, Math.round(number * 10 ** decimals))), decimals };
}

/** The index at which the running total passes `limit`, or -1. */
export function firstPastLimit(values: Float64Array, limit: number = LIMITS.totalWeight): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    total += Math.abs(values[i]);
    if (total > limit) return i;
  }
  return -1;
}

/** Collects decimals by index before their common scale is known. */
export class DecimalList {
  /** The most decimals of any entry. */
  decimals = 0;
  private digits = new Float64Array(0);
  /** One more than the entry's decimals; 0 where it was never set. */
  private places = new Uint8Array(0);

  constructor(private readonly fallback: number) {}

  get isEmpty(): boolean {
    return this.places.length === 0;
  }

  has(index: number): boolean {
    return index < this.places.length && this.places[index] > 0;
  }

  get(index: number): Decimal {
    if (!this.has(index)) return { digits: this.fallback, decimals: 0 };
    return { digits: this.digits[index], decimals: this.places[index] - 1 };
  }

  set(index: number, digits: number, decimals: number): void {
    if (index >= this.places.length) this.grow(2 * index + 64);
    this.digits[index] = digits;
    this.places[index] = decimals + 1;
    if (decimals > this.decimals) this.decimals = decimals;
  }

  /** The first `length` entries times 10^`decimals`. */
  scaled(length: number, decimals = this.decimals): Float64Array {
    const powers = Array.from({ length: decimals + 1 }, (_, places) => Number(`1e${decimals - places}`));
    const values = new Float64Array(length).fill(this.fallback * powers[0]);
    for (let i = Math.min(length, this.places.length) - 1; i >= 0; i--) {
      if (this.places[i] > 0) values[i] = this.digits[i] * powers[this.places[i] - 1];
    }
    return values;
  }

  private grow(capacity: number): void {
    const { digits, places } = this;
    this.digits = new Float64Array(capacity);
    this.digits.set(digits);
    this.places = new Uint8Array(capacity);
    this.places.set(places);
  }
}

/** Exact where it can be: 0.1 and 0.2 give "0.3". */
export function sumOfDecimals(numbers: readonly string[]): string {
  const exact = scaleDecimals(numbers);
  if (!exact) return String(numbers.reduce((sum, number) => sum + Number(number), 0));
  return decimalText(
    exact.values.reduce((sum, value) => sum + value, 0),
    exact.decimals,
  );
}

const NUMPY = /\b(?:np|numpy)\.(?:float|u?int|str)\w*\(([^()]*)\)/gi;

/** NumPy 2 prints 1.5 as np.float64(1.5). */
export function withoutNumpy(cell: string): string {
  return cell.includes('(') ? cell.replace(NUMPY, '$1') : cell;
}
