// The geometry of points and segments, which are given by their nodes' numbers.

/** How distances are measured: in units of y, with x times `aspect`, which is below 1 for degrees. */
export interface Plane {
  readonly aspect: number;
  /** Points that are nearer than this differ only by rounding. */
  readonly epsilon: number;
}

export function planeDistance(points: Float64Array, { aspect }: Plane, a: number, b: number): number {
  const dx = aspect * (points[2 * a] - points[2 * b]);
  const dy = points[2 * a + 1] - points[2 * b + 1];
  return Math.sqrt(dx * dx + dy * dy);
}

/** Where node p lies along the line from a to b: 0 at a, and 1 at b. */
export function along(points: Float64Array, { aspect }: Plane, a: number, b: number, p: number): number {
  const dx = aspect * (points[2 * b] - points[2 * a]);
  const dy = points[2 * b + 1] - points[2 * a + 1];
  const product = aspect * (points[2 * p] - points[2 * a]) * dx + (points[2 * p + 1] - points[2 * a + 1]) * dy;
  return product / (dx * dx + dy * dy);
}

/** Twice the area of the triangle, and positive if p is on the left of the line from a to b. */
export function cross(points: Float64Array, a: number, b: number, p: number): number {
  const x = points[2 * a];
  const y = points[2 * a + 1];
  return (points[2 * b] - x) * (points[2 * p + 1] - y) - (points[2 * b + 1] - y) * (points[2 * p] - x);
}

/** How far node p is from the segment between a and b. Infinity unless it lies beside it, between the ends. */
export function offsetFrom(points: Float64Array, plane: Plane, a: number, b: number, p: number): number {
  if (p === a || p === b) return Infinity;
  const place = along(points, plane, a, b, p);
  if (!(place > 0 && place < 1)) return Infinity;
  return (plane.aspect * Math.abs(cross(points, a, b, p))) / planeDistance(points, plane, a, b);
}

/** Two sides are drawings of one border only if they run together this many times further than they are apart. */
const LEAST_SLENDERNESS = 4;

/** The widest gap between a-b and c-d along the stretch where they run side by side. Infinity if there is none. */
export function gapAlongside(points: Float64Array, plane: Plane, a: number, b: number, c: number, d: number): number {
  const atC = along(points, plane, a, b, c);
  const atD = along(points, plane, a, b, d);
  const from = Math.max(0, Math.min(atC, atD));
  const to = Math.min(1, Math.max(atC, atD));
  if (!(from < to)) return Infinity;
  const length = planeDistance(points, plane, a, b);
  const ofC = cross(points, a, b, c);
  const slope = (cross(points, a, b, d) - ofC) / (atD - atC);
  const widest = Math.max(Math.abs(ofC + (from - atC) * slope), Math.abs(ofC + (to - atC) * slope));
  const gap = (plane.aspect * widest) / length;
  return (to - from) * length > LEAST_SLENDERNESS * gap + plane.epsilon ? gap : Infinity;
}
