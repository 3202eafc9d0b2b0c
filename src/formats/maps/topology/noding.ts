// Snaps borders that nearly match, and splits segments until they meet only at their ends.
import { leaderOf } from '../../../graph/unionFind';
import type { Mesh } from './mesh';
import { forNearbySegments, tooTangled } from './nearbySegments';

/** A split bends a segment a little, which can make a new crossing. Real maps settle in three or four rounds. */
const MOST_ROUNDS = 12;
const CROSSINGS = { spare: 300_000, perSegment: 1 };

/** How distances are measured: in units of y, with x times `aspect`, which is below 1 for degrees. */
export interface Plane {
  readonly aspect: number;
  /** Points that are nearer than this differ only by rounding. */
  readonly epsilon: number;
}

export interface Moves {
  /** How many points were moved, or put into a neighbour's side. */
  count: number;
  furthest: number;
}

export function distanceBetween(points: Float64Array, { aspect }: Plane, a: number, b: number): number {
  const dx = aspect * (points[2 * a] - points[2 * b]);
  const dy = points[2 * a + 1] - points[2 * b + 1];
  return Math.sqrt(dx * dx + dy * dy);
}

/** Where node p lies along the line from a to b: 0 at a, and 1 at b. */
function along(points: Float64Array, { aspect }: Plane, a: number, b: number, p: number): number {
  const dx = aspect * (points[2 * b] - points[2 * a]);
  const dy = points[2 * b + 1] - points[2 * a + 1];
  return (
    (aspect * (points[2 * p] - points[2 * a]) * dx + (points[2 * p + 1] - points[2 * a + 1]) * dy) / (dx * dx + dy * dy)
  );
}

/** Twice the area of the triangle, and positive if p is on the left of the line from a to b. */
function cross(points: Float64Array, a: number, b: number, p: number): number {
  const x = points[2 * a];
  const y = points[2 * a + 1];
  return (points[2 * b] - x) * (points[2 * p + 1] - y) - (points[2 * b + 1] - y) * (points[2 * p] - x);
}

/** How far node p is from the segment between a and b. Infinity unless it lies beside it, between the ends. */
export function offsetFrom(points: Float64Array, plane: Plane, a: number, b: number, p: number): number {
  if (p === a || p === b) return Infinity;
  const place = along(points, plane, a, b, p);
  if (!(place > 0 && place < 1)) return Infinity;
  return (plane.aspect * Math.abs(cross(points, a, b, p))) / distanceBetween(points, plane, a, b);
}

/** Visits the loose segments of different features whose boxes are within `distance`, in both orders. */
export function forLoosePairs(mesh: Mesh, plane: Plane, distance: number, visit: (s: number, t: number) => void): void {
  const owners = mesh.firstOwner.items;
  forNearbySegments(mesh, { reach: distance / plane.aspect, onlyLoose: true }, (s, t) => {
    if (owners[s] === owners[t]) return;
    visit(s, t);
    visit(t, s);
  });
}

/** Makes one of two features' points within `distance`, then puts each point into the nearest side within it. */
export function snapBorders(mesh: Mesh, plane: Plane, distance: number): Moves {
  const moves = { count: 0, furthest: 0 };
  const record = (gap: number): void => {
    moves.count++;
    moves.furthest = Math.max(moves.furthest, gap);
  };
  mergePoints(mesh, plane, distance, record);

  const { points } = mesh;
  const nearest = new Map<string, { segment: number; node: number; gap: number }>();
  forLoosePairs(mesh, plane, distance, (segment, t) => {
    for (const node of [mesh.from.items[t], mesh.to.items[t]]) {
      const gap = offsetFrom(points, plane, mesh.from.items[segment], mesh.to.items[segment], node);
      if (gap > distance) continue;
      const key = `${node} ${mesh.firstOwner.items[segment]}`;
      if (gap < (nearest.get(key)?.gap ?? Infinity)) nearest.set(key, { segment, node, gap });
    }
  });
  const splits = new Splits();
  for (const { segment, node, gap } of nearest.values()) {
    splits.add(segment, node);
    record(gap);
  }
  splits.apply(mesh, plane);
  return moves;
}

