import type { Assignment } from '../../graph/partition';
import type { Phase } from '../context';
import type { Drafter } from '../drafter';
import type { Incumbent } from '../incumbent';

const STAGES = 8;

/** Balances a feasible start with as few moves as it can, offering each stage, since a half-way one may be preferred. */
export function* rebalance(drafter: Drafter, incumbent: Incumbent, start: Assignment): Phase {
  const { lowerBound } = incumbent.bound;
  if (incumbent.isOptimal) return;
  const direct = drafter.adopt(start);
  drafter.press(direct, lowerBound);
  incumbent.offer(direct);
  if (incumbent.best?.size === lowerBound) return;

  const gradual = drafter.adopt(start);
  const deadline = drafter.balanceDeadline();
  for (let stage = 0; stage < STAGES && gradual.size > lowerBound; stage++) {
    yield;
    const halfway = gradual.size - Math.ceil((gradual.size - lowerBound) / 2);
    const reached = drafter.press(gradual, halfway, deadline);
    incumbent.offer(gradual);
    if (!reached) return;
  }
}
