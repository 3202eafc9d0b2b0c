// The sums of a column over the parts, and ratios of two such sums.
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { type Attribute, findAttribute } from '../../problem/attributes';
import { scaleDecimals } from '../text/decimal';

type Table = { readonly attributes?: readonly Attribute[] };

export interface ColumnSums {
  /** As the table spells it: "VAP" or "BVAP/VAP". */
  readonly name: string;
  readonly isRatio: boolean;
  /** By part. Null for a ratio whose divisor is 0. */
  readonly values: readonly (number | null)[];
}

/** The column that `name` is, or the two that it divides. A column's own name may hold a slash. */
export function columnsNamed({ attributes = [] }: Table, name: string): Attribute[] | null {
  const whole = findAttribute(attributes, name);
  if (whole) return [whole];
  for (const { index } of name.matchAll(/\//g)) {
    const [above, below] = [name.slice(0, index), name.slice(index + 1)].map((side) =>
      findAttribute(attributes, side.trim()),
    );
    if (above && below) return [above, below];
  }
  return null;
}

/** Null unless `name` gives columns of numbers, which may be held as text. An empty cell counts as 0. */
export function sumColumn(data: Table, name: string, k: number, assignment: Assignment): ColumnSums | null {
  const columns = columnsNamed(data, name);
  if (!columns) return null;
  const [above, below] = [columns[0], columns.at(1)].map((column) => column && sumsOf(column, k, assignment));
  if (!above || below === null) return null;
  return {
    name: columns.map((column) => column.name).join('/'),
    isRatio: below !== undefined,
    values: below ? above.map((sum, part) => (below[part] === 0 ? null : sum / below[part])) : above,
  };
}

export function holdsNumbers(column: Attribute): boolean {
  return numbersOf(column) !== null;
}

function sumsOf(column: Attribute, k: number, assignment: Assignment): number[] | null {
  const numbers = numbersOf(column);
  if (!numbers) return null;
  const sums = new Float64Array(k);
  assignment.forEach((part, v) => part !== UNASSIGNED && (sums[part] += numbers.values[v]));
  return Array.from(sums, (sum) => sum / 10 ** numbers.decimals);
}

type Numbers = ReturnType<typeof scaleDecimals>;

/** Many plans sum the same column. */
const known = new WeakMap<Attribute, Numbers>();

/** A code such as 01001 is no amount. As whole numbers where that is exact, so that 0.1 and 0.2 give 0.3. */
function numbersOf(column: Attribute): Numbers {
  if (!known.has(column)) {
    const values = Float64Array.from(column.values, (cell) =>
      typeof cell === 'string' && /^\s*0[\dbox]/i.test(cell) ? NaN : Number(cell),
    );
    const exact = values.every(Number.isInteger) ? null : scaleDecimals(values);
    known.set(column, values.every(Number.isFinite) ? (exact ?? { values, decimals: 0 }) : null);
  }
  return known.get(column) ?? null;
}
