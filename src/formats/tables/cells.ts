// Gives the columns of a table their types: numbers where that loses nothing, and text otherwise.
import type { Attribute, Cell } from '../../problem/attributes';
import { type Doubt, isMissing, isNumeric, settleMarks } from './numbers';
import type { Table } from './table';

const CODE_TITLE = /^(id|label|name.*|geoid.*|.*[_ ]id|.*fp\d*|.*fips|.*code|zip)$/i;
/** No zero in front, and no exponent that could be a code's letter, as in 12E3. */
const NUMBER = /^[+-]?((0|[1-9]\d*)(e[+-]\d+)?|(0|[1-9]\d*)?\.\d*(e[+-]?\d+)?)$/i;
const EXACT_DIGITS = 15;

export interface TypedTable {
  readonly attributes: Attribute[];
  /** By the column's title. */
  readonly doubts: ReadonlyMap<string, Doubt>;
}

export function attributesOf({ titles, rows, separator, textColumns }: Omit<Table, 'lines' | 'units'>): TypedTable {
  const doubts = new Map<string, Doubt>();
  const attributes = titles.map((name, column) => {
    const cells = rows.map((row) => row[column]);
    if (textColumns.has(column)) return { name, values: cells.map((cell) => cell || null) };
    const numbers = cells.filter(isNumeric).length;
    // A slip in one cell must not hide the marks of the others, or the error would name a sound cell.
    const isOfNumbers = !CODE_TITLE.test(name) && 2 * numbers > cells.filter((cell) => !isMissing(cell)).length;
    const doubt = isOfNumbers ? settleMarks(cells, separator) : null;
    if (doubt) doubts.set(name, doubt);
    return { name, values: typedCells(name, cells) };
  });
  return { attributes, doubts };
}

/** All of a column's texts become numbers, or none does: 01001 keeps its zero, and so 19001 beside it stays text. */
export function typedCells(title: string, cells: readonly (Cell | undefined)[]): Cell[] {
  const isBlank = (cell: Cell | undefined): cell is null | undefined => typeof cell !== 'number' && !cell;
  const areNumbers =
    !CODE_TITLE.test(title) &&
    cells.some((cell) => typeof cell === 'number' || (!!cell && isExact(cell))) &&
    cells.every((cell) => typeof cell !== 'string' || isExact(cell) || isMissing(cell));
  return Array.from(cells, (cell) => {
    if (isBlank(cell)) return null;
    if (!areNumbers || typeof cell === 'number') return cell;
    return isMissing(cell) ? null : Number(cell);
  });
}

function isExact(text: string): boolean {
  if (!NUMBER.test(text) || !Number.isFinite(Number(text))) return false;
  const digits = text.replace(/e.*|\D/gi, '').replace(/^0+/, '');
  // A longer fraction is exact too if a program printed it from a float.
  return digits.length <= EXACT_DIGITS || (text.includes('.') && String(Number(text)) === text);
}
