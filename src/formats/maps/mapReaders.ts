// Reads maps. The build keeps this module and its libraries in a file of their own, which is loaded only for a map.
import type { Attribute } from '../../problem/attributes';
import type { ReadingOptions } from '../../problem/readingOptions';
import { mentioned } from '../text/wording';
import type { Layer } from './containers/layer';
import { readLayer } from './containers/readLayer';
import { layerFromTable } from './containers/table';
import { MapError, type MapNote } from './mapError';
import { MAP_FORMATS, type MapFile, type MapFormat } from './mapFormats';
import { type MapRemarks, pointRemarks, polygonRemarks } from './remarks';
import { toPointMap } from './pointMap';
import { toPolygonMap } from './polygonMap';
import type { Shapes } from './shapes';

export interface ReadMap {
  /** It completes "Read as". */
  readonly label: string;
  readonly n: number;
  readonly attributes: readonly Attribute[];
  /** The column that the format itself has for naming features. */
  readonly idColumn: string | null;
  /** u0, v0, u1, v1 and so on. */
  readonly ends: readonly number[];
  /** By edge, for polygons: the length of the border, which is 0 at a corner. */
  readonly borders?: readonly number[];
  readonly coordinates: Float64Array;
  readonly shapes?: Shapes;
  readonly notes: readonly MapNote[];
  readonly findings: MapRemarks['features'];
}

export async function readMap(format: MapFormat, file: MapFile, options: ReadingOptions): Promise<ReadMap> {
  return toMap(await readLayer(format, file, options), options);
}

export function readMapTable(columns: readonly Attribute[], options: ReadingOptions): ReadMap {
  return toMap(layerFromTable(columns), options);
}

function toMap(layer: Layer, options: ReadingOptions): ReadMap {
  const { count: n, kinds, idColumn } = layer;
  if (n === 0) throw new MapError('The map has no features.');
  const hasPolygons = layer.points.length > 0;
  if (!hasPolygons && !kinds.has('point')) {
    const found = kinds.has('line') ? 'holds lines' : 'has no geometry';
    throw new MapError(
      `The map ${found}, but polygons or points are needed. A network can be read as a table of edges.`,
    );
  }
  const format = layer.format ? MAP_FORMATS[layer.format].label : 'a table';
  const content = hasPolygons ? (layer.format ? '' : ' of polygons') : ' of points';
  const label = `${format}${content}${layer.name === null ? '' : `, layer ${mentioned(layer.name)}`}`;
  const common = { label, n, attributes: layer.attributes(), idColumn };
  if (!hasPolygons) {
    const map = toPointMap(layer);
    const { notes, features } = pointRemarks(map);
    return { ...common, ends: map.ends, coordinates: map.coordinates, notes, findings: features };
  }
  const map = toPolygonMap(layer, options);
  const [ends, borders]: number[][] = [[], []];
  map.contacts.forEach((u, v, length) => {
    ends.push(u, v);
    borders.push(length);
  });
  const { notes, features } = polygonRemarks(map, options);
  return { ...common, ends, borders, coordinates: map.coordinates, shapes: map.shapes, notes, findings: features };
}
