// Which features touch.
import { leaderOf } from '../../../graph/unionFind';
import { MapError } from '../mapError';
import { type Buckets, dartsByNode, intoBuckets, type Mesh, NOBODY } from './mesh';
import { PointIndex } from './pointIndex';
import { arcEnds, type Arcs } from './rings';
import { planeDistance, type Plane } from './segments';

const MOST_CONTACTS = 16_000_000;

/** Pairs of features, each with the length of its border. */
export class Contacts {
  /** A pair is numbered as a point would be. */
  private readonly pairs: PointIndex;
  private readonly lengths: number[] = [];

  constructor(features: number) {
    this.pairs = new PointIndex(3 * features);
  }

  get size(): number {
    return this.lengths.length;
  }

  add(u: number, v: number, length = 0): void {
    if (u === v || u < 0 || v < 0) return;
    const pair = this.pairs.numberOf(Math.min(u, v), Math.max(u, v));
    if (pair === this.size) expect(this.lengths.push(length));
    else this.lengths[pair] += length;
  }

  addAll(features: readonly number[], length = 0): void {
    const distinct = features.length > 2 ? [...new Set(features)] : features;
    expect((distinct.length * (distinct.length - 1)) / 2);
    for (let i = 0; i < distinct.length; i++) for (let j = 0; j < i; j++) this.add(distinct[i], distinct[j], length);
  }

  has(u: number, v: number): boolean {
    return this.pairs.has(Math.min(u, v), Math.max(u, v));
  }

  forgetLengths(): void {
    this.lengths.fill(0);
  }

  /** With u below v. */
  forEach(visit: (u: number, v: number, length: number) => void): void {
    const { items } = this.pairs.points;
    this.lengths.forEach((length, pair) => visit(items[2 * pair], items[2 * pair + 1], length));
  }
}

function expect(contacts: number): void {
  if (contacts > MOST_CONTACTS)
    throw new MapError('Too many polygons touch each other; the limit is 16 million pairs.', 'limit-exceeded');
}

/** The pairs whose rings have segments in common, with the length of those in the plane. */
export function sharedSegments(mesh: Mesh, plane: Plane, n: number): Contacts {
  const { points } = mesh;
  const contacts = new Contacts(n);
  // Neighbouring segments mostly have the same owners, and adding them up first spares nine look-ups in ten.
  let [owners, length]: [number[], number] = [[], 0];
  for (let s = 0; s < mesh.segmentCount; s++) {
    if (mesh.secondOwner.items[s] === NOBODY) continue;
    const next = mesh.ownersOf(s);
    if (next.length + owners.length !== 4 || next[0] !== owners[0] || next[1] !== owners[1]) {
      contacts.addAll(owners, length);
      [owners, length] = [next, 0];
    }
    length += planeDistance(points, plane, mesh.from.items[s], mesh.to.items[s]);
  }
  contacts.addAll(owners, length);
  return contacts;
}

export function sharedArcs({ points, arcStarts, arcSides }: Arcs, plane: Plane, n: number): Contacts {
  const contacts = new Contacts(n);
  for (let arc = 0; 2 * arc < arcSides.length; arc++) {
    let length = 0;
    for (let i = arcStarts[arc] + 1; i < arcStarts[arc + 1]; i++) length += planeDistance(points, plane, i - 1, i);
    contacts.add(arcSides[2 * arc], arcSides[2 * arc + 1], length);
  }
  return contacts;
}

/** The pairs that share a node, or one of the `borders`. */
export function sharedNodes(mesh: Mesh, borders: Contacts, n: number): Contacts {
  const contacts = new Contacts(n);
  borders.forEach((u, v) => contacts.add(u, v));
  addJunctions(dartsByNode(mesh), (dart) => mesh.ownersOf(dart >> 1), contacts);
  return contacts;
}

/** The two ends of an arc between u and v are one if `isCorner` says so. */
export function addSharedArcEnds(arcs: Arcs, contacts: Contacts, isCorner: (u: number, v: number) => boolean): void {
  const { arcSides } = arcs;
  const ends = arcEnds(arcs);
  const leader = ends.map((_, node) => node);
  for (let end = 0; end < ends.length; end += 2)
    if (isCorner(arcSides[end], arcSides[end + 1]))
      leader[leaderOf(leader, ends[end])] = leaderOf(leader, ends[end + 1]);
  const byNode = intoBuckets(ends.length, ends.length, (end) => leaderOf(leader, ends[end]));
  addJunctions(byNode, (end) => [arcSides[end], arcSides[end ^ 1]], contacts);
}

function addJunctions({ starts, items }: Buckets, featuresOf: (item: number) => number[], contacts: Contacts): void {
  for (let node = 0; node + 1 < starts.length; node++) {
    if (starts[node + 1] - starts[node] > 2)
      contacts.addAll(Array.from(items.subarray(starts[node], starts[node + 1])).flatMap(featuresOf));
  }
}
