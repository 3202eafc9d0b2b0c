import { feature } from 'topojson-client';
import type { GeometryObject, Topology } from 'topojson-specification';
import { limitMessage, LIMITS } from '../../text/limits';
import { damaged, MapError } from '../mapError';
import { crsNameOf, FeatureReader } from './geoJson';
import { isJsonArray, isObject, type JsonObject, JsonScanner } from './jsonScanner';
import { chooseLayer, type Layer } from './layer';

/** As many as the largest shapefile holds. A few bytes can refer to a long arc any number of times. */
const MOST_POINTS = LIMITS.fileBytes / 16;
const MOST_NESTING = 20;

export function readTopoJson(bytes: Uint8Array, asked: string | undefined): Layer {
  const topology = new JsonScanner(bytes).value();
  if (!isObject(topology) || !isObject(topology.objects))
    throw new MapError('The file is not TopoJSON: it has no "objects".');
  const choices = Object.entries(topology.objects).map(([name, object]) => {
    const geometries = isObject(object) && isJsonArray(object.geometries) ? object.geometries : [object];
    const isUsable = geometries.some((one) => isObject(one) && /Polygon|Point/.test(JSON.stringify(one.type ?? '')));
    return { name, geometries, isUsable };
  });
  const { name, geometries } = chooseLayer(choices, asked);
  const points = countPoints(geometries, isJsonArray(topology.arcs) ? topology.arcs : [], 0);
  if (points > MOST_POINTS)
    throw new MapError(limitMessage('fileBytes', 'The arcs expand to too much'), 'limit-exceeded');

  const features = new FeatureReader(points);
  geometries.forEach((geometry, i) => features.add(toFeature(topology, geometry, i)));
  const layer = features.finish();
  layer.crs = crsNameOf(topology.crs);
  layer.name = choices.length > 1 ? name : null;
  return layer;
}

function toFeature(topology: JsonObject, geometry: unknown, index: number): unknown {
  try {
    const converted = feature(topology as unknown as Topology, geometry as GeometryObject);
    if (converted.type === 'Feature') return converted;
    const geometries = converted.features.map((member) => member.geometry);
    return { ...(geometry as JsonObject), geometry: { type: 'GeometryCollection', geometries } };
  } catch {
    throw damaged('The TopoJSON', `feature ${index + 1} refers to arcs that are missing or malformed`);
  }
}

function countPoints(value: unknown, arcs: readonly unknown[], depth: number): number {
  if (depth > MOST_NESTING) throw damaged('The TopoJSON', 'a geometry is nested too deeply');
  if (isObject(value)) return countPoints([value.arcs, value.geometries], arcs, depth + 1);
  if (isJsonArray(value)) return value.reduce<number>((sum, item) => sum + countPoints(item, arcs, depth + 1), 0);
  const arc = typeof value === 'number' ? arcs[value < 0 ? ~value : value] : null;
  return isJsonArray(arc) ? arc.length : 0;
}
