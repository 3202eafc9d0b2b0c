import type { Graph } from '../graph/graph';
import type { Assignment } from '../graph/partition';
import { splitLargestParts } from '../graph/splitParts';
import { blockTreeBound, simpleBound } from './bounds';
import { PartByPart } from './search/partByPart';

export interface SearchResult {
  /** A partition into k parts of a size below the one given. */
  readonly found: Assignment | null;
  /** Whether the search came to an end; with nothing found, that proves the `exhaustive` certificate. */
  readonly complete: boolean;
}

/** No search takes more, whatever it is offered, so the verifier can repeat every search and still not hang. */
export const MAX_SEARCH_STEPS = 3e9;
const STEPS_IN_A_TURN = 500_000;
const MAX_SEARCH_VERTICES = 2000;

/** Looks for a partition of a size below `size`. More `steps` only ever continue the same search. */
export function* searchBelow(graph: Graph, k: number, size: number, steps: number): Generator<void, SearchResult> {
  if (blockTreeBound(graph, k, simpleBound(graph, k), size).lowerBound >= size) return { found: null, complete: true };
  if (graph.n > MAX_SEARCH_VERTICES) return { found: null, complete: false };
  const search = new PartByPart(graph, k, size - 1);
  for (let left = Math.min(steps, MAX_SEARCH_STEPS); left > 0; left -= STEPS_IN_A_TURN) {
    const verdict = search.advance(STEPS_IN_A_TURN);
    if (verdict === 'none') return { found: null, complete: true };
    if (verdict !== 'open') {
      splitLargestParts(graph, verdict, new Set(verdict).size, k);
      return { found: verdict, complete: true };
    }
    yield;
  }
  return { found: null, complete: false };
}

/** `searchBelow` without pauses. */
export function searchToEnd(graph: Graph, k: number, size: number, steps: number): SearchResult {
  const search = searchBelow(graph, k, size, steps);
  for (;;) {
    const turn = search.next();
    if (turn.done) return turn.value;
  }
}
