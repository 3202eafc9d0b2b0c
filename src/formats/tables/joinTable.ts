// Adds the columns of a table to the attributes of the vertices.
import type { Cell } from '../../problem/attributes';
import type { Draft, Origin } from '../draft/draft';
import { noteEncoding, readText, type Recoded } from '../draft/encoding';
import { ImportError, isImportError } from '../text/importError';
import { counted, listSome, mentioned } from '../text/wording';
import { attributesOf, type TypedTable } from './cells';
import { findTitle } from './columnNames';
import { isByOrder, type Match, matchRows } from './matchRows';
import { chooseSheet } from './sheets';
import { noteUnits, rangeOfCell, readTable, type Sheet, type Table } from './table';

export interface DataFile {
  /** For messages. */
  readonly name: string;
  /** Its path or URI. */
  readonly location?: string;
  readonly sheets: readonly Sheet[];
  readonly key?: string;
  /** The titles of a file that may have no header row. */
  readonly titles?: readonly string[];
}

interface Matched {
  readonly text: Recoded;
  readonly table: Table;
  readonly typed: TypedTable;
  readonly match: Match;
  /** The row of each vertex, or -1. */
  readonly rowOf: Int32Array;
}

/** The first column of the tables that we write. */
const OWN_KEY = /^vertex_*$/;

/** An editor joins the same bytes again at each keystroke. */
const parsed = new WeakMap<Uint8Array, { table: Table; typed: TypedTable }>();

/** Gives a sentence on what was joined. Where a vertex has a row, its cells replace the attributes of the same names. */
export function joinTable(draft: Draft, file: DataFile): string {
  const { weight } = draft.options;
  const sheet = chooseSheet(file.name, file.sheets, draft, (candidate) => {
    const { titles } = matchSheet(draft, file, candidate).table;
    return weight !== undefined && findTitle(titles, weight) >= 0 ? 2 : 1;
  });
  const sheetName = file.sheets.length > 1 ? (sheet.name ?? undefined) : undefined;
  const name = sheetName === undefined ? file.name : `${file.name} (${sheetName})`;
  const matched = matchSheet(draft, { ...file, name }, sheet);
  const { text, table, match } = matched;
  const key = table.titles[match.column];
  noteEncoding(draft, text, name);
  noteUnits(draft, table, name);
  noteUnmatched(draft, name, matched);
  if (file.key === undefined && !OWN_KEY.test(key) && isByOrder(draft, table, match)) {
    const message = `Only the order of its rows joins ${name}: ${mentioned(key)} just counts them. Check that they are in the order of the vertices, or name another column with --key.`;
    draft.note('joined-by-order', 'warning', message, 0);
  }

  const { added, replaced } = addColumns(draft, name, matched);
  // `@data` cannot give a code page.
  const isRecoded = draft.options.encoding !== undefined && text.utf8 !== sheet.bytes;
  const isOurs = OWN_KEY.test(key) && file.name.endsWith('.data.csv');
  const location = isRecoded || isOurs ? null : (file.location ?? null);
  const isByNumber = match.key.name === null && draft.ids.length === 0;
  if (!isOurs) draft.joins.unshift({ location, name: file.name, key, sheet: sheetName, columns: added, isByNumber });
  const against = match.key.name === null ? '' : `, against ${mentioned(match.key.name)}`;
  const lost = replaced.length > 0 ? ` Its ${listSome(replaced, 'and')} replaced the graph's.` : '';
  const share = match.count < table.rows.length ? `${match.count} of the ` : '';
  return `Joined ${share}${counted(table.rows.length, 'row')} of ${name} by ${mentioned(key)}${against}.${lost}`;
}

function matchSheet(draft: Draft, { name, key, titles }: DataFile, { bytes }: Sheet): Matched {
  const text = readText(bytes, draft.options.encoding);
  const { table, typed } = parsed.get(bytes) ?? parse(name, text.utf8, titles);
  if (draft.options.encoding === undefined) parsed.set(bytes, { table, typed });
  const isOwn = OWN_KEY.test(table.titles[0]) && draft.attributes.size === 0;
  const match = matchRows(draft, table, name, key ?? (isOwn ? table.titles[0] : undefined));
  return { text, table, typed, match, rowOf: rowsOfVertices(draft.n, table, name, match) };
}

