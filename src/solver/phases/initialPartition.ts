import { isForest } from '../../graph/components';
import { isPlain } from '../../problem/problem';
import type { Pausable } from '../kernel/context';
import { solveTree } from '../paper/tree';
import { LEAST_HEAVIEST, type Phase, type Search } from '../search';
import { PRESETS } from '../presets/efforts';
import { LARGE_GRAPH } from '../presets/kernel';
import { INITIAL, LOPSIDED } from '../presets/phases';
import { raiseByBlocks, raiseBySeparators } from './sizeBounds';
import { balanceAndOffer, restart } from './multilevel';

/** Makes the first partition: exactly where that is easy, and otherwise by one multilevel run. */
export const initialPartition: Phase = {
  name: 'initialPartition',
  handles: [...LEAST_HEAVIEST, 'pins'],
  *run(search) {
    const { graph, k, components, posed } = search;
    if (!isPlain(posed)) return;
    if (search.pins) yield* balanceAndOffer(search, yield* restart(search));
    else if (k === graph.n) search.offerWhole(Int32Array.from({ length: k }, (_, v) => v));
    else if (k === components.count) search.offerWhole(components.componentOf);
    else if (isForest(graph, components)) search.offerWhole(solveTree(graph, k));
    else yield* partitionMultilevel(search);
    yield* raiseByBlocks(search);
  },
};

/** Balancing towards a size that cannot be had is slow and frays the parts, so a lopsided result raises the bound first. */
function* partitionMultilevel(search: Search): Pausable {
  const { graph, incumbent } = search;
  if (graph.n < LARGE_GRAPH) yield* raiseByBlocks(search);
  const partition = yield* restart(search);
  if (partition.size > LOPSIDED * incumbent.idealSize) {
    incumbent.offer(partition);
    yield* raiseByBlocks(search);
    yield;
    yield* raiseBySeparators(
      search,
      PRESETS.quick.separatorSteps + INITIAL.separatorStepsPerEdgeEnd * graph.offsets[graph.n],
    );
  }
  yield* balanceAndOffer(search, partition);
}
