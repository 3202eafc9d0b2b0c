import type { Effort } from '../../../problem/options';
import type { Problem } from '../../../problem/problem';
import type { Context, Pausable } from '../../kernel/context';
import { type Claim, Run } from '../../run';
import type { Instance } from '../model/instance';
import { pinsOf } from './anchor';

/** The plain search for the least heaviest part, with the instance's pins and none of its other rules. */
export function* plainStart(context: Context, instance: Instance, effort: Effort): Pausable<Claim | null> {
  const problem: Problem = {
    graph: instance.graph,
    links: [],
    k: instance.k,
    autoParts: null,
    objective: 'heaviest',
    slack: 0,
    shares: null,
    tolerance: null,
    minSize: null,
    maxSize: null,
    balances: [],
    pins: pinsOf(instance),
    locked: [],
    together: [],
    apart: [],
    keepWhole: null,
  };
  const run = new Run(problem, { effort, seed: context.random.below(2 ** 30), runner: context.runner });
  yield* run.execute();
  return run.claim();
}
