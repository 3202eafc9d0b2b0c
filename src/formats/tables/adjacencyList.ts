// A row for each vertex, with its neighbours after it: NetworkX's .adjlist, and tables with a column of neighbours.
import type { Draft } from '../draft/draft';
import { ImportError } from '../text/importError';
import { mentioned } from '../text/wording';
import type { TableTop } from './edgeHeader';
import { attributesOf } from './cells';
import { isNeighboursTitle, isWeightTitle } from './endTitles';
import { isMissing, isNumeric } from './numbers';
import { endName, isDictionary, weightInDictionary } from './pythonValues';
import { filled, type Row } from './rows';
import type { Table } from './table';

export interface ListLayout {
  readonly own: number;
  /** The columns of neighbours; null for all after the vertex's own. */
  readonly neighbours: readonly number[] | null;
  /** What separates several neighbours within a cell. */
  readonly within: RegExp | null;
}

const MOST_KEY_COLUMNS = 5;

export const PLAIN_LIST: ListLayout = { own: 0, neighbours: null, within: null };

/** The layout of a table whose header names columns of neighbours; null if each row has only one. */
export function findNamedList({ titles, body }: TableTop): ListLayout | null {
  if (!titles || body.length === 0) return null;
  const columns = [...titles.keys()].filter((column) => column > 0 && isNeighboursTitle(titles[column]));
  const stems = new Set(columns.map((column) => titles[column].replace(/\d+/, '')));
  const isEachOnce = (column: number): boolean => new Set(body.map(({ cells }) => cells[column])).size === body.length;
  if (columns.length > 1 && stems.size === 1 && isEachOnce(0)) return { own: 0, neighbours: columns, within: null };
  const isOverlong = body.some(({ cells }) => filled(cells) > titles.length);
  if (columns.length === 1 && titles.length === 2 && isOverlong && isEachOnce(0)) return PLAIN_LIST;

  for (const column of [...titles.keys()].filter((other) => isNeighboursTitle(titles[other]))) {
    const cells = body.map((row) => row.cells.at(column) ?? '');
    const keys = [...titles.keys()].slice(0, MOST_KEY_COLUMNS).filter((own) => own !== column && isEachOnce(own));
    const fits = keys.flatMap((own) => {
      const known = new Set(body.map((row) => row.cells[own]));
      const countKnown = (names: readonly string[]): number => names.filter((name) => known.has(name)).length;
      const splits = [/[;|]/, /,/, /\s+/].map((mark) => {
        const names = cells.flatMap((cell) => namesIn(cell, mark));
        return { mark, count: countKnown(names), share: countKnown(names) / names.length };
      });
      const [best] = splits.sort((a, b) => b.share - a.share);
      // Under "neighbour", a name such as "Bus 1" is one vertex, though its number is a row's too.
      const least = /(rs|cy|adj|ies|ks|ns)$/i.test(titles[column]) ? 0.2 : 0.8;
      return best.count > countKnown(cells) && best.share > least ? { own, ...best } : [];
    });
    // A column of amounts holds some of the ids by chance. Of two that hold as many, the further may count the rows.
    const fit = fits.sort((a, b) => b.count - a.count || Math.abs(a.own - column) - Math.abs(b.own - column)).at(0);
    if (fit) return { own: fit.own, neighbours: [column], within: fit.mark };
  }
  return null;
}

/**
 * Whether rows without a header list neighbours: they differ in length, each starts with another vertex, and what
 * follows are vertices too. "Maybe" is where the third cells could as well be weights.
 */
export function looksLikeList(rows: readonly Row[], isWhole: boolean): 'yes' | 'maybe' | 'no' {
  const widths = new Set(rows.map(({ cells }) => filled(cells)));
  const firsts = new Set(rows.map(({ cells }) => cells[0]));
  if (firsts.size < rows.length || rows.some(({ cells }) => cells.some((cell) => isDictionary(cell)))) return 'no';
  const further = rows.flatMap(({ cells }) => cells.slice(2)).filter(Boolean);
  if (further.length === 0) return 'no';
  const known = new Set(rows.flatMap(({ cells }) => cells.slice(0, 2)));
  const share = further.filter((cell) => known.has(cell)).length / further.length;
  const hasRepeats = rows.some(({ cells }) => new Set(cells.filter(Boolean)).size < filled(cells));
  if (hasRepeats || share < (isWhole ? 0.5 : 0.1)) return 'no';
  if (!further.every(isNumeric)) return widths.size > 1 || share === 1 ? 'yes' : 'no';
  if (widths.size > 2 || (widths.size > 1 && !(widths.has(2) && widths.has(3)))) return 'yes';
  // Each edge from both ends is no accident.
  const listed = new Map(rows.map(({ cells }) => [cells[0], cells.slice(1)]));
  if (rows.every(({ cells }) => cells.slice(1).every((cell) => !cell || listed.get(cell)?.includes(cells[0]))))
    return 'yes';
  return widths.size > 1 && further.every((cell) => /^\d+$/.test(cell)) && rows.length > 2 ? 'maybe' : 'no';
}

