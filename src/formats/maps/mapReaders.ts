// Reads maps. The build keeps this module and its libraries in a file of their own, which is loaded only for a map.
import type { Attribute } from '../../problem/attributes';
import { mentioned } from '../text/wording';
import { chooseFeatures, type MapOptions } from './chooseFeatures';
import type { Layer } from './containers/layer';
import { readLayer } from './containers/readLayer';
import { layerFromTable } from './containers/table';
import { readTopoJson, scanTopoJson } from './containers/topoJson';
import { defaultId } from './defaultId';
import { labelPoints } from './labelPoints';
import { toLineMap } from './lineMap';
import type { MapNote } from './mapError';
import { type GeometryColumns, MAP_FORMATS, type MapFile, type MapFormat } from './mapFormats';
import { decimalsOfLengths } from './points';
import { toPointMap } from './pointMap';
import { toPolygonMap } from './polygonMap';
import { lineRemarks, type MapRemarks, pointRemarks, polygonRemarks } from './remarks';
import { readSavedShapes, savedSchema } from './savedShapes';
import type { FeatureSchema, Shapes } from './shapes';
import type { Contacts } from './topology/contacts';

/** The length of a typical line keeps this many digits. */
const LENGTH_DIGITS = 4;

export interface ReadMap {
  /** It completes "Read as". */
  readonly label: string;
  readonly n: number;
  readonly attributes: readonly Attribute[];
  /** The column that the format itself has for naming features. */
  readonly idColumn: string | null;
  /** The one that names the vertices unless another is chosen; null if none tells them all apart. */
  readonly defaultId: string | null;
  /** The column to balance unless another is chosen: the length of lines. */
  readonly defaultWeight: string | null;
  readonly schema: FeatureSchema;
  /** u0, v0, u1, v1 and so on. */
  readonly ends: readonly number[];
  /** By edge, for polygons: the length of the border, which is 0 at a corner. */
  readonly borders?: readonly number[];
  readonly coordinates: Float64Array;
  /** For points: whether `coordinates` are longitudes and latitudes. */
  readonly areDegrees?: boolean;
  readonly shapes?: Shapes;
  readonly notes: readonly MapNote[];
  readonly findings: MapRemarks['features'];
}

export async function readMap(format: MapFormat, file: MapFile, options: MapOptions): Promise<ReadMap> {
  return toMap(await readLayer(format, file, options), options);
}

/** What `@shapes` needs of a map. */
export type ReadShapes = Pick<ReadMap, 'n' | 'attributes' | 'idColumn' | 'coordinates' | 'shapes' | 'areDegrees'> & {
  readonly schema?: FeatureSchema;
};

export async function readShapesFile(format: MapFormat, file: MapFile): Promise<ReadShapes> {
  return format === 'topojson' ? readTopology(file.bytes) : { ...(await readMap(format, file, {})), schema: undefined };
}

function readTopology(bytes: Uint8Array): ReadShapes {
  const scanned = scanTopoJson(bytes);
  const schema = savedSchema(scanned.topology);
  if (schema && scanned.arcs.points.length === 0)
    return { n: 0, attributes: [], idColumn: null, coordinates: new Float64Array(), schema };
  const saved = readSavedShapes(scanned, bytes);
  if (!saved) return { ...toMap(readTopoJson(scanned, undefined), {}), schema };
  const { ids, shapes } = saved;
  const attributes = [{ name: 'id', values: ids }];
  return { n: ids.length, attributes, idColumn: 'id', coordinates: labelPoints(shapes), shapes, schema };
}

export function readMapTable(columns: readonly Attribute[], geometry: GeometryColumns, options: MapOptions): ReadMap {
  return toMap(layerFromTable(columns, geometry), options);
}

function toMap(layer: Layer, options: MapOptions): ReadMap {
  const { kind, features } = chooseFeatures(layer, options);
  const format = layer.format ? MAP_FORMATS[layer.format].label : 'a table';
  const content = kind === 'polygons' && layer.format ? '' : ` of ${kind}`;
  const label = `${format}${content}${layer.name === null ? '' : `, layer ${mentioned(layer.name)}`}`;
  const attributes = layer.attributes().map(({ name, values }) => ({
    name,
    values: features.length < layer.count ? features.map((i) => values[i]) : values,
  }));
  const common = ({ notes, features: findings }: MapRemarks) => ({
    label,
    n: features.length,
    attributes,
    idColumn: layer.idColumn,
    defaultId: defaultId(attributes, layer.idColumn),
    defaultWeight: null,
    schema: layer.schema,
    notes: [...layer.notes, ...notes],
    findings: options.keepsAllFeatures ? { ...findings, empty: [] } : findings,
  });
  switch (kind) {
    case 'polygons': {
      const map = toPolygonMap(layer, layer.rings.outlinesOf(features), options);
      const { coordinates, shapes } = map;
      return { ...common(polygonRemarks(map, options)), ...edgesOf(map.contacts), coordinates, shapes };
    }
    case 'lines': {
      const map = toLineMap(layer, layer.lines.outlinesOf(features), options);
      const { coordinates, shapes } = map;
      const length = lengthColumn(map.lengths, attributes);
      return {
        ...common(lineRemarks(map, options)),
        attributes: [...attributes, length],
        defaultWeight: length.name,
        ends: edgesOf(map.contacts).ends,
        coordinates,
        shapes,
      };
    }
    case 'points': {
      const sites = new Float64Array(2 * features.length).map(
        (_, i) => layer.sites.items[2 * features[i >> 1] + (i & 1)],
      );
      const map = toPointMap(layer, sites);
      const schema = { ...layer.schema, ...(map.crs.name && { crsName: map.crs.name }) };
      return {
        ...common(pointRemarks(map)),
        schema,
        ends: map.ends,
        coordinates: map.coordinates,
        areDegrees: map.crs.kind !== 'unknown',
      };
    }
  }
}

function edgesOf(contacts: Contacts): { ends: number[]; borders: number[] } {
  const [ends, borders]: number[][] = [[], []];
  contacts.forEach((u, v, length) => {
    ends.push(u, v);
    borders.push(length);
  });
  return { ends, borders };
}

function lengthColumn(lengths: Float64Array, attributes: readonly Attribute[]): Attribute {
  const scale = 10 ** decimalsOfLengths(lengths, LENGTH_DIGITS);
  const isTaken = (name: string): boolean => attributes.some((attribute) => attribute.name.toLowerCase() === name);
  let name = 'length';
  for (let copy = 2; isTaken(name); copy++) name = `length_${copy}`;
  return { name, values: Array.from(lengths, (length) => Math.round(length * scale) / scale) };
}