function addColumns(draft: Draft, name: string, { text, table, typed, match, rowOf }: Matched) {
  const [added, replaced]: string[][] = [[], []];
  typed.attributes.forEach(({ name: own, values }, column) => {
    // The graph's own copy of the key has kept its zeros.
    if (column === match.column && (OWN_KEY.test(own) || draft.attributes.has(own))) return;
    const title = column !== match.column && holdsIds(draft, own) ? `${own}_2` : own;
    const [before, originBefore] = [draft.attributes.get(title), draft.origins.get(title)];
    (before ? replaced : added).push(title);
    draft.setColumn(
      title,
      Array.from(rowOf, (row, v) => (row < 0 ? (before?.[v] ?? null) : unguarded(values[row]))),
    );
    draft.origins.set(title, (v): Origin => {
      if (rowOf[v] < 0) return originBefore?.(v) ?? { table: name };
      const range = rangeOfCell(text.utf8, table, rowOf[v], column);
      return { table: name, cell: { text: table.rows[rowOf[v]][column], range } };
    });
    const doubt = typed.doubts.get(own);
    if (doubt)
      draft.doubts.set(
        title,
        `In ${mentioned(own)}, on line ${table.lines[doubt.index] + 1} of ${name}, ${doubt.message}`,
      );
  });
  return { added, replaced };
}

/** No table may rename the vertices by having a column of the same title. */
function holdsIds({ id, ids, attributes, vertexPlaces }: Draft, title: string): boolean {
  const column = attributes.get(title);
  if (title === 'id') return column !== undefined || vertexPlaces.length > 0;
  return !!column && (title === id || (ids.length > 0 && ids.every((name, v) => name === String(column[v]))));
}

function parse(name: string, bytes: Uint8Array, titles?: readonly string[]): { table: Table; typed: TypedTable } {
  try {
    const table = readTable(bytes, titles);
    return { table, typed: attributesOf(table) };
  } catch (error) {
    if (!isImportError(error)) throw error;
    throw new ImportError('bad-data', `${name}, line ${(error.at ?? 0) + 1}: ${error.message}`, 0);
  }
}

function rowsOfVertices(
  n: number,
  { rows, lines, titles }: Table,
  name: string,
  { column, key, vertices }: Match,
): Int32Array {
  const rowOf = new Int32Array(n).fill(-1);
  vertices.forEach((v, row) => {
    if (v < 0) return;
    if (rowOf[v] >= 0) {
      const message = `Lines ${lines[rowOf[v]] + 1} and ${lines[row] + 1} of ${name} are both for ${mentioned(rows[row][column])}. Each vertex has one row.`;
      throw new ImportError('bad-data', message, 0);
    }
    rowOf[v] = row;
  });
  if (rowOf.includes(-1) && rowOf[key.find(titles[column])] < 0)
    throw new ImportError('bad-data', `${name} has no header row. Add one that names its columns.`, 0);
  return rowOf;
}

function noteUnmatched(draft: Draft, name: string, { table, match, rowOf }: Matched): void {
  const strays = Array.from(match.vertices.keys()).filter((row) => match.vertices[row] < 0);
  if (strays.length > 0) {
    const keys = strays.map((row) => table.rows[row][match.column]);
    const message = `${counted(strays.length, 'row')} of ${name} ${strays.length === 1 ? 'matches' : 'match'} no vertex, the first on line ${table.lines[strays[0]] + 1}: ${listSome(keys, 'and')}.`;
    draft.note('unmatched-rows', 'warning', message, 0);
  }
  const bare = Array.from(rowOf.keys()).flatMap((v) => (rowOf[v] < 0 ? draft.idOf(v) : []));
  if (bare.length > 0) {
    const message = `${name} has no row for ${counted(bare.length, 'vertex', 'vertices')}: ${listSome(bare, 'and')}.`;
    draft.note('unmatched-vertices', 'warning', message, 0);
  }
}

/** An apostrophe keeps a spreadsheet from running a text as a formula, and is no part of it. */
function unguarded(cell: Cell): Cell {
  return typeof cell === 'string' && /^'+[=+\-@]/.test(cell) ? cell.slice(1) : cell;
}
