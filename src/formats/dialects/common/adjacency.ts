import type { Graph } from '../../../graph/graph';

/**
 * A graph's edges. Every reader sorts each vertex's neighbours, so that one graph gives one result
 * whatever its dialect and the order of its lines.
 */
export type Adjacency = Pick<Graph, 'offsets' | 'neighbours' | 'edgeWeights'>;

export interface SortedEdges extends Pick<Graph, 'offsets' | 'neighbours'> {
  /** In step with `neighbours`: the first of the given edges that joins the two. */
  readonly edgeOf: Int32Array;
}

/**
 * Sorts edges laid flat, as u0, v0, u1, v1 and so on, in linear time. There must be no loops.
 * `onRepeat` hears of each edge that was given before, and how often it was.
 */
export function sortEdges(
  n: number,
  ends: Int32Array,
  onRepeat?: (first: number, again: number, times: number) => void,
): SortedEdges {
  const offsets = new Int32Array(n + 1);
  for (let i = 0; i < ends.length; i++) offsets[ends[i] + 1]++;
  for (let v = 0; v < n; v++) offsets[v + 1] += offsets[v];

  // Two stable counting sorts: by the far end, then by the near one.
  const byFarEnd = new Int32Array(ends.length);
  const next = offsets.slice(0, n);
  for (let i = 0; i < ends.length; i++) byFarEnd[next[ends[i ^ 1]]++] = i;
  const edgeOf = new Int32Array(ends.length);
  next.set(offsets.subarray(0, n));
  for (let slot = 0; slot < ends.length; slot++) edgeOf[next[ends[byFarEnd[slot]]]++] = byFarEnd[slot];

  const neighbours = byFarEnd;
  let kept = 0;
  for (let v = 0, slot = 0; v < n; v++) {
    for (let previous = -1, times = 0; slot < offsets[v + 1]; slot++) {
      const u = ends[edgeOf[slot] ^ 1];
      if (u === previous) {
        if (v < u) onRepeat?.(edgeOf[kept - 1], edgeOf[slot] >> 1, ++times);
        continue;
      }
      edgeOf[kept] = edgeOf[slot] >> 1;
      neighbours[kept++] = previous = u;
      times = 0;
    }
    offsets[v + 1] = kept;
  }
  return {
    offsets,
    neighbours: kept < ends.length ? neighbours.slice(0, kept) : neighbours,
    edgeOf: edgeOf.subarray(0, kept),
  };
}

/** `weights` has one for each of the given edges. */
export function withEdgeWeights({ offsets, neighbours, edgeOf }: SortedEdges, weights: Float64Array | null): Adjacency {
  if (!weights) return { offsets, neighbours, edgeWeights: null };
  const edgeWeights = new Float64Array(edgeOf.length);
  for (let slot = 0; slot < edgeOf.length; slot++) edgeWeights[slot] = weights[edgeOf[slot]];
  return { offsets, neighbours, edgeWeights };
}
