// A plan as another tool saves it: a table with any columns, of which one tells the vertices apart and one has parts.
import { isImportError } from '../text/importError';
import { attributeKeys, ownKeys, type VertexKey } from '../tables/keys';
import { isNumeric } from '../tables/numbers';
import { filled, type Row, rowsOf } from '../tables/rows';
import { detectDelimiter } from '../tables/separator';
import { nextLine, skipBlanks } from '../text/characters';
import { listSome } from '../text/wording';
import type { Listing } from './listing';

/** The likeliest first. */
export const PART_TITLES = [
  /^part$/i,
  /^(partition|district|zone)$/i,
  /^(assignment|plan|cd|cluster|label|group|region|territory|block)$/i,
  /dist|part|zone|plan|^(cd|sld[ul])\d*(fp|st)?$/i,
];
const KEY_TITLE = /^(vertex|node|name|id|geoid\d*)$/i;
const MOST_HEADINGS = 5;
const MOST_COLUMNS = 50;

interface Keying {
  readonly column: number;
  readonly key: VertexKey;
  /** The first row that names a vertex. */
  readonly first: number;
  readonly rank: number;
}

/** Gives false, and lists nothing, if the file is no such table. */
export function listTable(listing: Listing): boolean {
  const { bytes } = listing.source;
  const separator = detectDelimiter(bytes);
  let rows: Row[];
  try {
    rows = [...rowsOf(bytes, separator)];
  } catch (error) {
    if (isImportError(error)) return false;
    throw error;
  }
  let [line, offset] = [0, 0];
  const startOf = (row: Row): number => {
    for (; line < row.line; line++) offset = nextLine(bytes, offset);
    return skipBlanks(bytes, offset);
  };
  if (rows.every(({ cells }) => filled(cells) === 1)) {
    listing.layout = { ...listing.layout, separator: separator || '\t', part: 0 };
    return listLabels(listing, rows, startOf);
  }

  const keying = findKeying(listing, rows);
  if (!keying) return false;
  const { column, key } = keying;
  const top = headerAbove(rows, keying);
  const body = rows.slice(top + 1);
  const titles = top < 0 ? [] : rows[top].cells;
  const parts = partColumns(titles, body, column);
  if (parts.length !== 1) {
    if (parts.length === 0 || top < 0) return false;
    const names = listSome(
      parts.map((part) => titles.at(part) ?? `column ${part + 1}`),
      'or',
    );
    listing.report(
      'bad-part',
      startOf(rows[top]),
      () => `The parts could be in ${names}. Give their column the title "part".`,
    );
    return true;
  }
  const partName = titles.includes('part_name') && titles[parts[0]] === 'part' ? titles.indexOf('part_name') : null;
  const width = Math.max(titles.length, body[0].cells.length);
  listing.layout = { separator, width, part: parts[0], partName, key: column, keyName: key.name };
  for (const row of body) {
    const name = row.cells.at(column) ?? '';
    listing.placeNamed(key.find(name), name, startOf(row), row.cells.at(parts[0]) ?? '');
  }
  listing.reportMissing();
  return true;
}

/** A word for each vertex, in their order, perhaps below a title. */
function listLabels(listing: Listing, rows: readonly Row[], startOf: (row: Row) => number): boolean {
  const { n } = listing.data.graph;
  const labels = rows.map(({ cells }) => cells[0]);
  const hasTitle = rows.length === n + 1 && !labels.includes(labels[0], 1);
  const isTitle = PART_TITLES.slice(0, -1).some((title) => title.test(labels[0]));
  if (!(hasTitle || (rows.length === n && !isTitle)) || labels.some(isNumeric) || new Set(labels).size === rows.length)
    return false;
  rows.slice(-n).forEach((row, v) => listing.place(v, startOf(row), row.cells[0]));
  return true;
}

/** The column and the key that name the most vertices. Of equals, a title decides, and then the names do. */
function findKeying({ data }: Listing, rows: readonly Row[]): Keying | null {
  const { graph, names, attributes = [] } = data;
  const own = ownKeys(graph.n, names);
  let best: Keying | null = null;
  for (let column = 0; column < Math.min(MOST_COLUMNS, rows.at(-1)?.cells.length ?? 0); column++) {
    const cells = rows.map((row) => row.cells.at(column) ?? '');
    if (2 * (new Set(cells).size + MOST_HEADINGS) <= cells.length) continue;
    for (const key of [...own, ...attributeKeys(attributes, cells)]) {
      const found = cells.map((cell) => key.find(cell));
      const first = found.findIndex((v) => v >= 0);
      const count = new Set(found.filter((v) => v >= 0)).size;
      const above = cells.slice(0, Math.min(first, MOST_HEADINGS));
      const isTitled = above.some((title) => title.toLowerCase() === key.name?.toLowerCase());
      // Row numbers, and any other small numbers, match by chance.
      if (count === 0 || (key.isSerial && key !== own[0] && !isTitled && count < graph.n)) continue;
      if (above.some((title) => PART_TITLES.slice(0, 2).some((pattern) => pattern.test(title))) && !isTitled) continue;
      const isTelling = 2 * count > graph.n && (isTitled || !key.isSerial);
      const rank =
        4 * (count + (isTelling ? graph.n : 0)) +
        2 * Number(isTitled) +
        Number(above.some((title) => KEY_TITLE.test(title)));
      if (!best || rank > best.rank) best = { column, key, first, rank };
    }
  }
  return best;
}

/** The last row above the vertices that is words, none of which is a part further down; -1 if there is none. */
function headerAbove(rows: readonly Row[], { first, column }: Keying): number {
  const isWords = ({ cells }: Row): boolean =>
    cells.every(
      (cell, i) =>
        i === column || cell === '' || (!isNumeric(cell) && !rows.slice(first).some((row) => row.cells[i] === cell)),
    );
  const above = rows.slice(0, Math.min(first, MOST_HEADINGS));
  // Pandas calls the column of a series 0.
  return above.findLastIndex((row) => isWords(row) || row.cells.join() === ',0');
}

function partColumns(titles: readonly string[], body: readonly Row[], keyColumn: number): number[] {
  const width = Math.max(titles.length, body[0].cells.length);
  const beside = Array.from({ length: Math.min(width, 1000) }, (_, column) => column).filter(
    (column) => column !== keyColumn,
  );
  const used = beside.filter((column) => body.some(({ cells }) => cells[column]));
  // A plan that assigns nothing yet must not have its names taken for its parts.
  const others = used.length > 0 || titles.length === 0 ? used : beside;
  for (const [rank, pattern] of PART_TITLES.entries()) {
    const titled = others.filter((column) => pattern.test(titles.at(column) ?? ''));
    if (titled.length > 0) return rank < 2 ? [titled[0]] : titled;
  }
  if (others.length === 1) return others;
  return others.filter((column) => new Set(body.map(({ cells }) => cells[column])).size < body.length);
}
