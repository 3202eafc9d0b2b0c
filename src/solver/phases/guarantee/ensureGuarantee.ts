import { paperGuarantee } from '../../../certificate/guarantee';
import { isForest } from '../../../graph/components';
import { hasUnitWeights } from '../../../graph/graph';
import type { Candidate } from '../../incumbent';
import type { Pausable } from '../../kernel/context';
import { bisect } from '../../paper/chlebikova';
import { runPaper } from '../../paper/paper';
import { solveTree } from '../../paper/tree';
import { type Guaranteed, offerAssignment, type SearchState } from '../../phase';
import { boundBySeparators } from '../bounds';

/** Runs the method with a proved worst case for this input, if there is one, unless nothing has changed since it ran. */
export function* ensureGuarantee(state: SearchState): Pausable {
  const { incumbent } = state;
  const { best } = incumbent;
  if (state.pins || !best || state.guaranteed?.version === incumbent.version) return;
  yield;
  const guaranteed = runGuaranteedMethod(state, best);
  if (!guaranteed) return;
  const { assignment, separator } = guaranteed;
  if (assignment !== best.part) offerAssignment(state, assignment);
  if (separator.length > 0) boundBySeparators(state, 0, [separator]);
  state.guaranteed = { ...guaranteed, version: incumbent.version };
}

function runGuaranteedMethod(state: SearchState, { part, size }: Candidate): Guaranteed | null {
  const { graph, components, k, trace } = state;
  const { lowerBound } = state.incumbent.bound;
  const unchanged = (guarantee: string) => ({ assignment: part, guarantee, separator: [] });
  if (k === 1) return unchanged('1');
  if (isForest(graph, components))
    return size <= lowerBound ? unchanged('1') : { ...unchanged('1'), assignment: solveTree(graph, k) };
  if (components.count > 1) return null;
  if (k === 2) {
    const isCertified = 4n * BigInt(size) <= 5n * BigInt(lowerBound);
    return isCertified ? unchanged('5/4') : { ...unchanged('5/4'), assignment: bisect(graph) };
  }
  const isWeighted = !hasUnitWeights(graph);
  const isCertified = size <= lowerBound || (isWeighted && 2n * BigInt(size) <= BigInt(k) * BigInt(lowerBound));
  return isCertified && !trace
    ? unchanged(paperGuarantee(k, isWeighted))
    : runPaper(graph, k, { initial: part, trace });
}
