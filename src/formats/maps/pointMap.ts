// A layer of points as a graph: Delaunay's triangulation, without the long edges of its hull.
import Delaunator from 'delaunator';
import type { Layer } from './containers/layer';
import { type Crs, findCrs } from './geodesy/crs';
import { toDrawingPlane } from './geodesy/drawingPlane';
import { PointIndex } from './topology/pointIndex';

/** An edge on the rim is long if it is this many times the usual edge at the more lonely of its ends. */
const LONG_EDGE = 2;

export interface PointMap {
  /** Longitudes and latitudes where the projection is known. */
  readonly coordinates: Float64Array;
  /** u0, v0, u1, v1 and so on. */
  readonly ends: number[];
  readonly droppedEdges: number;
  /** Each point that stands where an earlier one does, after that one. */
  readonly repeats: readonly (readonly [number, number])[];
  readonly crs: Crs;
}

export function toPointMap(layer: Layer, sites: Float64Array): PointMap {
  const n = sites.length / 2;
  const crs = findCrs(layer, sites);
  const coordinates = crs.toLonLat(sites).slice();
  const plane = crs.kind === 'unknown' ? coordinates : toDrawingPlane(coordinates);
  const places = new PointIndex(n);
  const firstAt: number[] = [];
  const lastAt: number[] = [];
  const ends: number[] = [];
  for (let v = 0; v < n; v++) {
    if (Number.isNaN(plane[2 * v])) continue;
    const place = places.numberOf(plane[2 * v], plane[2 * v + 1]);
    // A chain, since a star could not be split between two parts.
    if (place < firstAt.length) ends.push(lastAt[place], v);
    else firstAt.push(v);
    lastAt[place] = v;
  }
  const repeats = Array.from({ length: ends.length / 2 }, (_, i) => [ends[2 * i], ends[2 * i + 1]] as const);
  const droppedEdges = triangulate(places.points.view(), (a, b) => ends.push(firstAt[a], lastAt[b]));
  return {
    coordinates,
    ends,
    droppedEdges,
    repeats,
    crs,
  };
}

const nextInTriangle = (halfedge: number): number => (halfedge % 3 === 2 ? halfedge - 2 : halfedge + 1);

/** Gives the number of edges that were left out. */
function triangulate(points: Float64Array, join: (a: number, b: number) => void): number {
  const n = points.length / 2;
  if (n < 2) return 0;
  const { triangles, halfedges } = new Delaunator(points);
  const isRemoved = peelHull(points, triangles, halfedges);
  const isJoined = new Uint8Array(n);
  let dropped = 0;
  triangles.forEach((a, halfedge) => {
    isJoined[a] = 1;
    if (halfedges[halfedge] > halfedge) return;
    if (isRemoved[halfedge]) dropped++;
    else join(a, triangles[nextInTriangle(halfedge)]);
  });
  if (!isJoined.includes(0)) return dropped;

  // Points on one line have no triangles, and a point that all but repeats another is passed over.
  const order = Array.from(isJoined.keys()).sort(
    (a, b) => points[2 * a] - points[2 * b] || points[2 * a + 1] - points[2 * b + 1],
  );
  const anchor = Math.max(
    0,
    order.findIndex((point) => isJoined[point]),
  );
  order.forEach((point, i) => {
    if (i !== anchor && !isJoined[point]) join(point, order[i < anchor ? i + 1 : i - 1]);
  });
  return dropped;
}

/**
 * Removes triangles from the outside in, while their outer edge is long and their third corner is not on the rim yet.
 * So the rim stays one loop through no point twice, and the graph stays biconnected (Duckham and others, 2008).
 */
function peelHull(points: Float64Array, triangles: Uint32Array, halfedges: Int32Array): Uint8Array {
  const lengths = Float64Array.from(triangles, (a, halfedge) => {
    const b = triangles[nextInTriangle(halfedge)];
    return Math.hypot(points[2 * a] - points[2 * b], points[2 * a + 1] - points[2 * b + 1]);
  });
  const usual = secondShortestEdges(points.length / 2, triangles, halfedges, lengths);
  const isOnRim = new Uint8Array(points.length / 2);
  const isRemoved = new Uint8Array(triangles.length);
  let rim = Array.from(halfedges.keys()).filter((halfedge) => halfedges[halfedge] < 0);
  for (const halfedge of rim) isOnRim[triangles[halfedge]] = 1;
  while (rim.length > 0) {
    rim = rim
      .sort((a, b) => lengths[b] - lengths[a])
      .flatMap((outer) => {
        const second = nextInTriangle(outer);
        const third = nextInTriangle(second);
        const isLong = lengths[outer] > LONG_EDGE * Math.max(usual[triangles[outer]], usual[triangles[second]]);
        if (!isLong || isOnRim[triangles[third]]) return [];
        isOnRim[triangles[third]] = isRemoved[outer] = 1;
        if (halfedges[outer] >= 0) isRemoved[halfedges[outer]] = 1;
        return [halfedges[second], halfedges[third]];
      });
  }
  return isRemoved;
}

/** The shortest would be misled by two points that stand close together. */
function secondShortestEdges(
  n: number,
  triangles: Uint32Array,
  halfedges: Int32Array,
  lengths: Float64Array,
): Float64Array {
  const [shortest, second] = [new Float64Array(n).fill(Infinity), new Float64Array(n).fill(Infinity)];
  const meet = (point: number, length: number): void => {
    second[point] = Math.min(second[point], Math.max(shortest[point], length));
    shortest[point] = Math.min(shortest[point], length);
  };
  lengths.forEach((length, halfedge) => {
    meet(triangles[halfedge], length);
    if (halfedges[halfedge] < 0) meet(triangles[nextInTriangle(halfedge)], length);
  });
  return second;
}
