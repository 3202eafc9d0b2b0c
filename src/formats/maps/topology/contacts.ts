// Which features touch.
import { MapError } from '../mapError';
import { type Buckets, dartsByNode, intoBuckets, type Mesh, NOBODY } from './mesh';
import { arcEnds, type Arcs } from './rings';
import { distanceBetween, type Plane } from './segments';

/** A Map holds no more than 2^24 entries. */
const MOST_CONTACTS = 16_000_000;

/** Pairs of features, each with the length of its border. */
export class Contacts {
  private readonly lengths = new Map<number, number>();

  constructor(private readonly n: number) {}

  get size(): number {
    return this.lengths.size;
  }

  add(u: number, v: number, length = 0): void {
    if (u === v || u < 0 || v < 0) return;
    this.expect(this.size + 1);
    this.lengths.set(this.keyOf(u, v), this.lengthOf(u, v) + length);
  }

  addAll(features: readonly number[], length = 0): void {
    const distinct = features.length > 2 ? [...new Set(features)] : features;
    this.expect((distinct.length * (distinct.length - 1)) / 2);
    for (let i = 0; i < distinct.length; i++) for (let j = 0; j < i; j++) this.add(distinct[i], distinct[j], length);
  }

  has(u: number, v: number): boolean {
    return u >= 0 && v >= 0 && this.lengths.has(this.keyOf(u, v));
  }

  lengthOf(u: number, v: number): number {
    return this.lengths.get(this.keyOf(u, v)) ?? 0;
  }

  /** In order, with u below v. */
  forEach(visit: (u: number, v: number, length: number) => void): void {
    for (const key of Float64Array.from(this.lengths.keys()).sort())
      visit(Math.floor(key / this.n), key % this.n, this.lengths.get(key) ?? 0);
  }

  private keyOf(u: number, v: number): number {
    return Math.min(u, v) * this.n + Math.max(u, v);
  }

  private expect(count: number): void {
    if (count > MOST_CONTACTS)
      throw new MapError('Too many polygons touch each other; the limit is 16 million pairs.', 'limit-exceeded');
  }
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
    length += distanceBetween(points, plane, mesh.from.items[s], mesh.to.items[s]);
  }
  contacts.addAll(owners, length);
  return contacts;
}

export function sharedArcs({ points, arcStarts, arcSides }: Arcs, plane: Plane, n: number): Contacts {
  const contacts = new Contacts(n);
  for (let arc = 0; 2 * arc < arcSides.length; arc++) {
    let length = 0;
    for (let i = arcStarts[arc] + 1; i < arcStarts[arc + 1]; i++) length += distanceBetween(points, plane, i - 1, i);
    contacts.add(arcSides[2 * arc], arcSides[2 * arc + 1], length);
  }
  return contacts;
}

export function addSharedNodes(mesh: Mesh, contacts: Contacts): void {
  addJunctions(dartsByNode(mesh), (dart) => mesh.ownersOf(dart >> 1), contacts);
}

export function addSharedArcEnds(arcs: Arcs, contacts: Contacts): void {
  const ends = arcEnds(arcs);
  const byNode = intoBuckets(ends.length, ends.length, (end) => ends[end]);
  addJunctions(byNode, (end) => [arcs.arcSides[end], arcs.arcSides[end ^ 1]], contacts);
}

function addJunctions({ starts, items }: Buckets, featuresOf: (item: number) => number[], contacts: Contacts): void {
  for (let node = 0; node + 1 < starts.length; node++) {
    if (starts[node + 1] - starts[node] > 2)
      contacts.addAll(Array.from(items.subarray(starts[node], starts[node + 1])).flatMap(featuresOf));
  }
}
