import { buildGraph } from './build';
import type { Graph } from './graph';
import { Random } from './random';

/** A tree in which each vertex but the first hangs on an earlier one. */
function treeEnds(n: number, parentOf: (v: number) => number): number[] {
  const ends: number[] = [];
  for (let v = 1; v < n; v++) ends.push(parentOf(v), v);
  return ends;
}

export function pathGraph(n: number): Graph {
  return buildGraph(
    n,
    treeEnds(n, (v) => v - 1),
  );
}

export function starGraph(n: number): Graph {
  return buildGraph(
    n,
    treeEnds(n, () => 0),
  );
}

export function randomTree(n: number, seed: number): Graph {
  const random = new Random(seed);
  return buildGraph(
    n,
    treeEnds(n, (v) => random.below(v)),
  );
}

/** Vertices are numbered row by row. */
export function gridGraph(rows: number, columns: number): Graph {
  const n = rows * columns;
  const ends: number[] = [];
  for (let v = 0; v < n; v++) {
    if ((v + 1) % columns !== 0) ends.push(v, v + 1);
    if (v + columns < n) ends.push(v, v + columns);
  }
  return buildGraph(n, ends);
}

/** A connected graph: a random tree and up to `extraEdges` more edges. */
export function randomGraph(n: number, extraEdges: number, seed: number): Graph {
  const random = new Random(seed);
  const ends = treeEnds(n, (v) => random.below(v));
  for (let i = 0; i < extraEdges; i++) ends.push(random.below(n), random.below(n));
  return buildGraph(n, ends);
}
