// A table with a header row, read whole: vertex data, points or shapes.
import { ImportError, pastLimit } from '../text/importError';
import { decodeLatin1, encodeUtf8 } from '../text/bytes';
import { toUtf8 } from '../text/decode';
import type { Range } from '../text/diagnostic';
import { LIMITS } from '../text/limits';
import { mentioned } from '../text/wording';
import type { Draft } from '../draft/draft';
import { isTitleLike } from './endTitles';
import { isMissing, isNumeric, isPlainNumber } from './numbers';
import { filled, type Row, rowsOf, titlesInComment } from './rows';
import { BLANKS, detectDelimiter, usualOf } from './separator';

export interface Table {
  /** All different, and none empty. */
  readonly titles: readonly string[];
  /** Each has a cell for every title. */
  readonly rows: readonly (readonly string[])[];
  /** The line of each row, counted from 0. */
  readonly lines: readonly number[];
  readonly separator: string;
  /** A row below the header that was taken for units, and skipped. */
  readonly units: Row | null;
  /** The columns that are text whatever they hold. In our own tables, quotation marks say so. */
  readonly textColumns: ReadonlySet<number>;
}

/** One table of a file that may hold several, as text. */
export interface Sheet {
  /** Null where the file is the table. */
  readonly name: string | null;
  readonly bytes: Uint8Array;
}

const MOST_TITLE_ROWS = 10;
const MOST_WIDE_TITLES = 3;
const SAMPLE_ROWS = 50;
const MOST_CELLS = 2e8;

