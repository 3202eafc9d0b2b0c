import { componentVertices, findComponents } from '../../src/graph/components';
import type { Graph } from '../../src/graph/graph';
import { measure, UNASSIGNED, type Assignment, type Measures } from '../../src/graph/partition';

interface Inspection {
  readonly measures: Measures;
  /** The number of pieces of each part: 1 where all is well. */
  readonly pieceCounts: readonly number[];
  /** The vertices outside the heaviest piece of their part. */
  readonly islands: readonly number[];
}

/** Measures an assignment that nobody has checked: parts may be empty or in pieces, and vertices without a part. */
export function inspect(graph: Graph, k: number, assignment: Assignment): Inspection {
  const filled = assignment.map((part) => (part === UNASSIGNED ? k : part));
  const { cut, parts: withRest } = measure(graph, k + 1, filled);
  const parts = withRest.slice(0, k);

  const components = findComponents(graph, filled);
  const piecesOf = Array.from(withRest, (): number[] => []);
  for (let piece = 0; piece < components.count; piece++) {
    piecesOf[filled[components.vertices[components.starts[piece]]]].push(piece);
  }
  piecesOf.pop();
  const islands = piecesOf.flatMap((pieces) =>
    pieces
      .sort((a, b) => components.sizes[b] - components.sizes[a])
      .slice(1)
      .flatMap((piece) => Array.from(componentVertices(components, piece))),
  );
  return {
    measures: { size: parts.reduce((most, part) => Math.max(most, part.size), 0), cut, parts },
    pieceCounts: piecesOf.map((pieces) => pieces.length),
    islands,
  };
}
