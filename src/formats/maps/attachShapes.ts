// The file that `@shapes` names, matched to a graph's vertices.
import type { Attribute, Cell } from '../../problem/attributes';
import { type GraphData, vertexName } from '../graphData';
import type { Diagnostic } from '../text/diagnostic';
import type { ImportErrorCode } from '../text/importError';
import { normalName } from '../text/names';
import { counted, listVertices } from '../text/wording';
import { isMapError, type MapNoteCode } from './mapError';
import { detectMap } from './mapFormats';
import type { ReadShapes } from './mapReaders';
import { selectShapes } from './selectShapes';
import type { FeatureSchema, Shapes } from './shapes';

export interface AttachedShapes {
  /** Null, as are the coordinates, if the file is of no use. */
  readonly shapes: Shapes | null;
  readonly coordinates: Float64Array | null;
  readonly areDegrees?: boolean;
  readonly schema?: FeatureSchema;
  readonly notes: readonly ShapesNote[];
}

type ShapesNote = Pick<Diagnostic, 'severity' | 'message'> & { readonly code: ImportErrorCode | MapNoteCode };

/** The editor asks again at each keystroke. */
const readings = new WeakMap<Uint8Array, Promise<ReadShapes>>();

/** Matches by name, so vertices may be deleted or moved in the text. Whatever is wrong with the file is a note. */
export async function readShapes(bytes: Uint8Array, fileName: string, data: GraphData): Promise<AttachedShapes> {
  const refused = (code: ShapesNote['code'], message: string): AttachedShapes => ({
    shapes: null,
    coordinates: null,
    notes: [{ code, severity: 'warning', message: `${fileName} was not used. ${message}` }],
  });
  const file = { name: fileName, bytes, beside: () => null };
  const reading =
    readings.get(bytes) ??
    import('./mapReaders').then(({ readShapesFile }) => readShapesFile(detectMap(fileName, bytes) ?? 'geojson', file));
  readings.set(bytes, reading);
  let map: ReadShapes;
  try {
    map = await reading;
  } catch (error) {
    if (!isMapError(error)) throw error;
    if (error.code !== 'choose-layer') return refused(error.code, error.message);
    return refused(error.code, `It has ${counted(error.layers.length, 'layer')}. Import it, to choose one.`);
  }
  if (map.n === 0) return { shapes: null, coordinates: null, schema: map.schema, notes: [] };
  const features = matchFeatures(map, data);
  if (!features)
    return refused('unmatched-shapes', "Neither its features' ids nor any of their properties name the vertices.");

  const coordinates = new Float64Array(2 * features.length).map(
    (_, i) => map.coordinates[2 * features[i >> 1] + (i & 1)],
  );
  const shapeless = Array.from(features.keys()).filter((v) => features[v] < 0);
  const message = `${fileName} has no feature for ${listVertices(data, shapeless)}.`;
  return {
    shapes: map.shapes ? selectShapes(map.shapes, features) : null,
    coordinates,
    areDegrees: map.areDegrees,
    schema: map.schema,
    notes: shapeless.length > 0 ? [{ code: 'unmatched-shapes', severity: 'warning', message }] : [],
  };
}

/** The feature of each vertex, or -1, by the column that matches the most. */
function matchFeatures({ n, attributes, idColumn }: ReadShapes, data: GraphData): Int32Array | null {
  const names = Array.from({ length: data.graph.n }, (_, v) => vertexName(data, v));
  // A file of our own has them in order, until the text is edited.
  const ids = attributes.find(({ name }) => name === idColumn)?.values;
  if (n === names.length && ids?.every((id, v) => id === names[v])) return Int32Array.from(names.keys());
  const columns = attributes.toSorted((a, b) => Number(b.name === idColumn) - Number(a.name === idColumn));
  const exact = (cell: Cell): string => normalName(String(cell));
  const withoutZeros = (cell: Cell): string =>
    exact(cell)
      .trim()
      .replace(/^0+(?=\d+$)/, '');
  let best: { features: Int32Array | null; matches: number } = { features: null, matches: 0 };
  for (const keyOf of [exact, withoutZeros]) {
    for (const column of columns) {
      const features = matchColumn(column, names, keyOf);
      const matches = features.filter((feature) => feature >= 0).length;
      if (matches === names.length) return features;
      if (matches > best.matches) best = { features, matches };
    }
  }
  // Numbered vertices have nothing but their order.
  if (!data.names && n === names.length) return Int32Array.from(names.keys());
  return 2 * best.matches >= Math.min(n, names.length) ? best.features : null;
}

/** A value that two features share names neither. */
function matchColumn({ values }: Attribute, names: readonly string[], keyOf: (cell: Cell) => string): Int32Array {
  const featureByKey = new Map<string, number>();
  values.forEach((cell, feature) => {
    if (cell !== null) featureByKey.set(keyOf(cell), featureByKey.has(keyOf(cell)) ? -1 : feature);
  });
  return Int32Array.from(names, (name) => {
    const feature = featureByKey.get(keyOf(name)) ?? -1;
    featureByKey.delete(keyOf(name));
    return feature;
  });
}
