// Chooses the column of a table, and the key of the vertices, by which the two are joined.
import type { Attribute } from '../../problem/attributes';
import type { Draft } from '../draft/draft';
import { ImportError } from '../text/importError';
import { listed, mentioned } from '../text/wording';
import { findColumn, noSuchColumn } from './columnNames';
import { isIdTitle, isMeasure } from './endTitles';
import { attributeKeys, ownKeys, sampleEvenly, type VertexKey } from './keys';
import type { Table } from './table';

export interface Match {
  readonly column: number;
  readonly key: VertexKey;
  /** The vertex of each row, or -1. */
  readonly vertices: Int32Array;
  /** How many vertices have a row. */
  readonly count: number;
}

const KEY_TITLE = /^(column 1|vertex_*|node|bus|key|index|name)$|(^|[^a-z])id|id\d*$|(code|num|no|number)\d*$/i;
const ROW_NUMBERS = /^(column 1|index|unnamed.*|(ogc_)?fid|objectid)$/i;
/** So many different numbers are not the same by chance. */
const LEAST_TELLING_MATCHES = 20;
const ADVICE = 'Name the column with --key, or after the file in @data.';

/** `subject` names the table in messages. */
export function matchRows(draft: Draft, table: Table, subject: string, asked: string | undefined): Match {
  const { titles, rows } = table;
  draft.choices.keys = titles;
  titles.forEach((title, column) =>
    draft.sample(
      title,
      rows.slice(0, 10).map((row) => row[column]),
    ),
  );
  const columns = asked === undefined ? titles.map((_, column) => column) : [findColumn(titles, asked)];
  if (asked !== undefined && columns[0] < 0) throw noSuchColumn(`${subject} has no column`, asked, titles);

  const own = ownKeys(draft.n, draft.ids.length > 0 ? draft.ids : null);
  // Our own tables list the vertices in order, until one of the two is edited.
  if (asked !== undefined && rows.length === draft.n && rows.every((row, v) => row[columns[0]] === draft.ids[v]))
    return { column: columns[0], key: own[0], vertices: Int32Array.from(rows.keys()), count: draft.n };
  const attributes = [...draft.attributes].map(([name, column]): Attribute => {
    return { name, values: Array.from({ length: draft.n }, (_, v) => column[v] ?? null) };
  });
  const matches: Match[] = [];
  for (const column of columns) {
    const cells = rows.map((row) => row[column]);
    if (asked === undefined && 2 * new Set(cells).size <= cells.length) continue;
    const keys = [...own, ...attributeKeys(attributes, cells, titles[column])];
    const likely = keys.filter(
      (key) =>
        rows.length > draft.n || key.name === titles[column] || sampleEvenly(cells).some((cell) => key.find(cell) >= 0),
    );
    matches.push(...likely.map((key) => matchOf(draft.n, column, cells, key)).filter(({ count }) => count > 0));
    // No other pair can do better than a first column that has every name.
    if (matches.some((match) => match.column === 0 && match.count === draft.n && !match.key.isSerial)) break;
  }
  const ranked = matches
    .filter((match) => asked !== undefined || isCredible(draft, table, match))
    .map((match) => ({ match, rank: rankOf(draft.n, titles, match) }))
    .sort((a, b) => b.rank - a.rank);
  const best = ranked.at(0);
  const rival = ranked.find(({ match, rank }) => rank === best?.rank && disagree(match, best.match))?.match;
  if (best && !rival) return checkShift(draft, table, subject, best.match);

  const describe = ({ column, key }: Match): string =>
    `${mentioned(titles[column])} with ${key.name === null ? 'the vertices' : mentioned(key.name)}`;
  const example = draft.n > 0 ? `, such as ${mentioned(draft.idOf(0))}` : '';
  const message =
    best && rival
      ? `${subject} can be joined in two ways: ${listed([best.match, rival].map(describe), 'or')}. ${asked === undefined ? ADVICE : 'Give the column the name of the attribute that it matches.'}`
      : asked === undefined
        ? `No column of ${subject} clearly holds the vertices' names${example}, or a unique attribute. ${ADVICE}`
        : `The column ${mentioned(asked)} of ${subject} holds neither the vertices' names${example}, nor a unique attribute.`;
  throw new ImportError('ambiguous-key', message, 0);
}

