import { sumOf, truncate } from '../../../graph/numbers';
import { inducedSubgraph } from '../../../graph/subgraph';
import { BISECTION } from '../../presets/kernel';
import { WorkingPartition } from '../workingPartition';
import { Workspace } from '../workspace';
import { growHalf } from './growHalf';
import { VCycle } from './vCycle';

/** Recursive bisection. A piece is a connected set that is to become a run of parts, and has the number of the first. */
export class Bisection {
  /** Piece p is `order[starts[p]]` up to `order[starts[p + counts[p]]]`. */
  private readonly order: Int32Array;
  private readonly starts: Int32Array;
  /** The pieces to halve, in order of arrival. There are fewer than k in all. */
  private readonly queue: Int32Array;
  private head: i32 = 0;
  private tail: i32 = 0;

  /**
   * `pieceOf` gives each vertex its piece, and `counts` each piece its number of parts, with 0 elsewhere. Both are kept
   * current. The parts are to weigh in proportion to `shares`. Each halving takes the best of `tries`.
   */
  constructor(
    private readonly workspace: Workspace,
    private readonly graph: PortableGraph,
    readonly pieceOf: Int32Array,
    readonly counts: Int32Array,
    private readonly shares: Float64Array,
    private readonly tries: i32,
  ) {
    const k = counts.length;
    const order = (this.order = new Int32Array(graph.n));
    const starts = (this.starts = new Int32Array(k + 1));
    this.queue = new Int32Array(k);
    for (let v = 0; v < graph.n; v++) starts[pieceOf[v]]++;
    for (let p = 0; p < k; p++) starts[p + 1] += starts[p];
    for (let v = graph.n - 1; v >= 0; v--) order[--starts[pieceOf[v]]] = v;
    for (let p = 0; p < k; p++) this.enqueue(p);
  }

  /** Halves one piece, unless it comes nowhere near to that, as a star does not. False once none is left to try. */
  step(): boolean {
    if (this.head === this.tail) return false;
    const piece = this.queue[this.head++];
    const k = this.counts[piece];
    const start = this.starts[piece];
    const vertices = new Int32Array(this.starts[piece + k] - start);
    for (let i = 0; i < vertices.length; i++) vertices[i] = this.order[start + i];
    const graph = inducedSubgraph(this.graph, vertices, this.workspace.localIndex);
    const total = sumOf(graph.weights);
    const end = piece + k;
    const perShare = total / this.sharesOf(piece, end);
    const target = Math.ceil(perShare * this.sharesOf(end - (k >> 1), end));
    const halves = this.halve(graph, total, target);
    if (total === 0 || BISECTION.maxShortfall * Math.min(halves.sizes[0], halves.sizes[1]) < target) return true;

    // The second half takes as many of the last parts as its weight pays for, to the nearest.
    let byWeight = 0;
    for (let left = halves.sizes[1] / perShare; byWeight < k && 2 * left >= this.shares[end - 1 - byWeight]; byWeight++)
      left -= this.shares[end - 1 - byWeight];
    const atMost = Math.min(byWeight, Math.min(k - 1, halves.counts[1]));
    const share = truncate(Math.max(atMost, Math.max(1, k - halves.counts[0])));
    const other = end - share;
    this.counts[piece] = k - share;
    this.counts[other] = share;
    this.starts[other] = start + halves.counts[0];
    for (let i = 0, first = start, second = this.starts[other]; i < vertices.length; i++) {
      this.order[halves.part[i] === 0 ? first++ : second++] = vertices[i];
      if (halves.part[i] === 1) this.pieceOf[vertices[i]] = other;
    }
    this.enqueue(piece);
    this.enqueue(other);
    return true;
  }

  private sharesOf(first: i32, end: i32): f64 {
    let sum = 0.0;
    for (let p = first; p < end; p++) sum += this.shares[p];
    return sum;
  }

  private enqueue(piece: i32): void {
    if (this.counts[piece] > 1) this.queue[this.tail++] = piece;
  }

  private halve(graph: PortableGraph, total: f64, target: f64): WorkingPartition {
    const limits = new Float64Array(2);
    limits[0] = total - target;
    limits[1] = target;
    const cycle = new VCycle(this.workspace, graph, {
      limits,
      floors: new Float64Array(2),
      fillsUp: false,
      minCutRounds: 0,
      tolerance: 1,
      start: null,
      pinned: null,
    });
    while (cycle.coarsen());
    cycle.begin(growHalf(this.workspace, cycle.coarsest(), limits, this.tries));
    while (cycle.refine());
    return cycle.result();
  }
}
