// Coarsens an instance, then anneals each level on the way back up.
import type { Assignment } from '../../graph/partition';
import { sum, sumByPart } from '../../problem/setting';
import { trackingOf } from '../../problem/terms';
import { projectParts } from '../../problem/tracking/tracker';
import { excessOf, type Instance, isCount, leadsWithChange, project, projectionOf, widen } from '../instance/instance';
import { compareRatings, isWithin, rate, type RatedPartition, TrackedPartition } from '../instance/trackedPartition';
import { contractBalls } from '../kernel/coarsening/balls';
import { coarsen, type Contraction } from '../kernel/coarsening/coarsen';
import type { Context, Pausable } from '../kernel/context';
import { CHANGE, CYCLE } from '../presets/annealing';
import { anneal, type Cooling, drawFrom } from './anneal';
import { balanceRanges } from './balance';
import { divide } from './divide';

export interface Level {
  readonly instance: Instance;
  readonly parents: readonly Assignment[];
  /** From the vertices of the next finer level to those of this one. */
  readonly clusterOf: Int32Array | null;
}

/**
 * Starts from the first of `parents`, and contracts no edge that any of them cuts, so that the coarse levels can mix
 * their borders. Without parents it starts afresh, and the instance must have no pins. Its proposals take about
 * `maxSteps` at most.
 */
export function* vCycle(
  context: Context,
  instance: Instance,
  parents: readonly Assignment[],
  maxSteps: number,
): Pausable<RatedPartition> {
  const between = (range: readonly [number, number]) => drawFrom(context, range);
  const levels = yield* coarsenAll(context, instance, parents, instance.k * between(CYCLE.coarsestPerPart));
  const coarsest = levels[levels.length - 1];
  const splitPenalty = between(CYCLE.splitPenalty);
  const coarseWidth = between(CYCLE.coarseWidth);
  const heat = between((leadsWithChange(instance) ? CHANGE : CYCLE).heat);
  const sweeps = between(CYCLE.length) * sweepsFor(instance);
  const coarseSteps = ((1 - CYCLE.finestShare) * maxSteps) / Math.max(1, levels.length - 1);
  const cooling = { sweeps, heat, splitPenalty, firmness: between(CYCLE.coarseFirmness), maxSteps: coarseSteps };

  let part =
    coarsest.parents.at(0)?.slice() ?? numberedToFit(coarsest.instance, yield* divide(context, coarsest.instance));
  for (let level = levels.pop(); level?.clusterOf; level = levels.pop()) {
    const { clusterOf } = level;
    const plan = yield* improve(context, widen(level.instance, coarseWidth), part, cooling);
    for (let v = 0; v < clusterOf.length; v++) clusterOf[v] = plan.part[clusterOf[v]];
    part = clusterOf;
  }
  return yield* finish(context, instance, part, { ...cooling, firmness: 1, maxSteps: CYCLE.finestShare * maxSteps });
}

/** Where a condition names a part, it goes to the one of the same share that is nearest to meeting it. */
function numberedToFit({ k, ranges, shares }: Instance, part: Assignment): Assignment {
  const named = [...shares.keys()].filter((p) =>
    ranges.some(({ least }) => least[p] > -Infinity && least.includes(-Infinity)),
  );
  if (named.length === 0) return part;
  const loads = ranges.map(({ weights }) => sumByPart(weights, k, part));
  const misfit = (own: number, p: number) =>
    sum(ranges.map(({ least, most, scale }, i) => excessOf(loads[i][own], least[p], most[p]) / scale));
  const holders = [...shares.keys()];
  for (const p of named) {
    for (let q = 0; q < k; q++) {
      const gain = misfit(holders[p], p) + misfit(holders[q], q) - misfit(holders[q], p) - misfit(holders[p], q);
      if (shares[p] === shares[q] && gain > 0) [holders[p], holders[q]] = [holders[q], holders[p]];
    }
  }
  const numbers = new Int32Array(k);
  holders.forEach((own, p) => (numbers[own] = p));
  return part.map((own) => numbers[own]);
}

/** A long border takes longer to straighten. */
export function sweepsFor({ graph, k }: Instance): number {
  return CYCLE.sweeps + CYCLE.sweepsPerWidth * Math.sqrt(graph.n / k);
}

