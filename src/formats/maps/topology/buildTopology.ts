// From rings that may not match to arcs that do.
import { boxOf } from '../points';
import type { Topology } from '../shapes';
import { chainArcs } from './arcs';
import { addSharedArcEnds, type Contacts, sharedArcs, sharedNodes, sharedSegments } from './contacts';
import { splitAtCrossings } from './crossings';
import { findFaces } from './faces';
import { dartsByNode, Mesh, type Outlines } from './mesh';
import { assignFaces, type Ownership } from './ownership';
import { traceRings } from './rings';
import { findMismatched, type Moves, snapBorders } from './snapping';
import { chooseTolerance } from './tolerance';

/** Rounding errors, as a share of the largest coordinate: some hundreds of its last bit. */
export const ROUNDING = 2 ** -44;
/** A first round snaps by this share of the distance, and so finds short borders that match all but exactly. */
const FINE = 1e-3;

export interface Matching {
  readonly isQueen: boolean;
  /** In units of y. Null to choose it from the map. */
  readonly snap: number | null;
  /** The length of a unit of x, in units of y. */
  readonly aspect: number;
}

export interface Mending extends Omit<Ownership, 'owners'> {
  readonly moves: Moves;
  /** In units of y. */
  readonly snap: number;
  /** How many pairs touch only once the borders are mended. */
  readonly gained: number;
}

export function buildTopology(
  outlines: Outlines,
  { isQueen, snap: asked, aspect }: Matching,
): { topology: Topology; contacts: Contacts; mending: Mending } {
  const n = outlines.featureStarts.length - 1;
  const { left, bottom, right, top } = boxOf(outlines.points);
  const plane = { aspect, epsilon: ROUNDING * Math.max(-left, -bottom, right, top, 0) };
  const mesh = new Mesh(outlines);
  const borders = sharedSegments(mesh, plane, n);
  const contacts = isQueen ? sharedNodes(mesh, borders, n) : borders;
  const exact = contacts.size;
  const admit = (found: Contacts, leastOf: (u: number, v: number) => number): void =>
    found.forEach((u, v, length) => {
      if (length > leastOf(u, v)) borders.add(u, v);
      if (isQueen) contacts.add(u, v);
    });

  const snap = asked ?? chooseTolerance(outlines, mesh, plane);
  const moves = { count: 0, furthest: 0 };
  const snapWithin = (distance: number, mismatched: Set<number> | null): Contacts | null => {
    if (mismatched?.size === 0) return null;
    const before = moves.count;
    snapBorders(mesh, { plane, distance, moves, isMovable: (feature) => mismatched?.has(feature) ?? true });
    return moves.count > before ? sharedSegments(mesh, plane, n) : null;
  };
  if (snap > 0) {
    // A border counts if it is longer than the snapping that it needed: a shorter one may be a corner, badly drawn.
    const fine = snapWithin(FINE * snap, asked === null ? findMismatched(mesh, plane, FINE * snap) : null);
    const rough = findMismatched(mesh, plane, snap);
    // Between two roughly drawn features, a short stretch that matches finely is luck.
    if (fine) admit(fine, (u, v) => (rough.has(u) && rough.has(v) ? snap : 10 * FINE * snap));
    const coarse = snapWithin(snap, asked === null ? rough : null);
    if (coarse) admit(coarse, () => snap);
  }
  splitAtCrossings(mesh, plane);
  const darts = dartsByNode(mesh);
  const faces = findFaces(mesh, darts);
  const { owners, ...ownership } = assignFaces(mesh, faces, plane, snap);
  const topology = traceRings(
    chainArcs(mesh, darts, (dart) => owners[faces.leftOf[dart]]),
    n,
  );
  if (asked !== 0) {
    admit(sharedArcs(topology, plane, n), () => snap);
    for (const [keeper, loser] of ownership.overlaps) contacts.add(keeper, loser);
    // An arc that was too short to be a border is a corner.
    if (isQueen) addSharedArcEnds(topology, contacts, (u, v) => v >= 0 && !borders.has(u, v));
  }
  return { topology, contacts, mending: { ...ownership, moves, snap, gained: contacts.size - exact } };
}
