import { inducedSubgraph } from '../../graph/build';
import { type Graph, totalWeight } from '../../graph/graph';
import { type Assignment, edgeCut } from '../../graph/partition';
import { foldLeaves } from '../kernel/coarsening/foldLeaves';
import type { Context, Pausable } from '../kernel/context';
import { repair } from '../kernel/repair';
import { CARVING } from '../presets/methods';
import { BorderWalk, type SizeWindow } from './borderWalk';

/**
 * Divides a connected graph into parts with sizes in a window, however narrow, by carving off one after another. Where
 * the rest cannot be divided, the parts before are carved again.
 */
export class Carver {
  /** It gives up when the step count reaches `deadline`. */
  constructor(
    private readonly context: Context,
    private readonly window: SizeWindow,
    private readonly walkSteps: number,
    private readonly deadline: number,
  ) {}

  /**
   * Null if it finds no k parts with a cut below `maxCut`. They are drawn near those of `sketch`, which may have any
   * labels and need not be connected. It nests one call for each part.
   */
  *divide(graph: Graph, k: number, sketch: Assignment, maxCut: number): Pausable<Assignment | null> {
    const { context } = this;
    if (k === 1) return new Int32Array(graph.n);
    const window = this.windowOfNext(totalWeight(graph), k);
    if (graph.n < k || window[0] > window[1]) return null;
    // A walk looks ahead by the weights of single vertices, so each takes in the trees that would move with it.
    const { coarse, clusterOf } = foldLeaves(graph, CARVING.maxFoldedWeight * window[1]);
    if (coarse.n < 2) return null;
    const coarseSketch = new Int32Array(coarse.n);
    for (let v = 0; v < graph.n; v++) coarseSketch[clusterOf[v]] = sketch[v];
    context.steps += 1000 + 10 * (graph.n + graph.offsets[graph.n]);

    for (let i = 0; i < (k === 2 ? 1 : CARVING.tries) && context.steps < this.deadline; i++) {
      const start = this.chooseNext(coarse, coarseSketch, window[1]);
      const carved = new BorderWalk(context, coarse, start, window, maxCut).run(this.walkSteps);
      yield;
      if (!carved) continue;
      const rest = [...clusterOf.keys()].filter((v) => carved[clusterOf[v]] === 0);
      const restSketch = Int32Array.from(rest, (v) => sketch[v]);
      const restGraph = inducedSubgraph(graph, rest, context.localIndex);
      const others = yield* this.divide(restGraph, k - 1, restSketch, maxCut - edgeCut(coarse, carved));
      if (!others) continue;
      const division = new Int32Array(graph.n).fill(k - 1);
      rest.forEach((v, at) => (division[v] = others[at]));
      return division;
    }
    return null;
  }

  /** The last parts have the fewest shapes to choose from, so the room that there is gets saved for them. */
  private windowOfNext(total: number, k: number): SizeWindow {
    const least = Math.max(this.window[0], total - (k - 1) * this.window[1]);
    const most = Math.min(this.window[1], total - (k - 1) * this.window[0]);
    if (k === 2 || least > most) return [least, most];
    const even = total / k;
    return [Math.max(least, Math.floor(even - (CARVING.roomShare * (even - least)) / k)), most];
  }

  /**
   * One part of the sketch as part 1, and the rest as part 0, both connected. A part of few vertices has few shapes, and
   * goes first while it has the most to choose from. So does one with a short border, which leaves the rest compact.
   */
  private chooseNext(graph: Graph, sketch: Assignment, most: number): Assignment {
    const { context } = this;
    const { n, offsets, neighbours, weights } = graph;
    const parts = new Map<number, { count: number; border: number; size: number }>();
    for (let v = 0; v < n; v++) {
      const part = parts.get(sketch[v]) ?? { count: 0, border: 0, size: 0 };
      parts.set(sketch[v], part);
      part.count++;
      part.size += weights[v];
      for (let e = offsets[v]; e < offsets[v + 1]; e++) if (sketch[neighbours[e]] !== sketch[v]) part.border++;
    }
    const ranked = [...parts].map(([label, { count, border, size }]) => {
      const isLeftOver = size < CARVING.startShares[0] * most;
      const noise = 1 + context.random.fraction();
      return { label, rank: isLeftOver ? Number.MAX_VALUE : count * Math.sqrt(border) * noise };
    });
    let start = sketch;
    for (const { label } of ranked.sort((a, b) => a.rank - b.rank)) {
      start = repair(
        graph,
        2,
        sketch.map((other) => (other === label ? 1 : 0)),
        null,
      );
      context.steps += 1000 + 10 * (n + offsets[n]);
      // A part that cuts others off from the rest has swallowed them.
      if (weights.reduce((size, weight, v) => size + weight * start[v], 0) < CARVING.startShares[1] * most) break;
    }
    return start;
  }
}
