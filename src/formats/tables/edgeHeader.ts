// Tells the titles, the header and the units at the top of an edge table from its first edge.
import { findTitle } from './columnNames';
import { isTitleLike, type Pair, twinPairs, usualPairs } from './endTitles';
import { isMissing, isNumeric } from './numbers';
import { filled, type Row } from './rows';
import { usualOf } from './separator';
import { isUnitsRow, withRowNames } from './table';

export interface TableTop {
  /** Null where no row names the columns. */
  readonly header: Row | null;
  readonly titles: readonly string[] | null;
  /** The rows above the first edge, but for the header. */
  readonly skipped: readonly Row[];
  readonly body: readonly Row[];
}

const MOST_TITLE_ROWS = 10;
const MOST_HEADINGS = 3;
/** Wider tables are matrices, or have their ends further left. */
export const MOST_TITLES = 200;

/** `comment` is the last one above the rows, in which SNAP and NumPy name the columns. */
export function findTop(rows: readonly Row[], comment: readonly string[], asked?: readonly string[]): TableTop {
  const names = asked?.every((name) => /^[1-9]\d*$/.test(name)) ? undefined : asked;
  const hasNames = (cells: readonly string[]): boolean => !!names?.every((name) => findTitle(cells, name) >= 0);
  const top = rows.slice(0, MOST_TITLE_ROWS);
  const tests = [
    (row: number) => hasNames(rows[row].cells) && (row === 0 || areTitles(rows, row, true)),
    (row: number) => hasUsualTitles(rows, row),
    (row: number) => areTitles(rows, row, false) && isHeader(rows, row),
  ];
  const isCommented = hasNames(comment) || usualPairs(comment.slice(0, MOST_TITLES)).length > 0;
  for (const test of isCommented ? tests.slice(0, 2) : tests) {
    const row = top.findIndex((_, index) => test(index));
    if (row < 0) continue;
    const body = rows.slice(row + 1);
    const titles = withRowNames(rows[row].cells, body);
    return { header: rows[row], titles, skipped: rows.slice(0, row), body };
  }
  let count = 0;
  while (count < Math.min(MOST_HEADINGS, rows.length - 1) && isHeading(rows, count)) count++;
  return { header: null, titles: isCommented ? comment : null, skipped: rows.slice(0, count), body: rows.slice(count) };
}

/** How many of the first rows give units or types, such as "int,int,MVA", rather than edges. */
export function countUnitRows(body: readonly Row[], ends: Pair): number {
  const isUnits = (row: number): boolean => {
    const { cells } = body[row];
    const [source, target] = ends.map((column) => cells.at(column) ?? '');
    if (cells.every((cell) => /^[-=: ]*$/.test(cell))) return true;
    const below = body.slice(row + 1).filter((later, i) => i > 0 || later.cells.some(isNumeric));
    if (!isUnitsRow([cells, ...below.map((later) => later.cells)])) return false;
    return source === target || isMissing(source) || !recurs(body, row, ends);
  };
  let count = 0;
  while (count < Math.min(2, body.length - 1) && isUnits(count)) count++;
  return count;
}

/** Whether an end of this row is an end of another. A header that is repeated, as in joined files, does not count. */
export function recurs(rows: readonly Row[], row: number, columns: readonly number[] = [0, 1]): boolean {
  const { cells, text } = rows[row];
  const ends = columns.map((column) => cells[column]).filter(Boolean);
  return rows.some((other) => other.text !== text && columns.some((column) => ends.includes(other.cells[column])));
}

/** "u,v" is an edge if one of its ends comes up again. A flow network may have a vertex "source" below its header. */
function hasUsualTitles(rows: readonly Row[], row: number): boolean {
  const { cells } = rows[row];
  const pair = usualPairs(cells.slice(0, MOST_TITLES)).at(0);
  if (!pair) return false;
  const areWords = pair.every((column) => /^\W*[a-z_ ]{2,}$/i.test(cells[column]) && !/[_ ][ab]$/i.test(cells[column]));
  if (!areTitles(rows, row, areWords)) return false;
  return !recurs(rows, row, pair) || (areWords && row === 0 && !cells.some(isNumeric)) || isAboveNumbers(rows, row);
}

