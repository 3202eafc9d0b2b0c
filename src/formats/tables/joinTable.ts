// Adds the columns of a table to the attributes of the vertices.
import type { Cell } from '../../problem/attributes';
import type { Draft } from '../draft/draft';
import { noteEncoding, readText } from '../draft/encoding';
import { ImportError, isImportError } from '../text/importError';
import { counted, mentioned } from '../text/wording';
import { attributesOf, type TypedTable } from './cells';
import { listSome } from './columnNames';
import { type Match, matchRows } from './matchRows';
import { readTable, type Table } from './table';

export interface DataFile {
  /** For messages. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly key?: string;
  /** The titles of a file that may have no header row. */
  readonly titles?: readonly string[];
}

/** The first column of the tables that we write. */
const OWN_KEY = /^vertex_*$/;

/** An editor joins the same bytes again at each keystroke. */
const parsed = new WeakMap<Uint8Array, { table: Table; typed: TypedTable }>();

/** Gives a sentence on what was joined. The table's columns replace attributes of the same names. */
export function joinTable(draft: Draft, { name, bytes, key, titles }: DataFile): string {
  const text = readText(bytes, draft.options.encoding);
  noteEncoding(draft, text, name);
  const { table, typed } = parsed.get(bytes) ?? parse(name, text.utf8, titles);
  if (draft.options.encoding === undefined) parsed.set(bytes, { table, typed });

  const isOwn = OWN_KEY.test(table.titles[0]);
  const match = matchRows(
    draft,
    table,
    name,
    key ?? (isOwn && draft.attributes.size === 0 ? table.titles[0] : undefined),
  );
  const rowOf = rowsOfVertices(draft, table, name, match);
  const keyTitle = table.titles[match.column];
  const replaced: string[] = [];
  for (const { name: title, values } of typed.attributes) {
    // The graph's own copy of the key has kept its zeros.
    if (title === keyTitle && (OWN_KEY.test(title) || draft.attributes.has(title))) continue;
    if (draft.attributes.has(title)) replaced.push(title);
    draft.setColumn(
      title,
      Array.from(rowOf, (row) => (row < 0 ? null : unguarded(values[row]))),
    );
    const doubt = typed.doubts.get(title);
    if (doubt)
      draft.doubts.set(
        title,
        `In ${mentioned(title)}, on line ${table.lines[doubt.index] + 1} of ${name}, ${doubt.message}`,
      );
  }
  const against = match.key.name === null ? '' : `, against ${mentioned(match.key.name)}`;
  const lost = replaced.length > 0 ? ` Its ${listSome(replaced, 'and')} replaced the graph's.` : '';
  return `Joined ${counted(match.count, 'row')} of ${name} by ${mentioned(keyTitle)}${against}.${lost}`;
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

/** The row of each vertex, or -1. */
function rowsOfVertices(draft: Draft, table: Table, name: string, { column, key, vertices }: Match): Int32Array {
  const { rows, lines, titles } = table;
  const rowOf = new Int32Array(draft.n).fill(-1);
  const strays: number[] = [];
  vertices.forEach((v, row) => {
    if (v < 0) return void strays.push(row);
    if (rowOf[v] >= 0) {
      const message = `Lines ${lines[rowOf[v]] + 1} and ${lines[row] + 1} of ${name} are both for ${mentioned(rows[row][column])}. Each vertex has one row.`;
      throw new ImportError('bad-data', message, 0);
    }
    rowOf[v] = row;
  });
  if (rowOf[key.find(titles[column])] < 0)
    throw new ImportError('bad-data', `${name} has no header row. Add one that names its columns.`, 0);
  if (strays.length > 0) {
    const keys = listSome(
      strays.map((row) => rows[row][column]),
      'and',
    );
    const message = `${counted(strays.length, 'row')} of ${name} ${strays.length === 1 ? 'matches' : 'match'} no vertex, the first on line ${lines[strays[0]] + 1}: ${keys}.`;
    draft.note('unmatched-rows', 'warning', message, 0);
  }
  const bare = Array.from(rowOf.keys()).filter((v) => rowOf[v] < 0);
  if (bare.length > 0) {
    const message = `${name} has no row for ${counted(bare.length, 'vertex', 'vertices')}: ${listSome(
      bare.map((v) => draft.idOf(v)),
      'and',
    )}.`;
    draft.note('unmatched-vertices', 'warning', message, 0);
  }
  return rowOf;
}

/** An apostrophe keeps a spreadsheet from running a text as a formula, and is no part of it. */
function unguarded(cell: Cell): Cell {
  return typeof cell === 'string' && /^'+[=+\-@]/.test(cell) ? cell.slice(1) : cell;
}
