// A table with one edge a row: SNAP's lists, CSV, and the like.
import { findCrowding } from '../dialects/detection/crowding';
import { BORDER_LENGTH, type Draft, edgeIdAmong } from '../draft/draft';
import { NO_WEIGHT } from '../../problem/readingOptions';
import { ImportError, pastLimit } from '../text/importError';
import { LIMITS } from '../text/limits';
import { listed, listSome, mentioned } from '../text/wording';
import { findColumn, flagsFor, noSuchColumn } from './columnNames';
import { countUnitRows, MOST_TITLES, type TableTop } from './edgeHeader';
import { isIdTitle, isIndexTitle, isMeasure, isWeightTitle, type Pair, usualPairs } from './endTitles';
import { findEnds, listsVertices } from './findEnds';
import { askForPositions } from './mapTable';
import { holdsFractions } from './positions';
import { isMissing, isNumeric } from './numbers';
import { endName, isDictionary, weightInDictionary } from './pythonValues';
import { filled, type Row } from './rows';
import { BLANKS, usualOf } from './separator';
import { checkWidth } from './table';

/** A table whose first rows have been looked at. */
export interface OpenTable {
  readonly bytes: Uint8Array;
  readonly separator: string;
  readonly top: TableTop;
  /** The rows after `top.body`. */
  readonly rest: Iterable<Row>;
}

/** How tables of grids and pipes mark a line that is out of service. */
const STATE = /^(in[ _]?service|(br_)?status|active|enabled)$/i;
const IDLE = /^(0|false|no|off|out)$/i;
const WHOLE_FLOAT = /^\d+\.0+$/;

/** `prefixes` go before the names in the two columns of ends. */
export function readEdgeTable(table: OpenTable, draft: Draft, prefixes = ['', '']): void {
  const { bytes, separator, top, rest } = table;
  const { header } = top;
  const width = top.titles?.length ?? usualOf(top.body.map(({ cells }) => cells.length));
  const titles = Array.from({ length: Math.min(width, MOST_TITLES) }, (_, column) => titleOf(top, column));
  draft.at = header?.line ?? top.body.at(0)?.line ?? 0;
  draft.choices.columns = titles;
  const ends = chooseEnds(table, titles, draft);
  const units = header ? countUnitRows(top.body, ends) : 0;
  const body = top.body.slice(units);
  const weight = chooseEdgeWeight({ ...top, body }, titles, ends, draft);
  if (weight >= 0) draft.edgeWeightName = titleOf(top, weight);
  const border = titles.indexOf(BORDER_LENGTH);
  const others = header ? titles.filter((_, column) => !ends.includes(column)) : [];
  const id = titles.indexOf(edgeIdAmong(others) ?? '');
  const state = titles.indexOf(others.find((title) => STATE.test(title)) ?? '');
  for (const { text, line } of top.body.slice(0, units))
    draft.note(
      'skipped-line',
      'information',
      `${mentioned(text.trim())} was taken for a row of units, and skipped.`,
      line,
    );
  if (body.length > 0) noteColumns({ ...top, body }, titles, ends, weight, draft);
  // Ten million different names take about seven bytes each.
  const crowded = findCrowding(bytes, separator, ends, 7 * LIMITS.vertices);
  if (crowded) throw pastLimit(crowded);

  // Pandas writes a column of whole numbers as floats once it has had a gap.
  const isOfFloats = ends.map((column) => body.every(({ cells }) => WHOLE_FLOAT.test(cells[column])));
  const nameOf =
    isOfFloats[0] === isOfFloats[1] ? endName : (cell: string) => (WHOLE_FLOAT.test(cell) ? cell.split('.')[0] : cell);
  for (const rows of [body, rest]) {
    for (const row of rows) {
      const { cells, text } = row;
      if (text === header?.text) continue;
      draft.at = row.line;
      const [source, target] = [cells.at(ends[0]), cells.at(ends[1])];
      if (source && cells.length === 1 && !header && separator === BLANKS) {
        draft.vertex(source);
        draft.note(
          'lone-vertex',
          'warning',
          `${mentioned(source)} stands alone, so it was read as a vertex, not an edge.`,
        );
        continue;
      }
      if (!source || !target)
        throw new ImportError('bad-syntax', `Expected the two ends of an edge, but found ${mentioned(text.trim())}.`);
      const last = cells[cells.length - 1];
      if (header && !isDictionary(last)) checkWidth(row, width);
      else if (cells.length > width) noteSurplus(row, Math.max(width, weight + 1), draft);
      const value = weight < 0 || isDictionary(last) ? weightInDictionary(last, draft) : undefined;
      if (header && weight >= 0 && !cells.at(weight))
        draft.note(
          'filled-weights',
          'warning',
          `This edge has no ${mentioned(titles[weight])}. Each such edge weighs 1.`,
        );
      if (state >= 0 && IDLE.test(cells.at(state) ?? '')) {
        const message = `This row has ${mentioned(cells[state])} for ${mentioned(titles[state])}, but every row is an edge. Delete those that are to join nothing.`;
        draft.note('closed-links', 'warning', message);
      }
      draft.edge(
        draft.vertex(prefixes[0] + nameOf(source)),
        draft.vertex(prefixes[1] + nameOf(target)),
        value ?? (weight < 0 ? undefined : cells.at(weight)),
        id < 0 ? undefined : cells.at(id),
        border < 0 ? undefined : cells.at(border),
      );
    }
  }
}

