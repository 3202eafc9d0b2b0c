// The phase for an objective on sizes, which it pursues as ever narrower limits.
import type { Assignment } from '../../../graph/partition';
import { allowedValue } from '../../../problem/compare';
import type { Pausable } from '../../kernel/context';
import { EXACT_BALANCE, WARM_START } from '../../presets/phases';
import { NARROW, REPAIRING, SCHEDULE } from '../../presets/rules';
import { evolve } from '../evolve';
import { sum } from '../model/instance';
import { type Band, withinBand } from '../model/loads';
import { ratePlan } from '../model/plan';
import { carveWithin, suitsCarving } from '../moves/carving';
import { mend } from '../moves/mend';
import type { RulesSearch } from '../rulesSearch';
import { offerPlainStart } from '../starts/plainStart';

export function* evenSizes(search: RulesSearch, deadline: number): Pausable {
  const { context, incumbent, problem, instance, options } = search;
  const until = (share: number) => context.steps + share * (deadline - context.steps);
  if (!search.start && gapOf(search) > 0) {
    const isNearlyPlain = problem.aim === 'heaviest' && instance.ranges.length === 1;
    yield* offerPlainStart(search, isNearlyPlain ? (options.effort ?? 'normal') : 'quick');
  }
  const ideal = withinBand(instance, bandOfValue(search, idealValue(search), 0.5));
  // The plain search has carved already for the heaviest part.
  if (!search.start && problem.aim !== 'heaviest' && suitsCarving(ideal)) {
    yield* narrow(search, until(NARROW.annealingFirst));
    const sketch = gapOf(search) > 0 && incumbent.leader && search.lower(incumbent.leader.assignment);
    const isNear = gapOf(search) <= EXACT_BALANCE.maxGap * meanLoadOf(search);
    const carved = sketch && isNear && (yield* carveWithin(context, ideal, sketch, until(NARROW.carving)));
    if (carved) search.offer(carved);
  }
  yield* narrow(search, deadline);
}

/** It goes for the whole gap to the bound at first, and for less of it after each failure. */
function* narrow(search: RulesSearch, deadline: number): Pausable {
  const { context, incumbent, problem } = search;
  const steps = SCHEDULE.probe * (deadline - context.steps);
  for (let share = 1; context.steps < deadline && incumbent.leader && gapOf(search) > 0;) {
    const { value, assignment } = incumbent.leader;
    const gap = gapOf(search);
    const gain = problem.shares ? share * gap : Math.ceil(share * gap);
    const band = bandOfValue(search, value - signOf(search) * gain, context.random.fraction());
    yield* pursue(search, band, assignment, Math.min(context.steps + steps, deadline));
    if (gapOf(search) <= gap - gain) share = Math.min(1, 2 * share);
    else share = share < SCHEDULE.leastProbe ? 1 : share / 2;
  }
}

/** While the user types, only sizes that are far from even are worth any moves. */
export function* evenSteadily(search: RulesSearch, deadline: number): Pausable {
  const { incumbent, problem } = search;
  const sign = signOf(search);
  const allowed = allowedValue(problem, idealValue(search));
  const margin = WARM_START.steadyPrice * meanLoadOf(search);
  if (!incumbent.best || sign * (incumbent.best.value - allowed) <= margin) return;
  const value = allowed + sign * (problem.shares ? margin / 2 : Math.floor(margin / 2));
  yield* pursue(search, bandOfValue(search, value, 0.5), incumbent.best.assignment, deadline);
}

function* pursue(search: RulesSearch, band: Band, from: Assignment, deadline: number): Pausable {
  const { context } = search;
  const instance = withinBand(search.instance, band);
  const part = search.lower(from);
  if (search.start) {
    const priced = search.priced(instance, REPAIRING.mendingPrice);
    search.offer((yield* mend(context, priced, part, search.changed, deadline)).part);
    return;
  }
  const onBetter = (plan: { part: Assignment }) => {
    search.offer(plan.part);
    return false;
  };
  const first = ratePlan(context, instance, part);
  yield* evolve(context, { instance, first, deadline, explores: false, endsWithin: true, onBetter });
}

/** No plan has a better value of the objective on sizes. */
export function idealValue(search: RulesSearch): number {
  const { aim: objective, shares, k } = search.problem;
  const { incumbent } = search;
  const mean = meanLoadOf(search);
  const proved = incumbent.isAuto ? undefined : incumbent.proof?.bound;
  if (objective === 'lightest') return Math.min(proved ?? Infinity, shares ? mean : Math.floor(mean));
  if (objective === 'spread') return Math.max(proved ?? 0, shares || Number.isInteger(mean) ? 0 : 1);
  return Math.max(proved ?? 0, shares ? mean : Math.max(Math.ceil(mean), incumbent.sizeBound(k).lowerBound));
}

/**
 * A band in which the objective has this value. One for `spread` holds the mean load, and `lean`, from 0 to 1, is the
 * share of its width that lies below.
 */
export function bandOfValue(search: RulesSearch, value: number, lean: number): Band {
  const { aim: objective, shares } = search.problem;
  if (objective === 'heaviest') return { low: 0, high: value };
  if (objective === 'lightest') return { low: value, high: Infinity };
  const mean = meanLoadOf(search);
  const exact = mean - lean * value;
  const low = shares ? exact : Math.min(Math.floor(mean), Math.max(Math.round(exact), Math.ceil(mean) - value));
  return { low, high: low + value };
}

function gapOf(search: RulesSearch): number {
  return signOf(search) * ((search.incumbent.leader?.value ?? NaN) - idealValue(search));
}

/** Which way a value gets worse. */
function signOf({ problem }: RulesSearch): number {
  return problem.aim === 'lightest' ? -1 : 1;
}

function meanLoadOf({ instance }: RulesSearch): number {
  return sum(instance.graph.weights) / sum(instance.shares);
}
