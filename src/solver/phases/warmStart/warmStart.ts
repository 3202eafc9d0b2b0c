import type { Assignment } from '../../../graph/partition';
import type { Pausable } from '../../kernel/context';
import { repair } from '../../kernel/repair';
import { offerAssignment, type SearchState } from '../../phase';
import { WARM_START } from '../../presets/phases';
import { boundByBlocks } from '../bounds';

/** Makes the first partition from the given start, if there is one, moving few of its vertices. */
export function* warmStart(state: SearchState): Pausable {
  const { graph, k, preferences, pins } = state;
  if (!preferences.start) return;
  const repaired = repair(graph, k, preferences.start.part, pins?.skeleton ?? null);
  offerAssignment(state, repaired);
  boundByBlocks(state);
  yield* rebalance(state, repaired);
}

/** Balances at once, and failing that in stages. Each is offered, since one that moves less may be preferred. */
function* rebalance({ partitioner, incumbent }: SearchState, start: Assignment): Pausable {
  const { lowerBound } = incumbent.bound;
  if (incumbent.isOptimal) return;
  const direct = partitioner.workingCopy(start);
  partitioner.balanceTo(direct, lowerBound);
  incumbent.offer(direct);
  if (incumbent.best?.size === lowerBound) return;

  const gradual = partitioner.workingCopy(start);
  const deadline = partitioner.balanceDeadline();
  for (let stage = 0; stage < WARM_START.stages && gradual.size > lowerBound; stage++) {
    yield;
    const halfway = gradual.size - Math.ceil((gradual.size - lowerBound) / 2);
    const reached = partitioner.balanceTo(gradual, halfway, deadline);
    incumbent.offer(gradual);
    if (!reached) return;
  }
}