/** What `--ends` and `--edge-weight` call the column. */
function titleOf({ titles }: TableTop, column: number): string {
  const title = titles?.at(column);
  return title && titles?.indexOf(title) === column ? title : String(column + 1);
}

function chooseEnds({ top, separator }: OpenTable, titles: readonly string[], draft: Draft): Pair {
  const asked = draft.options.ends;
  if (asked) {
    const areTitles = asked.every((name) => titles.includes(name));
    const [source, target] = asked.map((name) => {
      const column =
        !areTitles && /^[1-9]\d*$/.test(name) && Number(name) <= titles.length
          ? Number(name) - 1
          : findColumn(titles, name);
      if (column < 0) throw noSuchColumn('The table has no column', name, titles);
      return column;
    });
    if (source === target) throw new ImportError('no-such-column', '--ends needs two different columns.');
    return [source, target];
  }
  const amount = top.titles?.length === 2 && usualPairs(titles).length === 0 ? titles.find(isMeasure) : undefined;
  if (amount !== undefined) {
    const message = `The table has no edges: ${mentioned(amount)} is an amount, not a vertex. Give a table of vertices with --data, or name the ends with --ends.`;
    throw new ImportError('not-a-graph', message);
  }
  const readings = findEnds(top.body, top.titles);
  // Blank-separated lists without a header are "u v weight" by long custom.
  const isCustomary = separator === BLANKS && !top.titles && readings.some(([source, target]) => source + target === 1);
  const cellsOf = (column: number): string[] => top.body.map(({ cells }) => cells.at(column) ?? '');
  const name = (pair: Pair) => [titles[pair[0]], titles[pair[1]]] as const;
  draft.choices.ends = readings.map(name);
  titles.forEach((title, column) => draft.sample(title, cellsOf(column)));
  if ((isCustomary ? [[0, 1] as const] : readings).every((pair) => listsVertices(top.body, top.titles, pair))) {
    const doubt = 'The rows look like vertices, not edges: no two columns share their values.';
    const numbers = [...titles.keys()].filter(
      (column) => !isIdTitle(titles[column]) && cellsOf(column).some(isNumeric),
    );
    const fractions = numbers.filter((column) => holdsFractions(cellsOf(column)));
    // A latitude is never beyond 90.
    const isWide = (column: number): number => Number(cellsOf(column).some((cell) => Math.abs(Number(cell)) > 90));
    const [x, y] = (fractions.length > 1 ? fractions : numbers).slice(0, 2).sort((a, b) => isWide(b) - isWide(a));
    if (numbers.length > 1)
      throw askForPositions(
        doubt,
        titles,
        [
          [x, y],
          [y, x],
        ],
        draft,
      );
    throw new ImportError(
      'ambiguous-ends',
      `${doubt} Join a table of vertices with --data, or name the ends with --ends. Points need two columns of decimal numbers, or one of WKT.`,
    );
  }
  if (isCustomary) return [0, 1];
  if (readings.length === 1) return readings[0];
  const message = `More than one pair of columns could hold the ends of the edges. Say which: ${flagsFor('ends', titles, readings)}.`;
  throw new ImportError('ambiguous-ends', message);
}

