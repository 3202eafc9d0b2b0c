// `@require`: linear conditions on the sums of a part's columns.
import type { Graph } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import { type Amounts, amountIn, type Attribute, type Cell, findAttribute, toAmounts } from '../attributes';
import { type Fraction, times } from '../fraction';
import { parseRequirement, type Place, type Summand } from '../requirement';
import { type Setting, sum, sumByPart } from '../setting';

/** Its values may be negative. */
export interface NamedAmounts extends Amounts {
  readonly name: string;
}

/** It holds in a part where the sum of `amounts` over the part's vertices is at least `least`. */
export interface Inequality {
  readonly amounts: Float64Array;
  readonly least: number;
  /** False where the numbers pass 2^53, so that those two are rounded. They then guide a search, and prove nothing. */
  readonly isExact: boolean;
  /** The same without rounding: a whole factor for each of the condition's columns, and the least sum, as digits. */
  readonly exact: { readonly factors: readonly string[]; readonly least: string };
}

export interface Condition {
  readonly text: string;
  /** Each column that it names, once. */
  readonly columns: readonly NamedAmounts[];
  /** A part meets the condition where all hold. A ratio has a second one, that its divisor is above 0. */
  readonly inequalities: readonly Inequality[];
  /** The one part that must meet it, or how many must. Without either, all must. */
  readonly part: number | null;
  readonly count: number | null;
}

export type ConditionFault = Place &
  (
    | { readonly kind: 'syntax'; readonly message: string }
    | { readonly kind: 'no-such-column'; readonly column: string }
    /** The vertex is -1 where every cell is a number, but they add up to 2^53 or more. */
    | { readonly kind: 'bad-column'; readonly column: string; readonly vertex: number }
    | { readonly kind: 'negative-divisor'; readonly vertex: number }
  );

export interface UnmetCondition {
  readonly kind: 'unmet-requirement';
  /** An index into `conditions`. */
  readonly condition: number;
  /** The parts that miss it. Where any parts may meet it, these are the nearest that would make up the number. */
  readonly parts: readonly number[];
  /** How many parts meet it. */
  readonly met: number;
  /** How far those parts are from it, as a share of an even part's amount. */
  readonly distance: number;
}

interface Tabled {
  readonly graph: Graph;
  readonly weightDecimals?: number;
  readonly attributes?: readonly Attribute[];
}

export function poseCondition(stated: Tabled, text: string): Condition | ConditionFault {
  const requirement = parseRequirement(text);
  if ('message' in requirement) return { kind: 'syntax', ...requirement };
  const { dividend, divisor, sign, limit, part, count } = requirement;
  const columns: NamedAmounts[] = [];
  const columnOf = new Map<Summand, number>();
  for (const summand of [...dividend, ...(divisor ?? [])]) {
    const column = findColumn(stated, summand);
    if ('kind' in column) return column;
    const known = columns.findIndex(
      ({ name, values }) => name === column.name && values.every((value, v) => value === column.values[v]),
    );
    columnOf.set(summand, known < 0 ? columns.push(column) - 1 : known);
  }
  const scaled = (summands: readonly Summand[], by: Fraction) =>
    summands.map((summand) => ({ column: columnOf.get(summand) ?? 0, factor: times(summand.factor, by) }));
  const up: Fraction = [sign.startsWith('>') ? 1n : -1n, 1n];
  const isStrict = !sign.endsWith('=');
  const scope = { text, columns, part, count };
  if (!divisor) return { ...scope, inequalities: [atLeast(columns, scaled(dividend, up), times(limit, up), isStrict)] };

  const isPositive = atLeast(columns, scaled(divisor, [1n, 1n]), [0n, 1n], true);
  const vertex = isPositive.amounts.findIndex((amount) => amount < 0);
  if (vertex >= 0) return { kind: 'negative-divisor', vertex, start: divisor[0].start, end: divisor.at(-1)?.end ?? 0 };
  const multiplied = [...scaled(dividend, up), ...scaled(divisor, times(limit, [-up[0], 1n]))];
  return { ...scope, inequalities: [atLeast(columns, multiplied, [0n, 1n], isStrict), isPositive] };
}

