import { type Assignment } from '../../graph/partition';
import { carveWithin, isCarvable } from '../carving/withinRange';
import { EXACT_BALANCE } from '../presets/phases';
import type { Phase } from '../search';
import { restart } from './multilevel';
import { inBand } from './stages';

/** Tries to meet a near bound on the heaviest part, or else to halve the gap as often as it can. */
export const carveToBound: Phase = {
  name: 'carveToBound',
  handles: ['heaviest', 'cut'],
  *run(search) {
    const { context, incumbent, graph, preset } = search;
    const { idealSize } = incumbent;
    const isNear = incumbent.leastSize <= (1 + EXACT_BALANCE.maxGap) * idealSize;
    if (incumbent.isOptimal || !isNear || preset.carvingSteps === 0 || graph.n > EXACT_BALANCE.maxVertices) return;
    if (!isCarvable(search.instance)) return;
    // Some layouts of the parts cannot be carved at all, so others take turns with the best.
    const others: Assignment[] = [];
    while (others.length < EXACT_BALANCE.otherSketches) others.push((yield* restart(search)).part);
    const carveTo = function* (high: number, deadline: number) {
      const instance = inBand(search, search.instance, { low: 0, high });
      const part =
        incumbent.best && (yield* carveWithin(context, instance, [incumbent.best.part, ...others], deadline));
      if (part) search.offerWhole(part);
      return part !== null;
    };
    yield* carveTo(idealSize, context.steps + preset.carvingSteps);
    const deadline = context.steps + EXACT_BALANCE.nearerShare * preset.carvingSteps;
    // A gap of one unit has no half, and one that is negligible is not worth a ragged border.
    const hasGap = () => incumbent.leastSize - idealSize > Math.max(1, preset.negligibleGap * idealSize);
    while (hasGap() && (yield* carveTo(Math.floor((idealSize + incumbent.leastSize) / 2), deadline)));
  },
};
