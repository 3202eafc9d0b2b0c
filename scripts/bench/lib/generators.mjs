// Seeded graphs to measure on. Each is { n, edges } with vertices from 0, and may have `weights`.
import { randomLcg } from 'd3';

/** Draws whole numbers below a limit. */
export function randomBelow(seed) {
  const random = randomLcg(seed);
  return (limit) => Math.floor(random() * limit);
}

function tree(n, parentOf) {
  return { n, edges: Array.from({ length: n - 1 }, (_, i) => [parentOf(i + 1), i + 1]) };
}

export const pathGraph = (n) => tree(n, (v) => v - 1);
export const starGraph = (n) => tree(n, () => 0);
export const randomTree = (n) => tree(n, randomBelow(1));

export function gridGraph(rows, columns) {
  const n = rows * columns;
  const edges = [];
  for (let v = 0; v < n; v++) {
    if ((v + 1) % columns !== 0) edges.push([v, v + 1]);
    if (v + columns < n) edges.push([v, v + columns]);
  }
  return { n, edges };
}

export function squareGrid(n) {
  const side = Math.round(Math.sqrt(n));
  return gridGraph(side, side);
}

/** A random tree and up to `extraEdges` more edges. */
export function randomGraph(n, extraEdges) {
  const below = randomBelow(1);
  const graph = tree(n, below);
  for (let i = 0; i < extraEdges; i++) graph.edges.push([below(n), below(n)]);
  return graph;
}

/** A sparse graph on about sqrt(n) hubs. Each other vertex is a leaf on one of them. */
export function hubsAndLeaves(n) {
  const below = randomBelow(1);
  const hubs = Math.round(Math.sqrt(n));
  const graph = tree(n, (v) => below(Math.min(v, hubs)));
  for (let v = 1; v < hubs; v++) graph.edges.push([v, below(v)]);
  return graph;
}

/** With weights from 1,000 to 10,000, as census tracts have. */
export function populated(graph) {
  const random = randomLcg(1);
  return { ...graph, weights: Array.from({ length: graph.n }, () => Math.round(1000 * 10 ** random())) };
}

/** Loops and repeated edges are left out. */
export function metisText({ n, edges, weights }) {
  const lists = Array.from({ length: n }, () => new Set());
  for (const [u, v] of edges.filter(([u, v]) => u !== v)) {
    lists[u].add(v + 1);
    lists[v].add(u + 1);
  }
  const m = lists.reduce((sum, list) => sum + list.size, 0) / 2;
  const lines = lists.map((list, v) => (weights ? [weights[v], ...list] : [...list]).join(' '));
  return `${n} ${m}${weights ? ' 10' : ''}\n${lines.join('\n')}\n`;
}
