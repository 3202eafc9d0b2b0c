import { boxOf } from '../points';
import { middleLongitude, withinTurnOf } from './antimeridian';
import { EQUATOR_RADIUS, RADIANS } from './ellipsoid';

/** A map that reaches further than this from its centre, in degrees, is drawn as the whole world is. */
const WIDEST_REGION = 75;
/** Of the Equal Earth projection (Šavrič, Patterson and Jenny, 2018). */
const [A1, A2, A3, A4, M] = [1.340264, -0.081106, 0.000893, 0.003796, Math.sqrt(3) / 2];

/**
 * Longitudes and latitudes as metres on a flat map that keeps areas: Lambert's azimuthal projection round the map's own
 * centre, or Equal Earth. The `d3-geo` package has both, but makes an array for each point.
 */
export function toDrawingPlane(lonLat: Float64Array): Float64Array {
  const middle = middleLongitude(lonLat);
  const plane = withinTurnOf(middle, lonLat);
  const { left, right } = boxOf(plane);
  const [x0, y0] = [meanOf(plane, 0), meanOf(plane, 1)];
  const [sine0, cosine0] = [Math.sin(y0 * RADIANS), Math.cos(y0 * RADIANS)];
  const least = Math.cos(WIDEST_REGION * RADIANS);
  for (let i = 0; i < plane.length; i += 2) {
    const turn = (plane[i] - x0) * RADIANS;
    const sine = Math.sin(plane[i + 1] * RADIANS);
    const cosine = Math.sqrt(1 - sine * sine);
    const towards = cosine * Math.cos(turn);
    const nearness = sine0 * sine + cosine0 * towards;
    if (nearness < least || right - left > 300) return toEqualEarth(lonLat);
    const scale = EQUATOR_RADIUS * Math.sqrt(2 / (1 + nearness));
    plane[i] = scale * cosine * Math.sin(turn);
    plane[i + 1] = scale * (cosine0 * sine - sine0 * towards);
  }
  return plane;
}

/** Far islands pull it less than they would the middle of the box. It is rounded so that a saved map gets the same. */
function meanOf(points: Float64Array, axis: number): number {
  let [sum, count] = [0, 0];
  for (let i = axis; i < points.length; i += 2) {
    if (Number.isNaN(points[i])) continue;
    sum += points[i];
    count++;
  }
  return Math.round((10 * sum) / count) / 10;
}

function toEqualEarth(lonLat: Float64Array): Float64Array {
  const plane = new Float64Array(lonLat.length);
  for (let i = 0; i < plane.length; i += 2) {
    const t = Math.asin(M * Math.sin(lonLat[i + 1] * RADIANS));
    const slope = A1 + 3 * A2 * t ** 2 + t ** 6 * (7 * A3 + 9 * A4 * t ** 2);
    plane[i] = (EQUATOR_RADIUS * lonLat[i] * RADIANS * Math.cos(t)) / (M * slope);
    plane[i + 1] = EQUATOR_RADIUS * t * (A1 + A2 * t ** 2 + t ** 6 * (A3 + A4 * t ** 2));
  }
  return plane;
}
