import { IntList } from '../../text/intList';
import { PointIndex } from './pointIndex';

export const NOBODY = -1;

/** The rings of some features, as a `Layer` has them. */
export interface Outlines {
  readonly points: Float64Array;
  readonly ringStarts: Int32Array;
  readonly featureStarts: Int32Array;
}

/** The sides of all polygons. Equal points are one node, and equal sides are one segment, which knows its owners. */
export class Mesh {
  readonly from: IntList;
  readonly to: IntList;
  /** `NOBODY` once the segment has been replaced. */
  readonly firstOwner: IntList;
  readonly secondOwner: IntList;
  private readonly furtherOwners = new Map<number, number[]>();
  private readonly nodes: PointIndex;
  /** A linked list for each node, of the segments whose higher end it is. */
  private readonly lastAtNode: IntList;
  private readonly earlier: IntList;

  constructor({ points, ringStarts, featureStarts }: Outlines) {
    // Most sides are shared, so there are a little over half as many segments as points.
    const expected = Math.ceil(0.3 * points.length);
    this.nodes = new PointIndex(expected);
    [this.from, this.to, this.firstOwner, this.secondOwner, this.lastAtNode, this.earlier] = Array.from(
      { length: 6 },
      () => new IntList(expected),
    );
    for (let feature = 0; feature + 1 < featureStarts.length; feature++) {
      for (let ring = featureStarts[feature]; ring < featureStarts[feature + 1]; ring++) {
        const end = 2 * ringStarts[ring + 1];
        let previous = this.node(points[end - 2], points[end - 1]);
        for (let i = 2 * ringStarts[ring]; i < end; i += 2) {
          // A border that is met again runs back through the same nodes, which spares most of its look-ups.
          const { items } = this.nodes.points;
          const isBack =
            previous > 0 && items[2 * previous - 2] === points[i] && items[2 * previous - 1] === points[i + 1];
          const node = isBack ? previous - 1 : this.node(points[i], points[i + 1]);
          this.add(previous, node, feature);
          previous = node;
        }
      }
    }
  }

  /** x0, y0, x1, y1 and so on. Stale once a node is added. */
  get points(): Float64Array {
    return this.nodes.points.view();
  }

  get nodeCount(): number {
    return this.nodes.points.length;
  }

  /** Those that were replaced count too. */
  get segmentCount(): number {
    return this.from.length;
  }

  node(x: number, y: number): number {
    const node = this.nodes.numberOf(x, y);
    if (node === this.lastAtNode.length) this.lastAtNode.push(-1);
    return node;
  }

  isLive(segment: number): boolean {
    return this.firstOwner.items[segment] !== NOBODY;
  }

  /** Whether it matches no other side: it is a coast, or a border that its two sides draw differently. */
  isLoose(segment: number): boolean {
    return this.isLive(segment) && this.secondOwner.items[segment] === NOBODY;
  }

  /** A feature is listed as often as its rings run along the segment. */
  ownersOf(segment: number): number[] {
    const [first, second] = [this.firstOwner.items[segment], this.secondOwner.items[segment]];
    if (second === NOBODY) return first === NOBODY ? [] : [first];
    const further = this.furtherOwners.size > 0 && this.furtherOwners.get(segment);
    return further ? [first, second, ...further] : [first, second];
  }

  /** Puts a path of nodes in the segment's place. */
  replace(segment: number, path: readonly number[]): void {
    const owners = this.ownersOf(segment);
    this.firstOwner.items[segment] = this.secondOwner.items[segment] = NOBODY;
    this.furtherOwners.delete(segment);
    for (let i = 1; i < path.length; i++) for (const owner of owners) this.add(path[i - 1], path[i], owner);
  }

  private add(a: number, b: number, owner: number): void {
    if (a === b) return;
    const high = Math.max(a, b);
    let segment = this.lastAtNode.items[high];
    while (segment >= 0 && !(this.from.items[segment] + this.to.items[segment] === a + b && this.isLive(segment)))
      segment = this.earlier.items[segment];
    if (segment < 0) {
      this.earlier.push(this.lastAtNode.items[high]);
      this.lastAtNode.items[high] = this.segmentCount;
      this.from.push(a);
      this.to.push(b);
      this.firstOwner.push(owner);
      this.secondOwner.push(NOBODY);
    } else if (this.secondOwner.items[segment] === NOBODY) this.secondOwner.items[segment] = owner;
    else if (!this.furtherOwners.get(segment)?.push(owner)) this.furtherOwners.set(segment, [owner]);
  }
}

/** Items sorted into numbered buckets: bucket b is `items` from `starts[b]` up to `starts[b + 1]`. */
export interface Buckets {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** Sorts the numbers below `count`. Those whose bucket is negative are left out. */
export function intoBuckets(count: number, buckets: number, bucketOf: (item: number) => number): Buckets {
  const starts = new Int32Array(buckets + 1);
  for (let item = 0; item < count; item++) {
    const bucket = bucketOf(item);
    if (bucket >= 0) starts[bucket]++;
  }
  for (let bucket = 0; bucket < buckets; bucket++) starts[bucket + 1] += starts[bucket];
  const items = new Int32Array(starts[buckets]);
  for (let item = count - 1; item >= 0; item--) {
    const bucket = bucketOf(item);
    if (bucket >= 0) items[--starts[bucket]] = item;
  }
  return { starts, items };
}

/** Segment s is two darts: 2s runs along it, and 2s + 1 runs back. This is the node that a dart leaves. */
export function tailOf({ from, to }: Mesh, dart: number): number {
  return (dart & 1 ? to : from).items[dart >> 1];
}

export function dartsByNode(mesh: Mesh): Buckets {
  return intoBuckets(2 * mesh.segmentCount, mesh.nodeCount, (dart) =>
    mesh.isLive(dart >> 1) ? tailOf(mesh, dart) : -1,
  );
}
