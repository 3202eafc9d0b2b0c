// Circular arcs, as straight sides.
import type { Coordinate } from '../shapes';
import type { Layer } from './layer';
import type { Paths } from './paths';

const STEP_DEGREES = 2;
/** Three points that bend less than this, in radians, are in line. */
const LEAST_BEND = 1e-9;

/** Continues the open path of `paths` by an arc through each three points, of which the last starts the next arc. */
export function addCircularString(layer: Layer, paths: Paths, points: readonly Coordinate[]): void {
  if (points.length === 0) return;
  if (points.length % 2 === 0) throw layer.fault('has a circular arc with an even number of points');
  paths.extend(...points[0]);
  for (let i = 2; i < points.length; i += 2) {
    const [start, middle, end] = points.slice(i - 2, i + 1);
    // The two owners of a border walk it in opposite directions, and must get the very same points.
    const isForward = (start[0] - end[0] || start[1] - end[1]) <= 0;
    const between = isForward ? pointsBetween(start, middle, end) : pointsBetween(end, middle, start).reverse();
    for (const [x, y] of [...between, end]) paths.extend(x, y);
    if (between.length > 1)
      layer.note(
        'straightened-curves',
        'information',
        `Curves were made straight, in steps of ${STEP_DEGREES} degrees.`,
      );
  }
}

function pointsBetween([x0, y0]: Coordinate, middle: Coordinate, end: Coordinate): Coordinate[] {
  const [ax, ay, bx, by] = [middle[0] - x0, middle[1] - y0, end[0] - x0, end[1] - y0];
  const [a, b, cross] = [ax * ax + ay * ay, bx * bx + by * by, ax * by - ay * bx];
  const isCircle = a > 0 && b === 0;
  if (!isCircle && !(Math.abs(cross) > LEAST_BEND * Math.sqrt(a * b))) return [middle];
  const [cx, cy] = isCircle ? [ax / 2, ay / 2] : [(by * a - ay * b) / (2 * cross), (ax * b - bx * a) / (2 * cross)];
  const [radius, from, circle] = [Math.hypot(cx, cy), Math.atan2(-cy, -cx), 2 * Math.PI];
  const anticlockwise = (Math.atan2(by - cy, bx - cx) - from + circle) % circle;
  const sweep = isCircle ? circle : cross > 0 ? anticlockwise : anticlockwise - circle;
  const steps = Math.max(2, Math.ceil((Math.abs(sweep) / circle) * (360 / STEP_DEGREES)));
  return Array.from({ length: steps - 1 }, (_, i) => {
    const angle = from + (sweep * (i + 1)) / steps;
    return [x0 + cx + radius * Math.cos(angle), y0 + cy + radius * Math.sin(angle)];
  });
}
