// Any plan within the rules.
import { isOnSizes } from '../../problem/objectives/objectives';
import { autoPartsOf } from '../../problem/problem';
import { evolve } from '../annealing/evolve';
import { repairLocally } from '../annealing/localRepair';
import { restart } from '../annealing/restart';
import { isWithin } from '../instance/trackedPartition';
import type { Pausable } from '../kernel/context';
import { repair } from '../kernel/repair';
import { REPAIRING, SCHEDULE } from '../presets/annealing';
import { PRESETS, stepsFor } from '../presets/efforts';
import type { Phase, Search } from '../search';
import { offerWithoutRules } from './relaxations';
import { atIdeal, priced } from './stages';

function untilRulesAreKept(name: string, run: Phase['run']): Phase {
  return {
    name,
    handles: 'any',
    *run(search) {
      if (!search.incumbent.keepsRules && !autoPartsOf(search.posed)) yield* run(search);
    },
  };
}

export const firstPlan = untilRulesAreKept('firstPlan', offerFirstPlan);

/** A short try, after which the complete search is asked. */
export const approachRules = untilRulesAreKept('approachRules', (search) =>
  approach(search, search.until(search.incumbent.obstacle ? SCHEDULE.nearest : SCHEDULE.beforeExact)),
);

export const keepRules = untilRulesAreKept('keepRules', function* (search) {
  if (!search.incumbent.obstacle) yield* approach(search, search.stage.deadline);
});

/** The user waits for it, so it takes no longer at one effort than at another. */
export function* offerFirstPlan(search: Search): Pausable {
  const { context, instance, problem, pins, nearest, incumbent, k } = search;
  if (instance.k === 0) {
    search.offer(new Int32Array());
    return;
  }
  const steps = stepsFor(PRESETS.quick, instance.graph);
  if (nearest && search.incumbent.warmStart) {
    const near = priced(search, instance, REPAIRING.price);
    const deadline = context.steps + Math.max(steps, SCHEDULE.beforeExact * search.steps);
    search.offer((yield* repairLocally(context, near, nearest.part, search.changed, deadline)).part);
  } else if (!nearest) {
    if (incumbent.best?.k === k) search.offer(search.lower(incumbent.best.part));
    const [aim] = problem.objectives;
    const first = yield* restart(
      context,
      isOnSizes(aim) ? atIdeal(search, instance, aim) : instance,
      SCHEDULE.firstPlan * steps,
    );
    const skeleton = pins && search.lower(pins.skeleton);
    search.offer(first?.part ?? repair(instance.graph, instance.k, skeleton ?? new Int32Array(), skeleton));
  }
}

/** Goes on from the nearest plan, until one keeps the rules. */
export function* approach(search: Search, deadline: number): Pausable {
  const { context, instance } = search;
  if (instance.k === 0 || !search.nearest || isWithin(search.nearest) || context.steps >= deadline) return;
  yield* offerWithoutRules(search, 'quick');
  const onBetter = ({ part }: { part: Int32Array }) => search.offer(part);
  yield* evolve(context, { instance, first: search.nearest, deadline, explores: true, endsWithin: true, onBetter });
}