/** Anneals the finest level. Ranges too narrow for single moves to hit are met by exact trades afterwards. */
export function* finish(
  context: Context,
  instance: Instance,
  part: Assignment,
  cooling: Cooling,
): Pausable<RatedPartition> {
  const loose = widen(instance, CYCLE.finestWidth);
  const annealed = yield* improve(context, loose, part, cooling);
  const plan = loose === instance ? annealed : rate(context, instance, annealed.part);
  if (isWithin(plan)) return plan;
  const balanced = plan.part.slice();
  yield* balanceRanges(context, instance, balanced, true);
  const rival = rate(context, instance, balanced);
  return compareRatings(rival, plan) < 0 ? rival : plan;
}

/** Annealing would fray the borders to pass much weight, so balancing does that first. */
function* improve(context: Context, instance: Instance, part: Assignment, cooling: Cooling): Pausable<RatedPartition> {
  yield* balanceRanges(context, widen(instance, CYCLE.balancedWidth), part, false);
  return yield* anneal(context, instance, part, cooling);
}

export function* coarsenAll(
  context: Context,
  instance: Instance,
  parents: readonly Assignment[],
  coarsestCount: number,
): Pausable<Level[]> {
  const total = sum(instance.graph.weights);
  const smallestPart = (total * instance.shares.reduce((a, b) => Math.min(a, b))) / sum(instance.shares);
  const maxWeight = Math.min((CYCLE.maxClusterWeight * total) / coarsestCount, smallestPart);
  const levels: Level[] = [{ instance, parents, clusterOf: null }];
  for (let level = levels[0], keepsGroups = true; level.instance.graph.n > coarsestCount;) {
    const { graph, k, criteria } = level.instance;
    const labelsOf = (areCounts: boolean) =>
      criteria.flatMap(
        ({ term }) => (term && isCount({ term }) === areCounts && trackingOf(term).labels?.(term.data)) || [],
      );
    const groups: Int32Array[] = keepsGroups ? labelsOf(true) : [];
    const labels = overlay([...level.parents, ...labelsOf(false), ...groups]);
    const contraction: Contraction =
      graph.n > CYCLE.ballsFrom && graph.n > CYCLE.ballsFromPerPart * k && !labels && !graph.edgeWeights
        ? contractBalls(context, graph, CYCLE.ball, maxWeight)
        : coarsen(context, graph, { maxWeight, maxWeightWithLeaves: smallestPart / 2, labels });
    const { coarse, clusterOf } = contraction;
    yield;
    if (coarse.n < 2 * k) break;
    if (coarse.n > CYCLE.maxKeptShare * graph.n) {
      // Small groups are whole by now, and may be joined.
      if (groups.length === 0 || graph.n < CYCLE.joinGroupsFrom * k) break;
      keepsGroups = false;
      continue;
    }
    const projection = projectionOf(contraction);
    const coarseParents = level.parents.map((parent) => projectParts(parent, projection));
    level = {
      instance: coarseLevel(context, level, project(level.instance, coarse, projection), coarseParents),
      parents: coarseParents,
      clusterOf,
    };
    levels.push(level);
  }
  return levels;
}

/** Some costs differ between levels, so a cap is set from the partition at hand. Without one it is only an aim. */
function coarseLevel(context: Context, fine: Level, coarse: Instance, parents: readonly Assignment[]): Instance {
  if (!coarse.criteria.some(({ cap }) => cap)) return coarse;
  if (parents.length > 0)
    return new TrackedPartition(context, fine.instance, fine.parents[0]).withSameRoom(coarse, parents[0]);
  return {
    ...coarse,
    criteria: coarse.criteria.map((criterion) => (criterion.cap ? { ...criterion, cap: undefined } : criterion)),
  };
}

/** Labels that are equal where those of every layer are. Each layer's run from -1 to 2^25. */
function overlay(layers: readonly Int32Array[]): Int32Array | null {
  if (layers.length === 0) return null;
  return layers.reduce((under, over) => {
    const numbers = new Map<number, number>();
    return under.map((label, v) => {
      const pair = label * 2 ** 26 + over[v];
      const number = numbers.get(pair) ?? numbers.size;
      if (number === numbers.size) numbers.set(pair, number);
      return number;
    });
  });
}
