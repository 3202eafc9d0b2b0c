// Keep-whole, together and apart are one kind of rule: each is about how many parts a set of vertices touches.
import type { Assignment } from '../../../graph/partition';
import { firstGroupsOf, type Problem } from '../../../problem/problem';

export const GROUP = 0;
export const TOGETHER = 1;
export const APART = 2;

export interface VertexSets {
  /** By set. */
  readonly kinds: readonly number[];
  /** By set: how many of the problem's vertices it has, which is at least two. */
  readonly sizes: readonly number[];
  /** Vertex v is in the sets `ids[offsets[v]]` up to `ids[offsets[v + 1]]`. */
  readonly offsets: Int32Array;
  readonly ids: Int32Array;
  /** In step with `ids`: how many of the set's members the vertex stands for. */
  readonly amounts: Int32Array;
}

/** Null if the problem has none. Overlapping `together` sets stay separate. */
export function setsOf(problem: Problem): VertexSets | null {
  const {
    graph,
    constraints: { together, apart },
  } = problem;
  const keepWhole = firstGroupsOf(problem);
  const groups = Array.from({ length: keepWhole?.count ?? 0 }, (): number[] => []);
  keepWhole?.groupOf.forEach((group, v) => groups[group].push(v));
  const lists = [groups, together, apart].flatMap((sets, kind) => sets.map((members) => ({ kind, members })));
  return fromLists(graph.n, lists);
}

export interface ListedSet {
  readonly kind: number;
  readonly members: readonly number[];
}

/** The sets among `vertices`, which are numbered in that order. */
export function listSets({ kinds, offsets, ids }: VertexSets, vertices: ArrayLike<number>): ListedSet[] {
  const lists = new Map<number, { kind: number; members: number[] }>();
  for (let i = 0; i < vertices.length; i++) {
    for (let slot = offsets[vertices[i]]; slot < offsets[vertices[i] + 1]; slot++) {
      const list = lists.get(ids[slot]);
      if (list) list.members.push(i);
      else lists.set(ids[slot], { kind: kinds[ids[slot]], members: [i] });
    }
  }
  return [...lists.values()];
}

export function fromLists(n: number, all: readonly ListedSet[]): VertexSets | null {
  const lists = all.filter(({ members }) => members.length > 1).sort((a, b) => a.kind - b.kind);
  if (lists.length === 0) return null;
  const offsets = new Int32Array(n + 1);
  for (const { members } of lists) for (const v of members) offsets[v + 1]++;
  for (let v = 0; v < n; v++) offsets[v + 1] += offsets[v];
  const ids = new Int32Array(offsets[n]);
  const next = offsets.slice();
  lists.forEach(({ members }, id) => {
    for (const v of members) ids[next[v]++] = id;
  });
  const [kinds, sizes] = [lists.map(({ kind }) => kind), lists.map(({ members }) => members.length)];
  return { kinds, sizes, offsets, ids, amounts: new Int32Array(ids.length).fill(1) };
}

/** The same sets over `count` clusters. */
export function contractSets(sets: VertexSets, clusterOf: Int32Array, count: number): VertexSets {
  const first = new Int32Array(count).fill(-1);
  const next = new Int32Array(clusterOf.length);
  for (let v = 0; v < clusterOf.length; v++) {
    next[v] = first[clusterOf[v]];
    first[clusterOf[v]] = v;
  }
  const offsets = new Int32Array(count + 1);
  const [ids, amounts] = [new Int32Array(sets.ids.length), new Int32Array(sets.ids.length)];
  const slotOf = new Int32Array(sets.kinds.length).fill(-1);
  let used = 0;
  for (let cluster = 0; cluster < count; cluster++) {
    for (let v = first[cluster]; v >= 0; v = next[v]) {
      for (let slot = sets.offsets[v]; slot < sets.offsets[v + 1]; slot++) {
        const id = sets.ids[slot];
        if (slotOf[id] < offsets[cluster]) ids[(slotOf[id] = used++)] = id;
        amounts[slotOf[id]] += sets.amounts[slot];
      }
    }
    offsets[cluster + 1] = used;
  }
  return { ...sets, offsets, ids: ids.subarray(0, used), amounts: amounts.subarray(0, used) };
}

/** The group of each vertex, counted from 1, or 0. Null if there are no groups. */
export function groupLabels({ kinds, offsets, ids }: VertexSets): Int32Array | null {
  if (kinds[0] !== GROUP) return null;
  const labels = new Int32Array(offsets.length - 1);
  for (let v = 0; v < labels.length; v++) {
    if (offsets[v] < offsets[v + 1] && kinds[ids[offsets[v]]] === GROUP) labels[v] = ids[offsets[v]] + 1;
  }
  return labels;
}

/** How many members of each set are in each part. A set touches few parts, so each has a short list of them. */
export class SetTally {
  splits = 0;
  /** The parts too many that `together` sets touch, and the parts too few that `apart` sets do. */
  broken = 0;
  private readonly starts: Int32Array;
  private readonly lengths: Int32Array;
  private readonly parts: Int32Array;
  private readonly counts: Int32Array;

  constructor(
    readonly sets: VertexSets,
    part: Assignment,
  ) {
    const { kinds, sizes, offsets, ids, amounts } = sets;
    this.starts = new Int32Array(kinds.length + 1);
    for (const id of ids) this.starts[id + 1]++;
    kinds.forEach((kind, id) => {
      this.starts[id + 1] += this.starts[id];
      this.touch(id, kind === APART ? -sizes[id] : -1);
    });
    this.lengths = new Int32Array(kinds.length);
    this.parts = new Int32Array(ids.length);
    this.counts = new Int32Array(ids.length);
    for (let v = 0; v < part.length; v++) {
      for (let slot = offsets[v]; slot < offsets[v + 1]; slot++) this.add(ids[slot], part[v], amounts[slot]);
    }
  }

  countIn(id: number, p: number): number {
    const at = this.find(id, p);
    return at < 0 ? 0 : this.counts[at];
  }

  move(v: number, from: number, to: number): void {
    const { offsets, ids, amounts } = this.sets;
    for (let slot = offsets[v]; slot < offsets[v + 1]; slot++) {
      this.add(ids[slot], from, -amounts[slot]);
      this.add(ids[slot], to, amounts[slot]);
    }
  }

  private find(id: number, p: number): number {
    for (let at = this.starts[id], end = at + this.lengths[id]; at < end; at++) if (this.parts[at] === p) return at;
    return -1;
  }

  private add(id: number, p: number, amount: number): void {
    const { starts, lengths, parts, counts } = this;
    const at = this.find(id, p);
    if (at < 0) {
      const added = starts[id] + lengths[id]++;
      parts[added] = p;
      counts[added] = amount;
      this.touch(id, 1);
    } else if ((counts[at] += amount) === 0) {
      const last = starts[id] + --lengths[id];
      parts[at] = parts[last];
      counts[at] = counts[last];
      this.touch(id, -1);
    }
  }

  private touch(id: number, change: number): void {
    const kind = this.sets.kinds[id];
    if (kind === GROUP) this.splits += change;
    else this.broken += kind === TOGETHER ? change : -change;
  }
}
