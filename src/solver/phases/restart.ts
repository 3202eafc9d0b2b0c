// The steps of a multilevel restart, which both the first partition and the search for a lower size take.
import type { Pausable } from '../kernel/context';
import type { WorkingPartition } from '../kernel/workingPartition';
import type { SearchState } from '../phase';

/** A multilevel partition from scratch that aims at the lower bound. Records what it cost. */
export function* restart(state: SearchState): Pausable<WorkingPartition> {
  const { context, partitioner, incumbent } = state;
  const before = context.steps;
  const partition = yield* partitioner.fromScratch(incumbent.bound.lowerBound);
  state.restartSteps = context.steps - before;
  return partition;
}

/** Balances towards the lower bound, and offers the result. */
export function* balanceAndOffer({ partitioner, incumbent }: SearchState, partition: WorkingPartition): Pausable {
  yield* partitioner.balanceAndRefine(partition, incumbent.bound.lowerBound);
  incumbent.offer(partition);
}
