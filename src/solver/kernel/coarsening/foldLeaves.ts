import { inducedSubgraph } from '../../../graph/build';
import { degree, type Graph } from '../../../graph/graph';
import type { Contraction } from './coarsen';

/**
 * Folds each leaf into its neighbour, again and again, as long as the two weigh at most `maxWeight`. Few good
 * partitions cut such a light tree off, and a graph of hubs and leaves shrinks to its hubs.
 */
export function foldLeaves(graph: Graph, maxWeight: number): Contraction {
  const { n, offsets, neighbours } = graph;
  const weights = graph.weights.slice();
  const degrees = Int32Array.from({ length: n }, (_, v) => degree(graph, v));
  const foldedInto = new Int32Array(n).fill(-1);
  const folded: number[] = [];
  for (let start = 0; start < n; start++) {
    for (let v = start; degrees[v] === 1; v = foldedInto[v]) {
      let e = offsets[v];
      while (foldedInto[neighbours[e]] >= 0) e++;
      const u = neighbours[e];
      if (weights[u] + weights[v] > maxWeight) break;
      weights[u] += weights[v];
      degrees[u]--;
      degrees[v]--;
      foldedInto[v] = u;
      folded.push(v);
    }
  }

  const clusterOf = new Int32Array(n);
  const kept: number[] = [];
  for (let v = 0; v < n; v++) if (foldedInto[v] < 0) clusterOf[v] = kept.push(v) - 1;
  for (const v of folded.reverse()) clusterOf[v] = clusterOf[foldedInto[v]];
  return { coarse: inducedSubgraph({ ...graph, weights }, kept), clusterOf };
}
