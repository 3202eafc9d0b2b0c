// Splits, `together` and `apart` are each about how many parts a set of vertices touches.
import type { Projection, Tracked, Tracker, Tracking } from './tracker';

export interface VertexSets {
  /** By set: how many of the problem's vertices it has, which is at least two. */
  readonly sizes: readonly number[];
  /** Vertex v is in the sets `ids[offsets[v]]` up to `ids[offsets[v + 1]]`. */
  readonly offsets: Int32Array;
  readonly ids: Int32Array;
  /** In step with `ids`: how many of the set's members the vertex stands for. */
  readonly amounts: Int32Array;
}

export interface SetCosts {
  /** Of a set with `size` members that touches so many parts. */
  readonly cost: (touched: number, size: number) => number;
  /** A further price for each part touched, which draws a set on towards a lower cost. */
  readonly touchPrice?: number;
  /** The same for the square roots of its pieces, which draws a small piece on until it is gone. */
  readonly piecePrice?: number;
  /** Whether a set that reaches beyond a region costs the same whatever happens within. */
  readonly isLostIfPartial?: boolean;
}

export function fromLists(n: number, all: readonly (readonly number[])[]): VertexSets {
  const lists = all.filter((members) => members.length > 1);
  const offsets = new Int32Array(n + 1);
  for (const members of lists) for (const v of members) offsets[v + 1]++;
  for (let v = 0; v < n; v++) offsets[v + 1] += offsets[v];
  const ids = new Int32Array(offsets[n]);
  const next = offsets.slice();
  lists.forEach((members, id) => {
    for (const v of members) ids[next[v]++] = id;
  });
  return { sizes: lists.map(({ length }) => length), offsets, ids, amounts: new Int32Array(ids.length).fill(1) };
}

export function toLists({ sizes, offsets, ids }: VertexSets): number[][] {
  const lists = sizes.map((): number[] => []);
  for (let v = 0; v + 1 < offsets.length; v++)
    for (let at = offsets[v]; at < offsets[v + 1]; at++) lists[ids[at]].push(v);
  return lists;
}

export function trackingOfSets(costs: SetCosts): Tracking<VertexSets> {
  return {
    project: (sets, projection) => projectSets(sets, projection, costs.isLostIfPartial ?? false),
    track: (sets, tracked) => new SetTracker(sets, tracked.isExact ? { cost: costs.cost } : costs, tracked),
    isCount: true,
  };
}

function projectSets(sets: VertexSets, { imageOf, members, count }: Projection, dropsPartial: boolean): VertexSets {
  const found = new Map<number, { size: number; id: number; slot: number }>();
  const each = (visit: (image: number, at: number) => void) => {
    for (let i = 0; i < members.length; i++)
      for (let at = sets.offsets[members[i]]; at < sets.offsets[members[i] + 1]; at++) visit(imageOf[members[i]], at);
  };
  let slots = 0;
  each((_, at) => {
    const set = found.get(sets.ids[at]);
    if (set) set.size += sets.amounts[at];
    else found.set(sets.ids[at], { size: sets.amounts[at], id: -1, slot: -1 });
    slots++;
  });
  const sizes: number[] = [];
  for (const [id, set] of found) if (set.size >= (dropsPartial ? sets.sizes[id] : 2)) set.id = sizes.push(set.size) - 1;

  const [offsets, ids, amounts] = [new Int32Array(count + 1), new Int32Array(slots), new Int32Array(slots)];
  let [used, current] = [0, 0];
  each((image, at) => {
    while (current < image) offsets[++current] = used;
    const set = found.get(sets.ids[at]);
    if (!set || set.id < 0) return;
    if (set.slot < offsets[image]) ids[(set.slot = used++)] = set.id;
    amounts[set.slot] += sets.amounts[at];
  });
  offsets.fill(used, current + 1);
  return { sizes, offsets, ids: ids.subarray(0, used), amounts: amounts.subarray(0, used) };
}

/** A set touches few parts, so each has a short list of them, with its members in each. */
class SetTracker implements Tracker {
  cost = 0;
  readonly unit = 1;
  private readonly work: Tracked['work'];
  private readonly starts: Int32Array;
  private readonly lengths: Int32Array;
  private readonly parts: Int32Array;
  private readonly counts: Int32Array;

  constructor(
    private readonly sets: VertexSets,
    private readonly costs: SetCosts,
    { part, work }: Tracked,
  ) {
    const { sizes, offsets, ids, amounts } = sets;
    this.work = work;
    this.starts = new Int32Array(sizes.length + 1);
    for (const id of ids) this.starts[id + 1]++;
    sizes.forEach((size, id) => {
      this.starts[id + 1] += this.starts[id];
      this.cost += costs.cost(0, size);
    });
    this.lengths = new Int32Array(sizes.length);
    this.parts = new Int32Array(ids.length);
    this.counts = new Int32Array(ids.length);
    for (let v = 0; v < part.length; v++)
      for (let at = offsets[v]; at < offsets[v + 1]; at++) this.add(ids[at], part[v], amounts[at]);
    work.steps += 4 * part.length;
  }

  rise(v: number, from: number, to: number): number {
    const { sizes, offsets, ids, amounts } = this.sets;
    const { cost, touchPrice = 0, piecePrice = 0 } = this.costs;
    let rise = 0;
    for (let at = offsets[v]; at < offsets[v + 1]; at++) {
      const id = ids[at];
      const amount = amounts[at];
      const left = this.countIn(id, from);
      const joined = this.countIn(id, to);
      const touched = this.lengths[id];
      const more = (joined === 0 ? 1 : 0) - (left === amount ? 1 : 0);
      if (more !== 0) rise += cost(touched + more, sizes[id]) - cost(touched, sizes[id]) + touchPrice * more;
      const roots = Math.sqrt(left - amount) - Math.sqrt(left) + Math.sqrt(joined + amount) - Math.sqrt(joined);
      rise += (piecePrice * roots) / Math.sqrt(sizes[id]);
      this.work.steps += 6;
    }
    return rise;
  }

  move(v: number, from: number, to: number): void {
    const { offsets, ids, amounts } = this.sets;
    for (let at = offsets[v]; at < offsets[v + 1]; at++) {
      this.add(ids[at], from, -amounts[at]);
      this.add(ids[at], to, amounts[at]);
    }
  }

  private find(id: number, p: number): number {
    for (let at = this.starts[id], end = at + this.lengths[id]; at < end; at++) if (this.parts[at] === p) return at;
    return -1;
  }

  private countIn(id: number, p: number): number {
    const at = this.find(id, p);
    return at < 0 ? 0 : this.counts[at];
  }

  private add(id: number, p: number, amount: number): void {
    const { starts, lengths, parts, counts } = this;
    const at = this.find(id, p);
    if (at >= 0 && (counts[at] += amount) > 0) return;
    const touched = lengths[id];
    if (at < 0) {
      parts[starts[id] + touched] = p;
      counts[starts[id] + touched] = amount;
    } else {
      parts[at] = parts[starts[id] + touched - 1];
      counts[at] = counts[starts[id] + touched - 1];
    }
    lengths[id] += at < 0 ? 1 : -1;
    this.cost += this.costs.cost(lengths[id], this.sets.sizes[id]) - this.costs.cost(touched, this.sets.sizes[id]);
  }
}
