// The last phase: fewer splits and a lower cut, with no loss in an objective on sizes beyond the slack.
import type { Assignment } from '../../../graph/partition';
import { allowedValue } from '../../../problem/compare';
import type { Pausable } from '../../kernel/context';
import { PRESETS } from '../../presets/efforts';
import { NARROW, REPAIRING } from '../../presets/rules';
import { evolve } from '../evolve';
import { type Band, bandOf, withinBand } from '../model/loads';
import { type RatedPlan, ratePlan } from '../model/plan';
import { recarveWithin, suitsCarving } from '../moves/carving';
import type { RulesSearch } from '../rulesSearch';

export function* polish(search: RulesSearch, deadline: number): Pausable {
  const { context, incumbent } = search;
  if (!incumbent.best || isPolished(search)) return;
  const instance = search.priced(withinBand(search.instance, allowedBand(search)), REPAIRING.improvingPrice);
  let first = ratePlan(context, instance, search.lower(incumbent.best.assignment));
  const onBetter = (plan: RatedPlan) => {
    search.offer((first = plan).part);
    return isPolished(search);
  };
  const until = (share: number) => context.steps + share * (deadline - context.steps);
  const evolveUntil = (end: number) =>
    evolve(context, { instance, first, deadline: end, explores: !search.start, endsWithin: false, onBetter });
  if (suitsCarving(instance)) {
    yield* evolveUntil(until(NARROW.annealingFirst));
    // Carving for the size may have used most of the budget, so this has the plain search's as well.
    const { recarvingSteps } = PRESETS[search.options.effort ?? 'normal'];
    const onLower = (part: Assignment) => onBetter(ratePlan(context, instance, part));
    yield* recarveWithin(context, instance, first.part, until(NARROW.carving) + recarvingSteps, onLower);
  }
  if (!isPolished(search)) yield* evolveUntil(deadline);
}

function isPolished({ incumbent, problem }: RulesSearch): boolean {
  const { best, proof, isAuto, components } = incumbent;
  if (!best || best.splits > 0) return false;
  const isCutProved = problem.aim === 'cut' && !isAuto && best.cut === proof?.bound;
  return isCutProved || best.cut === problem.k - components.count;
}

function allowedBand({ incumbent: { best, leader }, problem }: RulesSearch): Band {
  if (!best || !leader || problem.aim === 'cut') return { low: 0, high: Infinity };
  const { low, high } = bandOf(problem, best);
  const allowed = allowedValue(problem, leader.value);
  if (problem.aim === 'heaviest') return { low: 0, high: Math.max(high, allowed) };
  if (problem.aim === 'lightest') return { low: Math.min(low, allowed), high: Infinity };
  const spare = Math.max(0, allowed - best.value);
  const below = problem.shares ? spare / 2 : Math.floor(spare / 2);
  return { low: low - below, high: high + spare - below };
}