function matchOf(n: number, column: number, cells: readonly string[], key: VertexKey): Match {
  const vertices = Int32Array.from(cells, (cell) => key.find(cell));
  const hasRow = new Uint8Array(n);
  for (const v of vertices) if (v >= 0) hasRow[v] = 1;
  return { column, key, vertices, count: hasRow.reduce((sum, one) => sum + one, 0) };
}

function isSameTitle(titles: readonly string[], { column, key }: Match): boolean {
  return key.name?.toLowerCase() === titles[column].toLowerCase();
}

/** Numbers match by chance, so a title must vouch for them, or there must be many. */
function isCredible(draft: Draft, { titles, rows }: Table, match: Match): boolean {
  const { n } = draft;
  const { column, key, count } = match;
  const [title, isSame] = [titles[column], isSameTitle(titles, match)];
  const isKeyed = KEY_TITLE.test(title) || isIdTitle(title);
  const isAmount = !isKeyed && (isMeasure(title) || title.toLowerCase() === draft.options.weight?.toLowerCase());
  if (isAmount && key.isNumeric) return false;
  if (isSame && isKeyed && !key.isSerial) return true;
  if (2 * count <= Math.min(n, rows.length)) return false;
  if (!key.isSerial) {
    const isCode = key.name === null || key.name === draft.id || isIdTitle(key.name);
    return !key.isNumeric || isSame || (isCode && (isKeyed || column === 0)) || count >= LEAST_TELLING_MATCHES;
  }
  if (isSame) return true;
  // A map's features are only counted where they have no id.
  if (key.name === null && draft.map && draft.id !== null) return false;
  return key.name === null && isKeyed ? true : count === n && (isKeyed || (column === 0 && titles.length > 1));
}

/** Whether nothing but the order of the rows speaks for the match. */
export function isByOrder(draft: Draft, { titles }: Table, match: Match): boolean {
  const { column, key, vertices } = match;
  const isVouched =
    key.name === null
      ? !draft.map
      : isSameTitle(titles, match) || (isIdTitle(titles[column]) && !ROW_NUMBERS.test(key.name));
  return key.isSerial && (!isVouched || ROW_NUMBERS.test(titles[column])) && vertices.every((v, row) => v === row);
}

/** A code that matches most vertices says more than row numbers that match all: the rows may have been sorted. */
function rankOf(n: number, titles: readonly string[], match: Match): number {
  const { column, key, count } = match;
  const signs = [isSameTitle(titles, match), KEY_TITLE.test(titles[column]), column === 0];
  const isTelling = !key.isSerial && 2 * count > n;
  // Numbers from 0 count only where a row has the 0.
  const isInvented = key.name === null && key.find('0') === 0 && !match.vertices.includes(0);
  return (
    16 * ((isTelling ? n + 1 : 0) + count) + signs.reduce((sum, sign) => 2 * sum + Number(sign), Number(!isInvented))
  );
}

function disagree(a: Match, b: Match): boolean {
  return a.vertices.some((v, row) => v !== b.vertices[row]);
}

/** Rows 1 to n would match the vertices 0 to n - 1 but for one, and each to the wrong vertex. */
function checkShift(draft: Draft, { rows, titles }: Table, subject: string, match: Match): Match {
  const { key, column, count } = match;
  if (!key.isSerial || rows.length !== draft.n || count !== draft.n - 1) return match;
  const shift = [1, -1].find((step) => rows.every((row) => key.find(String(Number(row[column]) + step)) >= 0));
  if (shift === undefined) return match;
  const message = `The numbers in ${mentioned(titles[column])} of ${subject} are each one ${shift > 0 ? 'below' : 'above'} those of the vertices. Make both count from the same number.`;
  throw new ImportError('bad-data', message, 0);
}
