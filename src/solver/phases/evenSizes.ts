// An objective on sizes under any rules, which is pursued as ever narrower limits.
import type { Assignment } from '../../graph/partition';
import { allowedValue } from '../../problem/compare';
import { isOnSizes, signOf } from '../../problem/objectives/objectives';
import { type Band, meanLoadOf } from '../../problem/objectives/sizes';
import { aimIndex } from '../../problem/problem';
import { evolve } from '../annealing/evolve';
import { repairLocally } from '../annealing/localRepair';
import { rate } from '../instance/trackedPartition';
import type { Pausable } from '../kernel/context';
import { REPAIRING, SCHEDULE } from '../presets/annealing';
import { LARGE_GRAPH } from '../presets/kernel';
import { SIZE, WARM_START } from '../presets/phases';
import { LANES } from '../presets/tasks';
import type { Phase, Search } from '../search';
import { defineLaneSearch, runLanes, suitsLanes } from './lanes';
import { lowerSize } from './lowerSize';
import { bandOfValue, gapOf, idealValue, inBand, priced, sizeObjectiveOf, stageInstance } from './stages';

/** Probes side by side cannot learn from each other's failures, so each draws its share of the gap. */
const PROBES = defineLaneSearch('probes', function* (search, deadline) {
  yield* probe(search, SCHEDULE.leastProbe ** search.context.random.fraction(), deadline);
  return null;
});

export const evenSizes: Phase = {
  name: 'evenSizes',
  handles: 'any',
  *run(search) {
    const { context, graph, k, preset, incumbent, isSteady, stage, steps } = search;
    if (isSteady) return;
    if (!search.handles(lowerSize)) return yield* narrow(search, stage.deadline);
    // The kernel's phases have had their turn. On a graph of few parts, annealing may still close what they left.
    const isWorthTrying = graph.n < LARGE_GRAPH && k <= SIZE.fewParts && preset.cutSteps > 0 && !incumbent.warmStart;
    if (!isWorthTrying || !sizeObjectiveOf(search) || incumbent.isOptimal) return;
    const plan = { lanes: LANES.count, steps: SIZE.annealingShare * steps, isDone: () => incumbent.isOptimal };
    yield* suitsLanes(search, plan.steps) ? runLanes(search, PROBES, plan) : narrow(search, context.steps + plan.steps);
  },
};

/** It goes for the whole gap to the bound at first, and for less of it after each failure. */
export function* narrow(search: Search, deadline: number): Pausable {
  const { context } = search;
  const objective = sizeObjectiveOf(search);
  const steps = SCHEDULE.probe * (deadline - context.steps);
  for (let share = 1; objective && context.steps < deadline && gapOf(search, objective) > 0;) {
    if (yield* probe(search, share, Math.min(context.steps + steps, deadline))) share = Math.min(1, 2 * share);
    else share = share < SCHEDULE.leastProbe ? 1 : share / 2;
  }
}

/** Returns whether it closed this share of the gap. */
function* probe(search: Search, share: number, deadline: number): Pausable<boolean> {
  const { context, incumbent, posed, problem, stage } = search;
  const objective = sizeObjectiveOf(search);
  const from = stage.first > aimIndex(posed) ? incumbent.best : incumbent.leader;
  if (!objective || !from) return false;
  const gap = gapOf(search, objective);
  const gain = problem.shares ? share * gap : Math.ceil(share * gap);
  const value = from.values[stage.first] - signOf(objective) * gain;
  yield* pursue(search, bandOfValue(search, objective, value, context.random.fraction()), from.part, deadline);
  return gapOf(search, objective) <= gap - gain;
}

/** After a stroke the sizes come back to about what they were. After any other edit, only a plain difference is worth moves. */
export const evenSteadily: Phase = {
  name: 'evenSteadily',
  handles: 'any',
  *run(root) {
    const { incumbent, posed } = root;
    const { best, warmStart } = incumbent;
    const index = aimIndex(posed);
    const aim = posed.objectives[index];
    if (!root.isSteady || !isOnSizes(aim) || best?.violation !== 0) return;
    const search = yield* root.forParts(best.k);
    if (!search || (warmStart?.enough === undefined && search.handles(lowerSize))) return;
    const { problem } = search;
    const sign = signOf(aim);
    const ideal = allowedValue(problem, idealValue(search, aim));
    const margin = WARM_START.leeway * meanLoadOf(problem);
    const value =
      sign *
      Math.max(sign * ideal + (problem.shares ? margin : Math.floor(margin)), sign * (warmStart?.enough ?? ideal));
    if (sign * (best.values[index] - value) <= (warmStart?.enough === undefined ? 2 * margin : 0)) return;
    yield* pursue(search, bandOfValue(search, aim, value, 0.5), best.part, root.context.steps + search.steps);
  },
};

function* pursue(search: Search, band: Band, from: Assignment, deadline: number): Pausable {
  const { context } = search;
  const instance = inBand(search, stageInstance(search), band);
  const part = search.lower(from);
  if (search.incumbent.warmStart) {
    const near = priced(search, instance, REPAIRING.price);
    search.offer((yield* repairLocally(context, near, part, search.changed, deadline)).part);
    return;
  }
  const first = rate(context, instance, part);
  const onBetter = ({ part: better }: { part: Assignment }) => search.offer(better);
  yield* evolve(context, { instance, first, deadline, explores: false, endsWithin: true, onBetter });
}
