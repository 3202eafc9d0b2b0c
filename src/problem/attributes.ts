// What a file says about its vertices beside their weights: population by group, the county, an enacted plan.

/** A code such as 01001 is text. A number is one only where that loses no digit. Null is an empty cell. */
export type Cell = string | number | null;

export interface Attribute {
  readonly name: string;
  /** By vertex. */
  readonly values: readonly Cell[];
}

/** Whole numbers that stand for `values[v]` / 10^`decimals`. */
export interface Amounts {
  readonly values: Float64Array;
  readonly decimals: number;
}

const MOST_DECIMALS = 15;

/** The attribute of that name, or else the only one that differs from it by case. */
export function findAttribute(attributes: readonly Attribute[], name: string): Attribute | undefined {
  const similar = attributes.filter((attribute) => attribute.name.toLowerCase() === name.toLowerCase());
  return similar.length === 1 ? similar[0] : similar.find((attribute) => attribute.name === name);
}

/** NaN unless the cell holds a number from 0 up. */
export function amountIn(cell: Cell | undefined): number {
  const amount = typeof cell === 'string' && /^\s*\+?[\d.]+(e[+-]?\d+)?\s*$/i.test(cell) ? Number(cell) : cell;
  return typeof amount === 'number' && amount >= 0 && amount < Infinity ? amount : NaN;
}

/** Exact where the total then stays below 2^53, and else rounded to as many decimals as fit. Null if none do. */
export function toAmounts({ values }: Attribute): Amounts | null {
  const numbers = Float64Array.from(values, amountIn);
  let fitting: Amounts | null = null;
  for (let decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
    const scale = 10 ** decimals;
    const scaled = numbers.map((number) => Math.round(number * scale));
    if (!Number.isSafeInteger(scaled.reduce((sum, value) => sum + value, 0))) break;
    fitting = { values: scaled, decimals };
    if (scaled.every((value, v) => value / scale === numbers[v])) break;
  }
  return fitting;
}

/** Numbers the distinct values from 0. A vertex with an empty cell is a group of its own, which cannot be split. */
export function toGroups({ values }: Attribute): { groupOf: Int32Array; count: number } {
  const numbers = new Map<string, number>();
  let count = 0;
  const groupOf = Int32Array.from(values, (cell) => {
    if (cell === null || cell === '') return count++;
    const group = numbers.get(String(cell)) ?? count++;
    numbers.set(String(cell), group);
    return group;
  });
  return { groupOf, count };
}
