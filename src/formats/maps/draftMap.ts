// A map as a draft like that of any other format.
import type { Attribute } from '../../problem/attributes';
import type { ReadingOptions } from '../../problem/readingOptions';
import type { Draft } from '../draft/draft';
import { isMapError, MapError } from './mapError';
import { geometryColumns, type MapFile, type MapFormat } from './mapFormats';
import type * as Readers from './mapReaders';
import { decimalsOfLengths } from './points';

export const BORDER_WEIGHT = 'border';
/** Border lengths keep about this many digits of the usual one. */
const BORDER_DIGITS = 3;

export type MapGeometry = Readers.ReadMap;

export function draftMap(
  format: MapFormat,
  file: MapFile,
  draft: Draft,
  options: ReadingOptions,
): Promise<MapGeometry> {
  return fill(draft, options, ({ readMap }) => readMap(format, file, options));
}

/** For a table with `geometryColumns`. */
export function draftTable(columns: readonly Attribute[], draft: Draft, options: ReadingOptions): Promise<MapGeometry> {
  const geometry = geometryColumns(
    columns.map(({ name }) => name),
    columns.map(({ values }) => String(values.find((cell) => cell !== null) ?? '')),
  );
  if (!geometry) throw new MapError('The table has no column of WKT, and no pair such as lon and lat, or x and y.');
  return fill(draft, options, ({ readMapTable }) => readMapTable(columns, geometry, options));
}

async function fill(
  draft: Draft,
  options: ReadingOptions,
  read: (readers: typeof Readers) => Readers.ReadMap | Promise<Readers.ReadMap>,
): Promise<MapGeometry> {
  let map: Readers.ReadMap;
  try {
    map = await read(await import('./mapReaders'));
  } catch (error) {
    if (isMapError(error) && error.layers.length > 0) draft.choices.layers = error.layers;
    throw error;
  }
  const { n, attributes, ends, borders, shapes, defaultId: id } = map;
  draft.numberVertices(n, 0);
  for (const { name, values } of attributes) draft.setColumn(name, values);
  if (borders) draft.edgeAttributes.add(BORDER_WEIGHT);
  const weights = borders && options.edgeWeight?.toLowerCase() === BORDER_WEIGHT ? borderWeights(borders) : null;
  if (weights) draft.edgeWeightName = BORDER_WEIGHT;
  for (let e = 0; 2 * e < ends.length; e++) draft.edge(ends[2 * e], ends[2 * e + 1], weights?.[e]);

  if (id === null && options.id === undefined && attributes.length > 0 && shapes)
    draft.note(
      'vertex-names',
      'information',
      'No code or name tells all features apart, so they are numbered from 1.',
      0,
    );
  for (const { code, severity, message } of map.notes) draft.note(code, severity, message, 0);
  return map;
}

/** In whole metres on most maps. An edge weight is above 0, so a corner counts as the least length. */
function borderWeights(lengths: readonly number[]): string[] {
  const decimals = decimalsOfLengths(lengths, BORDER_DIGITS);
  return lengths.map((length) => Math.max(length, 10 ** -decimals).toFixed(decimals));
}
