import type { Graph } from '../../graph/graph';
import type { Int } from '../../graph/int';
import type { Assignment } from '../../graph/partition';

export interface Work {
  steps: number;
}

/** Ends a boundary list. */
export const END = -1;

/**
 * A partition under change: it keeps sizes, cut and boundaries current, and can undo moves.
 * Keeping parts connected is up to whoever moves a vertex.
 */
export class WorkingPartition {
  readonly sizes: Float64Array;
  readonly counts: Int32Array;
  cut: number = 0;
  /** The vertices of part p with a neighbour elsewhere: `firstBoundary[p]`, then `nextBoundary` of each until END. */
  readonly firstBoundary: Int32Array;
  readonly nextBoundary: Int32Array;
  /** For each vertex, how many of its neighbours are in other parts. */
  readonly foreign: Int32Array;

  readonly previousBoundary: Int32Array;
  readonly adjacency: Int[][] = [];
  readonly adjacencyIsCurrent: Uint8Array;
  private readonly listed: Uint8Array;
  /** Each move as the vertex and the part that it left. */
  private readonly journal: Int[] = [];

  /** Takes over `part`. `pinned` is 1 for each vertex that must not move. With `isCopy` the caller fills in the rest. */
  constructor(
    readonly graph: Graph,
    readonly k: Int,
    readonly part: Assignment,
    readonly pinned: Uint8Array | null,
    readonly work: Work,
    isCopy: boolean = false,
  ) {
    const { n } = graph;
    this.sizes = new Float64Array(k);
    this.counts = new Int32Array(k);
    this.firstBoundary = new Int32Array(k).fill(END);
    this.nextBoundary = new Int32Array(n);
    this.previousBoundary = new Int32Array(n);
    this.foreign = new Int32Array(n);
    this.adjacencyIsCurrent = new Uint8Array(k);
    this.listed = new Uint8Array(k);
    if (!isCopy) this.measureAll();
  }

  get size(): number {
    let size = 0.0;
    for (let p = 0; p < this.k; p++) if (this.sizes[p] > size) size = this.sizes[p];
    return size;
  }

  isPinned(v: Int): boolean {
    const { pinned } = this;
    return pinned !== null && pinned[v] !== 0;
  }

  move(v: Int, to: Int): void {
    this.journal.push(v);
    this.journal.push(this.part[v]);
    this.relocate(v, to);
  }

  /** A point that `rollBack` can return to, until the next `commit`. */
  checkpoint(): Int {
    return this.journal.length;
  }

  rollBack(checkpoint: Int): void {
    const { journal } = this;
    for (let i = journal.length - 2; i >= checkpoint; i -= 2) this.relocate(journal[i], journal[i + 1]);
    journal.length = checkpoint;
  }

  commit(): void {
    this.journal.length = 0;
  }

  /** The parts that touch p. */
  adjacentParts(p: Int): readonly Int[] {
    return this.adjacentPartsInPlace(p).slice();
  }

  /** The same without a copy: asking again after a move overwrites the list. */
  adjacentPartsInPlace(p: Int): readonly Int[] {
    while (this.adjacency.length <= p) this.adjacency.push([]);
    const adjacent = this.adjacency[p];
    if (this.adjacencyIsCurrent[p]) return adjacent;
    const { offsets, neighbours } = this.graph;
    const { part, listed } = this;
    adjacent.length = 0;
    for (let v = this.firstBoundary[p]; v !== END; v = this.nextBoundary[v]) {
      this.work.steps += offsets[v + 1] - offsets[v];
      for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
        const other = part[neighbours[e]];
        if (other === p || listed[other]) continue;
        listed[other] = 1;
        adjacent.push(other);
      }
    }
    for (const other of adjacent) listed[other] = 0;
    this.adjacencyIsCurrent[p] = 1;
    return adjacent;
  }

  private measureAll(): void {
    const { n, offsets, neighbours, weights, edgeWeights } = this.graph;
    const { part, sizes, counts, foreign } = this;
    let cutTwice = 0.0;
    for (let v = 0; v < n; v++) {
      const p = part[v];
      sizes[p] += weights[v];
      counts[p]++;
      let outside = 0;
      for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
        if (part[neighbours[e]] === p) continue;
        outside++;
        cutTwice += edgeWeights ? edgeWeights[e] : 1;
      }
      foreign[v] = outside;
      if (outside > 0) this.link(v, p);
    }
    this.cut = cutTwice / 2;
    this.work.steps += n + (offsets[n] >> 1);
  }

  private relocate(v: Int, to: Int): void {
    const { offsets, neighbours, weights, edgeWeights } = this.graph;
    const { part, foreign, adjacencyIsCurrent } = this;
    const from = part[v];
    if (foreign[v] > 0) this.unlink(v, from);
    let outside = 0;
    let change = 0.0;
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
      const u = neighbours[e];
      const p = part[u];
      adjacencyIsCurrent[p] = 0;
      if (p === to) {
        change -= edgeWeights ? edgeWeights[e] : 1;
        if (--foreign[u] === 0) this.unlink(u, p);
        continue;
      }
      outside++;
      if (p !== from) continue;
      change += edgeWeights ? edgeWeights[e] : 1;
      if (foreign[u]++ === 0) this.link(u, p);
    }
    part[v] = to;
    foreign[v] = outside;
    if (outside > 0) this.link(v, to);
    adjacencyIsCurrent[from] = adjacencyIsCurrent[to] = 0;
    this.cut += change;
    this.sizes[from] -= weights[v];
    this.sizes[to] += weights[v];
    this.counts[from]--;
    this.counts[to]++;
    this.work.steps += 6 + offsets[v + 1] - offsets[v];
  }

  private link(v: Int, p: Int): void {
    const first = this.firstBoundary[p];
    this.nextBoundary[v] = first;
    this.previousBoundary[v] = END;
    if (first !== END) this.previousBoundary[first] = v;
    this.firstBoundary[p] = v;
  }

  private unlink(v: Int, p: Int): void {
    const next = this.nextBoundary[v];
    const previous = this.previousBoundary[v];
    if (previous === END) this.firstBoundary[p] = next;
    else this.nextBoundary[previous] = next;
    if (next !== END) this.previousBoundary[next] = previous;
  }
}
