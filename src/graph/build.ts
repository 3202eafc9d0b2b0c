import type { Graph } from './graph';

export { inducedSubgraph } from './subgraph';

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
