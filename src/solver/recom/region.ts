import { inducedSubgraph } from '../../graph/build';
import type { Graph } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import type { Context } from '../kernel/context';
import { END, type WorkingPartition } from '../kernel/workingPartition';

/** `count` parts that hang together, or as many as there are, starting at `first`. Light parts are preferred. */
export function growRegion(context: Context, partition: WorkingPartition, first: number, count: number): number[] {
  const { random } = context;
  const parts = [first];
  const frontier: number[] = [];
  for (let added = first; parts.length < count; parts.push(added)) {
    for (const p of partition.adjacentParts(added)) if (!parts.includes(p) && !frontier.includes(p)) frontier.push(p);
    if (frontier.length === 0) break;
    const [i, j] = [random.below(frontier.length), random.below(frontier.length)];
    [added] = frontier.splice(partition.sizes[frontier[i]] <= partition.sizes[frontier[j]] ? i : j, 1);
  }
  return parts;
}

/** A few whole parts, lifted out as a graph of their own to be divided afresh. */
export class Region {
  readonly vertices: number[] = [];
  readonly graph: Graph;
  /** For each of the region's vertices, the index in `parts` of its part. */
  readonly current: Assignment;
  /** The same for pinned vertices, and -1 for the others; null if none is pinned. */
  readonly pinOf: Int32Array | null;

  constructor(
    context: Context,
    private readonly partition: WorkingPartition,
    readonly parts: readonly number[],
  ) {
    const { offsets, neighbours } = partition.graph;
    const { part, pinned, firstBoundary } = partition;
    const { vertices } = this;
    const { marks: reached } = context;
    reached.clear();
    for (const p of parts) {
      // Only a part that is a whole component has no boundary.
      const root = firstBoundary[p] === END ? part.indexOf(p) : firstBoundary[p];
      reached.add(root);
      for (let head = vertices.push(root) - 1; head < vertices.length; head++) {
        const v = vertices[head];
        context.steps += 8 + 2 * (offsets[v + 1] - offsets[v]);
        for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
          const u = neighbours[e];
          if (part[u] !== p || reached.has(u)) continue;
          reached.add(u);
          vertices.push(u);
        }
      }
    }
    this.graph = inducedSubgraph(partition.graph, vertices, context.localIndex);
    this.current = new Int32Array(vertices.length);
    for (let i = 0; i < vertices.length; i++) this.current[i] = parts.indexOf(part[vertices[i]]);
    const hasPins = pinned && vertices.some((v) => pinned[v]);
    this.pinOf = hasPins ? this.current.map((p, i) => (pinned[vertices[i]] ? p : -1)) : null;
    context.steps += 600;
  }

  /** Whether each part's pins are in one part of `division`, and alone there. */
  respectsPins(division: Assignment): boolean {
    const holder = new Map<number, number>();
    const held = new Map<number, number>();
    return (this.pinOf ?? []).every((pin, i) => {
      if (pin < 0) return true;
      const fits = (holder.get(pin) ?? division[i]) === division[i] && (held.get(division[i]) ?? pin) === pin;
      holder.set(pin, division[i]);
      held.set(division[i], pin);
      return fits;
    });
  }

  /** Gives the region's vertices the parts of `division`, renumbered to keep pins and to move few vertices. */
  apply(division: Assignment): void {
    const { parts, vertices, current, pinOf, partition } = this;
    const count = parts.length;
    const overlaps = new Array<number>(count * count).fill(0);
    for (let i = 0; i < vertices.length; i++) {
      overlaps[division[i] * count + current[i]] += pinOf && pinOf[i] >= 0 ? vertices.length : 1;
    }
    const renumbered = new Array<number>(count);
    for (let round = 0; round < count; round++) {
      const pair = overlaps.indexOf(Math.max(...overlaps));
      const [from, to] = [Math.floor(pair / count), pair % count];
      renumbered[from] = parts[to];
      for (let other = 0; other < count; other++) overlaps[from * count + other] = overlaps[other * count + to] = -1;
    }
    for (let i = 0; i < vertices.length; i++) {
      if (partition.part[vertices[i]] !== renumbered[division[i]]) partition.move(vertices[i], renumbered[division[i]]);
    }
  }
}
