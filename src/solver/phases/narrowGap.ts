import { type BoundEvent, narrowGap } from '../../bounds/bounds';
import type { Graph } from '../../graph/graph';
import type { Pausable } from '../kernel/context';
import { type Search } from '../search';
import { defineTask } from '../tasks/task';

type Narrowing = Exclude<BoundEvent, number>;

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
    if (typeof narrowing !== 'number') narrowings.push(narrowing);
    yield;
  }
  return narrowings;
});

export function* searchExactly(search: Search, steps: number): Pausable {
  const { graph, k, incumbent } = search;
  if (!canSearch(search, steps)) return;
  for (const narrowing of narrowGap(graph, k, incumbent.idealSize, incumbent.leastSize, steps)) {
    if (typeof narrowing !== 'number') accept(search, narrowing);
    yield;
  }
}

/** The same as one task, which another thread can do during `meanwhile`. It is dropped if that meets the bound. */
export function* searchExactlyBeside(search: Search, steps: number, meanwhile: Pausable): Pausable {
  const { context, graph, k, incumbent } = search;
  const gap = { graph, k, lowerBound: incumbent.idealSize, size: incumbent.leastSize, steps };
  const pending = canSearch(search, steps) ? context.runner.start(NARROW_GAP, gap) : null;
  yield* meanwhile;
  if (incumbent.isOptimal) pending?.cancel();
  else if (pending) for (const narrowing of yield* pending.result()) accept(search, narrowing);
}

function canSearch({ incumbent, pins }: Search, steps: number): boolean {
  return !incumbent.isOptimal && !pins && steps > 0;
}

function accept(search: Search, narrowing: Narrowing): void {
  if ('found' in narrowing) search.offerWhole(narrowing.found.assignment);
  else if ('proof' in narrowing)
    search.incumbent.raise({ lowerBound: narrowing.proof.bound, certificate: { kind: 'exhaustive' } });
}
