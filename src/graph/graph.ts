import { sumOf } from './numbers';

/**
 * A simple undirected graph as compressed adjacency arrays. Vertices count from 0.
 * The neighbours of v are `neighbours[offsets[v]]` up to, not including, `neighbours[offsets[v + 1]]`.
 */
export interface Graph {
  readonly n: number;
  readonly offsets: Int32Array;
  readonly neighbours: Int32Array;
  /** Whole numbers, zero included, with a total below 2^53, so that every sum is exact. */
  readonly weights: Float64Array;
  /** Positive whole numbers in step with `neighbours`; null when every edge weighs 1. */
  readonly edgeWeights: Float64Array | null;
}

export function edgeCount(graph: Graph): number {
  return graph.offsets[graph.n] / 2;
}

export function degree(graph: Graph, v: number): number {
  return graph.offsets[v + 1] - graph.offsets[v];
}

/** A view, not a copy. Hot loops walk `offsets` themselves. */
export function neighboursOf(graph: Graph, v: number): Int32Array {
  return graph.neighbours.subarray(graph.offsets[v], graph.offsets[v + 1]);
}

export function totalWeight(graph: Graph): number {
  return sumOf(graph.weights);
}

export function hasUnitWeights({ n, weights }: Graph): boolean {
  for (let v = 0; v < n; v++) if (weights[v] !== 1) return false;
  return true;
}

/** ceil(a / b) for whole numbers below 2^53, where rounding the quotient could be off by one. */
export function ceilDivide(a: number, b: number): number {
  const rest = a % b;
  return (a - rest) / b + (rest > 0 ? 1 : 0);
}