/** Titles above the header and a row of units below it are passed over. `titles` stands in for the header, if any; empty ones say that there is none. */
export function readTable(input: string | Uint8Array, titles?: readonly string[]): Table {
  const bytes = typeof input === 'string' ? encodeUtf8(input.replace(/^\ufeff/, '')) : toUtf8(input).utf8;
  if (bytes.includes(0)) throw new ImportError('bad-syntax', 'The file is binary, not a table. Save it as CSV.', 0);
  if (/^\s*(\[\s*[[{]|\{\s*")/.test(decodeLatin1(bytes, 0, 100)))
    throw new ImportError('bad-syntax', 'The file is JSON, not a table. Save it as CSV.', 0);
  const separator = detectDelimiter(bytes);
  const all: Row[] = [];
  for (const row of titledRowsOf(bytes, separator)) {
    if (all.push(row) > LIMITS.vertices + MOST_TITLE_ROWS) throw pastLimit('vertices', 'The table has too many rows');
  }
  if (all.length === 0) throw new ImportError('bad-syntax', 'The table is empty.', 0);

  const top = headerIndex(all);
  let body = all.slice(titles && (isNumeric(all[top].cells.at(-1)) || !titles.some(Boolean)) ? top : top + 1);
  const header = titles ?? withRowNames(all[top].cells, body);
  const units = startsWithUnits(body.slice(0, SAMPLE_ROWS).map(({ cells }) => cells)) ? body[0] : null;
  if (units) body = body.slice(1);
  if (header.length * body.length > MOST_CELLS)
    throw new ImportError('limit-exceeded', 'The table has too many cells; the limit is 200 million.', 0);
  // A spreadsheet may save empty columns on the right.
  let width = header.length;
  while (header[width - 1] === '' && body.every(({ cells }) => !cells[width - 1])) width--;
  const rows = body.map((row) => {
    checkWidth(row, width);
    return row.cells.length === width ? row.cells : Array.from({ length: width }, (_, i) => row.cells.at(i) ?? '');
  });
  const textColumns = new Set(/^vertex_*,/.test(all[top].text) ? quotedNumberColumns(body, width) : []);
  const lines = body.map(({ line }) => line);
  return { titles: distinctTitles(header.slice(0, width)), rows, lines, separator, textColumns, units };
}

/** The rows, after a comment that names their columns, as NumPy writes one. A sentence has blanks after its commas. */
export function* titledRowsOf(bytes: Uint8Array, separator: string): Generator<Row, void> {
  let comment: Row | undefined;
  const rows = rowsOf(bytes, separator, (row) => (comment = row));
  const first = rows.next();
  if (first.done) return;
  const [titles, { cells }] = [titlesInComment(comment), first.value];
  const areTitles = titles.length === cells.length && !titles.some(isNumeric) && cells.some(isNumeric);
  if (comment && areTitles && separator !== BLANKS && !comment.text.includes(`${separator} `))
    yield { ...comment, cells: titles };
  yield first.value;
  yield* rows;
}

/** Where a cell stands in the text that the table was read from. */
export function rangeOfCell(bytes: Uint8Array, { lines, separator }: Table, row: number, column: number): Range {
  let [start, end] = [0, 0];
  for (const { line, text, cells } of rowsOf(bytes, separator)) {
    if (line < lines[row]) continue;
    for (const [i, cell] of cells.slice(0, column + 1).entries()) {
      const from = i === 0 ? 0 : text.indexOf(separator, end) + separator.length;
      start = Math.max(from, text.indexOf(cell, from));
      end = start + cell.length;
    }
    break;
  }
  return { start: { line: lines[row], character: start }, end: { line: lines[row], character: end } };
}

/** Our tables quote all of a column's codes or none, so its first number tells. */
function quotedNumberColumns(body: readonly Row[], width: number): number[] {
  return Array.from({ length: width }, (_, column) => column).filter((column) => {
    const row = body.find(({ cells }) => isPlainNumber(cells.at(column) ?? ''));
    return (
      row?.text
        .replace(/"[^"]*"/g, '"')
        .replace(/"+/g, '"')
        .split(',')[column] === '"'
    );
  });
}

/** The first row that is about as full as the rows below it. */
export function headerIndex(rows: readonly Row[]): number {
  const usual = usualOf(rows.slice(0, SAMPLE_ROWS).map(({ cells }) => filled(cells)));
  const isFull = ({ cells }: Row): boolean =>
    filled(cells) >= usual || (filled(cells) === usual - 1 && (usual > 2 || cells[0] === ''));
  const top = Math.max(0, rows.slice(0, MOST_TITLE_ROWS).findIndex(isFull));
  const below = (row: number) => rows.slice(row, SAMPLE_ROWS).map(({ cells }) => cells);
  const apart = findHeaderApart(rows, top);
  if (apart >= 0 && isFull(rows[apart]) && startsWithUnits(below(apart))) return apart;
  // A row that names groups of columns leaves gaps above their own titles.
  const next = rows.at(top + 1)?.cells;
  const isAboveTitles = next?.every((cell) => cell !== '' && !isNumeric(cell));
  const isGrouping =
    isAboveTitles &&
    (rows[top].cells.includes('', 1) || (rows[top].cells[0] === '' && startsWithUnits(below(top + 1))));
  return isGrouping ? top + 1 : top;
}

/** Above a narrow table, a title or a source may be as wide as the header. An empty row then sets them apart. */
function findHeaderApart(rows: readonly Row[], top: number): number {
  const followsGap = (row: number): boolean =>
    row < rows.length && rows[row].line > rows[row - 1].line + rows[row - 1].text.split('\n').length;
  const isCaption = rows.at(top)?.cells.some((cell) => cell === '' || cell.endsWith(':') || isNumeric(cell));
  for (let row = top + (isCaption ? 1 : 2); row <= top + MOST_WIDE_TITLES; row++)
    if (followsGap(row) && !followsGap(row + 1)) return row;
  return -1;
}

export function checkWidth({ cells, line }: Row, width: number): void {
  if (cells.length <= width || filled(cells.slice(width)) === 0) return;
  const found = cells.findLastIndex((cell) => cell !== '') + 1;
  const message = `This row has ${found} cells, but the header has ${width}. Quote any name that holds the separator.`;
  throw new ImportError('bad-syntax', message, line);
}

/** R's write.table numbers the rows, and gives that column no title. */
export function withRowNames(titles: readonly string[], body: readonly Row[]): readonly string[] {
  const sample = body.slice(0, SAMPLE_ROWS);
  const isNumbered = ({ cells, text }: Row, i: number): boolean =>
    cells.length === titles.length + 1 && cells.at(-1) !== '' && (cells[0] === String(i + 1) || /^"\d+"/.test(text));
  return sample.length > 1 && sample.every(isNumbered) ? ['', ...titles] : titles;
}

/** Whether the first of these rows has no number, but words above every column of numbers. */
export function isUnitsRow([first, ...below]: readonly (readonly string[])[]): boolean {
  if (below.length === 0 || first.some(isNumeric)) return false;
  const holdsNumbers = (column: number): boolean =>
    below.some((cells) => isNumeric(cells[column])) &&
    below.every((cells) => isNumeric(cells[column]) || isMissing(cells.at(column) ?? ''));
  return first.some((cell, column) => !isMissing(cell) && holdsNumbers(column));
}

/** One word among numbers may be a slip in the first vertex's row, so the rest of the row must be unlike data too. */
function startsWithUnits(rows: readonly (readonly string[])[]): boolean {
  if (!isUnitsRow(rows)) return false;
  const [first, ...below] = rows;
  const isAboveCodes = (cell: string, column: number): boolean =>
    below.every(
      (cells) =>
        isNumeric(cells[column]) || isMissing(cells.at(column) ?? '') || (!/\d/.test(cell) && /\d/.test(cells[column])),
    );
  const isUnlikeData = (cell: string, column: number): boolean =>
    cell === '' ||
    isTitleLike(cell) ||
    /^[([]|^(text|str(ing)?|object|char)$/i.test(cell) ||
    isAboveCodes(cell, column);
  return (
    first.every(isUnlikeData) ||
    first.filter((cell, column) => !isMissing(cell) && isAboveCodes(cell, column)).length > 1
  );
}

export function noteUnits(draft: Draft, { units }: Table, subject: string): void {
  if (!units) return;
  const message = `Line ${units.line + 1} of ${subject}, ${mentioned(units.text.trim())}, was taken for a row of units, and skipped.`;
  draft.note('skipped-line', 'information', message, 0);
}

function distinctTitles(header: readonly string[]): string[] {
  const used = new Set<string>();
  return header.map((cell, column) => {
    let title = cell || `column ${column + 1}`;
    while (used.has(title)) title += ` (${column + 1})`;
    used.add(title);
    return title;
  });
}
