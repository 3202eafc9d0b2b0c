// The objectives that are not about sizes, by annealing and ReCom, with no loss in those before them beyond the slack.
import { isPlain } from '../../problem/problem';
import { evolve } from '../annealing/evolve';
import { suitsCarving } from '../carving/withinRange';
import { rate, type RatedPartition } from '../instance/trackedPartition';
import { NARROW, POPULATION } from '../presets/annealing';
import { LARGE_GRAPH } from '../presets/kernel';
import type { Phase, Search } from '../search';
import { firstWithinLimits } from './lowerCut';
import { isStageProved, priced, sizeObjectiveOf, stageInstance } from './stages';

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
    // The kernel's phases have budgets of their own.
    if (isPlain(posed) && search.isFirstTime('polish'))
      search.stage = { ...search.stage, deadline: context.steps + search.steps };
    const instance = priced(search, stageInstance(search), (warmStart?.price ?? 0) / 2);
    const deadline = search.until(suitsCarving(instance) ? NARROW.annealingForCut : 1);
    yield* evolve(context, {
      instance,
      first: rate(context, instance, search.lower(best.part)),
      deadline,
      patience: isPlain(posed)
        ? Math.min(search.patience, POPULATION.tieBreakPatience * (deadline - context.steps))
        : Infinity,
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
