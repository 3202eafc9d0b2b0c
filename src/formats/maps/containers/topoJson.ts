import { feature } from 'topojson-client';
import type { GeometryObject, Topology } from 'topojson-specification';
import { limitMessage, LIMITS } from '../../text/limits';
import { damaged, MapError } from '../mapError';
import { crsNameOf, FeatureReader } from './geoJson';
import { isJsonArray, isObject, type JsonObject, JsonScanner } from './jsonScanner';
import { chooseLayer, type Layer } from './layer';
import { TopoArcs } from './topoArcs';

/** As many as the largest shapefile holds. A few bytes can refer to a long arc any number of times. */
const MOST_POINTS = LIMITS.fileBytes / 16;
const USUAL_POINT_BYTES = 30;
const MOST_NESTING = 20;

export interface TopoJson {
  /** Every member but the arcs. */
  readonly topology: JsonObject;
  readonly arcs: TopoArcs;
}

export function readTopoJson({ topology, arcs }: TopoJson, asked: string | undefined): Layer {
  if (!isObject(topology.objects)) throw new MapError('The file is not TopoJSON: it has no "objects".');
  const choices = Object.entries(topology.objects).map(([name, object]) => {
    const geometries = isObject(object) && isJsonArray(object.geometries) ? object.geometries : [object];
    const types = JSON.stringify(geometries.map((one) => isObject(one) && one.type));
    return { name, geometries, isLines: !/Polygon|Point/.test(types) };
  });
  const { name, geometries } = chooseLayer(choices, asked);
  let points = 0;
  forEachArc(geometries, (arc) => (points += arcs.lengthOf(arc)));
  if (points > MOST_POINTS)
    throw new MapError(limitMessage('fileBytes', 'The arcs expand to too much'), 'limit-exceeded');

  const features = new FeatureReader(points);
  geometries.forEach((geometry, i) => features.add(toFeature(topology, arcs, geometry, i)));
  const layer = features.finish();
  layer.crs = crsNameOf(topology.crs);
  layer.name = choices.length > 1 ? name : null;
  return layer;
}

export function scanTopoJson(bytes: Uint8Array): TopoJson {
  const scanner = new JsonScanner(bytes);
  const members = new Map<string, unknown>();
  let arcs = new TopoArcs();
  if (scanner.peek() === '{')
    scanner.object((key) => {
      if (key === 'arcs' && scanner.peek() === '[')
        (arcs = new TopoArcs(Math.ceil(bytes.length / USUAL_POINT_BYTES))).read(scanner);
      else members.set(key, scanner.value());
    });
  return { topology: Object.fromEntries(members), arcs };
}

function toFeature({ transform }: JsonObject, arcs: TopoArcs, geometry: unknown, index: number): unknown {
  const used: Record<number, unknown> = {};
  forEachArc(geometry, (arc) => (used[arc] ??= arcs.positionsOf(arc)));
  try {
    const converted = feature({ transform, arcs: used } as unknown as Topology, geometry as GeometryObject);
    if (converted.type === 'Feature') return converted;
    const geometries = converted.features.map((member) => member.geometry);
    return { ...(geometry as JsonObject), geometry: { type: 'GeometryCollection', geometries } };
  } catch {
    throw damaged('The TopoJSON', `feature ${index + 1} refers to arcs that are missing or malformed`);
  }
}

function forEachArc(value: unknown, visit: (arc: number) => unknown, depth = 0): void {
  if (depth > MOST_NESTING) throw damaged('The TopoJSON', 'a geometry is nested too deeply');
  if (typeof value === 'number') visit(value < 0 ? ~value : value);
  else if (isObject(value)) forEachArc([value.arcs, value.geometries], visit, depth + 1);
  else if (isJsonArray(value)) for (const item of value) forEachArc(item, visit, depth + 1);
}
