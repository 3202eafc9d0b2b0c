// The objectives that are not about sizes, by annealing and ReCom, with no loss in those before them beyond the slack.
import { isPlain } from '../../problem/problem';
import { sumByPart } from '../../problem/setting';
import { evolve } from '../annealing/evolve';
import { suitsCarving } from '../carving/withinRange';
import type { Instance } from '../instance/instance';
import { rate, type RatedPartition } from '../instance/trackedPartition';
import { NARROW, POPULATION } from '../presets/annealing';
import { LARGE_GRAPH } from '../presets/kernel';
import type { Phase, Search } from '../search';
import { firstWithinLimits } from './lowerCut';
import { inBand, isStageProved, priced, sizeObjectiveOf, stageInstance } from './stages';

export const polish: Phase = {
  name: 'polish',
  handles: 'any',
  *run(search) {
    const { context, incumbent, posed, graph, preset } = search;
    const { best, warmStart } = incumbent;
    // On a large graph the kernel has done better in less time. And a quick solve does not wait for a tie-break.
    const isKernels = isPlain(posed) || (search.handles(firstWithinLimits) && posed.constraints.size !== null);
    const isTooLarge = (isKernels && graph.n >= LARGE_GRAPH) || (isPlain(posed) && preset.cutSteps === 0);
    if (!best || isTooLarge || !needsPolish(search)) return;
    const instance = priced(search, polishedInstance(search), (warmStart?.price ?? 0) / 2);
    const deadline = search.until(suitsCarving(instance) ? NARROW.annealingForCut : 1);
    yield* evolve(context, {
      instance,
      first: rate(context, instance, search.lower(best.part)),
      deadline,
      patience: isPlain(posed) ? POPULATION.tieBreakPatience * (deadline - context.steps) : Infinity,
      explores: !warmStart,
      endsWithin: false,
      onBetter: ({ part }: RatedPartition) => search.offer(part),
      isDone: () => isStageProved(search),
    });
  },
};

export function needsPolish(search: Search): boolean {
  return !sizeObjectiveOf(search) && !search.isSteady && !isStageProved(search) && search.instance.k > 1;
}

/** A tiny part has a tiny cut, but nobody wants it. So where nothing else limits the lighter parts, they keep a floor. */
export function polishedInstance(search: Search): Instance {
  const { incumbent, posed, graph, k } = search;
  const instance = stageInstance(search);
  if (!isPlain(posed) || !incumbent.best) return instance;
  const low = sumByPart(graph.weights, k, incumbent.best.part).reduce(
    (a, b) => Math.min(a, b),
    search.partitioner.floor,
  );
  return inBand(search, instance, { low, high: Infinity });
}
