// Carving, for the last units of the size, and for the cut at a size that leaves no room to move a vertex.
import { hasUnitWeights, totalWeight } from '../../../graph/graph';
import { carve, recarve } from '../../carving/carve';
import type { Pausable } from '../../kernel/context';
import { offerAssignment, type SearchState } from '../../phase';
import { EXACT_BALANCE } from '../../presets/phases';
import { defineLaneSearch, runLaneSearch } from '../../tasks/lanes';

const CARVE = defineLaneSearch('carve', function* (state, deadline) {
  const { context, graph, k, incumbent } = state;
  if (!incumbent.best) return null;
  const part = yield* carve(context, graph, k, incumbent.best.part, [0, incumbent.bound.lowerBound], deadline);
  if (part) offerAssignment(state, part);
  return null;
});

const CARVE_NEARER = defineLaneSearch('carveNearer', function* (state, deadline) {
  const { context, graph, k, incumbent } = state;
  while (incumbent.best && context.steps < deadline && !isNearEnough(state)) {
    const size = Math.floor((incumbent.bound.lowerBound + incumbent.leastSize) / 2);
    const part = yield* carve(context, graph, k, incumbent.best.part, [0, size], deadline);
    if (part) offerAssignment(state, part);
  }
  return null;
});

const RECARVE = defineLaneSearch('recarve', function* ({ context, incumbent, partitioner }, deadline, carried) {
  if (!incumbent.best) return null;
  const partition = partitioner.workingCopy(carried ?? incumbent.best.part);
  const least = Math.min(partitioner.floor, ...partition.sizes);
  yield* recarve(context, partition, [least, incumbent.best.size], deadline, () => incumbent.offer(partition));
  return partition.part;
});

/** Tries to meet a near bound, or else to halve the gap. A success is ragged, so it is carved again for the cut. */
export function* carveToBound(state: SearchState): Pausable {
  const { incumbent, preset } = state;
  const isNear = incumbent.leastSize <= (1 + EXACT_BALANCE.maxGap) * incumbent.bound.lowerBound;
  const isDone = () => incumbent.isOptimal;
  if (isDone() || !isNear || preset.carvingSteps === 0 || !suitsCarving(state)) return;
  const { leastSize } = incumbent;
  yield* runLaneSearch(state, CARVE, preset.carvingSteps, isDone);
  const nearerSteps = EXACT_BALANCE.nearerShare * preset.carvingSteps;
  yield* runLaneSearch(state, CARVE_NEARER, nearerSteps, () => isNearEnough(state));
  if (incumbent.leastSize < leastSize) yield* runLaneSearch(state, RECARVE, preset.cutSteps, () => false);
}

/** A gap of one unit has no half, and one that is negligible is not worth a ragged border. */
function isNearEnough({ incumbent: { leastSize, bound }, preset }: SearchState): boolean {
  return leastSize - bound.lowerBound <= Math.max(1, preset.negligibleGap * bound.lowerBound);
}

/** Lowers the cut where the parts have so little room that refinement can seldom balance them again. */
export function* recarveForCut(state: SearchState): Pausable {
  const { graph, k, incumbent, preset } = state;
  if (!incumbent.best || preset.recarvingSteps === 0 || !suitsCarving(state)) return;
  const total = totalWeight(graph);
  const room = k * incumbent.allowedSize - total;
  if (room + 1 > (EXACT_BALANCE.tightRoom * total) / graph.n) return;
  let { version } = incumbent;
  let idleSteps = 0;
  yield* runLaneSearch(state, RECARVE, preset.recarvingSteps, (steps) => {
    idleSteps = incumbent.version === version ? idleSteps + steps : 0;
    version = incumbent.version;
    return idleSteps > EXACT_BALANCE.patienceShare * preset.recarvingSteps * Math.min(1, (k - 1) / 2);
  });
}

/** Carving moves many vertices, which a warm start would not pay for, and only real weights need it. */
function suitsCarving({ graph, k, components, pins, preferences }: SearchState): boolean {
  const isSmall = k >= 2 && k <= EXACT_BALANCE.maxParts && graph.n <= EXACT_BALANCE.maxVertices;
  const isPlain = !pins && !preferences.start && preferences.slack === 0;
  return isSmall && isPlain && components.count === 1 && !hasUnitWeights(graph);
}
