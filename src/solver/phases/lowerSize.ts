import type { Assignment } from '../../graph/partition';
import { pose } from '../../problem/pose';
import { foldLeaves } from '../kernel/coarsening/foldLeaves';
import type { Pausable } from '../kernel/context';
import { LARGE_GRAPH } from '../presets/kernel';
import { LANES } from '../presets/tasks';
import { LEAST_HEAVIEST, type Phase, Search } from '../search';
import { LOPSIDED, SIZE } from '../presets/phases';
import { cutSpanningForest } from '../recom/spanningForest';
import { defineLaneSearch, runLanes, suitsLanes } from './lanes';
import { raiseBySeparators } from './sizeBounds';
import { carveToBound } from './carveToBound';
import { guarantee } from './ensureGuarantee';
import { initialPartition } from './initialPartition';
import { balanceAndOffer, restart } from './multilevel';
import { packParts } from './packParts';
import { annealTrees } from './annealTrees';
import { descend } from '../recom/descent';
import { searchExactly, searchExactlyBeside } from './narrowGap';

/** An epoch in slices: the first chooses where to start, and the others descend from there. */
const EPOCH = defineLaneSearch('epoch', function* (search, deadline, carried) {
  if (!carried) return yield* chooseStart(search, deadline);
  const partition = search.partitioner.workingCopy(carried);
  yield* descend(search.context, partition, search.incumbent, deadline);
  return partition.part;
});

/** Lowers the size and raises its bound, until they meet or the budget is spent. */
export const lowerSize: Phase = {
  name: 'lowerSize',
  handles: [...LEAST_HEAVIEST, 'pins', 'warmStart'],
  *run(search) {
    const { context, k, incumbent } = search;
    const { sizeSteps, separatorSteps, exactSteps } = search.preset;
    const begun = context.steps;
    const isDone = () => incumbent.isOptimal;
    const isAsGoodAsBefore = (incumbent.best?.size ?? Infinity) <= (incumbent.warmStart?.enough ?? -1);
    if (search.stage.first > 0 || isDone() || isAsGoodAsBefore) return;

    if (!search.pins) yield* tryForest(search);
    yield* runEpoch(search, begun + Math.min(SIZE.firstShare * sizeSteps, LANES.sliceSteps));
    yield* raiseBySeparators(search, separatorSteps);
    yield* searchExactly(search, exactSteps / SIZE.firstExactDivisor);
    yield* searchFolded(search, SIZE.foldedShare * sizeSteps);
    const steps = begun + sizeSteps - context.steps;
    if (isDone()) return;
    if (suitsLanes(search, steps)) {
      yield* searchExactlyBeside(search, exactSteps, searchInLanes(search, steps));
      return;
    }

    const beforePacking = context.steps;
    const share = yield* pack(search);
    // Packing has a budget of its own.
    const from = begun + context.steps - beforePacking;
    const epochs = epochsFor(k);
    for (let epoch = 1; epoch <= epochs; epoch++) {
      yield* runEpoch(search, from + (SIZE.firstShare + (share * (1 - SIZE.firstShare) * epoch) / epochs) * sizeSteps);
    }
    // On a short budget carving comes last, since the epochs give the lower cut where they meet the bound.
    yield* search.run(carveToBound);
    yield* searchExactly(search, exactSteps);
    yield* search.run(annealTrees);
  },
};

function* searchInLanes(search: Search, steps: number): Pausable {
  const share = yield* pack(search);
  yield* search.run(carveToBound);
  const isDone = () => search.incumbent.isOptimal;
  if (!isDone()) yield* runLanes(search, EPOCH, { lanes: epochsFor(search.k), steps: share * steps, isDone });
  yield* search.run(annealTrees);
}

/** Returns the share of their steps that the epochs are still worth. */
function* pack(search: Search): Pausable<number> {
  const { leastSize } = search.incumbent;
  yield* search.run(packParts);
  return search.incumbent.leastSize < leastSize && search.k >= SIZE.manyParts ? SIZE.polishShare : 1;
}

function epochsFor(k: number): number {
  return Math.ceil(SIZE.epochs * Math.min(1, SIZE.fewParts / k) ** 2);
}

/** Around hubs and in tree-like graphs, cutting a spanning forest can beat any multilevel partition. */
function* tryForest(search: Search): Pausable {
  const { context, graph, k, partitioner, incumbent } = search;
  if (graph.n >= LARGE_GRAPH && incumbent.leastSize <= LOPSIDED * incumbent.idealSize) return;
  const part = cutSpanningForest(context, graph, k);
  search.offerWhole(part);
  if (incumbent.leastSize <= LOPSIDED * incumbent.idealSize) return;
  yield* balanceAndOffer(search, yield* partitioner.vCycle(incumbent.idealSize, part));
}

/** Restarts, then a descent from the one of least size or from the least size so far. */
function* runEpoch(search: Search, deadline: number): Pausable {
  const { context, k, incumbent, partitioner } = search;
  const restartShare = SIZE.restartShare * Math.min(1, SIZE.fewParts / k);
  const start = yield* chooseStart(search, context.steps + restartShare * (deadline - context.steps));
  if (!start || incumbent.isOptimal || context.steps >= deadline) return;
  yield* descend(context, partitioner.workingCopy(start), incumbent, deadline);
}

function* chooseStart(search: Search, deadline: number): Pausable<Assignment | null> {
  const { context, incumbent } = search;
  let start: { part: Assignment; size: number } | null = null;
  while (!incumbent.isOptimal && context.steps + search.restartSteps < deadline) {
    const partition = yield* restart(search);
    yield* balanceAndOffer(search, partition);
    if (!start || partition.size < start.size) start = partition;
  }
  if (!start || context.random.below(2) === 0) start = incumbent.leader;
  return start?.part ?? null;
}

/** Where most vertices hang in small trees, the search goes much further on the graph with those folded in. */
function* searchFolded(search: Search, sizeSteps: number): Pausable {
  const { context, graph, k, incumbent } = search;
  if (incumbent.isOptimal || search.pins) return;
  const { coarse, clusterOf } = foldLeaves(graph, SIZE.maxFoldedWeight * incumbent.idealSize);
  if (coarse.n > SIZE.maxKeptShare * graph.n || coarse.n < 2 * k) return;
  const folded = new Search(
    pose({ graph: coarse }, k),
    {},
    {
      context,
      preset: {
        ...search.preset,
        sizeSteps,
        maxPackingSteps: 0,
        treeSteps: 0,
        carvingSteps: 0,
        separatorSteps: 0,
        exactSteps: 0,
      },
    },
  );
  folded.incumbent.raise(incumbent.sizeBound());
  for (const phase of [initialPartition, guarantee, lowerSize]) yield* folded.run(phase);
  const { leader } = folded.incumbent;
  if (!leader) return;
  const part = clusterOf.map((cluster) => leader.part[cluster]);
  search.offerWhole(part);
}
