// The phases for `splits` and `split-groups`. Single moves cannot find the few ways in which whole groups add up.
import { type Assignment, matchParts } from '../../graph/partition';
import { anchor, needsAnchors } from '../annealing/anchor';
import { repairLocally } from '../annealing/localRepair';
import { redrawRegions } from '../annealing/recom';
import { type Instance, isRanked, restrict } from '../instance/instance';
import { isWithin, rate, TrackedPartition } from '../instance/trackedPartition';
import type { Pausable } from '../kernel/context';
import { CLUSTERS, RECOMBINING, SMOOTHING, STEPS_PER_PAUSE } from '../presets/clusters';
import type { Phase, Search } from '../search';
import { Clustering } from './clustering';
import { bestPlan, coarsened, goalOf } from './goal';
import { groupingOf } from './groupedGraph';
import { Recombiner } from './recombine';

export const clusterGroups: Phase = {
  name: 'clusterGroups',
  handles: 'any',
  *run(search) {
    const { context } = search;
    const best = bestPlan(search, 1);
    const goal = best && goalOf(search, best.instance, 1);
    if (!goal || goal.isProved()) return;
    const { plan, lift } = yield* coarsened(search, best);
    const { k, part: drawn } = plan.partition;
    // Trees would seldom meet a quota again, so the parts that do stay as they are.
    const isFree = (p: number) =>
      plan.ranges.every(({ quota, least }) => quota === undefined || least[p] === -Infinity);
    const parts = Array.from({ length: k }, (_, p) => p).filter(isFree);
    const vertices = [...drawn.keys()].filter((v) => isFree(drawn[v]));
    const ranges = plan.ranges.filter(({ quota }) => quota === undefined);
    const rest = restrict(context, { ...plan.instance, ranges }, parts, vertices);
    const sets = goalOf(search, rest, 1)?.data;
    if (!sets || parts.length < 2) return;
    const start = Int32Array.from(vertices, (v) => parts.indexOf(drawn[v]));
    const clustering = new Clustering(context, groupingOf(rest, sets), start);
    yield* clustering.run(search.until(CLUSTERS.share[goal.name]), goal.patience, (part) => {
      vertices.forEach((v, i) => (drawn[v] = parts[part[i]]));
      if (!rest.pinOf) search.offer(lift(drawn));
      return goal.isProved();
    });
    yield* offerWithinRules(search, best.instance, lift(drawn));
  },
};

export const recombineGroups: Phase = {
  name: 'recombineGroups',
  handles: 'any',
  *run(search) {
    const { context } = search;
    for (let place = 1, best; (best = bestPlan(search, place)); place++) {
      if (goalOf(search, best.instance, place)?.isProved()) continue;
      const { plan, lift } = yield* coarsened(search, best);
      const { instance, ranges, partition } = plan;
      const goal = goalOf(search, instance, place);
      if (!goal) return;
      const deadline = search.until(RECOMBINING.share[goal.name] / place);
      const recombiner = new Recombiner(
        context,
        groupingOf({ ...instance, ranges }, goal.data),
        plan,
        goal.name,
        place,
      );
      for (let [least, lastGain] = [plan.rating[place], context.steps]; !goal.isProved(); yield) {
        const end = Math.min(deadline, lastGain + goal.patience, context.steps + STEPS_PER_PAUSE);
        if (context.steps >= end) break;
        while (context.steps < end && plan.rating[place] >= least) yield* recombiner.step();
        if (plan.rating[place] >= least) continue;
        [least, lastGain] = [plan.rating[place], context.steps];
        search.offer(lift(partition.part));
      }
    }
  },
};

/** Trees leave ragged borders. Annealing would lose the splits while it smooths them, so here they are capped. */
export const smoothSplits: Phase = {
  name: 'smoothSplits',
  handles: 'any',
  *run(search) {
    const { context } = search;
    const deadline = search.until(SMOOTHING.share);
    for (let best; context.steps < deadline && (best = bestPlan(search, 1)) && best.instance.k > 2;) {
      const { instance, part } = best;
      const plan = new TrackedPartition(context, instance, part);
      const criteria = instance.criteria.map((criterion, i) =>
        plan.places[i] === 1 && isRanked(criterion) ? { ...criterion, cap: plan.costOf(i) } : criterion,
      );
      const steps = Math.min(SMOOTHING.stepsPerVertex * part.length, deadline - context.steps);
      const smoothed = yield* redrawRegions(
        context,
        { ...instance, criteria },
        part,
        steps / instance.k,
        context.steps + steps,
      );
      context.steps += SMOOTHING.overhead * steps;
      search.offer(smoothed.part);
    }
  },
};

/** Clusters know nothing of pins, `together` and `apart`. */
function* offerWithinRules(search: Search, instance: Instance, drawn: Assignment): Pausable {
  const { context } = search;
  const { k, pinOf, shares } = instance;
  const hint = pinOf && shares.every((share) => share === shares[0]) ? matchParts(drawn, pinOf, k) : drawn;
  const part = needsAnchors(instance) ? yield* anchor(context, instance, hint) : hint;
  if (!part) return;
  const isKept = isWithin(rate(context, instance, part));
  const deadline = search.until(CLUSTERS.repairShare);
  search.offer(isKept ? part : (yield* repairLocally(context, instance, part, [], deadline)).part);
}
