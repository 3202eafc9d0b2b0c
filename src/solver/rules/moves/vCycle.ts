// Coarsens an instance, then anneals each level on the way back up.
import type { Assignment } from '../../../graph/partition';
import type { Contraction } from '../../kernel/coarsening/coarsen';
import type { Context, Pausable } from '../../kernel/context';
import { CYCLE } from '../../presets/rules';
import { contractInstance, contractLabels, type Instance, sum, widen } from '../model/instance';
import { compareRatings, type RatedPlan, ratePlan } from '../model/plan';
import { groupLabels } from '../model/sets';
import { divide } from '../starts/divide';
import { anneal, type Cooling } from './annealing';
import { settle } from './settle';

interface Level {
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
): Pausable<RatedPlan> {
  const { random } = context;
  const between = ([low, high]: readonly [number, number]) => low * (high / low) ** random.fraction();
  const levels = yield* coarsenAll(context, instance, parents, instance.k * between(CYCLE.coarsestPerPart));
  const coarsest = levels[levels.length - 1];
  const splitPenalty = between(CYCLE.splitPenalty);
  const coarseWidth = between(CYCLE.coarseWidth);
  const heat = between(CYCLE.heat);
  const sweeps = between(CYCLE.length) * sweepsFor(instance);
  const coarseSteps = ((1 - CYCLE.finestShare) * maxSteps) / Math.max(1, levels.length - 1);
  const cooling = { sweeps, heat, splitPenalty, firmness: between(CYCLE.coarseFirmness), maxSteps: coarseSteps };

  let part = coarsest.parents.at(0)?.slice() ?? (yield* divide(context, coarsest.instance));
  for (let level = levels.pop(); level?.clusterOf; level = levels.pop()) {
    const { clusterOf } = level;
    const plan = yield* improve(context, widen(level.instance, coarseWidth), part, cooling);
    for (let v = 0; v < clusterOf.length; v++) clusterOf[v] = plan.part[clusterOf[v]];
    part = clusterOf;
  }
  return yield* finish(context, instance, part, { ...cooling, firmness: 1, maxSteps: CYCLE.finestShare * maxSteps });
}

/** A long border takes longer to straighten. */
export function sweepsFor({ graph, k }: Instance): number {
  return CYCLE.sweeps + CYCLE.sweepsPerWidth * Math.sqrt(graph.n / k);
}

/** Anneals the finest level. Ranges too narrow for single moves to hit are met by exact trades afterwards. */
export function* finish(context: Context, instance: Instance, part: Assignment, cooling: Cooling): Pausable<RatedPlan> {
  const loose = widen(instance, CYCLE.finestWidth);
  const annealed = yield* improve(context, loose, part, cooling);
  const plan = loose === instance ? annealed : ratePlan(context, instance, annealed.part);
  if (plan.violation === 0) return plan;
  const settled = plan.part.slice();
  yield* settle(context, instance, settled, true);
  const rival = ratePlan(context, instance, settled);
  return compareRatings(rival, plan) < 0 ? rival : plan;
}

/** Annealing would fray the borders to pass much weight, so balancing does that first. */
function* improve(context: Context, instance: Instance, part: Assignment, cooling: Cooling): Pausable<RatedPlan> {
  yield* settle(context, widen(instance, CYCLE.settledWidth), part, false);
  return yield* anneal(context, instance, part, cooling);
}

function* coarsenAll(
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
    const { graph, k, sets, home } = level.instance;
    const groups = keepsGroups && sets ? groupLabels(sets) : null;
    const labels = overlay([...level.parents, ...(home ? [home.part] : []), ...(groups ? [groups] : [])]);
    const contraction: Contraction =
      graph.n > CYCLE.ballsFrom && graph.n > CYCLE.ballsFromPerPart * k && !labels && !graph.edgeWeights
        ? context.kernelFor(graph).contractBalls(graph, CYCLE.ball, maxWeight)
        : context.kernelFor(graph).coarsen(graph, { maxWeight, maxWeightWithLeaves: smallestPart / 2, labels });
    const { coarse, clusterOf } = contraction;
    yield;
    if (coarse.n < 2 * k) break;
    if (coarse.n > CYCLE.maxKeptShare * graph.n) {
      // Small groups are whole by now, and may be joined.
      if (!groups || graph.n < CYCLE.joinGroupsFrom * k) break;
      keepsGroups = false;
      continue;
    }
    level = {
      instance: contractInstance(level.instance, contraction),
      parents: level.parents.map((parent) => contractLabels(parent, clusterOf, coarse.n)),
      clusterOf,
    };
    levels.push(level);
  }
  return levels;
}

/** Labels that are equal where those of every layer are. Each layer's run from -1 to the number of vertices. */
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
