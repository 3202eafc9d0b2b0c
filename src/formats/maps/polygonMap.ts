// A layer of polygons as shapes, with the pairs that touch.
import type { ReadingOptions } from '../../problem/readingOptions';
import type { Layer } from './containers/layer';
import { cutAtAntimeridian, findSeams, middleLongitude, nearestTurn } from './geodesy/antimeridian';
import { type Crs, findCrs, unknownCrs } from './geodesy/crs';
import { RADIANS } from './geodesy/ellipsoid';
import { labelPoints } from './labelPoints';
import { measureShapes } from './measureShapes';
import { boxOf } from './points';
import type { Original, Shapes, Topology } from './shapes';
import { buildTopology, type Mending } from './topology/buildTopology';
import type { Contacts } from './topology/contacts';
import type { Outlines } from './topology/mesh';
import { polygonsOf } from './topology/rings';

export interface PolygonMap {
  readonly shapes: Shapes;
  /** A point inside each feature, in the plane of the shapes. */
  readonly coordinates: Float64Array;
  readonly contacts: Contacts;
  readonly mending: Mending;
  readonly crs: Crs;
}

export function toPolygonMap(layer: Layer, read: Outlines, { adjacency, snap }: ReadingOptions): PolygonMap {
  const stated = findCrs(layer, read.points);
  const inDegrees = stated.kind === 'degrees';
  const outlines = inDegrees ? cutAtAntimeridian(read) : read;
  const { bottom, top } = boxOf(outlines.points);
  const aspect = inDegrees ? Math.max(0.01, Math.cos(((bottom + top) / 2) * RADIANS)) : 1;
  const matching = {
    isQueen: adjacency === 'queen',
    snap: snap === undefined ? null : snap / stated.metresPerUnit,
    aspect,
  };
  const { topology, contacts, mending } = buildTopology(outlines, matching);

  const lonLat = stated.kind === 'projected' ? unproject(topology, stated) : stated.toLonLat(topology.points);
  const crs = lonLat ? stated : unknownCrs('The map reaches a pole or the edge of its projection', layer.crs);
  const isGeographic = crs.kind !== 'unknown';
  const source = { points: lonLat ?? topology.points, isGeographic, crsName: crs.name };
  const seams = inDegrees ? findSeams(topology) : [];
  const losers = new Set(mending.overlaps.map(([, loser]) => loser));
  const originals = Array.from(losers, (vertex) => originalOf(outlines, vertex, crs));
  const shapes = measureShapes(topology, { ...source, originals }, seams);
  // They were measured in the file's plane, before the borders were mended.
  contacts.forgetLengths();
  shapes.arcLengths.forEach((length, arc) => {
    const [u, v] = [shapes.arcSides[2 * arc], shapes.arcSides[2 * arc + 1]];
    if (contacts.has(u, v)) contacts.add(u, v, length);
  });
  for (const { u, v, length } of seams) contacts.add(u, v, length);
  return { shapes, coordinates: labelPoints(shapes), contacts, mending, crs };
}

/** Longitudes run on past 180 rather than jump. Null if that cannot be done, or if a point has no place on the globe. */
function unproject({ points, arcStarts }: Topology, crs: Crs): Float64Array | null {
  const lonLat = crs.toLonLat(points);
  const middle = middleLongitude(lonLat);
  for (let arc = 0; arc + 1 < arcStarts.length; arc++) {
    for (let i = 2 * arcStarts[arc]; i < 2 * arcStarts[arc + 1]; i += 2) {
      if (Math.abs(lonLat[i] - middle) > 180) lonLat[i] = nearestTurn(lonLat[i], middle);
      const step = i > 2 * arcStarts[arc] ? lonLat[i] - lonLat[i - 2] : lonLat[i] - middle;
      if (!(Math.abs(step) <= 180 && Math.abs(lonLat[i + 1]) <= 90)) return null;
    }
  }
  return lonLat;
}

function originalOf({ points, ringStarts, featureStarts }: Outlines, vertex: number, crs: Crs): Original {
  const starts = ringStarts.subarray(featureStarts[vertex], featureStarts[vertex + 1] + 1);
  const alone = {
    points: points.subarray(2 * starts[0], 2 * starts[starts.length - 1]),
    ringStarts: starts.map((start) => start - starts[0]),
    featureStarts: Int32Array.of(0, starts.length - 1),
  };
  const { topology } = buildTopology(alone, { isQueen: false, snap: 0, aspect: 1 });
  const placed = (crs.kind === 'projected' && unproject(topology, crs)) || crs.toLonLat(topology.points);
  return { vertex, polygons: polygonsOf({ ...topology, points: placed }, 0) };
}
