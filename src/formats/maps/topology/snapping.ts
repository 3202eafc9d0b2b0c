// Makes one border of two drawings of it. Sides that match exactly are left alone.
import { leaderOf } from '../../../graph/unionFind';
import { IntList } from '../../text/intList';
import { MapError } from '../mapError';
import type { Mesh } from './mesh';
import { forNearbySegments } from './nearbySegments';
import { planeDistance, gapAlongside, offsetFrom, type Plane } from './segments';
import { Splits } from './splits';

/** Sorting more pairs of points than this would take minutes. */
const MOST_PAIRS = 20_000_000;

export interface Moves {
  /** How many points were moved, or put into a neighbour's side. */
  count: number;
  furthest: number;
}

export interface Snapping {
  readonly plane: Plane;
  readonly distance: number;
  /** The features whose loose sides may move. */
  readonly isMovable: (feature: number) => boolean;
  /** Added to. */
  readonly moves: Moves;
}

/** The features with a loose side that runs along another's. A corner that comes near a neighbour is no such fault. */
export function findMismatched(mesh: Mesh, plane: Plane, distance: number): Set<number> {
  const { points } = mesh;
  const [from, to, owners] = [mesh.from.items, mesh.to.items, mesh.firstOwner.items];
  const mismatched = new Set<number>();
  forNearbySegments(mesh, { reach: distance / plane.aspect, looseOf: () => true }, (s, t) => {
    if (gapAlongside(points, plane, from[s], to[s], from[t], to[t]) <= distance)
      mismatched.add(owners[s]).add(owners[t]);
  });
  return mismatched;
}

/** Makes one of two features' points within the distance, then puts each point into the nearest side within it. */
export function snapBorders(mesh: Mesh, snapping: Snapping): void {
  mergePoints(mesh, snapping);
  const { plane, distance, moves } = snapping;
  const { points, nodeCount } = mesh;
  const nearest = new Map<number, { segment: number; node: number; gap: number }>();
  const consider = (segment: number, node: number): void => {
    const gap = offsetFrom(points, plane, mesh.from.items[segment], mesh.to.items[segment], node);
    if (gap > distance) return;
    const key = mesh.firstOwner.items[segment] * nodeCount + node;
    if (gap < (nearest.get(key)?.gap ?? Infinity)) nearest.set(key, { segment, node, gap });
  };
  forMovablePairs(mesh, snapping, (s, t) => {
    consider(s, mesh.from.items[t]);
    consider(s, mesh.to.items[t]);
  });
  const splits = new Splits();
  for (const { segment, node, gap } of nearest.values()) {
    splits.add(segment, node);
    record(moves, gap);
  }
  splits.apply(mesh, plane);
}

function record(moves: Moves, gap: number): void {
  moves.count++;
  moves.furthest = Math.max(moves.furthest, gap);
}

/** In both orders. */
function forMovablePairs(
  mesh: Mesh,
  { plane, distance, isMovable }: Snapping,
  visit: (s: number, t: number) => void,
): void {
  forNearbySegments(mesh, { reach: distance / plane.aspect, looseOf: isMovable }, (s, t) => {
    visit(s, t);
    visit(t, s);
  });
}

/** The nearest pairs go first, and no point ends further than the distance from where it was. */
function mergePoints(mesh: Mesh, snapping: Snapping): void {
  const { plane, distance, moves } = snapping;
  const { points, nodeCount, segmentCount } = mesh;
  const [from, to] = [mesh.from.items, mesh.to.items];
  const pairs = new IntList();
  // A point may start a loose side or only end one. Asking which spares listing each pair four times.
  const startsSide = new Uint8Array(nodeCount);
  for (let s = 0; s < segmentCount; s++) if (mesh.isLoose(s)) startsSide[from[s]] = 1;
  const consider = (a: number, b: number): void => {
    if (a >= b || planeDistance(points, plane, a, b) > distance) return;
    if (pairs.length === 2 * MOST_PAIRS)
      throw new MapError(
        'Too many points lie within the snapping distance. Set a smaller one (--snap).',
        'limit-exceeded',
      );
    pairs.push(a);
    pairs.push(b);
  };
  forMovablePairs(mesh, snapping, (s, t) => {
    consider(from[s], from[t]);
    if (!startsSide[to[t]]) consider(from[s], to[t]);
    if (!startsSide[to[s]]) consider(to[s], from[t]);
    if (!startsSide[to[s]] && !startsSide[to[t]]) consider(to[s], to[t]);
  });
  if (pairs.length === 0) return;

  const { items } = pairs;
  const gaps = new Float64Array(pairs.length / 2).map((_, i) =>
    planeDistance(points, plane, items[2 * i], items[2 * i + 1]),
  );
  const leader = new Int32Array(nodeCount).map((_, node) => node);
  const radius = new Float64Array(nodeCount);
  for (const pair of new Int32Array(gaps.length).map((_, i) => i).sort((i, j) => gaps[i] - gaps[j])) {
    const [a, b] = [leaderOf(leader, items[2 * pair]), leaderOf(leader, items[2 * pair + 1])];
    const [kept, moved] = radius[b] > radius[a] ? [b, a] : [a, b];
    const gap = planeDistance(points, plane, a, b) + radius[moved];
    if (a === b || gap > distance) continue;
    leader[moved] = kept;
    radius[kept] = Math.max(radius[kept], gap);
    record(moves, gap);
  }
  for (let s = 0; s < segmentCount; s++) {
    const a = leaderOf(leader, from[s]);
    const b = leaderOf(leader, to[s]);
    if (a !== from[s] || b !== to[s]) mesh.replace(s, [a, b]);
  }
}
