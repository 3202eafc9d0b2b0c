import { isForest } from '../../../graph/components';
import type { Pausable } from '../../kernel/context';
import { solveTree } from '../../paper/tree';
import { offerAssignment, type SearchState } from '../../phase';
import { PRESETS } from '../../presets/efforts';
import { LARGE_GRAPH } from '../../presets/methods';
import { INITIAL, LOPSIDED } from '../../presets/phases';
import { boundByBlocks, boundBySeparators } from '../bounds';
import { balanceAndOffer, restart } from '../restart';

/** Makes the first partition: exactly where that is easy, and otherwise by one multilevel run. */
export function* initialPartition(state: SearchState): Pausable {
  const { graph, k, components } = state;
  if (state.pins) yield* balanceAndOffer(state, yield* restart(state));
  else if (k === graph.n)
    offerAssignment(
      state,
      Int32Array.from({ length: k }, (_, v) => v),
    );
  else if (k === components.count) offerAssignment(state, components.componentOf);
  else if (isForest(graph, components)) offerAssignment(state, solveTree(graph, k));
  else yield* partitionMultilevel(state);
  boundByBlocks(state);
}

/** Balancing towards a size that cannot be had is slow and frays the parts, so a lopsided result raises the bound first. */
function* partitionMultilevel(state: SearchState): Pausable {
  const { graph, incumbent } = state;
  if (graph.n < LARGE_GRAPH) boundByBlocks(state);
  const partition = yield* restart(state);
  if (partition.size > LOPSIDED * incumbent.bound.lowerBound) {
    incumbent.offer(partition);
    boundByBlocks(state);
    yield;
    boundBySeparators(state, PRESETS.quick.separatorSteps + INITIAL.separatorStepsPerEdgeEnd * graph.offsets[graph.n]);
  }
  yield* balanceAndOffer(state, partition);
}
