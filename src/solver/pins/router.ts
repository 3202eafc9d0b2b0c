import type { Graph } from '../../graph/graph';
import type { Context } from '../kernel/context';

/** Joins a set of vertices by cheap paths. */
export class Router {
  private readonly distance: Float64Array;
  private readonly previous: Int32Array;

  constructor(
    private readonly context: Context,
    private readonly graph: Graph,
  ) {
    this.distance = new Float64Array(graph.n);
    this.previous = new Int32Array(graph.n);
  }

  /**
   * The other vertices of a tree that spans `terminals`, grown towards the nearest one each time; null if some
   * cannot be reached. `costOf` is positive, and Infinity for a vertex that may not be used.
   */
  join(terminals: readonly number[], costOf: (v: number) => number): number[] | null {
    const { context, distance, previous } = this;
    const { offsets, neighbours } = this.graph;
    const { marks: reached } = context;
    const [queue] = context.queues;
    const missing = new Set(terminals);
    const added: number[] = [];
    const reach = (v: number, from: number, cost: number) => {
      if (queue.has(v)) queue.adjust(v, distance[v] - cost);
      else queue.push(v, -cost);
      reached.add(v);
      distance[v] = cost;
      previous[v] = from;
    };
    queue.clear();
    reached.clear();
    reach(terminals[context.random.below(terminals.length)], -1, 0);

    while (queue.length > 0) {
      const v = queue.pop();
      if (missing.delete(v)) {
        // The new path joins the tree, so the search goes on from it at distance 0.
        for (let u = previous[v]; u >= 0 && distance[u] > 0; u = previous[u]) {
          if (!missing.delete(u)) added.push(u);
          reach(u, previous[u], 0);
        }
        distance[v] = 0;
        if (missing.size === 0) return added;
      }
      context.steps += 20 + 4 * (offsets[v + 1] - offsets[v]);
      for (let e = offsets[v]; e < offsets[v + 1]; e++) {
        const u = neighbours[e];
        const cost = distance[v] + costOf(u);
        if (cost < (reached.has(u) ? distance[u] : Infinity)) reach(u, v, cost);
      }
    }
    return null;
  }
}
