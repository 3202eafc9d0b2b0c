// The phases for `splits` and `split-groups`. Single moves cannot find the few ways in which whole groups add up.
import { type Assignment, matchParts } from '../../graph/partition';
import { autoPartsOf, findObjective } from '../../problem/problem';
import type { VertexSets } from '../../problem/tracking/vertexSets';
import { anchor, needsAnchors } from '../annealing/anchor';
import { repairLocally } from '../annealing/localRepair';
import { redrawRegions } from '../annealing/recom';
import { type Instance, isRanked, restrict, widen } from '../instance/instance';
import { isWithin, rate, TrackedPartition } from '../instance/trackedPartition';
import type { Pausable } from '../kernel/context';
import { needsPolish } from '../phases/polish';
import { stageInstance } from '../phases/stages';
import { CLUSTERS, RECOMBINING, SMOOTHING, STEPS_PER_PAUSE } from '../presets/clusters';
import type { Phase, Search } from '../search';
import { Clustering } from './clustering';
import { groupingOf } from './groupedGraph';
import { Recombiner } from './recombine';

export const clusterGroups: Phase = {
  name: 'clusterGroups',
  handles: 'any',
  *run(search) {
    const { context } = search;
    const goal = hasWork(search) && goalOf(search, stageInstance(search), 1);
    const plan = goal && !goal.isProved() && bestPlan(search);
    if (!plan) return;
    const { k, part: drawn } = plan.partition;
    // Trees would seldom meet a quota again, so the parts that do stay as they are.
    const isFree = (p: number) =>
      plan.ranges.every(({ quota, least }) => quota === undefined || least[p] === -Infinity);
    const parts = Array.from({ length: k }, (_, p) => p).filter(isFree);
    const vertices = [...drawn.keys()].filter((v) => isFree(drawn[v]));
    const rest = restrict(
      context,
      { ...plan.instance, ranges: plan.ranges.filter(({ quota }) => quota === undefined) },
      parts,
      vertices,
    );
    const sets = goalOf(search, rest, 1)?.data;
    if (!sets || parts.length < 2) return;
    const start = Int32Array.from(vertices, (v) => parts.indexOf(drawn[v]));
    const clustering = new Clustering(context, groupingOf(rest, sets), widen(rest, CLUSTERS.leastWidth).ranges, start);
    yield* clustering.run(search.until(CLUSTERS.share[goal.name]), goal.patience, (part) => {
      vertices.forEach((v, i) => (drawn[v] = parts[part[i]]));
      if (!rest.pinOf) search.offer(drawn.slice());
      return goal.isProved();
    });
    yield* offerWithinRules(search, plan.instance, drawn);
  },
};

export const recombineGroups: Phase = {
  name: 'recombineGroups',
  handles: 'any',
  *run(search) {
    for (let place = 1; hasWork(search); place++) {
      const goal = goalOf(search, stageInstance(search), place);
      if (!goal) return;
      yield* recombine(search, goal, search.until(RECOMBINING.share[goal.name] / place));
    }
  },
};

/** Trees leave ragged borders. Annealing would lose the splits while it smooths them, so here they are capped. */
export const smoothSplits: Phase = {
  name: 'smoothSplits',
  handles: 'any',
  *run(search) {
    const { context } = search;
    const plan = hasWork(search) && goalOf(search, stageInstance(search), 1) && bestPlan(search);
    if (!plan || plan.instance.k < 3) return;
    const criteria = plan.instance.criteria.map((criterion, i) =>
      plan.places[i] === 1 && isRanked(criterion) ? { ...criterion, cap: plan.costOf(i) } : criterion,
    );
    const instance = { ...plan.instance, criteria };
    const deadline = search.until(SMOOTHING.share);
    for (let { part } = plan.partition; context.steps < deadline && hasWork(search); search.offer(part)) {
      const steps = Math.min(SMOOTHING.stepsPerVertex * part.length, deadline - context.steps);
      ({ part } = yield* redrawRegions(context, instance, part, steps, context.steps + steps));
    }
  },
};

function* recombine(search: Search, goal: Goal, deadline: number): Pausable {
  const { context } = search;
  const { name, data, place, patience } = goal;
  const plan = bestPlan(search);
  if (!plan) return;
  const { instance, ranges, partition } = plan;
  const recombiner = new Recombiner(context, groupingOf({ ...instance, ranges }, data), plan, name, place);
  for (let [least, lastGain] = [plan.rating[place], context.steps]; !goal.isProved(); yield) {
    const end = Math.min(deadline, lastGain + patience, context.steps + STEPS_PER_PAUSE);
    if (context.steps >= end) return;
    while (context.steps < end && plan.rating[place] >= least) yield* recombiner.step();
    if (plan.rating[place] >= least) continue;
    [least, lastGain] = [plan.rating[place], context.steps];
    search.offer(partition.part.slice());
  }
}

interface Goal {
  readonly name: 'splits' | 'split-groups';
  readonly data: VertexSets;
  /** In the rating. */
  readonly place: number;
  /** The steps without a gain after which few groups have surely settled. */
  readonly patience: number;
  readonly isProved: () => boolean;
}

/** The ranked objective at this place, from 1, if it is on groups. */
function goalOf({ incumbent, posed, preset }: Search, { criteria }: Instance, place: number): Goal | null {
  const { term, objective = 0 } = criteria.filter(isRanked).at(place - 1) ?? {};
  if (term?.name !== 'splits' && term?.name !== 'split-groups') return null;
  const i = objective + (autoPartsOf(posed) ? 1 : 0);
  const isProved = () => !incumbent.best || incumbent.best.values[i] <= (incumbent.boundOn(i, incumbent.best) ?? 0);
  return { ...term, place, patience: preset.stepsPerVertexPair * term.data.sizes.length ** 2, isProved };
}

/** Making an instance takes a while on a large graph, so this is asked first. */
function hasWork(search: Search): boolean {
  return findObjective(search.posed, 'splits', 'split-groups') !== undefined && needsPolish(search);
}

function bestPlan(search: Search): TrackedPartition | null {
  const { best } = search.incumbent;
  return best && new TrackedPartition(search.context, stageInstance(search), search.lower(best.part));
}

/** Clusters know nothing of pins, `together` and `apart`, nor the last units of a narrow range. */
function* offerWithinRules(search: Search, instance: Instance, drawn: Assignment): Pausable {
  const { context } = search;
  const { k, pinOf, shares } = instance;
  const hint = pinOf && shares.every((share) => share === shares[0]) ? matchParts(drawn, pinOf, k) : drawn;
  const part = needsAnchors(instance) ? yield* anchor(context, instance, hint) : hint;
  if (!part) return;
  const isKept = isWithin(rate(context, instance, part));
  search.offer(isKept ? part : (yield* repairLocally(context, instance, part, [], search.until(0.2))).part);
}
