import type { Context, Phase } from '../context';
import type { Drafter } from '../drafter';
import type { Incumbent } from '../incumbent';
import { polish } from './polish';

export interface SmoothingPlan {
  /** The step count after which no round begins. */
  readonly lastStart: number;
  /** It ends after this many rounds in a row that brought nothing. */
  readonly patience: number;
  /** These are run whatever the budget: slack that was asked for must be spent. */
  readonly leastRounds: number;
  readonly polishSteps: number;
  /** No partition has a smaller cut. */
  readonly leastCut: number;
}

/** Lowers the cut within the allowed size. A new draft, a cycle on the best partition and polishing it take turns. */
export function* smooth(context: Context, drafter: Drafter, incumbent: Incumbent, plan: SmoothingPlan): Phase {
  for (
    let idle = 0, round = 0;
    round < plan.leastRounds || (idle < plan.patience && context.steps < plan.lastStart);
    round++
  ) {
    const { version, best, allowedSize } = incumbent;
    if (!best || (best.cut === plan.leastCut && best.size <= allowedSize)) return;
    if (round % 3 === 2) {
      yield* polish(context, drafter, incumbent, Math.min(plan.lastStart, context.steps + plan.polishSteps));
    } else {
      const partition = yield* round % 3 === 0 ? drafter.draft(allowedSize) : drafter.cycle(allowedSize, best.part);
      // Balancing seldom lowers the cut, so a draft that is behind already is dropped.
      if (partition.cut < best.cut || best.size > allowedSize) {
        yield* drafter.settle(partition, allowedSize);
        incumbent.offer(partition);
      }
    }
    idle = incumbent.version === version ? idle + 1 : 0;
    yield;
  }
}
