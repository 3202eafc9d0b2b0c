// The cut under limits on sizes alone, by the kernel's V-cycles. They are far quicker than annealing on a large graph.
import type { Assignment } from '../../graph/partition';
import { sizeLimitOf } from '../../problem/constraints/sums';
import { isPlain } from '../../problem/problem';
import type { Pausable } from '../kernel/context';
import { LARGE_GRAPH } from '../presets/kernel';
import { CUT } from '../presets/phases';
import { LANES } from '../presets/tasks';
import { LEAST_HEAVIEST, type Phase, type Search } from '../search';
import { defineLaneSearch, runLanes, suitsLanes } from './lanes';
import { isStageProved, sizeObjectiveOf } from './stages';

export const firstWithinLimits: Phase = {
  name: 'firstWithinLimits',
  handles: ['size', 'shares', 'pins', 'cut'],
  *run(search) {
    if (search.graph.n >= CUT.kernelFirstFrom && search.problem.constraints.size) yield* withinLimits(search, null, 1);
  },
};

const CUT_ROUNDS = defineLaneSearch('cutRounds', function* (search, deadline) {
  yield* runRounds(search, deadline, 1);
  return null;
});

/** A restart and a V-cycle on the best partition take turns. */
export const lowerCut: Phase = {
  name: 'lowerCut',
  handles: [...LEAST_HEAVIEST, 'size', 'shares', 'pins', 'warmStart'],
  *run(search) {
    const { context, incumbent, graph, posed, preset, restartSteps } = search;
    const isLimited = posed.aim === 'cut' && posed.constraints.size !== null && !incumbent.warmStart;
    if (
      sizeObjectiveOf(search) ||
      isStageProved(search) ||
      !(isPlain(posed) || (isLimited && graph.n >= CUT.kernelFirstFrom))
    )
      return;
    const hasSlack = posed.slack > 0;
    const steps = graph.n < LARGE_GRAPH || hasSlack ? preset.cutSteps : preset.largeCutSteps;
    if (!suitsLanes(search, steps) || graph.n < CUT.kernelFirstFrom) {
      const minRounds = hasSlack ? CUT.minRoundsWithSlack : isLimited && preset.cutSteps > 0 ? 1 : 0;
      return yield* runRounds(
        search,
        context.steps + Math.min(steps, CUT.mostRounds * restartSteps) - CUT.reserve * restartSteps,
        minRounds,
      );
    }
    yield* runLanes(search, CUT_ROUNDS, { lanes: LANES.count, steps, isDone: () => false });
  },
};

/** No round begins after `lastStart`, but for the first `minRounds`. */
function* runRounds(search: Search, lastStart: number, minRounds: number): Pausable {
  const { context, incumbent, partitioner, posed } = search;
  const first = minRounds === 1 && context.steps === 0 ? context.random.below(2) : 0;
  for (let round = first; round < first + minRounds || context.steps < lastStart; round++) {
    const { best, allowed } = incumbent;
    if (!best) return;
    const start = round % 2 === 0 ? best.part : null;
    if (!isPlain(posed)) yield* withinLimits(search, start, CUT.minCutRounds);
    else {
      const partition = yield* start ? partitioner.vCycle(allowed, start) : partitioner.fromScratch(allowed);
      // Balancing seldom lowers the cut, so a partition that is behind already is dropped.
      if (partition.cut < best.cut || best.size > allowed) {
        yield* partitioner.balanceAndRefine(partition, allowed);
        incumbent.offer(partition);
      }
    }
    yield;
  }
}

function* withinLimits(search: Search, start: Assignment | null, minCutRounds: number): Pausable {
  const { context, partitioner, problem, incumbent } = search;
  const { least, most } = sizeLimitOf(problem);
  const before = context.steps;
  incumbent.offer(yield* partitioner.withinRanges({ limits: most, floors: least }, start, minCutRounds));
  if (!start) search.restartSteps = context.steps - before;
}
