import { findComponents } from './components';
import type { Graph } from './graph';

export interface Pieces {
  /** The piece of each vertex, or -1 for a removed one. */
  readonly pieceOf: Int32Array;
  readonly pieceSizes: readonly number[];
}

/** The components that are left when `removed` are taken out of the graph. */
export function piecesWithout(graph: Graph, removed: readonly number[]): Pieces {
  const isRemoved = new Uint8Array(graph.n);
  for (const v of removed) isRemoved[v] = 1;
  const { componentOf, vertices, starts, sizes } = findComponents(graph, isRemoved);
  const pieceSizes: number[] = [];
  const renumbered = sizes.map((size, c) => (isRemoved[vertices[starts[c]]] ? -1 : pieceSizes.push(size) - 1));
  for (let v = 0; v < graph.n; v++) componentOf[v] = renumbered[componentOf[v]];
  return { pieceOf: componentOf, pieceSizes };
}
