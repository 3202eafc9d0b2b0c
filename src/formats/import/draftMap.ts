// A map as a draft like that of any other format.
import type { Draft } from '../draft/draft';
import { isMapError } from '../maps/mapError';
import type { MapFile, MapFormat } from '../maps/mapFormats';
import type { ReadMap } from '../maps/mapReaders';
import { boxOf, decimalsOfLengths } from '../maps/points';
import { attributesOf } from '../tables/cells';
import type { MapTable } from '../tables/mapTable';
import { noteUnits } from '../tables/table';
import { ImportError } from '../text/importError';
import { mentioned } from '../text/wording';

const BORDER_WEIGHT = 'border';
/** Border lengths keep about this many digits of the usual one. */
const BORDER_DIGITS = 3;
/** No land is nearer to 0, 0. */
const SEA_DEGREES = 4;

export async function draftMap(format: MapFormat, file: MapFile, draft: Draft): Promise<void> {
  if (draft.options.coordinates)
    throw new ImportError('no-such-column', 'A map has its own positions. Leave out --coordinates.', 0);
  const { readMap } = await import('../maps/mapReaders');
  const map = await readMap(format, file, draft.options).catch((error: unknown) => {
    if (isMapError(error) && error.layers.length > 0) draft.choices.layers = error.layers;
    throw error;
  });
  fill(draft, map);
  draft.position = map.shapes ? 'the shapes' : 'the points';
}

export async function draftMapTable({ table, geometry }: MapTable, draft: Draft): Promise<void> {
  const { readMapTable } = await import('../maps/mapReaders');
  noteUnits(draft, table, 'the table');
  const { attributes, doubts } = attributesOf(table);
  for (const [title, { message }] of doubts) draft.doubts.set(title, message);
  fill(draft, readMapTable(attributes, geometry, draft.options));
  const originOf = (column: number) => (row: number) => {
    const start = { line: table.lines[row], character: 0 };
    return { table: 'the table', cell: { text: table.rows[row][column], range: { start, end: start } } };
  };
  // Rows of another kind of geometry may have been left out.
  if (draft.n === table.rows.length)
    table.titles.forEach((title, column) => draft.origins.set(title, originOf(column)));
  const columns = 'wkt' in geometry ? [geometry.wkt] : [geometry.x, geometry.y];
  draft.position = columns.map((column) => mentioned(table.titles[column])).join(' and ');
}

function fill(draft: Draft, map: ReadMap): void {
  const { n, attributes, ends, borders } = map;
  draft.map = map;
  draft.label = map.label;
  draft.coordinates = map.coordinates;
  draft.id ??= map.defaultId;
  draft.guessesNames = false;
  draft.numberVertices(n, 0);
  for (const { name, values } of attributes) draft.setColumn(name, values);
  if (borders) draft.edgeAttributes.add(BORDER_WEIGHT);
  const weights = borders && draft.options.edgeWeight?.toLowerCase() === BORDER_WEIGHT ? borderWeights(borders) : null;
  if (weights) draft.edgeWeightName = BORDER_WEIGHT;
  for (let e = 0; 2 * e < ends.length; e++) draft.edge(ends[2 * e], ends[2 * e + 1], weights?.[e]);

  if (draft.id === null && attributes.length > 0 && map.shapes)
    draft.note(
      'vertex-names',
      'information',
      'No code or name tells all features apart, so they are numbered from 1.',
      0,
    );
  if (map.areDegrees) noteNullIsland(draft, map.coordinates);
  for (const { code, severity, message } of map.notes) draft.note(code, severity, message, 0);
}

/** A geocoder that fails gives 0, 0. That is open sea, unless the other points lie around it. */
function noteNullIsland(draft: Draft, coordinates: Float64Array): void {
  const isNull = (v: number): boolean => coordinates[2 * v] === 0 && coordinates[2 * v + 1] === 0;
  const first = Array.from({ length: draft.n }, (_, v) => isNull(v)).indexOf(true);
  if (first < 0) return;
  const { left, bottom, right, top } = boxOf(coordinates.map((value, i) => (isNull(i >> 1) ? NaN : value)));
  if (left > right || Math.max(left, bottom, -right, -top) < SEA_DEGREES) return;
  const message = `${mentioned(draft.idOf(first))} is at longitude 0 and latitude 0, far from the other points. If its position is unknown, leave it empty.`;
  draft.note('bad-coordinates', 'warning', message, 0);
}

/** In whole metres on most maps. An edge weight is above 0, so a corner counts as the least length. */
function borderWeights(lengths: readonly number[]): string[] {
  const decimals = decimalsOfLengths(lengths, BORDER_DIGITS);
  return lengths.map((length) => Math.max(length, 10 ** -decimals).toFixed(decimals));
}