/** The nearest pairs go first, and no point ends further than `distance` from where it was. */
function mergePoints(mesh: Mesh, plane: Plane, distance: number, record: (gap: number) => void): void {
  const { points, nodeCount, segmentCount } = mesh;
  const [from, to] = [mesh.from.items, mesh.to.items];
  const pairs: { a: number; b: number; gap: number }[] = [];
  const consider = (a: number, b: number): void => {
    const gap = distanceBetween(points, plane, a, b);
    if (a < b && gap <= distance) pairs.push({ a, b, gap });
  };
  // A loose segment runs as its ring does, so these reach both ends of every loose stretch.
  forLoosePairs(mesh, plane, distance, (s, t) => {
    consider(from[s], from[t]);
    consider(from[s], to[t]);
    consider(to[s], from[t]);
  });
  if (pairs.length === 0) return;

  const leader = new Int32Array(nodeCount).map((_, node) => node);
  const radius = new Float64Array(nodeCount);
  for (const pair of pairs.sort((p, q) => p.gap - q.gap)) {
    const [a, b] = [leaderOf(leader, pair.a), leaderOf(leader, pair.b)];
    const [kept, moved] = radius[b] > radius[a] ? [b, a] : [a, b];
    const gap = distanceBetween(points, plane, a, b) + radius[moved];
    if (a === b || gap > distance) continue;
    leader[moved] = kept;
    radius[kept] = Math.max(radius[kept], gap);
    record(gap);
  }
  for (let s = 0; s < segmentCount; s++) {
    const a = leaderOf(leader, from[s]);
    const b = leaderOf(leader, to[s]);
    if (a !== from[s] || b !== to[s]) mesh.replace(s, [a, b]);
  }
}

export function splitAtCrossings(mesh: Mesh, plane: Plane): void {
  let allowed = CROSSINGS.spare + CROSSINGS.perSegment * mesh.segmentCount;
  for (let round = 0, firstNew = 0; round < MOST_ROUNDS && firstNew < mesh.segmentCount; round++) {
    const { points } = mesh;
    const [from, to] = [mesh.from.items, mesh.to.items];
    const splits = new Splits();
    const touches = (segment: number, node: number): number => {
      if (offsetFrom(points, plane, from[segment], to[segment], node) > plane.epsilon) return 0;
      splits.add(segment, node);
      return 1;
    };
    forNearbySegments(mesh, { reach: plane.epsilon / plane.aspect, onlyLoose: false, firstNew }, (s, t) => {
      const a = from[s];
      const b = to[s];
      const c = from[t];
      const d = to[t];
      if (touches(s, c) + touches(s, d) + touches(t, a) + touches(t, b) > 0) return;
      if (a === c || a === d || b === c || b === d) return;
      const ofA = cross(points, c, d, a);
      const ofB = cross(points, c, d, b);
      if (ofA * ofB >= 0 || cross(points, a, b, c) * cross(points, a, b, d) >= 0) return;
      if (--allowed < 0) throw tooTangled();
      const [x, y] = [0, 1].map(
        (i) => points[2 * a + i] + (ofA / (ofA - ofB)) * (points[2 * b + i] - points[2 * a + i]),
      );
      const node = mesh.node(x, y);
      splits.add(s, node);
      splits.add(t, node);
    });
    firstNew = mesh.segmentCount;
    splits.apply(mesh, plane);
  }
}

/** The nodes to put into each segment. */
class Splits {
  private readonly nodes = new Map<number, number[]>();

  add(segment: number, node: number): void {
    if (!this.nodes.get(segment)?.push(node)) this.nodes.set(segment, [node]);
  }

  apply(mesh: Mesh, plane: Plane): void {
    const { points } = mesh;
    for (const [segment, nodes] of this.nodes) {
      const [a, b] = [mesh.from.items[segment], mesh.to.items[segment]];
      nodes.sort((p, q) => along(points, plane, a, b, p) - along(points, plane, a, b, q) || p - q);
      mesh.replace(segment, [a, ...nodes, b]);
    }
  }
}
