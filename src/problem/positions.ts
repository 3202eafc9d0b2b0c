// Where the vertices are, for measuring straight distances.
import type { StatedGraph } from './statedGraph';

const RADIANS = Math.PI / 180;
/** Of WGS 84: the radius at the equator, in metres, and the square of the eccentricity. */
const [RADIUS, E2] = [6378137, 0.00669437999014];

type Placed = Pick<StatedGraph, 'coordinates' | 'areDegrees' | 'shapes'>;

/**
 * No text format says whether it holds degrees. They are told by their range, by lying away from the origin or round the
 * world, and by fractions in more than `share` of them: round numbers are a drawing's.
 */
export function looksLikeDegrees(coordinates: Float64Array, share = 0.5): boolean {
  let [west, east, south, north, given, round] = [Infinity, -Infinity, Infinity, -Infinity, 0, 0];
  coordinates.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    if (i % 2 === 0) [west, east] = [Math.min(west, value), Math.max(east, value)];
    else [south, north] = [Math.min(south, value), Math.max(north, value)];
    given++;
    if (Number.isInteger(2 * value)) round++;
  });
  const inRange = west >= -180.001 && east <= 361 && south >= -90.001 && north <= 90.001;
  return inRange && isPlace(west, south, east, north) && given - round > share * given;
}

/** A drawing starts at the origin. A place lies away from it, unless it is the whole world. */
function isPlace(west: number, south: number, east: number, north: number): boolean {
  const fromOrigin = Math.hypot(Math.max(west, -east, 0), Math.max(south, -north, 0));
  return fromOrigin > 0.4 * Math.max(east - west, north - south) || (west < -170 && east > 170);
}

/** The first vertex without a position where others have one, or -1. Distances cannot then be measured. */
export function firstUnplaced({ coordinates }: Placed): number {
  return coordinates?.some(Number.isFinite) ? coordinates.findIndex(Number.isNaN) >> 1 : -1;
}

/**
 * x, y and z of each vertex, about their mean, so that sums of squares keep their digits. Degrees become metres in
 * space, where a straight line needs no projection. Null unless every vertex has a position.
 */
export function pointsOf({ coordinates, areDegrees, shapes }: Placed): Float64Array | null {
  if (!coordinates?.every(Number.isFinite)) return null;
  const n = coordinates.length / 2;
  const isOnEarth = areDegrees ?? (!shapes && looksLikeDegrees(coordinates));
  const points = new Float64Array(3 * n);
  const mean = [0, 0, 0];
  for (let v = 0; v < n; v++) {
    const [x, y] = [coordinates[2 * v], coordinates[2 * v + 1]];
    const point = isOnEarth ? inSpace(x * RADIANS, y * RADIANS) : [x, y, 0];
    points.set(point, 3 * v);
    point.forEach((value, axis) => (mean[axis] += value / n));
  }
  // Whole coordinates stay whole.
  return points.map((value, i) => value - Math.round(mean[i % 3]));
}

function inSpace(longitude: number, latitude: number): number[] {
  const normal = RADIUS / Math.sqrt(1 - E2 * Math.sin(latitude) ** 2);
  const across = normal * Math.cos(latitude);
  return [across * Math.cos(longitude), across * Math.sin(longitude), normal * (1 - E2) * Math.sin(latitude)];
}
