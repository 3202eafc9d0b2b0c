import { type Graph, totalWeight } from '../../graph/graph';
import { foldLeaves } from '../kernel/coarsening/foldLeaves';
import type { Pausable } from '../kernel/context';
import { LEAST_HEAVIEST, type Phase, type Search } from '../search';
import type { Preset } from '../presets/efforts';
import { PACKING, SIZE } from '../presets/phases';
import { cutSpanningForest } from '../recom/spanningForest';
import { type Climate, Packing } from '../recom/packing';

/** The budget of `packParts`; 0 unless the parts are many and small. */
export function packingSteps({ n }: Graph, k: number, preset: Preset): number {
  const suits = k >= PACKING.minParts && n <= PACKING.maxVerticesPerPart * k;
  return suits ? Math.min(preset.maxPackingSteps, k * preset.packingStepsPerPart) : 0;
}

/**
 * Lowers the size of many small parts. The heaviest of thousands gives a search little to go by, so this fixes a limit
 * and lowers the number of parts instead: first at the bound, and failing that from above.
 */
export const packParts: Phase = {
  name: 'packParts',
  handles: [...LEAST_HEAVIEST, 'warmStart'],
  *run(search) {
    const { context, graph, k, incumbent } = search;
    const lowerBound = incumbent.idealSize;
    const steps = packingSteps(graph, k, search.preset);
    if (steps === 0 || incumbent.leastSize <= (1 + PACKING.minGap) * lowerBound) return;
    const deadline = context.steps + steps;
    const folded = foldLeaves(graph, SIZE.maxFoldedWeight * lowerBound);
    const { coarse, clusterOf } =
      folded.coarse.n >= 2 * k ? folded : { coarse: graph, clusterOf: Int32Array.from(graph.weights.keys()) };
    const start = cutSpanningForest(context, coarse, k);
    const offer = ({ part }: Packing) => {
      context.steps += graph.n + graph.offsets[graph.n];
      search.offerWhole(clusterOf.map((cluster) => part[cluster]));
    };

    const filled = new Packing(context, coarse, k, start);
    if (yield* fill(search, filled, PACKING.fillingShare * steps)) {
      offer(filled);
      return;
    }
    const packing = new Packing(context, coarse, k, start);
    for (const begun = context.steps; context.steps < deadline && !incumbent.isOptimal;) {
      const gap = incumbent.leastSize - lowerBound;
      packing.tighten(incumbent.leastSize - Math.ceil(PACKING.strideShare * gap));
      if (yield* cool(search, packing, { ...PACKING.lowering, evenSize: Infinity }, begun, deadline)) offer(packing);
    }
  },
};

/** Aims straight at the bound, for as long as even parts spread. Returns whether it was met. */
function* fill(search: Search, packing: Packing, stepsInARound: number): Pausable<boolean> {
  const { context, graph, k, incumbent } = search;
  const evenSize = Math.floor(totalWeight(graph) / k);
  packing.tighten(incumbent.idealSize);
  for (let round = 0; round < PACKING.fillingRounds; round++) {
    const schedule = { ...PACKING.filling, evenSize };
    if (yield* cool(search, packing, schedule, context.steps, context.steps + stepsInARound)) return true;
    const unevenShare = 1 - packing.countFrom(evenSize) / packing.count;
    if (unevenShare > PACKING.maxUnevenShare * PACKING.unevenDecay ** round) break;
  }
  return false;
}

interface Schedule extends Omit<Climate, 'temperature'> {
  readonly temperatures: readonly [first: number, last: number];
}

/** Anneals, cooling between two step counts. Returns true as soon as there are only k parts. */
function* cool(
  { context, k }: Search,
  packing: Packing,
  schedule: Schedule,
  begun: number,
  deadline: number,
): Pausable<boolean> {
  const [first, last] = schedule.temperatures;
  while (packing.count > k && context.steps < deadline) {
    const temperature = first * (last / first) ** ((context.steps - begun) / (deadline - begun));
    packing.anneal(k, { ...schedule, temperature }, context.steps + PACKING.stepsInATurn);
    yield;
  }
  return packing.count === k;
}
