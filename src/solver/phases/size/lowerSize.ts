import { narrowGap } from '../../../exact/exhaustive';
import { findComponents } from '../../../graph/components';
import type { Candidate } from '../../incumbent';
import { foldLeaves } from '../../kernel/coarsening/foldLeaves';
import type { Pausable } from '../../kernel/context';
import { createSearchState, offerAssignment, type SearchState } from '../../phase';
import { LOPSIDED, SIZE } from '../../presets/phases';
import { cutSpanningForest } from '../../recom/spanningForest';
import { boundBySeparators } from '../bounds';
import { ensureGuarantee } from '../guarantee/ensureGuarantee';
import { initialPartition } from '../initial/initialPartition';
import { balanceAndOffer, restart } from '../restart';
import { descend } from './descent';

/** Lowers the size and raises its bound, until they meet or the budget is spent. */
export function* lowerSize(state: SearchState): Pausable {
  const { context, k, incumbent } = state;
  const { sizeSteps, separatorSteps, exactSteps } = state.preset;
  const begun = context.steps;
  const until = (share: number) => begun + share * sizeSteps;
  if (incumbent.isOptimal) return;

  if (!state.pins) yield* tryForest(state);
  yield* runEpoch(state, until(SIZE.firstShare));
  boundBySeparators(state, separatorSteps);
  yield* searchExactly(state, exactSteps / SIZE.firstExactDivisor);
  yield* searchFolded(state, SIZE.foldedShare * sizeSteps);
  const epochs = Math.ceil(SIZE.epochs * Math.min(1, SIZE.fewParts / k) ** 2);
  for (let epoch = 1; epoch <= epochs; epoch++) {
    yield* runEpoch(state, until(SIZE.firstShare + ((1 - SIZE.firstShare) * epoch) / epochs));
  }
  yield* searchExactly(state, exactSteps);
}

/** Around hubs and in tree-like graphs, cutting a spanning forest can beat any multilevel partition. */
function* tryForest(state: SearchState): Pausable {
  const { context, graph, k, partitioner, incumbent } = state;
  const part = cutSpanningForest(context, graph, k);
  offerAssignment(state, part);
  if (incumbent.leastSize <= LOPSIDED * incumbent.bound.lowerBound) return;
  yield* balanceAndOffer(state, yield* partitioner.vCycle(incumbent.bound.lowerBound, part));
}

/** Restarts, then a descent from the one of least size or from the least size so far. */
function* runEpoch(state: SearchState, deadline: number): Pausable {
  const { context, k, incumbent, partitioner } = state;
  const restartShare = SIZE.restartShare * Math.min(1, SIZE.fewParts / k);
  const restartDeadline = context.steps + restartShare * (deadline - context.steps);
  let start: Candidate | null = null;
  while (!incumbent.isOptimal && context.steps + state.restartSteps < restartDeadline) {
    const partition = yield* restart(state);
    yield* balanceAndOffer(state, partition);
    if (!start || partition.size < start.size) start = partition;
  }
  if (!start || context.random.below(2) === 0) start = incumbent.bestBySize;
  if (!start || incumbent.isOptimal || context.steps >= deadline) return;
  yield* descend(context, partitioner.workingCopy(start.part), incumbent, deadline);
}

/** Where most vertices hang in small trees, the search goes much further on the graph with those folded in. */
function* searchFolded(state: SearchState, sizeSteps: number): Pausable {
  const { context, graph, k, incumbent } = state;
  if (incumbent.isOptimal || state.pins) return;
  const { coarse, clusterOf } = foldLeaves(graph, SIZE.maxFoldedWeight * incumbent.bound.lowerBound);
  if (coarse.n > SIZE.maxKeptShare * graph.n || coarse.n < 2 * k) return;
  const folded = createSearchState(context, {
    graph: coarse,
    components: findComponents(coarse),
    preferences: { k, slack: 0, start: null },
    pins: null,
    preset: { ...state.preset, sizeSteps, separatorSteps: 0, exactSteps: 0 },
    trace: false,
  });
  folded.incumbent.raise(incumbent.bound);
  for (const phase of [initialPartition, ensureGuarantee, lowerSize]) yield* phase(folded);
  const { bestBySize } = folded.incumbent;
  if (!bestBySize) return;
  const part = clusterOf.map((cluster) => bestBySize.part[cluster]);
  offerAssignment(state, part);
}

function* searchExactly(state: SearchState, steps: number): Pausable {
  const { graph, k, incumbent } = state;
  if (incumbent.isOptimal || state.pins || steps === 0) return;
  for (const result of narrowGap(graph, k, incumbent.bound.lowerBound, incumbent.leastSize, steps)) {
    if (result && 'found' in result) offerAssignment(state, result.found);
    else if (result) incumbent.raise(result.bound);
    yield;
  }
}
