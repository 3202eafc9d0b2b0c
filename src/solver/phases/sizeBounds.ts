// The steps that raise the bound on the heaviest part under no rules, which several phases take.
import { blockTreeBound, separatorBound } from '../../bounds/sizeBounds';
import type { Pausable } from '../kernel/context';
import type { Search } from '../search';

/** Does nothing the second time, since the bound depends on the graph alone. */
export function* raiseByBlocks(search: Search): Pausable {
  const { graph, k, incumbent } = search;
  const upper = incumbent.leader?.k === k ? incumbent.leastSize : Infinity;
  if (search.isFirstTime('blocks')) incumbent.raise(yield* blockTreeBound(graph, k, incumbent.sizeBound(k), upper), k);
}

export function* raiseBySeparators(search: Search, steps: number, hints?: readonly (readonly number[])[]): Pausable {
  const { graph, k, incumbent } = search;
  if (!incumbent.isOptimal)
    incumbent.raise(yield* separatorBound(graph, k, incumbent.sizeBound(), incumbent.leastSize, steps, hints));
}
