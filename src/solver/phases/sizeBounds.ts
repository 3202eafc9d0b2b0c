// The steps that raise the bound on the heaviest part under no rules, which several phases take.
import { blockTreeBound, separatorBound } from '../../certificate/bounds';
import type { Search } from '../search';

/** Does nothing the second time, since the bound depends on the graph alone. */
export function boundByBlocks(search: Search): void {
  const { graph, k, incumbent } = search;
  const upper = incumbent.leader?.k === k ? incumbent.leastSize : Infinity;
  if (search.isFirstTime('blocks')) incumbent.raise(blockTreeBound(graph, k, incumbent.sizeBound(k), upper), k);
}

export function boundBySeparators(search: Search, steps: number, hints?: readonly (readonly number[])[]): void {
  const { graph, k, incumbent } = search;
  if (!incumbent.isOptimal)
    incumbent.raise(separatorBound(graph, k, incumbent.sizeBound(), incumbent.leastSize, steps, hints));
}
