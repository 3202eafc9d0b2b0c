// The first phase: any plan within the rules.
import { type Assignment, UNASSIGNED } from '../../../graph/partition';
import type { Pausable } from '../../kernel/context';
import { repair } from '../../kernel/repair';
import { NARROW, REPAIRING, SCHEDULE } from '../../presets/rules';
import { evolve } from '../evolve';
import { withinBand } from '../model/loads';
import { type RatedPlan, ratePlan } from '../model/plan';
import { carveWithin, suitsCarving } from '../moves/carving';
import { mend } from '../moves/mend';
import type { RulesSearch } from '../rulesSearch';
import { anchor } from '../starts/anchor';
import { offerPlainStart } from '../starts/plainStart';
import { freshPlan } from '../starts/restart';
import { bandOfValue, idealValue } from './evenSizes';

/** Offers at least one plan, however near the deadline is. Called again, it goes on from the nearest. */
export function* keepRules(search: RulesSearch, deadline: number): Pausable {
  const { context, instance, start } = search;
  if (instance.k === 0) {
    search.offer(new Int32Array());
    return;
  }
  if (!search.nearest) yield* start ? fromStart(search, start, deadline) : fromScratch(search, deadline);
  if (!search.isWithin && context.steps < deadline) yield* offerPlainStart(search, 'quick');
  const until = (share: number) => context.steps + share * (deadline - context.steps);
  if (suitsCarving(instance)) {
    yield* approach(search, until(NARROW.annealingFirst));
    const sketch = !search.isWithin && search.nearest?.part;
    const carved = sketch && (yield* carveWithin(context, instance, sketch, until(NARROW.carving)));
    if (carved) search.offer(carved);
  }
  yield* approach(search, deadline);
}

function* approach(search: RulesSearch, deadline: number): Pausable {
  const { context, instance, nearest: first } = search;
  const onBetter = ({ part }: RatedPlan) => {
    search.offer(part);
    return false;
  };
  if (first) yield* evolve(context, { instance, first, deadline, explores: true, endsWithin: true, onBetter });
}

function* fromScratch(search: RulesSearch, deadline: number): Pausable {
  const { context, instance, problem, skeleton } = search;
  const aim = problem.aim === 'cut' ? instance : withinBand(instance, bandOfValue(search, idealValue(search), 0.5));
  const plan = yield* freshPlan(context, aim, SCHEDULE.firstPlan * (deadline - context.steps));
  search.offer(plan?.part ?? repair(instance.graph, instance.k, skeleton ?? new Int32Array(), skeleton));
}

/** A start that is connected and keeps the rules stays as it is. */
function* fromStart(search: RulesSearch, start: Assignment, deadline: number): Pausable {
  const { context, instance, skeleton } = search;
  const { graph, k, pinOf } = instance;
  let part = repair(graph, k, start, null);
  const keepsPins = !pinOf || pinOf.every((p, v) => p === UNASSIGNED || p === part[v]);
  if (!keepsPins || ratePlan(context, { ...instance, ranges: [] }, part).violation > 0)
    part = (yield* anchor(context, instance, start)) ?? repair(graph, k, start, skeleton);
  const changed = new Set<number>();
  part.forEach((p, v) => {
    if (p !== start[v]) changed.add(p).add(start[v]);
  });
  changed.delete(UNASSIGNED);
  search.changed = [...changed];
  search.offer(part);
  if (search.isWithin) return;
  const priced = search.priced(instance, REPAIRING.mendingPrice);
  search.offer((yield* mend(context, priced, part, search.changed, deadline)).part);
}
