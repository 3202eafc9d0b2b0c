/**
 * The subgraph on `vertices`, numbered in that order. `scratch` holds -1 for every vertex of the graph and is left
 * that way; passing it makes the cost independent of the size of the whole graph.
 */
export function inducedSubgraph(
  graph: PortableGraph,
  vertices: IntList,
  scratch: Int32Array = new Int32Array(graph.n).fill(-1),
): PortableGraph {
  const n = vertices.length;
  let room = 0;
  for (let i = 0; i < n; i++) {
    scratch[vertices[i]] = i;
    room += graph.offsets[vertices[i] + 1] - graph.offsets[vertices[i]];
  }
  const offsets = new Int32Array(n + 1);
  const neighbours = new Int32Array(room);
  const weights = new Float64Array(n);
  const edgeWeights = graph.edgeWeights ? new Float64Array(room) : null;
  const allEdgeWeights = graph.edgeWeights;
  let kept = 0;
  for (let i = 0; i < n; i++) {
    const v = vertices[i];
    weights[i] = graph.weights[v];
    for (let e = graph.offsets[v], end = graph.offsets[v + 1]; e < end; e++) {
      const u = scratch[graph.neighbours[e]];
      if (u < 0) continue;
      if (edgeWeights && allEdgeWeights) edgeWeights[kept] = allEdgeWeights[e];
      neighbours[kept++] = u;
    }
    offsets[i + 1] = kept;
  }
  for (let i = 0; i < n; i++) scratch[vertices[i]] = -1;
  return {
    n,
    offsets,
    neighbours: neighbours.subarray(0, kept),
    weights,
    edgeWeights: edgeWeights ? edgeWeights.subarray(0, kept) : null,
  };
}
