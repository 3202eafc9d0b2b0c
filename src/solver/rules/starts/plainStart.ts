import type { Assignment } from '../../../graph/partition';
import type { Effort } from '../../../problem/options';
import { pose } from '../../../problem/pose';
import type { Pausable } from '../../kernel/context';
import { Run } from '../../run';
import type { RulesSearch } from '../rulesSearch';
import { listPins } from './anchor';

/**
 * Runs the plain search for the least heaviest part, with the pins and none of the other rules. It knows trees and
 * graphs with hubs best, and it may raise the bound on the size.
 */
export function* offerPlainStart(search: RulesSearch, effort: Effort): Pausable {
  const { context, instance, incumbent } = search;
  if (search.problem.shares || (search.hasPlainStart && effort === 'quick')) return;
  search.hasPlainStart = true;
  const problem = pose({ graph: instance.graph, pins: listPins(instance) }, instance.k);
  const run = new Run(problem, { effort, seed: context.random.below(2 ** 30), runner: context.runner });
  let offered: Assignment | undefined;
  const offer = () => {
    const claim = run.claim();
    if (!claim) return;
    if (claim.assignment !== offered) search.offer((offered = claim.assignment));
    if (instance.graph.weights === search.problem.graph.weights) incumbent.raiseSizeBound(instance.k, claim.bound);
  };
  for (const execution = run.execute(); !execution.next().done; yield) offer();
  offer();
}
