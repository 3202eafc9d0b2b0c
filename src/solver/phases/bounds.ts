// The steps that raise the lower bound, which several phases take.
import { blockTreeBound, separatorBound } from '../../certificate/bounds';
import type { SearchState } from '../phase';

/** Does nothing the second time, since the bound depends on the graph alone. */
export function boundByBlocks(state: SearchState): void {
  const { graph, k, incumbent } = state;
  if (state.hasBlockBound) return;
  state.hasBlockBound = true;
  incumbent.raise(blockTreeBound(graph, k, incumbent.bound, incumbent.leastSize));
}

export function boundBySeparators(state: SearchState, steps: number, hints?: readonly (readonly number[])[]): void {
  const { graph, k, incumbent } = state;
  if (incumbent.isOptimal) return;
  incumbent.raise(separatorBound(graph, k, incumbent.bound, incumbent.leastSize, steps, hints));
}
