// A map as a draft like that of any other format.
import { buildGraph } from '../../graph/build';
import { componentVertices, findComponents } from '../../graph/components';
import { largestComponent } from '../../graph/links';
import { type Attribute, findAttribute } from '../../problem/attributes';
import type { ReadingOptions } from '../../problem/readingOptions';
import type { Draft } from '../import/draft';
import { ImportError } from '../import/importError';
import { counted, listed, mentioned } from '../text/wording';
import { defaultId } from './defaultId';
import { isMapError } from './mapError';
import type { MapFile, MapFormat } from './mapFormats';
import type * as Readers from './mapReaders';
import type { Shapes } from './shapes';

export const BORDER_WEIGHT = 'border';
const MOST_NAMED = 8;
/** Border lengths keep about this many digits of the usual one. */
const BORDER_DIGITS = 3;

export interface MapGeometry {
  /** It completes "Read as". */
  readonly label: string;
  readonly coordinates: Float64Array;
  readonly shapes?: Shapes;
  /** The attribute that names the vertices, unless the user chooses one. */
  readonly defaultId: string | null;
}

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
  return fill(draft, options, ({ readMapTable }) => readMapTable(columns, options));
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
    if (!isMapError(error)) throw error;
    if (error.layers.length > 0) draft.choices.layers = error.layers;
    throw new ImportError(error.code, error.message, 0);
  }
  const { label, n, attributes, ends, borders, coordinates, shapes } = map;
  draft.numberVertices(n, 0);
  for (const { name, values } of attributes) draft.setColumn(name, values);
  if (borders) draft.edgeAttributes.add(BORDER_WEIGHT);
  const weights = borders && options.edgeWeight?.toLowerCase() === BORDER_WEIGHT ? borderWeights(borders) : null;
  if (weights) draft.edgeWeightName = BORDER_WEIGHT;
  for (let e = 0; 2 * e < ends.length; e++) draft.edge(ends[2 * e], ends[2 * e + 1], weights?.[e]);

  const id = defaultId(attributes, map.idColumn);
  const names = findAttribute(attributes, options.id ?? id ?? map.idColumn ?? '')?.values;
  if (id === null && options.id === undefined && attributes.length > 0 && shapes)
    draft.note(
      'vertex-names',
      'information',
      'No code or name tells all features apart, so they are numbered from 1.',
      0,
    );
  for (const { code, severity, message } of map.notes) draft.note(code, severity, message, 0);
  noteFeatures(map, draft, (v) => ((names?.[v] ?? null) === null ? `number ${v + 1}` : mentioned(String(names?.[v]))));
  return { label, coordinates, shapes, defaultId: id };
}

/** In whole metres on most maps. An edge weight is above 0, so a corner counts as the least length. */
function borderWeights(lengths: readonly number[]): string[] {
  const sorted = Float64Array.from(lengths.filter((length) => length > 0)).sort();
  const usual = sorted.at(sorted.length >> 1) ?? 1;
  const decimals = Math.min(12, Math.max(0, BORDER_DIGITS - 1 - Math.floor(Math.log10(usual))));
  return lengths.map((length) => Math.max(length, 10 ** -decimals).toFixed(decimals));
}

function noteFeatures(
  { n, ends, shapes, findings }: Readers.ReadMap,
  draft: Draft,
  nameOf: (v: number) => string,
): void {
  const some = <Item>(items: readonly Item[], words: (item: Item) => string): string => {
    const shown = items.slice(0, items.length > MOST_NAMED ? MOST_NAMED - 1 : MOST_NAMED).map(words);
    return listed(
      shown.length < items.length ? [...shown, counted(items.length - shown.length, 'more', 'more')] : shown,
      'and',
    );
  };
  const { empty, overlaps } = findings;
  if (empty.length > 0) {
    const message = `${counted(empty.length, 'feature has', 'features have')} no ${shapes ? 'area' : 'position'}, and cannot be drawn: ${some(empty, nameOf)}.`;
    draft.note('empty-geometry', 'warning', message, 0);
  }
  if (overlaps.length > 0) {
    const pairs = [...new Map(overlaps.map((pair) => [pair.join(), pair])).values()];
    const which = some(pairs, ([keeper, loser]) => `${nameOf(keeper)} with ${nameOf(loser)}`);
    const message = `${counted(pairs.length, 'pair of polygons overlaps', 'pairs of polygons overlap')} by more than a sliver: ${which}. The shared ground is counted once, for the smaller polygon.`;
    draft.note('overlapping-shapes', 'warning', message, 0);
  }
  if (!shapes) return;
  const components = findComponents(buildGraph(n, ends));
  const mainland = largestComponent(components);
  const isEmpty = new Set(empty);
  const islands = Array.from({ length: components.count }, (_, c) => componentVertices(components, c)).filter(
    (vertices, c) => c !== mainland && !(vertices.length === 1 && isEmpty.has(vertices[0])),
  );
  if (islands.length === 0) return;
  const which = some(islands, ({ 0: first, length }) =>
    length > 1 ? `${nameOf(first)} (with ${counted(length - 1, 'other')})` : nameOf(first),
  );
  const isScattered = islands.length > Math.max(MOST_NAMED, n / 4);
  const advice = isScattered ? ' If they should touch, say how far apart they may be (--snap).' : '';
  const message = `The map has ${counted(islands.length, 'island')} beside its largest piece: ${which}.${advice}`;
  draft.note('islands', isScattered ? 'warning' : 'information', message, 0);
}