function findColumn(stated: Tabled, { name, isQuoted, start, end }: Summand): NamedAmounts | ConditionFault {
  const { graph, weightDecimals = 0, attributes = [] } = stated;
  const attribute = findAttribute(attributes, name);
  // A column named SIZE, or "size" in quotation marks, is still within reach.
  const word = attribute && (isQuoted || name !== name.toLowerCase()) ? null : name.toLowerCase();
  if (word === 'size') return { name: word, values: graph.weights, decimals: weightDecimals };
  if (word === 'vertices') return { name: word, values: new Float64Array(graph.n).fill(1), decimals: 0 };
  if (!attribute) return { kind: 'no-such-column', column: name, start, end };
  const amounts = toSignedAmounts(attribute);
  if (amounts) return { name: attribute.name, ...amounts };
  const vertex = attribute.values.findIndex((cell) => Number.isNaN(amountIn(withoutSign(cell))));
  return { kind: 'bad-column', column: attribute.name, vertex, start, end };
}

function withoutSign(cell: Cell): Cell {
  return typeof cell === 'number' ? Math.abs(cell) : typeof cell === 'string' ? cell.replace(/^\s*-(?!\+)/, '') : cell;
}

/** As `toAmounts`, for a column that may be negative. */
export function toSignedAmounts({ name, values }: Attribute): Amounts | null {
  const amounts = toAmounts({ name, values: values.map(withoutSign) });
  const signed = (amount: number, v: number) => (Number(values[v]) < 0 ? 0 - amount : amount);
  return amounts && { ...amounts, values: amounts.values.map(signed) };
}

/** Clears the fractions of "the sum of factor x column is at least `limit`", or above it. */
function atLeast(
  columns: readonly NamedAmounts[],
  summands: readonly { column: number; factor: Fraction }[],
  limit: Fraction,
  isStrict: boolean,
): Inequality {
  const fractions = summands.map(({ column, factor }) => times(factor, [1n, 10n ** BigInt(columns[column].decimals)]));
  // Every denominator is a power of ten, so the largest is a multiple of all.
  const common = [...fractions, limit].reduce((largest, [, below]) => (below > largest ? below : largest), 1n);
  const whole = ([above, below]: Fraction) => (above * common) / below;
  const cleared = columns.map(() => 0n);
  summands.forEach(({ column }, i) => (cleared[column] += whole(fractions[i])));
  const divisor = cleared.reduce(greatestDivisor, 0n) || 1n;
  const factors = cleared.map((factor) => factor / divisor);
  const wanted = whole(limit) + (isStrict ? 1n : 0n);
  const least = (wanted > 0n ? wanted + divisor - 1n : wanted) / divisor;

  const amounts = new Float64Array(columns[0].values.length);
  let magnitude = Math.abs(Number(least));
  columns.forEach(({ values }, i) => {
    const factor = Number(factors[i]);
    values.forEach((value, v) => {
      amounts[v] += factor * value;
      magnitude += Math.abs(factor * value);
    });
  });
  const exact = { factors: factors.map(String), least: String(least) };
  return { amounts, least: Number(least), isExact: Number.isSafeInteger(magnitude), exact };
}

function greatestDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** By part, how far it is from meeting the condition: 0 exactly where it does. */
export function shortfallsOf({ columns, inequalities }: Condition, k: number, assignment: Assignment): number[] {
  const sums = columns.map(({ values }) => sumByPart(values, k, assignment));
  const shortfalls = new Array<number>(k).fill(0);
  for (const { amounts, exact } of inequalities) {
    const scale = sum(amounts.map(Math.abs)) / k || 1;
    for (let part = 0; part < k; part++) {
      const total = sums.reduce((added, own, i) => added + BigInt(exact.factors[i]) * BigInt(own[part]), 0n);
      shortfalls[part] += Math.max(0, Number(BigInt(exact.least) - total)) / scale;
    }
  }
  return shortfalls;
}

export function findUnmet(conditions: readonly Condition[], { k }: Setting, assignment: Assignment): UnmetCondition[] {
  return conditions.flatMap((stated, condition) => {
    const shortfalls = shortfallsOf(stated, k, assignment);
    const all = [...shortfalls.keys()].filter((part) => part === (stated.part ?? part));
    const wanted = stated.count ?? (stated.part === null ? k : 1);
    const nearest = all.sort((p, q) => shortfalls[p] - shortfalls[q]).slice(0, wanted);
    const parts = nearest.filter((part) => shortfalls[part] > 0).sort((p, q) => p - q);
    const distance = sum(parts.map((part) => shortfalls[part])) + wanted - nearest.length;
    const met = shortfalls.filter((shortfall) => shortfall === 0).length;
    return distance > 0 ? [{ kind: 'unmet-requirement' as const, condition, parts, met, distance }] : [];
  });
}
