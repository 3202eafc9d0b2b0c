import type { Graph } from '../../graph/graph';
import type { Context } from '../kernel/context';
import { SpanningForest } from '../recom/spanningForest';
import { sum } from '../../problem/setting';
import { magnitudeOf, type PartRanges } from '../instance/instance';

/** Finds the subtrees of random spanning trees that can hold a whole number of parts, and leave room for the others. */
export class TreeCutter {
  readonly forest: SpanningForest;
  /** By range and vertex: the amount in its subtree. */
  readonly below: Float64Array[];
  /** By range: the amount that is still on the tree. */
  readonly left: Float64Array;
  private readonly totals: number[];
  /** By range: what the first so many parts need and may have, together. */
  private readonly least: number[][];
  private readonly most: number[][];

  /**
   * The graph is connected. Vertices with equal `labels` form subtrees, so that a cut divides at most one such.
   * The range of the sizes is widened by `margin` at each end.
   */
  constructor(
    private readonly context: Context,
    graph: Graph,
    private readonly ranges: readonly PartRanges[],
    private readonly parts: readonly number[],
    labels: Int32Array | null,
    margin: number,
  ) {
    this.forest = new SpanningForest(context, graph, (u, v) => labels?.[u] === labels?.[v]);
    this.below = ranges.map(() => new Float64Array(graph.n));
    this.totals = ranges.map(({ weights }) => sum(weights));
    this.left = new Float64Array(ranges.length);
    const added = (limits: Float64Array, weights: Float64Array, shift: number) => {
      // Infinite ends could not be taken from each other.
      const far = magnitudeOf(weights) + 1;
      const sums = [0];
      for (const p of parts) sums.push(sums[sums.length - 1] + Math.max(-far, Math.min(far, limits[p] + shift)));
      return sums;
    };
    this.least = ranges.map(({ least, weights }, i) => added(least, weights, i === 0 ? -margin : 0));
    this.most = ranges.map(({ most, weights }, i) => added(most, weights, i === 0 ? margin : 0));
  }

  /**
   * Draws a tree and shows each such subtree, leaves first, with the number of parts that it holds: the first ones that
   * are left. `room` is how far the sizes of the parts on the tighter side are from their limits, on average.
   * Where `visit` returns true, the subtree is taken off.
   */
  draw(visit: (v: number, count: number, room: number) => boolean): void {
    const { forest, below, left, ranges } = this;
    const { order, parent } = forest;
    const k = this.parts.length;
    const [sizes] = below;
    const [least] = this.least;
    forest.draw();
    for (let i = 0; i < ranges.length; i++) {
      below[i].set(ranges[i].weights);
      left[i] = this.totals[i];
    }
    for (let at = 0, used = 0; at < order.length - 1; at++) {
      const v = order[at];
      let isTaken = false;
      for (let end = used + 1; end < k && !isTaken && least[end] - least[used] <= sizes[v]; end++) {
        const room = this.roomOf(0, v, used, end);
        let fits = room >= 0;
        for (let i = 1; fits && i < ranges.length; i++) fits = this.roomOf(i, v, used, end) >= 0;
        isTaken = fits && visit(v, end - used, room);
        if (isTaken) used = end;
      }
      for (let i = 0; i < ranges.length; i++) {
        if (isTaken) left[i] -= below[i][v];
        else below[i][parent[v]] += below[i][v];
      }
    }
    this.context.steps += 20 + 3 * order.length * ranges.length;
  }

  /** By vertex of the last tree: the place in `roots` of the nearest one above it, or else their number. */
  label(roots: readonly number[]): Int32Array {
    const { order, parent } = this.forest;
    const labels = new Int32Array(order.length).fill(-1);
    roots.forEach((v, i) => (labels[v] = i));
    for (let at = order.length - 1; at >= 0; at--) {
      const v = order[at];
      if (labels[v] < 0) labels[v] = parent[v] < 0 ? roots.length : labels[parent[v]];
    }
    this.context.steps += 100 + 2 * order.length;
    return labels;
  }

  private roomOf(i: number, v: number, used: number, end: number): number {
    const least = this.least[i];
    const most = this.most[i];
    const k = this.parts.length;
    const inside = this.below[i][v];
    const outside = this.left[i] - inside;
    return Math.min(
      Math.min(inside - least[end] + least[used], most[end] - most[used] - inside) / (end - used),
      Math.min(outside - least[k] + least[end], most[k] - most[end] - outside) / (k - end),
    );
  }
}
