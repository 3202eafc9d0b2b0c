// The methods with a proved worst case. A partition at least as light as the result of one shares its guarantee.
import type { Components } from '../graph/components';
import { edgeCount, type Graph, hasUnitWeights } from '../graph/graph';
import type { Assignment } from '../graph/partition';
import { bisect } from './paper/chlebikova';
import { runPaper } from './paper/paper';
import { solveTree } from './paper/tree';
import type { TraceStep } from './paper/trace';

export interface Guaranteed {
  readonly assignment: Assignment;
  readonly guarantee: string | null;
  /** The vertices that certify the guarantee; empty if the average does. */
  readonly separator: readonly number[];
  readonly trace?: readonly TraceStep[];
}

export function isForest(graph: Graph, components: Components): boolean {
  return edgeCount(graph) === graph.n - components.count;
}

/** Ends a search with the method that has a guarantee for this input; null if there is none. */
export function finishWithGuarantee(
  graph: Graph,
  components: Components,
  k: number,
  { part, size }: { part: Assignment; size: number },
  lowerBound: number,
  trace: boolean,
): Guaranteed | null {
  const unchanged = (guarantee: string) => ({ assignment: part, guarantee, separator: [] });
  if (k === 1) return unchanged('1');
  if (isForest(graph, components))
    return size <= lowerBound ? unchanged('1') : { ...unchanged('1'), assignment: solveTree(graph, k) };
  if (components.count > 1) return null;
  if (k === 2) {
    const isCertified = 4n * BigInt(size) <= 5n * BigInt(lowerBound);
    return isCertified ? unchanged('5/4') : { ...unchanged('5/4'), assignment: bisect(graph) };
  }
  return hasUnitWeights(graph) ? runPaper(graph, k, { initial: part, trace }) : null;
}
