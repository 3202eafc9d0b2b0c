/** Counts the work done: roughly, adjacency entries visited. Budgets are set in steps, and not in time. */
export class Work {
  steps: f64 = 0;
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
  cut: f64 = 0;
  /** The vertices of part p with a neighbour elsewhere: `firstBoundary[p]`, then `nextBoundary` of each until END. */
  readonly firstBoundary: Int32Array;
  readonly nextBoundary: Int32Array;
  /** For each vertex, how many of its neighbours are in other parts. */
  readonly foreign: Int32Array;

  readonly previousBoundary: Int32Array;
  private readonly adjacency: i32[][] = [];
  readonly adjacencyIsCurrent: Uint8Array;
  private readonly listed: Uint8Array;
  /** Each move as the vertex and the part that it left. */
  private readonly journal: i32[] = [];

  /** Takes over `part`. `pinned` is 1 for each vertex that must not move. With `isCopy` the caller fills in the rest. */
  constructor(
    readonly graph: PortableGraph,
    readonly k: i32,
    readonly part: Int32Array,
    readonly pinned: Uint8Array | null,
    readonly work: Work,
    isCopy: boolean = false,
  ) {
    this.sizes = new Float64Array(k);
    this.counts = new Int32Array(k);
    this.firstBoundary = new Int32Array(k).fill(END);
    this.nextBoundary = new Int32Array(graph.n);
    this.previousBoundary = new Int32Array(graph.n);
    this.foreign = new Int32Array(graph.n);
    this.adjacencyIsCurrent = new Uint8Array(k);
    this.listed = new Uint8Array(k);
    if (!isCopy) this.measureAll();
  }

  get size(): f64 {
    let size = 0.0;
    for (let p = 0; p < this.k; p++) if (this.sizes[p] > size) size = this.sizes[p];
    return size;
  }

  degree(v: i32): i32 {
    return this.graph.offsets[v + 1] - this.graph.offsets[v];
  }

  isPinned(v: i32): boolean {
    const pinned = this.pinned;
    return pinned !== null && pinned[v] !== 0;
  }

  move(v: i32, to: i32): void {
    this.journal.push(v);
    this.journal.push(this.part[v]);
    this.relocate(v, to);
  }

  /** A point that `rollBack` can return to, until the next `commit`. */
  checkpoint(): i32 {
    return this.journal.length;
  }

  rollBack(checkpoint: i32): void {
    const journal = this.journal;
    for (let i = journal.length - 2; i >= checkpoint; i -= 2) this.relocate(journal[i], journal[i + 1]);
    journal.length = checkpoint;
  }

  commit(): void {
    this.journal.length = 0;
  }

  /** The parts that touch p. */
  adjacentParts(p: i32): ReadonlyArray<i32> {
    return this.adjacentPartsInPlace(p).slice();
  }

  /** The same without a copy: asking again after a move overwrites the list. */
  adjacentPartsInPlace(p: i32): ReadonlyArray<i32> {
    while (this.adjacency.length <= p) this.adjacency.push([]);
    const adjacent = this.adjacency[p];
    if (this.adjacencyIsCurrent[p]) return adjacent;
    const offsets = this.graph.offsets;
    const neighbours = this.graph.neighbours;
    const part = this.part;
    const listed = this.listed;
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
    for (let i = 0; i < adjacent.length; i++) listed[adjacent[i]] = 0;
    this.adjacencyIsCurrent[p] = 1;
    return adjacent;
  }

  private measureAll(): void {
    const n = this.graph.n;
    const offsets = this.graph.offsets;
    const neighbours = this.graph.neighbours;
    const weights = this.graph.weights;
    const edgeWeights = this.graph.edgeWeights;
    const part = this.part;
    const sizes = this.sizes;
    const counts = this.counts;
    const foreign = this.foreign;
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

  private relocate(v: i32, to: i32): void {
    const offsets = this.graph.offsets;
    const neighbours = this.graph.neighbours;
    const edgeWeights = this.graph.edgeWeights;
    const part = this.part;
    const foreign = this.foreign;
    const adjacencyIsCurrent = this.adjacencyIsCurrent;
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
    this.sizes[from] -= this.graph.weights[v];
    this.sizes[to] += this.graph.weights[v];
    this.counts[from]--;
    this.counts[to]++;
    this.work.steps += 6 + offsets[v + 1] - offsets[v];
  }

  private link(v: i32, p: i32): void {
    const first = this.firstBoundary[p];
    this.nextBoundary[v] = first;
    this.previousBoundary[v] = END;
    if (first !== END) this.previousBoundary[first] = v;
    this.firstBoundary[p] = v;
  }

  private unlink(v: i32, p: i32): void {
    const next = this.nextBoundary[v];
    const previous = this.previousBoundary[v];
    if (previous === END) this.firstBoundary[p] = next;
    else this.nextBoundary[previous] = next;
    if (next !== END) this.previousBoundary[next] = previous;
  }
}
