// The steps of a multilevel restart, which both the first partition and the search for a lower size take.
import type { Pausable } from '../kernel/context';
import type { WorkingPartition } from '../kernel/workingPartition';
import type { Search } from '../search';

/** A multilevel partition from scratch that aims at the lower bound. Records what it cost. */
export function* restart(search: Search): Pausable<WorkingPartition> {
  const { context, partitioner, incumbent } = search;
  const before = context.steps;
  const partition = yield* partitioner.fromScratch(incumbent.idealSize);
  search.restartSteps = context.steps - before;
  return partition;
}

/** Balances towards the lower bound, and offers the result. */
export function* balanceAndOffer({ partitioner, incumbent }: Search, partition: WorkingPartition): Pausable {
  yield* partitioner.balanceAndRefine(partition, incumbent.idealSize);
  incumbent.offer(partition);
}