export function readList(rows: Iterable<Row>, { own, neighbours, within }: ListLayout, draft: Draft): void {
  for (const { cells, line, text } of rows) {
    draft.at = line;
    if (!cells[own])
      throw new ImportError('bad-syntax', `Expected a vertex and its neighbours, but found ${mentioned(text.trim())}.`);
    const v = draft.vertex(endName(cells[own]));
    const listed = neighbours?.map((column) => cells.at(column) ?? '') ?? cells.slice(own + 1);
    for (const name of within ? listed.flatMap((cell) => namesIn(cell, within)) : listed) {
      if (name !== '' && !(neighbours && !within && isMissing(name))) draft.edge(v, draft.vertex(endName(name)));
    }
  }
  describe(draft, "each row's vertex is joined to those that follow it");
}

/** A list under a header. Its other columns become attributes, but for those that give a value for each neighbour. */
export function readListWithColumns(
  body: Iterable<Row>,
  { titles, separator }: Pick<Table, 'titles' | 'separator'>,
  layout: ListLayout,
  draft: Draft,
): void {
  const { own, neighbours } = layout;
  if (!neighbours || titles.length === 1 + neighbours.length) {
    readList(body, layout, draft);
    return;
  }
  const all = [...body];
  readList(all, layout, draft);
  const rows: (readonly string[])[] = Array.from({ length: draft.n }, () => titles.map(() => ''));
  for (const { cells } of all) rows[draft.vertex(endName(cells[own]))] = titles.map((_, i) => cells.at(i) ?? '');
  const { attributes, doubts } = attributesOf({ titles, rows, separator, textColumns: new Set() });
  for (const [title, { message }] of doubts) draft.doubts.set(title, message);
  attributes.forEach(({ name, values }, column) => {
    const isOfEdges = isWeightTitle(name) && values.some((cell) => typeof cell === 'string');
    if (column !== own && !neighbours.includes(column) && name !== '' && !isOfEdges) draft.setColumn(name, values);
  });
  const last = all[all.length - 1];
  if (/^(grand )?(total|sum)s?:?$/i.test(last.cells[own])) {
    const message = `${mentioned(last.cells[own])} was read as a vertex. If its row adds up the others, delete it.`;
    draft.note('odd-id', 'warning', message, last.line);
  }
  // The neighbours go by the ids, so no other column names the vertices unasked.
  if (titles.some((title, column) => column !== own && /^(name|label|geoid)/i.test(title))) draft.guessesNames = false;
}

/** NetworkX's multiline form: a vertex and its degree, then a line for each neighbour. */
export function isMultiline(rows: readonly Row[]): boolean {
  return rows.some(({ cells }) => cells.length === 2 && cells[1].startsWith('{')) && /^\d+$/.test(rows[0].cells[1]);
}

export function readMultilineList(rows: Iterable<Row>, draft: Draft): void {
  let [v, left] = [-1, 0];
  for (const { cells, line, text } of rows) {
    draft.at = line;
    const u = draft.vertex(endName(cells[0]));
    if (left-- > 0) draft.edge(v, u, weightInDictionary(cells.at(1), draft));
    else if (cells.length === 2 && /^\d+$/.test(cells[1])) [v, left] = [u, Number(cells[1])];
    else throw new ImportError('bad-syntax', `Expected a vertex and its degree, but found ${mentioned(text.trim())}.`);
  }
  if (left > 0)
    throw new ImportError('bad-syntax', `The file ends before the last neighbour of ${mentioned(draft.idOf(v))}.`);
  describe(draft, 'a vertex and its degree, then a line for each neighbour');
}

function describe(draft: Draft, reading: string): void {
  draft.label = 'an adjacency list';
  draft.note('table-columns', 'information', `The table was read as an adjacency list: ${reading}.`, 0);
}

/** Such as "a; b" or Python's "['a', 'b']". */
function namesIn(cell: string, mark: RegExp): string[] {
  const names = cell.replace(/^[[{](.*)[\]}]$/s, '$1').split(mark);
  return names.map((name) => name.trim().replace(/^(['"])(.*)\1$/, '$2')).filter(Boolean);
}
