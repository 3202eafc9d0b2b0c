// Maps that cross longitude 180: either cut along it, or with rings that jump from one side to the other.
import { IntList } from '../../text/intList';
import { PointList } from '../points';
import type { Seam } from '../shapes';
import type { Outlines } from '../topology/mesh';
import type { Arcs } from '../topology/rings';
import { addGeographicSide } from './ellipsoid';

/** A side that seems longer than this, in degrees, goes the other way round. */
const LONGEST_SIDE = 270;
/** Files that were cut at 180 miss it by rounding. */
const ROUNDING = 1e-9;

/** The longitude, turned by whole circles to lie within 180 of `middle`. */
export function nearestTurn(longitude: number, middle: number): number {
  return longitude - 360 * Math.round((longitude - middle) / 360);
}

/** A copy of the points, with each longitude so turned. */
export function withinTurnOf(middle: number, points: Float64Array): Float64Array {
  const turned = points.slice();
  for (let i = 0; i < turned.length; i += 2)
    if (Math.abs(turned[i] - middle) >= 180) turned[i] = nearestTurn(turned[i], middle);
  return turned;
}

/** Opposite the widest stretch of longitudes without a point; 0 for a map that goes all the way round. */
export function middleLongitude(points: Float64Array): number {
  const isUsed = new Uint8Array(360);
  for (let i = 0; i < points.length; i += 2) if (!Number.isNaN(points[i])) isUsed[((points[i] + 720) | 0) % 360] = 1;
  let [widest, end] = [0, 0];
  for (let degree = 0, width = 0; degree < 720; degree++) {
    width = isUsed[degree % 360] ? 0 : width + 1;
    if (width > widest) [widest, end] = [width, degree + 1];
  }
  return widest < 30 ? 0 : nearestTurn(end - widest / 2 + 180, 0);
}

/** Cuts the rings that jump, so that the map is in one form: flat, from -180 to 180. */
export function cutAtAntimeridian(outlines: Outlines): Outlines {
  const { points, ringStarts, featureStarts } = outlines;
  let jumps = false;
  for (let i = 0; i < points.length; i += 2) {
    if (Math.abs(Math.abs(points[i]) - 180) < ROUNDING) points[i] = 180 * Math.sign(points[i]);
  }
  for (let ring = 0; ring + 1 < ringStarts.length && !jumps; ring++) {
    for (let i = 2 * ringStarts[ring] + 2; i < 2 * ringStarts[ring + 1]; i += 2)
      jumps ||= isJump(points[i - 2], points[i]);
  }
  if (!jumps) return outlines;

  const [cut, starts] = [new PointList(points.length / 2), new IntList()];
  const firstRings = featureStarts.map((first, feature) => {
    const count = starts.length;
    for (let ring = first; ring < featureStarts[feature + 1]; ring++) {
      starts.push(cut.length);
      cutRing(points.subarray(2 * ringStarts[ring], 2 * ringStarts[ring + 1]), cut);
    }
    return count;
  });
  starts.push(cut.length);
  return { points: cut.view(), ringStarts: starts.view(), featureStarts: firstRings };
}

function isJump(x0: number, x1: number): boolean {
  return Math.abs(x1 - x0) > LONGEST_SIDE && Math.max(x0, x1) <= 180 && Math.abs(x1 - x0) !== 360;
}

/**
 * Each jump becomes a detour along the edge of the flat map, by way of the nearer pole. Two detours cancel wherever
 * both run, which leaves just the cut; a ring that jumps once goes round that pole.
 */
function cutRing(ring: Float64Array, cut: PointList): void {
  const pole = ring[1] < 0 ? -90 : 90;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    if (isJump(ring[j], ring[i])) {
      // Both owners of a side must find the very same point on it.
      const [east, west] = ring[j] > 0 ? [j, i] : [i, j];
      const share = (180 - ring[east]) / (ring[west] + 360 - ring[east]);
      const y = share === 1 ? ring[west + 1] : ring[east + 1] + share * (ring[west + 1] - ring[east + 1]);
      const edge = 180 * Math.sign(ring[j]);
      cut.push(edge, y);
      cut.push(edge, pole);
      cut.push(-edge, pole);
      cut.push(-edge, y);
    }
    cut.push(ring[i], ring[i + 1]);
  }
}

/** Where one vertex ends at 180 and another starts at -180. A feature that was cut in two makes no seam. */
export function findSeams({ points, arcStarts, arcSides }: Arcs): Seam[] {
  const stretches: { vertex: number; x: number; south: number; north: number }[] = [];
  for (let arc = 0; 2 * arc < arcSides.length; arc++) {
    for (let i = 2 * arcStarts[arc] + 2; i < 2 * arcStarts[arc + 1]; i += 2) {
      if (Math.abs(points[i]) !== 180 || points[i] !== points[i - 2]) continue;
      const [south, north] = [points[i - 1], points[i + 1]].sort((a, b) => a - b);
      stretches.push({ vertex: arcSides[2 * arc], x: points[i], south, north });
    }
  }
  const seams: Seam[] = [];
  stretches.sort((a, b) => a.south - b.south);
  stretches.forEach((one, i) => {
    for (let j = i + 1; j < stretches.length && stretches[j].south < one.north - ROUNDING; j++) {
      const other = stretches[j];
      if (other.x === one.x || other.vertex === one.vertex) continue;
      const span = { length: 0, area: 0 };
      addGeographicSide(span, 0, other.south, 0, Math.min(one.north, other.north));
      seams.push({ u: one.vertex, v: other.vertex, length: span.length });
    }
  });
  return seams;
}
