import type { GraphData } from '../../formats/graphData';
import { counted } from '../../formats/text/wording';
import { writeGraph } from '../../formats/dialects/writeGraph';
import { inducedSubgraph } from '../../graph/build';
import { findComponents } from '../../graph/components';
import { gridGraph, pathGraph, randomGraph, randomTree, starGraph } from '../../graph/generators';
import type { Graph } from '../../graph/graph';

export type Template = 'path' | 'grid' | 'star' | 'tree' | 'random';

const PARTS = 4;

/** The text of a new connected graph. A grid takes the full rectangle that is nearest to `vertices`. */
export function newGraph(template: Template, vertices: number, dialect: 'named' | 'metis' = 'named', seed = 1): string {
  const {
    title,
    graph,
    nameOf = (v: number) => `v${v + 1}`,
  } = generate(template, Math.max(1, Math.round(vertices)), seed);
  // Breadth first, the edges alone introduce the vertices in order, so a named text needs no declarations.
  const order = findComponents(graph).vertices;
  const data: GraphData = {
    graph: dialect === 'named' ? inducedSubgraph(graph, order) : graph,
    names: dialect === 'named' ? Array.from(order, nameOf) : null,
    coordinates: null,
    weightDecimals: 0,
    edgeWeightDecimals: 0,
    rules: { k: Math.min(PARTS, graph.n) },
    pins: [],
  };
  return `${dialect === 'metis' ? '%' : '#'} ${title}\n${new TextDecoder().decode(writeGraph(data, dialect))}`;
}

function generate(
  template: Template,
  n: number,
  seed: number,
): { title: string; graph: Graph; nameOf?: (v: number) => string } {
  const size = counted(n, 'vertex', 'vertices');
  switch (template) {
    case 'path':
      return { title: `A path of ${size}.`, graph: pathGraph(n) };
    case 'star':
      return { title: `A star of ${size}.`, graph: starGraph(n), nameOf: (v) => (v === 0 ? 'hub' : `leaf${v}`) };
    case 'tree':
      return { title: `A random tree of ${size}.`, graph: randomTree(n, seed) };
    case 'random':
      return { title: `A random connected graph of ${size}.`, graph: randomGraph(n, n >> 1, seed) };
    case 'grid': {
      const rows = Math.floor(Math.sqrt(n));
      const columns = Math.round(n / rows);
      const nameOf = (v: number) => `r${Math.floor(v / columns) + 1}c${(v % columns) + 1}`;
      return { title: `A grid of ${rows} by ${columns}.`, graph: gridGraph(rows, columns), nameOf };
    }
  }
}
