// From rings that may not match to arcs that do.
import { boxOf } from '../points';
import type { Topology } from '../shapes';
import { chainArcs } from './arcs';
import { addSharedArcEnds, addSharedNodes, addSharedSegments, Contacts } from './contacts';
import { findFaces } from './faces';
import { dartsByNode, Mesh, type Outlines } from './mesh';
import { type Moves, snapBorders, splitAtCrossings } from './noding';
import { assignFaces, type Ownership } from './ownership';
import { traceRings } from './rings';
import { chooseTolerance } from './tolerance';

/** Rounding errors, as a share of the largest coordinate: some hundreds of its last bit. */
const ROUNDING = 2 ** -44;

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
  const contacts = new Contacts(n);
  addSharedSegments(mesh, contacts);
  if (isQueen) addSharedNodes(mesh, contacts);
  const exact = contacts.size;

  const snap = asked ?? chooseTolerance(outlines, mesh, plane);
  const moves = snap > 0 ? snapBorders(mesh, plane, snap) : { count: 0, furthest: 0 };
  if (snap > 0) addSharedSegments(mesh, contacts);
  splitAtCrossings(mesh, plane);
  const darts = dartsByNode(mesh);
  const faces = findFaces(mesh, darts);
  const { owners, ...ownership } = assignFaces(mesh, faces, plane, snap);
  const topology = traceRings(
    chainArcs(mesh, darts, (dart) => owners[faces.leftOf[dart]]),
    n,
  );
  if (asked !== 0) {
    const { arcSides } = topology;
    for (let side = 0; side < arcSides.length; side += 2) contacts.add(arcSides[side], arcSides[side + 1]);
    for (const [keeper, loser] of ownership.overlaps) contacts.add(keeper, loser);
    if (isQueen) addSharedArcEnds(topology, contacts);
  }
  return { topology, contacts, mending: { ...ownership, moves, snap, gained: contacts.size - exact } };
}
