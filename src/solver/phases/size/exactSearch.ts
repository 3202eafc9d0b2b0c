import { narrowGap, type Narrowing } from '../../../exact/exhaustive';
import type { Graph } from '../../../graph/graph';
import type { Pausable } from '../../kernel/context';
import { offerAssignment, type SearchState } from '../../phase';
import { defineTask } from '../../tasks/task';

interface Gap {
  readonly graph: Graph;
  readonly k: number;
  readonly lowerBound: number;
  readonly size: number;
  readonly steps: number;
}

const NARROW_GAP = defineTask('narrowGap', function* (gap: Gap): Pausable<Narrowing[]> {
  const narrowings: Narrowing[] = [];
  for (const narrowing of narrowGap(gap.graph, gap.k, gap.lowerBound, gap.size, gap.steps)) {
    if (narrowing) narrowings.push(narrowing);
    yield;
  }
  return narrowings;
});

export function* searchExactly(state: SearchState, steps: number): Pausable {
  const { graph, k, incumbent } = state;
  if (!canSearch(state, steps)) return;
  for (const narrowing of narrowGap(graph, k, incumbent.bound.lowerBound, incumbent.leastSize, steps)) {
    if (narrowing) accept(state, narrowing);
    yield;
  }
}

/** The same as one task, which another thread can do during `meanwhile`. It is dropped if that meets the bound. */
export function* searchExactlyBeside(state: SearchState, steps: number, meanwhile: Pausable): Pausable {
  const { context, graph, k, incumbent } = state;
  const gap = { graph, k, lowerBound: incumbent.bound.lowerBound, size: incumbent.leastSize, steps };
  const search = canSearch(state, steps) ? context.runner.start(NARROW_GAP, gap) : null;
  yield* meanwhile;
  if (incumbent.isOptimal) search?.cancel();
  else if (search) for (const narrowing of yield* search.result()) accept(state, narrowing);
}

function canSearch({ incumbent, pins }: SearchState, steps: number): boolean {
  return !incumbent.isOptimal && !pins && steps > 0;
}

function accept(state: SearchState, narrowing: Narrowing): void {
  if ('found' in narrowing) offerAssignment(state, narrowing.found);
  else state.incumbent.raise(narrowing.bound);
}
