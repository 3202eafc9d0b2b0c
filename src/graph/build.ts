import type { Graph } from './graph';

export interface GraphWeights {
  /** One for each vertex; 1 by default. */
  readonly weights?: ArrayLike<number> | null;
  /** One for each pair in `ends`; 1 by default. */
  readonly edgeWeights?: ArrayLike<number> | null;
}

/**
 * Builds a graph from edges laid flat: `ends` is u0, v0, u1, v1 and so on.
 * Loops are dropped, and of an edge given more than once, in either direction, the first counts.
 */
export function buildGraph(n: number, ends: ArrayLike<number>, { weights, edgeWeights }: GraphWeights = {}): Graph {
  const offsets = new Int32Array(n + 1);
  for (let i = 0; i < ends.length; i++) offsets[ends[i] + 1]++;
  for (let v = 0; v < n; v++) offsets[v + 1] += offsets[v];

  const neighbours = new Int32Array(ends.length);
  const listedWeights = edgeWeights ? new Float64Array(ends.length) : null;
  const next = offsets.slice(0, n);
  for (let i = 0; i < ends.length; i++) {
    const slot = next[ends[i]]++;
    neighbours[slot] = ends[i ^ 1];
    if (listedWeights && edgeWeights) listedWeights[slot] = edgeWeights[i >> 1];
  }

  const listedBy = next.fill(-1);
  let kept = 0;
  for (let v = 0, e = 0; v < n; v++) {
    listedBy[v] = v;
    for (const end = offsets[v + 1]; e < end; e++) {
      const u = neighbours[e];
      if (listedBy[u] === v) continue;
      listedBy[u] = v;
      if (listedWeights) listedWeights[kept] = listedWeights[e];
      neighbours[kept++] = u;
    }
    offsets[v + 1] = kept;
  }

  const complete = kept === ends.length;
  return {
    n,
    offsets,
    neighbours: complete ? neighbours : neighbours.slice(0, kept),
    weights: weights ? Float64Array.from(weights) : new Float64Array(n).fill(1),
    edgeWeights: complete ? listedWeights : (listedWeights?.slice(0, kept) ?? null),
  };
}

/**
 * The subgraph on `vertices`, numbered in that order. `scratch` holds -1 for every vertex of the graph and is left
 * that way; passing it makes the cost independent of the size of the whole graph.
 */
export function inducedSubgraph(
  graph: Graph,
  vertices: ArrayLike<number>,
  scratch: Int32Array = new Int32Array(graph.n).fill(-1),
): Graph {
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
  let kept = 0;
  for (let i = 0; i < n; i++) {
    const v = vertices[i];
    weights[i] = graph.weights[v];
    for (let e = graph.offsets[v], end = graph.offsets[v + 1]; e < end; e++) {
      const u = scratch[graph.neighbours[e]];
      if (u < 0) continue;
      if (edgeWeights && graph.edgeWeights) edgeWeights[kept] = graph.edgeWeights[e];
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
    edgeWeights: edgeWeights?.subarray(0, kept) ?? null,
  };
}
