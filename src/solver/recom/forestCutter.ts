import type { Assignment } from '../../graph/partition';
import type { Context } from '../kernel/context';
import type { SpanningForest } from './spanningForest';

/**
 * Cuts spanning forests of a small region into k parts, thousands of times a second. It is Kundu and Misra's greedy
 * rule, as in `solveTree`, but made for a k of a few, for pins, and for giving up early on a forest that is no good.
 */
export class ForestCutter {
  /** The size of the last cut found. */
  size = 0;

  private readonly firstChild: Int32Array;
  private readonly nextChild: Int32Array;
  /** The weight, and the pin, that each vertex passes up to its parent. */
  private readonly open: Float64Array;
  private readonly openPin: Int32Array;
  private readonly isTop: Uint8Array;

  /** `pinOf` is the part that each vertex is pinned to, or -1. */
  constructor(
    private readonly context: Context,
    private readonly forest: SpanningForest,
    private readonly k: number,
    private readonly pinOf: Int32Array | null,
  ) {
    const { n } = forest.graph;
    this.firstChild = new Int32Array(n);
    this.nextChild = new Int32Array(n);
    this.open = new Float64Array(n);
    this.openPin = new Int32Array(n);
    this.isTop = new Uint8Array(n);
  }

  /** Draws a forest and cuts it as evenly as it allows; null if its size would be above `most`. */
  cutNext(least: number, most: number): Assignment | null {
    const { forest, firstChild, nextChild } = this;
    forest.draw();
    firstChild.fill(-1);
    for (let v = 0; v < forest.graph.n; v++) {
      const parent = forest.parent[v];
      if (parent < 0) continue;
      nextChild[v] = firstChild[parent];
      firstChild[parent] = v;
    }

    if (this.countParts(most) > this.k) return null;
    let [low, high] = [least, this.size];
    while (low < high) {
      const middle = low + Math.floor((high - low) / 2);
      if (this.countParts(middle) <= this.k) high = this.size;
      else low = middle + 1;
    }
    let count = this.countParts(high);
    if (count > this.k) return null;
    for (; count < this.k; count++) this.splitOnce();
    return this.label();
  }

  /** Marks the top vertex of each part, and stops counting past k. */
  private countParts(limit: number): number {
    const { order, parent, graph } = this.forest;
    const { firstChild, nextChild, open, isTop, pinOf } = this;
    this.context.steps += 2 * graph.n;
    let count = 0;
    let size = 0;
    for (let i = 0; i < graph.n && count <= this.k; i++) {
      const v = order[i];
      if (pinOf) count += this.separatePins(v, pinOf[v]);
      let weight = graph.weights[v];
      for (let child = firstChild[v]; child >= 0; child = nextChild[child]) {
        if (!isTop[child]) weight += open[child];
        else if (open[child] > size) size = open[child];
      }
      for (; weight > limit && count <= this.k; count++) {
        let heaviest = -1;
        for (let child = firstChild[v]; child >= 0; child = nextChild[child]) {
          if (!isTop[child] && (heaviest < 0 || open[child] > open[heaviest])) heaviest = child;
        }
        if (heaviest < 0) return Infinity;
        isTop[heaviest] = 1;
        weight -= open[heaviest];
        if (open[heaviest] > size) size = open[heaviest];
        if (pinOf && pinOf[v] < 0 && this.openPin[heaviest] >= 0) this.openPin[v] = -1;
      }
      open[v] = weight;
      isTop[v] = parent[v] < 0 ? 1 : 0;
      count += isTop[v];
      if (isTop[v] && weight > size) size = weight;
    }
    this.size = size;
    return count;
  }

  /** Lets one part's pins through v, and closes a part at each child that brings another's. Returns how many. */
  private separatePins(v: number, ownPin: number): number {
    const { firstChild, nextChild, openPin, isTop } = this;
    let closed = 0;
    openPin[v] = ownPin;
    for (let child = firstChild[v]; child >= 0; child = nextChild[child]) {
      if (openPin[v] < 0) openPin[v] = openPin[child];
      if (openPin[child] < 0 || openPin[child] === openPin[v]) continue;
      isTop[child] = 1;
      closed++;
    }
    return closed;
  }

  /** Cuts the edge that leaves the heaviest lighter side. */
  private splitOnce(): void {
    const { order, parent, graph } = this.forest;
    const { open, isTop, nextChild: topOf } = this;
    let best = -1;
    let bestWeight = -1;
    for (let i = graph.n - 1; i >= 0; i--) {
      const v = order[i];
      topOf[v] = isTop[v] ? v : topOf[parent[v]];
      const lighter = Math.min(open[v], open[topOf[v]] - open[v]);
      if (!isTop[v] && lighter > bestWeight) [best, bestWeight] = [v, lighter];
    }
    for (let v = best; !isTop[v]; v = parent[v]) open[parent[v]] -= open[best];
    isTop[best] = 1;
  }

  private label(): Assignment {
    const { order, parent, graph } = this.forest;
    const assignment = new Int32Array(graph.n);
    for (let i = graph.n - 1, next = 0; i >= 0; i--) {
      const v = order[i];
      assignment[v] = this.isTop[v] ? next++ : assignment[parent[v]];
    }
    this.context.steps += 50 + graph.n;
    return assignment;
  }
}
