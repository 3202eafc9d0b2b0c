// Tells a table of shapes or points from a table of edges.
import type { Draft } from '../draft/draft';
import { type GeometryColumns, isGeometryText } from '../maps/mapFormats';
import { ImportError } from '../text/importError';
import { findNamedList } from './adjacencyList';
import { flagsFor } from './columnNames';
import { MOST_TITLES } from './edgeHeader';
import { type Pair, usualPairs } from './endTitles';
import { hasLinkedColumns } from './findEnds';
import { isMissing, isNumeric } from './numbers';
import { findPositions } from './positions';
import { type Row, takeSample } from './rows';
import { detectDelimiter } from './separator';
import { headerIndex, readTable, type Table, titledRowsOf, withRowNames } from './table';

export interface MapTable {
  readonly table: Table;
  readonly geometry: GeometryColumns;
}

const SAMPLE_ROWS = 200;
/** Polygons and surfaces, in WKT or by their codes in either byte order of WKB. */
const AREA = /polygon|surface|^(\\x|0x)?(010[36AC]|00.{6}0[36AC])/i;

/** Null for a table of edges. Those may have a geometry too, so ends come first, unless the shapes are polygons or `isAsked`. */
export function readMapTable(bytes: Uint8Array, draft: Draft, isAsked: boolean): MapTable | null {
  const { ends, coordinates } = draft.options;
  if (ends && !isAsked) return null;
  const { header, titles, body } = topOf(bytes);
  if (!header) return null;
  const cellsOf = (column: number): string[] => body.map(({ cells }) => cells.at(column) ?? '');
  const firstOf = (column: number): string => cellsOf(column).find((cell) => !isMissing(cell)) ?? '';
  const wkt = coordinates ? -1 : titles.findIndex((_, column) => isGeometryText(firstOf(column)));
  const pairs = wkt < 0 ? findPositions(titles, cellsOf, coordinates) : [];
  if (wkt < 0 && pairs.length === 0) return null;
  if (!isAsked && !coordinates && !(wkt >= 0 && AREA.test(firstOf(wkt).slice(0, 40)))) {
    if (usualPairs(titles).length > 0 || hasLinkedColumns(body, titles)) return null;
    if (wkt < 0 && findNamedList({ header, titles, skipped: [], body })) return null;
    if (wkt < 0) refuseEdgesOfXAndY(header, cellsOf, draft);
  }
  if (pairs.length > 1) {
    titles.forEach((title, column) => draft.sample(title, cellsOf(column)));
    draft.at = header.line;
    throw askForPositions(
      'More than one pair of columns could hold the positions.',
      titles,
      pairs.map(({ x, y }) => [x, y]),
      draft,
    );
  }
  const hasHeader = wkt < 0 ? !isNumeric(titles[pairs[0].x]) : !isGeometryText(titles[wkt]);
  const table = readTable(bytes, hasHeader ? undefined : titles.map(() => ''));
  return { table, geometry: wkt < 0 ? pairs[0] : { wkt } };
}

/** Whether the titles are those of edges, points or shapes. */
export function hasGraphTitles(bytes: Uint8Array): boolean {
  const { titles, body } = topOf(bytes);
  const cellsOf = (column: number): string[] => body.map(({ cells }) => cells.at(column) ?? '');
  return (
    usualPairs(titles).length > 0 ||
    findPositions(titles, cellsOf).length > 0 ||
    !!body.at(0)?.cells.some(isGeometryText)
  );
}

export function askForPositions(
  doubt: string,
  titles: readonly string[],
  pairs: readonly Pair[],
  draft: Draft,
): ImportError {
  draft.choices.columns = titles;
  draft.choices.coordinates = pairs.map(([x, y]) => [titles[x], titles[y]]);
  const advice = `For points, give x and then y: ${flagsFor('coordinates', titles, pairs)}. For edges, give --ends.`;
  return new ImportError('ambiguous-coordinates', `${doubt} ${advice}`);
}

function topOf(bytes: Uint8Array): { header: Row | undefined; titles: readonly string[]; body: Row[] } {
  const { sample } = takeSample(titledRowsOf(bytes, detectDelimiter(bytes)), SAMPLE_ROWS);
  const top = headerIndex(sample);
  const body = sample.slice(top + 1);
  const header = body.length > 0 ? sample[top] : undefined;
  return { header, titles: withRowNames(header?.cells ?? [], body).slice(0, 5 * MOST_TITLES), body };
}

/** Whole numbers under x and y are as often the ends of edges. */
function refuseEdgesOfXAndY({ cells: titles, line }: Row, cellsOf: (column: number) => string[], draft: Draft): void {
  const [xs, ys] = [cellsOf(0), cellsOf(1)];
  const areIds = [...xs, ...ys].every((cell) => /^\d+$/.test(cell)) && xs.every((x, row) => x !== ys[row]);
  if (!areIds || titles.length > 3 || !/^x,y$/i.test(titles.slice(0, 2).join()) || !xs.some((x) => ys.includes(x)))
    return;
  titles.forEach((title, column) => draft.sample(title, cellsOf(column)));
  draft.choices.columns = titles;
  draft.choices.ends = draft.choices.coordinates = [[titles[0], titles[1]]];
  const pair = `${titles[0]},${titles[1]}`;
  throw new ImportError(
    'ambiguous-ends',
    `The rows could be edges or points. Say which: --ends ${pair} or --coordinates ${pair}.`,
    line,
  );
}
