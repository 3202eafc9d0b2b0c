// Graph texts for the tests of the background process and of the editor.
import { gridGraph } from '../../src/graph/generators';
import { edgeCount, neighboursOf } from '../../src/graph/graph';
import { Random } from '../../src/graph/random';

/** v1 -- v2 -- ... -- vN, an edge a line, after the `@parts` line. */
export function namedPath(n, k) {
  return `@parts ${k}\n${Array.from({ length: n - 1 }, (_, i) => `v${i + 1} -- v${i + 2}\n`).join('')}`;
}

export function metisGrid(rows, columns, k, weightOf = null) {
  const graph = gridGraph(rows, columns);
  const line = (v) => [...(weightOf ? [weightOf(v)] : []), ...neighboursOf(graph, v).map((u) => u + 1)].join(' ');
  const lines = Array.from({ length: graph.n }, (_, v) => `${line(v)}\n`);
  return `% @parts ${k}\n${graph.n} ${edgeCount(graph)}${weightOf ? ' 010' : ''}\n${lines.join('')}`;
}

/** No search meets this graph's bound, so a thorough one uses its whole effort. */
export function stubbornGrid() {
  const random = new Random(7);
  return metisGrid(50, 50, 300, () => 1 + random.below(500_000));
}

/** A map-like graph: a grid with uneven weights. */
export function unevenGrid(rows, columns, k) {
  const random = new Random(3);
  return metisGrid(rows, columns, k, () => 500 + random.below(1000));
}

/** A partition file that cuts a grid into equal blocks, numbered row by row. */
export function blocks(rows, columns, side) {
  const partOf = (v) => Math.floor(v / columns / side) * (columns / side) + Math.floor((v % columns) / side);
  return Array.from({ length: rows * columns }, (_, v) => partOf(v));
}

export const partitionText = (parts) => parts.map((part) => `${part}\n`).join('');

/** A grid whose vertices are v0, v1 and so on, row by row. */
export function namedGrid(rows, columns, k) {
  const graph = gridGraph(rows, columns);
  const vertices = Array.from({ length: graph.n }, (_, v) => v);
  const edges = vertices.flatMap((v) =>
    [...neighboursOf(graph, v)].filter((u) => u > v).map((u) => `v${v} -- v${u}\n`),
  );
  return `@parts ${k}\n${vertices.map((v) => `v${v}\n`).join('')}${edges.join('')}`;
}