/** The column, or -1. Under the usual titles only "weight" is one; otherwise a single column of numbers after the ends is. */
function chooseEdgeWeight(
  { titles: own, body }: TableTop,
  titles: readonly string[],
  ends: Pair,
  draft: Draft,
): number {
  const holdsNumbers = (column: number): boolean => body.some(({ cells }) => isNumeric(cells[column]));
  const others = [...titles.keys()].filter((column) => !ends.includes(column));
  for (const column of others.filter((other) => holdsNumbers(other) && !(own && isIndexTitle(own[other]))))
    draft.edgeAttributes.add(titles[column]);
  const asked = draft.options.edgeWeight;
  if (asked === NO_WEIGHT) return -1;
  if (asked !== undefined) return findColumn(titles, asked);
  const named = others.find((column) => own && isWeightTitle(own[column]));
  if (named !== undefined || usualPairs(own?.slice(0, MOST_TITLES) ?? []).length > 0) return named ?? -1;
  const next = Math.max(...ends) + 1;
  const isLast = body.every(({ cells }) => filled(cells.slice(next + 1)) === 0);
  return isLast && holdsNumbers(next) && !/(^|[^a-z])id$|year|date|time$/i.test(own?.at(next) ?? '') ? next : -1;
}

function noteColumns(
  { titles: own, body }: TableTop,
  titles: readonly string[],
  ends: Pair,
  weight: number,
  draft: Draft,
): void {
  const { cells, line } = body[0];
  const name = (column: number): string => (own?.at(column) ? mentioned(own[column]) : `column ${column + 1}`);
  const first = ends.map((column) => mentioned(cells.at(column) ?? '')).join(' to ');
  const weights = weight < 0 ? '' : `, and the weights from ${name(weight)}`;
  const unused = [...draft.edgeAttributes].filter((title) => title !== titles[weight]);
  const offer =
    own && weight < 0 && unused.length > 0 ? ` To weigh the edges, give --edge-weight ${listSome(unused, 'or')}.` : '';
  const message = `The ends were read from ${name(ends[0])} and ${name(ends[1])}${weights}. The first edge is from ${first}.${offer}`;
  draft.note('table-columns', 'information', message);

  const isIgnored = (cell: string, column: number): boolean =>
    !ends.includes(column) && column !== weight && !isMissing(cell) && !isDictionary(cell);
  if (own || draft.options.ends || !body.some((row) => row.cells.some(isIgnored))) return;
  const read = listed(
    [...ends, ...(weight < 0 ? [] : [weight])].map((column) => String(column + 1)),
    'and',
  );
  const advice =
    'To read others, give --ends and --edge-weight, or name the columns source, target and weight in a header row.';
  draft.note('dropped-values', 'warning', `Only columns ${read} were read. ${advice}`, line);
}

/** Without a header, a row that is longer than the others may hold a name with the separator in it. */
function noteSurplus({ cells, line }: Row, width: number, draft: Draft): void {
  if (filled(cells.slice(width)) === 0 || isDictionary(cells[cells.length - 1])) return;
  const message = `This row has more cells than the others, and only ${width} were read. Quote any name that holds the separator.`;
  draft.note('dropped-values', 'warning', message, line);
}
