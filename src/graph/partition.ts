import type { Graph } from './graph';

/** The part of each vertex, counted from 0. */
export type Assignment = Int32Array;

/** Stands in an assignment that is only a starting point, for a vertex without a part. */
export const UNASSIGNED = -1;

export interface Pin {
  readonly vertex: number;
  readonly part: number;
}

export interface Part {
  /** Total vertex weight. */
  readonly size: number;
  readonly vertices: number;
}

export interface Measures {
  /** The size of the heaviest part. */
  readonly size: number;
  readonly cut: number;
  readonly parts: readonly Part[];
}

/** Every vertex must have a part below k; the parts need not be connected. */
export function measure(graph: Graph, k: number, assignment: Assignment): Measures {
  const parts = Array.from({ length: k }, () => ({ size: 0, vertices: 0 }));
  for (let v = 0; v < graph.n; v++) {
    const part = parts[assignment[v]];
    part.size += graph.weights[v];
    part.vertices++;
  }
  const size = parts.reduce((heaviest, part) => Math.max(heaviest, part.size), 0);
  return { size, cut: edgeCut(graph, assignment), parts };
}

export function edgeCut({ n, offsets, neighbours, edgeWeights }: Graph, assignment: Assignment): number {
  let cut = 0;
  for (let v = 0; v < n; v++) {
    const part = assignment[v];
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
      if (assignment[neighbours[e]] > part) cut += edgeWeights ? edgeWeights[e] : 1;
    }
  }
  return cut;
}

/** Renumbers the parts of `assignment` to agree with `reference`, matching the largest overlaps first. */
export function matchParts(assignment: Assignment, reference: Assignment, k: number): Assignment {
  const overlaps = new Map<number, number>();
  for (let v = 0; v < assignment.length; v++) {
    if (reference[v] < 0 || reference[v] >= k) continue;
    const pair = assignment[v] * k + reference[v];
    overlaps.set(pair, (overlaps.get(pair) ?? 0) + 1);
  }
  const renumbered = new Int32Array(k).fill(UNASSIGNED);
  const taken = new Uint8Array(k);
  for (const [pair] of [...overlaps].sort((a, b) => b[1] - a[1] || a[0] - b[0])) {
    const [from, to] = [Math.floor(pair / k), pair % k];
    if (renumbered[from] !== UNASSIGNED || taken[to]) continue;
    renumbered[from] = to;
    taken[to] = 1;
  }
  for (let from = 0, free = 0; from < k; from++) {
    if (renumbered[from] !== UNASSIGNED) continue;
    while (taken[free]) free++;
    renumbered[from] = free++;
  }
  return assignment.map((part) => renumbered[part]);
}
