import { findComponents } from '../../../graph/components';
import type { Assignment } from '../../../graph/partition';
import type { Candidate } from '../../incumbent';
import { foldLeaves } from '../../kernel/coarsening/foldLeaves';
import type { Pausable } from '../../kernel/context';
import { createSearchState, offerAssignment, type SearchState } from '../../phase';
import { LOPSIDED, SIZE } from '../../presets/phases';
import { cutSpanningForest } from '../../recom/spanningForest';
import { defineLaneSearch, runLanes, suitsLanes } from '../../tasks/lanes';
import { boundBySeparators } from '../bounds';
import { carveToBound } from '../exactBalance/exactBalance';
import { ensureGuarantee } from '../guarantee/ensureGuarantee';
import { initialPartition } from '../initial/initialPartition';
import { balanceAndOffer, restart } from '../restart';
import { packParts } from '../smallParts/packParts';
import { annealTrees } from './annealTrees';
import { descend } from './descent';
import { searchExactly, searchExactlyBeside } from './exactSearch';

/** An epoch in slices: the first chooses where to start, and the others descend from there. */
const EPOCH = defineLaneSearch('epoch', function* (state, deadline, carried) {
  if (!carried) return yield* chooseStart(state, deadline);
  const partition = state.partitioner.workingCopy(carried);
  yield* descend(state.context, partition, state.incumbent, deadline);
  return partition.part;
});

/** Lowers the size and raises its bound, until they meet or the budget is spent. */
export function* lowerSize(state: SearchState): Pausable {
  const { context, k, incumbent } = state;
  const { sizeSteps, separatorSteps, exactSteps } = state.preset;
  const begun = context.steps;
  const isDone = () => incumbent.isOptimal;
  if (isDone()) return;

  if (!state.pins) yield* tryForest(state);
  yield* runEpoch(state, begun + SIZE.firstShare * sizeSteps);
  boundBySeparators(state, separatorSteps);
  yield* searchExactly(state, exactSteps / SIZE.firstExactDivisor);
  yield* searchFolded(state, SIZE.foldedShare * sizeSteps);
  const steps = begun + sizeSteps - context.steps;
  if (isDone()) return;
  if (suitsLanes(state, steps)) {
    yield* searchExactlyBeside(state, exactSteps, searchInLanes(state, steps));
    return;
  }

  const beforePacking = context.steps;
  const share = yield* pack(state);
  // Packing has a budget of its own.
  const from = begun + context.steps - beforePacking;
  const epochs = epochsFor(k);
  for (let epoch = 1; epoch <= epochs; epoch++) {
    yield* runEpoch(state, from + (SIZE.firstShare + (share * (1 - SIZE.firstShare) * epoch) / epochs) * sizeSteps);
  }
  // On a short budget carving comes last, since the epochs give the lower cut where they meet the bound.
  yield* carveToBound(state);
  yield* searchExactly(state, exactSteps);
  yield* annealTrees(state);
}

function* searchInLanes(state: SearchState, steps: number): Pausable {
  const share = yield* pack(state);
  yield* carveToBound(state);
  const isDone = () => state.incumbent.isOptimal;
  if (!isDone()) yield* runLanes(state, EPOCH, { lanes: epochsFor(state.k), steps: share * steps, isDone });
  yield* annealTrees(state);
}

/** Returns the share of their steps that the epochs are still worth. */
function* pack(state: SearchState): Pausable<number> {
  const { leastSize } = state.incumbent;
  yield* packParts(state);
  return state.incumbent.leastSize < leastSize && state.k >= SIZE.manyParts ? SIZE.polishShare : 1;
}

function epochsFor(k: number): number {
  return Math.ceil(SIZE.epochs * Math.min(1, SIZE.fewParts / k) ** 2);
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
  const start = yield* chooseStart(state, context.steps + restartShare * (deadline - context.steps));
  if (!start || incumbent.isOptimal || context.steps >= deadline) return;
  yield* descend(context, partitioner.workingCopy(start), incumbent, deadline);
}

function* chooseStart(state: SearchState, deadline: number): Pausable<Assignment | null> {
  const { context, incumbent } = state;
  let start: Candidate | null = null;
  while (!incumbent.isOptimal && context.steps + state.restartSteps < deadline) {
    const partition = yield* restart(state);
    yield* balanceAndOffer(state, partition);
    if (!start || partition.size < start.size) start = partition;
  }
  if (!start || context.random.below(2) === 0) start = incumbent.bestBySize;
  return start?.part ?? null;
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
    preset: {
      ...state.preset,
      sizeSteps,
      maxPackingSteps: 0,
      treeSteps: 0,
      carvingSteps: 0,
      separatorSteps: 0,
      exactSteps: 0,
    },
    trace: false,
  });
  folded.incumbent.raise(incumbent.bound);
  for (const phase of [initialPartition, ensureGuarantee, lowerSize]) yield* phase(folded);
  const { bestBySize } = folded.incumbent;
  if (!bestBySize) return;
  const part = clusterOf.map((cluster) => bestBySize.part[cluster]);
  offerAssignment(state, part);
}
