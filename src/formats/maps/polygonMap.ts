// A layer of polygons as shapes, with the pairs that touch.
import type { ReadingOptions } from '../../problem/readingOptions';
import type { Layer } from './containers/layer';
import { cutAtAntimeridian, findSeams, middleLongitude, nearestTurn } from './geodesy/antimeridian';
import { type Crs, findCrs, unknownCrs } from './geodesy/crs';
import { toDrawingPlane } from './geodesy/drawingPlane';
import { addGeographicSide, isCut, RADIANS } from './geodesy/ellipsoid';
import { labelPoints } from './labelPoints';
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

export function toPolygonMap(layer: Layer, { adjacency, snap }: ReadingOptions): PolygonMap {
  const read = {
    points: layer.points.view(),
    ringStarts: layer.ringStarts.view(),
    featureStarts: layer.featureStarts.view(),
  };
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
  const shapes = {
    ...topology,
    ...measure({ ...topology, points: source.points }, isGeographic),
    points: isGeographic ? toDrawingPlane(source.points) : topology.points,
    seams,
    source: { ...source, originals },
  };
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

function measure(topology: Topology, isGeographic: boolean): Pick<Shapes, 'areas' | 'arcLengths'> {
  const { points, arcStarts, arcSides, vertexStarts } = topology;
  const areas = new Float64Array(vertexStarts.length - 1);
  const arcLengths = new Float64Array(arcStarts.length - 1).map((_, arc) => {
    const span = { length: 0, area: 0 };
    for (let i = 2 * arcStarts[arc] + 2; i < 2 * arcStarts[arc + 1]; i += 2) {
      const x0 = points[i - 2];
      const y0 = points[i - 1];
      const x1 = points[i];
      const y1 = points[i + 1];
      const { length } = span;
      if (isGeographic) {
        addGeographicSide(span, x0, y0, x1, y1);
        if (isCut(x0, y0, x1, y1)) span.length = length;
      } else {
        span.length += Math.hypot(x1 - x0, y1 - y0);
        span.area -= (x1 - x0) * ((y0 + y1) / 2 - points[1]);
      }
    }
    areas[arcSides[2 * arc]] += span.area;
    if (arcSides[2 * arc + 1] >= 0) areas[arcSides[2 * arc + 1]] -= span.area;
    return span.length;
  });
  return { areas: areas.map((area) => Math.max(0, area)), arcLengths };
}
