import { buildGraph } from '../src/graph/build';
import type { Graph } from '../src/graph/graph';

/** One vertex for each part, weighing its size, and one edge for each pair that touches, weighing the cut between. */
export function quotientGraph(graph: Graph, k: number, assignment: Int32Array): Graph {
  const { n, offsets, neighbours, edgeWeights } = graph;
  const weights = new Float64Array(k);
  const cuts = new Map<number, number>();
  for (let v = 0; v < n; v++) {
    const part = assignment[v];
    if (part < 0) continue;
    weights[part] += graph.weights[v];
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
      const other = assignment[neighbours[e]];
      if (other > part) cuts.set(part * k + other, (cuts.get(part * k + other) ?? 0) + (edgeWeights?.[e] ?? 1));
    }
  }
  const ends = [...cuts.keys()].flatMap((pair) => [Math.floor(pair / k), pair % k]);
  return buildGraph(k, ends, { weights, edgeWeights: [...cuts.values()] });
}
