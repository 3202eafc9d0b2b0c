// What a stage works on: the objectives before it are held where they are, as ranges and caps.
import { isMaximised, isOnSizes, kindOf, signOf } from '../../problem/objectives/objectives';
import { type Band, bandOf, meanLoadOf, type SizeObjective } from '../../problem/objectives/sizes';
import { aimIndex, autoPartsOf } from '../../problem/problem';
import { sum } from '../../problem/setting';
import { withinBand } from '../instance/band';
import { type Instance, isCount, isRanked } from '../instance/instance';
import { TrackedPartition } from '../instance/trackedPartition';
import type { Search } from '../search';

/** A cap on a float is a little wide, so that the plan that it was taken from is within it after any drift. */
const ROUNDING = 1e-10;

/** The stage's objective, if it is on sizes. */
export function sizeObjectiveOf({ posed, stage }: Search): SizeObjective | null {
  const objective = posed.objectives[stage.first];
  return isOnSizes(objective) ? objective : null;
}

/** Whether the plan to show is proved best in every objective of the stage. */
export function isStageProved({ incumbent, posed, stage: { first, end } }: Search): boolean {
  const { best } = incumbent;
  return (
    !!best &&
    best.values
      .slice(first, end)
      .every(
        (value, i) =>
          value === (incumbent.boundOn(first + i, best) ?? (isMaximised(posed.objectives[first + i]) ? NaN : 0)),
      )
  );
}

export function inBand(search: Search, instance: Instance, band: Band): Instance {
  return withinBand(instance, search.problem.shares && instance.shares, band);
}

export function stageInstance(search: Search): Instance {
  const { context, incumbent, posed, problem, stage } = search;
  const { best } = incumbent;
  if (!best) return search.instance;
  // The instance is that of a fixed k, whose objectives lack the number of parts.
  const shift = autoPartsOf(posed) ? 1 : 0;
  const allowed = (i: number) => {
    const sign = signOf(posed.objectives[i]);
    return i === aimIndex(posed) ? sign * Math.max(sign * best.values[i], sign * incumbent.allowed) : best.values[i];
  };
  let { instance } = search;
  posed.objectives.slice(0, stage.first).forEach((objective, i) => {
    if (!isOnSizes(objective)) return;
    const { low, high } = bandOf(problem, best.part);
    const spare = problem.shares ? (allowed(i) - best.values[i]) / 2 : Math.floor((allowed(i) - best.values[i]) / 2);
    const around = { low: low - spare, high: high + (allowed(i) - best.values[i] - spare) };
    instance = inBand(
      search,
      instance,
      objective.name === 'spread' ? around : bandOfValue(search, objective, allowed(i), 0),
    );
  });
  if (!instance.criteria.some(({ objective = Infinity }) => objective + shift < stage.first)) return instance;

  const tracked = new TrackedPartition(context, instance, search.lower(best.part));
  const criteria = instance.criteria.map((criterion, c) => {
    const i = (criterion.objective ?? Infinity) + shift;
    if (i >= stage.first) return criterion;
    const objective = posed.objectives[i];
    const cost = tracked.costOf(c);
    if (kindOf(objective).isWhole(objective, problem)) return { ...criterion, cap: cost + allowed(i) - best.values[i] };
    return { ...criterion, cap: cost * ((allowed(i) / best.values[i]) ** signOf(objective) || 1) * (1 + ROUNDING) };
  });
  return { ...instance, criteria };
}

/** After a warm start, moving every vertex costs `price` times the first cost that is no count. */
export function priced(search: Search, instance: Instance, price: number): Instance {
  const { context, incumbent, start } = search;
  if (!start || !incumbent.best || !incumbent.warmStart?.price) return instance;
  const { graph, criteria } = instance;
  const part = search.nearest?.part ?? search.lower(incumbent.best.part);
  const measured = criteria.findIndex((criterion) => isRanked(criterion) && !isCount(criterion));
  const cost = measured < 0 ? 1 : new TrackedPartition(context, instance, part.slice()).costOf(measured) || 1;
  // A vertex without weight is in the picture too.
  const floor = Math.ceil(sum(graph.weights) / graph.n / 2) || 1;
  const weights = graph.weights.map((weight) => weight + floor);
  const term = { name: 'change', data: { initial: start, weights } } as const;
  return { ...instance, criteria: [...criteria, { term, price: (price * cost) / sum(weights) }] };
}

/** No plan has a better value of this objective on sizes. */
export function idealValue(search: Search, objective: SizeObjective): number {
  const { incumbent, posed, problem, k } = search;
  const { shares } = problem;
  const mean = meanLoadOf(problem);
  const proved = incumbent.boundOn(posed.objectives.findIndex(({ name }) => name === objective.name));
  if (objective.name === 'lightest') return Math.min(proved ?? Infinity, shares ? mean : Math.floor(mean));
  if (objective.name === 'spread') return Math.max(proved ?? 0, shares || Number.isInteger(mean) ? 0 : 1);
  return Math.max(proved ?? 0, shares ? mean : Math.max(Math.ceil(mean), incumbent.sizeBound(k).lowerBound));
}

/**
 * A band in which the objective has this value. One for `spread` holds the mean load, and `lean`, from 0 to 1, is the
 * share of its width that lies below.
 */
export function bandOfValue({ problem }: Search, { name }: SizeObjective, value: number, lean: number): Band {
  if (name === 'heaviest') return { low: 0, high: value };
  if (name === 'lightest') return { low: value, high: Infinity };
  const mean = meanLoadOf(problem);
  const exact = mean - lean * value;
  const low = problem.shares ? exact : Math.min(Math.floor(mean), Math.max(Math.round(exact), Math.ceil(mean) - value));
  return { low, high: low + value };
}

/** `instance` with the sizes at their ideal. */
export function atIdeal(search: Search, instance: Instance, objective: SizeObjective): Instance {
  return inBand(search, instance, bandOfValue(search, objective, idealValue(search, objective), 0.5));
}

/** How much better than the leader's this objective on sizes might be. */
export function gapOf(search: Search, objective: SizeObjective): number {
  const { incumbent, posed, stage } = search;
  const plan = stage.first > aimIndex(posed) ? incumbent.best : incumbent.leader;
  return signOf(objective) * ((plan?.values[stage.first] ?? NaN) - idealValue(search, objective));
}
