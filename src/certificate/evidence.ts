import type { Graph } from '../graph/graph';
import { piecesWithout } from '../graph/pieces';
import { BlockTreeCount } from './blockTreeCount';
import type { Bound, Evidence } from './certificate';
import { strongestPigeonhole } from './counting';

const NOTHING: Evidence = { vertices: [], pieceOf: null, pieceSizes: [] };

/** What to show for a bound that `checkBound` accepts. */
export function evidenceFor(graph: Graph, k: number, { lowerBound, certificate }: Bound): Evidence {
  const withPieces = (vertices: readonly number[]): Evidence => ({ vertices, ...piecesWithout(graph, vertices) });
  switch (certificate.kind) {
    case 'average': {
      const components = withPieces([]);
      return components.pieceSizes.length > 1 ? components : NOTHING;
    }
    case 'heaviest':
      return { ...NOTHING, vertices: heaviestVertices(graph, strongestPigeonhole(graph, k).among) };
    case 'separator':
      return withPieces(certificate.vertices);
    case 'block-tree':
      return withPieces(bottlenecks(graph, lowerBound - (certificate.divisor ?? 1)));
    case 'exhaustive':
      return NOTHING;
  }
}

/** Heaviest first. */
function heaviestVertices({ n, weights }: Graph, count: number): number[] {
  const threshold = weights.slice().sort()[n - count];
  const vertices: number[] = [];
  for (let v = 0; v < n; v++) if (weights[v] >= threshold) vertices.push(v);
  return vertices.sort((u, v) => weights[v] - weights[u]).slice(0, count);
}

/** The vertices that cannot keep all that hangs on them within the limit. */
function bottlenecks(graph: Graph, limit: number): number[] {
  const count = new BlockTreeCount(graph);
  if (count.parts(limit) === Infinity) return heaviestVertices(graph, 1);
  const { order, parent } = count.tree;
  const vertices = new Set<number>();
  for (let at = 0; at < graph.n; at++) if (count.closed[at]) vertices.add(order[parent[at]]);
  return [...vertices].sort((u, v) => u - v);
}
