// How a local search follows an objective or a rule: it works on terms, and a tracker prices each move.
import type { Graph } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';

/** Follows one term while vertices move. Its cost is a sum over the parts or the edges, and less is better. */
export interface Tracker {
  readonly cost: number;
  /** About what moving one vertex changes it by, so that terms can be weighed against each other. */
  readonly unit: number;
  /** What the move is priced at. That is the change in `cost`, but it may also reward a step towards a later gain. */
  rise(v: number, from: number, to: number): number;
  /** Called before the assignment changes. */
  move(v: number, from: number, to: number): void;
  /** Catches up with what is too slow to follow at every move. It never raises the cost. */
  refresh?(): void;
}

/** What a tracker follows: the assignment is the search's own, and changes under it. */
export interface Tracked {
  readonly graph: Graph;
  readonly k: number;
  readonly part: Assignment;
  /** The search's count of the work done. */
  readonly work: { steps: number };
  /** Whether `rise` must be the change in cost and no more, as under a cap. */
  readonly isExact: boolean;
}

/** From a graph to a smaller one: a few of its parts, or clusters of all its vertices. */
export interface Projection {
  /** By old vertex: the new one, or -1. */
  readonly imageOf: Int32Array;
  /** The old vertices that have an image, those of one image side by side and in the order of the images. */
  readonly members: ArrayLike<number>;
  readonly count: number;
  /** By new part, the old one. Null for clusters, which keep the parts. */
  readonly parts: readonly number[] | null;
}

/** `Data` is plain, so that it can go to another thread. */
export interface Tracking<Data> {
  readonly project: (data: Data, projection: Projection) => Data;
  readonly track: (data: Data, tracked: Tracked) => Tracker;
  /** Whether its cost counts things, and so moves in steps, or else measures them. */
  readonly isCount: boolean;
  /** What a cut edge is worth beside one `unit` of it, where a plan that ignored the cut would have threads. */
  readonly shapePrice?: number;
  /** Only vertices with equal labels may be in one cluster. For a count that is advice. */
  readonly labels?: (data: Data) => Int32Array;
}

/** Each new vertex has the sum of its members. */
export function projectSums(values: Float64Array, { imageOf, members, count }: Projection): Float64Array {
  const sums = new Float64Array(count);
  for (let i = 0; i < members.length; i++) sums[imageOf[members[i]]] += values[members[i]];
  return sums;
}

/** Each new vertex has the part of any member that has one. A part that is left out becomes `elsewhere`. */
export function projectParts(part: Assignment, projection: Projection, elsewhere = -1): Assignment {
  const { imageOf, members, count, parts } = projection;
  const places = parts && new Map(parts.map((p, i) => [p, i]));
  const projected = new Int32Array(count).fill(-1);
  for (let i = 0; i < members.length; i++) {
    const p = part[members[i]];
    if (p >= 0) projected[imageOf[members[i]]] = places ? (places.get(p) ?? elsewhere) : p;
  }
  return projected;
}
