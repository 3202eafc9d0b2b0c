// Reads back a `.shapes.json` of our own. Its borders were matched when it was written, so it is taken as it stands.
import { decodeLatin1 } from '../text/bytes';
import { IntList } from '../text/intList';
import { crsNameOf } from './containers/geoJson';
import { isJsonArray, isObject, type JsonObject } from './containers/jsonScanner';
import { LARGEST_COORDINATE } from './containers/layer';
import type { TopoArcs } from './containers/topoArcs';
import type { TopoJson } from './containers/topoJson';
import { findSeams } from './geodesy/antimeridian';
import { measureShapes } from './measureShapes';
import { boxOf, fitsDegrees } from './points';
import type { Coordinate, FeatureSchema, Original, Shapes, Topology } from './shapes';

/** How far a border may have been moved, as a share of the feature's width. */
const SNAPPED = 0.05;
/** Format version 2 wrote no member `evenpart`, but always began so. */
const EARLIER_START =
  /^\{"type":"Topology",("crs":.*)?"objects":\{"vertices":\{"type":"GeometryCollection","geometries":\[\r?\n/;

/** Null unless the file is ours and sound; it must then be read as any other map is. */
export function readSavedShapes(
  { topology: file, arcs }: TopoJson,
  bytes: Uint8Array,
): { ids: string[]; shapes: Shapes } | null {
  const [isMarked, isReleased] = [isObject(file.evenpart), EARLIER_START.test(decodeLatin1(bytes, 0, 2 ** 14))];
  const { vertices, ...others } = isObject(file.objects) ? file.objects : {};
  const features = isObject(vertices) && isJsonArray(vertices.geometries) ? vertices.geometries : [];
  if (!(isMarked || isReleased) || file.transform || Object.keys(others).length > 0 || !features.every(isOwnFeature))
    return null;
  const topology = topologyOf(features, arcs);
  if (!topology || !(isMarked || lacksOverlaps(topology, arcs))) return null;

  const originals: Original[] = [];
  for (const [vertex, feature] of features.entries()) {
    if (!feature.mended) continue;
    const polygons = membersOf(feature).map((rings) =>
      listOf(rings).map((ring) => arcs.positionsOf(~Number(listOf(ring)[0]))),
    );
    if (polygons.flat().includes(undefined)) return null;
    originals.push({ vertex, polygons: polygons as Coordinate[][][] });
  }
  const crsName = crsNameOf(file.crs);
  const [{ points }, isGeographic] = [topology, crsName === null];
  if (isGeographic && !fitsDegrees(boxOf(points))) return null;
  const seams = isGeographic && !topology.isLines ? findSeams(topology) : [];
  const shapes = measureShapes(topology, { points, isGeographic, crsName: crsName || null, originals }, seams);
  return { ids: features.map(({ id }) => id), shapes };
}

/** What is not as we write it is passed over. */
export function savedSchema({ evenpart }: JsonObject): FeatureSchema | undefined {
  if (!isObject(evenpart) || !isObject(evenpart.schema)) return undefined;
  const { id, isIdProperty, crsName, json, flags, nested } = evenpart.schema;
  const texts = (list: unknown): string[] => listOf(list).filter((item) => typeof item === 'string');
  return {
    ...(typeof id === 'string' && { id, isIdProperty: isIdProperty === true }),
    ...(typeof crsName === 'string' && { crsName }),
    json: texts(json),
    flags: texts(flags),
    nested: listOf(nested).map((entry) => [texts(entry).join(), texts(listOf(entry)[1])]),
  };
}

/**
 * For format version 2, where the whole outline of a feature that lost an overlap came last among the arcs, and looked
 * like an island. Unlike an island's, its box always holds a point of the feature that it overlaps.
 */
function lacksOverlaps(
  { points, arcStarts, arcSides, ringStarts, ringArcs, vertexStarts }: Topology,
  all: TopoArcs,
): boolean {
  if (arcStarts.length < all.starts.length) return false;
  const last = arcSides[arcSides.length - 2];
  const own = ringArcs.subarray(ringStarts[vertexStarts[last]], ringStarts[vertexStarts[last + 1]]);
  if (own.some((arc) => arc < 0 || arcSides[2 * arc + 1] >= 0)) return true;
  const first = 2 * arcStarts[own.reduce((a, b) => Math.min(a, b))];
  const { left, bottom, right, top } = boxOf(points.subarray(first));
  const margin = SNAPPED * Math.max(right - left, top - bottom);
  for (let i = 0; i < first; i += 2) {
    const isBeside = points[i] < left - margin || points[i] > right + margin;
    if (!isBeside && points[i + 1] >= bottom - margin && points[i + 1] <= top + margin) return false;
  }
  return true;
}

function isOwnFeature(feature: unknown): feature is JsonObject & { readonly id: string } {
  if (!isObject(feature) || typeof feature.id !== 'string' || feature.properties) return false;
  return (
    feature.type === null || (typeof feature.type === 'string' && /^(Multi)?(Polygon|LineString)$/.test(feature.type))
  );
}

function listOf(value: unknown): unknown[] {
  return isJsonArray(value) ? value : [];
}

function membersOf({ type, arcs }: JsonObject): unknown[] {
  return type === 'Polygon' || type === 'LineString' ? [arcs] : listOf(arcs);
}

/** Null unless each ring is closed, and each side of an arc belongs to one vertex at most, the first side to one at least. */
function topologyOf(features: readonly JsonObject[], arcs: TopoArcs): Topology | null {
  const isLines = features.some(({ type }) => type === 'LineString' || type === 'MultiLineString');
  const [points, starts] = [arcs.points.items, arcs.starts.items];
  const sides = new Int32Array(2 * arcs.starts.length).fill(-1);
  const [ringStarts, ringArcs] = [new IntList(), new IntList()];
  const vertexStarts = new Int32Array(features.length + 1);
  const startOf = (arc: number): number => 2 * (arc < 0 ? starts[~arc + 1] - 1 : starts[arc]);
  const follows = (arc: number, last: number): boolean =>
    points[startOf(arc)] === points[startOf(~last)] && points[startOf(arc) + 1] === points[startOf(~last) + 1];
  let count = 0;
  const addRing = (v: number, ring: readonly unknown[]): boolean => {
    const first = ringArcs.length;
    ringStarts.push(first);
    // The file has rings the other way round.
    for (const written of ring.toReversed()) {
      if (typeof written !== 'number' || arcs.lengthOf(Math.max(written, ~written)) < 2) return false;
      const arc = isLines ? written : ~written;
      const side = arc < 0 ? 2 * ~arc + 1 : 2 * arc;
      if (sides[side] >= 0 || (ringArcs.length > first && !follows(arc, ringArcs.items[ringArcs.length - 1])))
        return false;
      sides[side] = v;
      count = Math.max(count, (side >> 1) + 1);
      ringArcs.push(arc);
    }
    if (isLines) return ring.length === 1 && ringArcs.items[first] >= 0;
    return ring.length > 0 && follows(ringArcs.items[first], ringArcs.items[ringArcs.length - 1]);
  };
  for (const [v, feature] of features.entries()) {
    const members = feature.mended ? listOf(feature.mended) : membersOf(feature);
    if (!(isLines ? members : members.flat()).every((ring) => addRing(v, listOf(ring)))) return null;
    vertexStarts[v + 1] = ringStarts.length;
  }
  ringStarts.push(ringArcs.length);
  const arcSides = sides.slice(0, 2 * count);
  if (count === 0 || arcSides.some((v, side) => v < 0 && side % 2 === 0)) return null;
  const used = points.slice(0, 2 * starts[count]);
  const { left, bottom, right, top } = boxOf(used);
  if (!(Math.max(-left, -bottom, right, top) < LARGEST_COORDINATE)) return null;
  return {
    ...(isLines && { isLines }),
    points: used,
    arcStarts: starts.slice(0, count + 1),
    arcSides,
    ringStarts: ringStarts.view().slice(),
    ringArcs: ringArcs.view().slice(),
    vertexStarts,
  };
}
