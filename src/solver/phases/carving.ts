// Carving, where a range is so narrow that moving single vertices seldom lands in it.
import { OBJECTIVE_NAMES } from '../../problem/options';
import { meanLoadOf } from '../../problem/objectives/sizes';
import { carveWithin, recarveWithin, suitsCarving } from '../carving/withinRange';
import { NARROW } from '../presets/annealing';
import { EXACT_BALANCE } from '../presets/phases';
import type { Feature, Phase } from '../search';
import { narrow } from './evenSizes';
import { needsPolish } from './polish';
import { atIdeal, gapOf, sizeObjectiveOf, stageInstance } from './stages';

/** It knows one range for all parts, and moves more vertices than a warm start would pay for. */
const ONE_RANGE: readonly Feature[] = ['size', 'heaviest', 'lightest', 'spread', 'cut'];

export const carveForLimits: Phase = {
  name: 'carveForLimits',
  handles: ['size', 'warmStart', 'slack', 'cutFirst', ...OBJECTIVE_NAMES],
  *run(search) {
    const { context, incumbent, nearest } = search;
    if (incumbent.keepsRules || incumbent.obstacle || !nearest || !suitsCarving(search.instance)) return;
    const carved = yield* carveWithin(context, search.instance, [nearest.part], search.until(NARROW.carving));
    if (carved) search.offer(carved);
  },
};

/** For `lightest` and `spread`. The search for the least heaviest part carves as one of its own steps. */
export const carveForSizes: Phase = {
  name: 'carveForSizes',
  handles: ONE_RANGE,
  *run(search) {
    const { context, incumbent, problem } = search;
    const objective = sizeObjectiveOf(search);
    if (!objective || objective.name === 'heaviest') return;
    const ideal = atIdeal(search, stageInstance(search), objective);
    if (!suitsCarving(ideal)) return;
    // Annealing gives the smoother borders where it succeeds.
    yield* narrow(search, search.until(NARROW.annealingFirst));
    const gap = gapOf(search, objective);
    if (!incumbent.leader || gap <= 0 || gap > EXACT_BALANCE.maxGap * meanLoadOf(problem)) return;
    const carved = yield* carveWithin(
      context,
      ideal,
      [search.lower(incumbent.leader.part)],
      search.until(NARROW.carving),
    );
    if (carved) search.offer(carved);
  },
};

export const carveForCut: Phase = {
  name: 'carveForCut',
  handles: ONE_RANGE,
  *run(search) {
    const { context, incumbent, graph, preset } = search;
    if (!incumbent.best || graph.n > EXACT_BALANCE.maxVertices || preset.cutSteps === 0 || !needsPolish(search)) return;
    const instance = stageInstance(search);
    if (!suitsCarving(instance)) return;
    const deadline = search.stage.deadline + preset.recarvingSteps;
    const start = search.lower(incumbent.best.part);
    yield* recarveWithin(context, instance, start, { deadline, patience: search.patience }, (part) =>
      search.offer(part),
    );
  },
};
