import { componentsOf } from '../graph/components';
import type { Graph } from '../graph/graph';
import { piecesWithout } from '../graph/pieces';
import { BlockTreeCount } from '../exact/blockTreeCount';
import type { Bound, Evidence } from './certificate';
import { strongestPigeonhole } from './counting';

const NOTHING: Evidence = { vertices: [], pieceOf: null, pieceSizes: [] };

/** What to show for a bound that `checkBound` accepts. */
export function evidenceFor(graph: Graph, k: number, { lowerBound, certificate }: Bound): Evidence {
  const withPieces = (vertices: readonly number[]): Evidence => ({ vertices, ...piecesWithout(graph, vertices) });
  switch (certificate.kind) {
    case 'average': {
      const { count, componentOf, sizes } = componentsOf(graph);
      return count > 1 ? { vertices: [], pieceOf: componentOf, pieceSizes: sizes } : NOTHING;
    }
    case 'heaviest':
      return { ...NOTHING, vertices: heaviestVertices(graph, strongestPigeonhole(graph, k).among) };
    case 'separator':
      return withPieces(certificate.vertices);
    case 'block-tree': {
      const bottlenecks = new BlockTreeCount(graph).bottlenecks(lowerBound - (certificate.divisor ?? 1));
      return bottlenecks.length > 0 ? withPieces(bottlenecks) : NOTHING;
    }
    case 'exhaustive':
      return NOTHING;
  }
}

/** Heaviest first. */
export function heaviestVertices({ n, weights }: Graph, count: number): number[] {
  const threshold = weights.slice().sort()[n - count];
  const vertices: number[] = [];
  for (let v = 0; v < n; v++) if (weights[v] >= threshold) vertices.push(v);
  return vertices.sort((u, v) => weights[v] - weights[u]).slice(0, count);
}