/** Whether the rows above this one could be titles. Only above a sure header may they be as wide as it is. */
function areTitles(rows: readonly Row[], row: number, isSure: boolean): boolean {
  const width = filled(rows[row].cells);
  return rows.slice(0, row).every(({ cells }, above) => {
    return filled(cells) < 2 || ((isSure || filled(cells) !== width) && !recurs(rows, above));
  });
}

/** A header of titles that we do not know. */
function isHeader(rows: readonly Row[], row: number): boolean {
  const { cells } = rows[row];
  const below = rows.slice(row + 1);
  if (filled(cells) < 2 || below.length === 0) return false;
  const usual = usualOf(below.map((later) => later.cells.length));
  if (withRowNames(cells, below).length !== usual && !isTitleLike(cells[1])) return false;
  if (isNumberedByPandas(rows, row)) return true;
  if (cells.some(isNumeric)) return false;
  if (cells[0] === '' && cells.length > 2) return true;
  if (isAboveNumbers(rows, row))
    return !recurs([rows[row], ...below.filter((later) => later.cells.some(isNumeric))], 0);
  if (recurs(rows, row, [...cells.keys()].slice(0, MOST_TITLES))) return false;
  // "Station 1,Station 2" above other stations is an edge.
  const stemOf = (cell: string): string => cell.toLowerCase().replace(/[\W_\d]+.?$/, '');
  const stems = new Set(cells.map(stemOf));
  if (below.some((later) => later.cells.slice(0, 2).some((cell) => stems.has(stemOf(cell))))) return false;
  const areTwins = twinPairs(cells.slice(0, MOST_TITLES)).some(([source]) => stemOf(cells[source]).length > 2);
  // Titles stand above columns whose values repeat, while their own never do.
  const repeats = (column: number): boolean => new Set(below.map((later) => later.cells[column])).size < below.length;
  if (cells.length > 2 && !cells.some(isMissing) && [...cells.keys()].slice(0, MOST_TITLES).filter(repeats).length > 1)
    return true;
  return areTwins || cells.slice(0, MOST_TITLES).filter(isTitleLike).length > 1;
}

function isAboveNumbers(rows: readonly Row[], row: number): boolean {
  // A row of units may lie between.
  const below = rows.slice(row + 1).filter(({ cells }, i) => i >= MOST_HEADINGS || cells.some(isNumeric));
  return isUnitsRow([rows[row], ...below].map(({ cells }) => cells));
}

/** Pandas calls columns without names 0, 1 and so on. That is an edge where the ids run on from there. */
function isNumberedByPandas(rows: readonly Row[], row: number): boolean {
  const { cells } = rows[row];
  const titles = cells[0] === '' ? cells.slice(1) : cells;
  if (!titles.every((title, column) => title === String(column))) return false;
  if (cells[0] === '') return true;
  const isEnd = (id: string): boolean => rows.slice(row + 1).some((later) => later.cells.slice(0, 2).includes(id));
  return !['0', '1', '2'].some(isEnd);
}

/** A title above a table without a header: it has a single cell, or words above two columns of numbers. */
function isHeading(rows: readonly Row[], row: number): boolean {
  const { cells } = rows[row];
  if (filled(cells) < 2) return !recurs(rows, row) || isNumeric(cells[0]);
  if (cells.some(isNumeric) && cells.length <= rows[rows.length - 1].cells.length) return false;
  const below = rows.slice(row + 1).filter((later, i) => i >= MOST_HEADINGS || later.cells.some(isNumeric));
  const holdsNumbers = (column: number): boolean => below.every((later) => isNumeric(later.cells[column]));
  if (below.length === 0 || cells.slice(0, 2).every(isNumeric)) return false;
  return (
    (holdsNumbers(0) && holdsNumbers(1)) ||
    (holdsNumbers(2) && !isMissing(cells.at(2) ?? '') && !isNumeric(cells[2]) && !recurs(rows, row))
  );
}
