// A local repair: only the parts that break a rule are redrawn, and their neighbours where that is not enough.
import { type Components, componentVertices, findComponents } from '../../graph/components';
import type { Assignment } from '../../graph/partition';
import { toLists } from '../../problem/tracking/vertexSets';
import type { Context, Pausable } from '../kernel/context';
import { POPULATION, REPAIRING } from '../presets/annealing';
import { type Instance } from '../instance/instance';
import { compareRatings, isWithin, rate, type RatedPartition, TrackedPartition } from '../instance/trackedPartition';
import { Population } from './population';
import { balanceRanges } from './balance';
import { finish, sweepsFor } from './vCycle';

/** The parts in `changed` differ from the start already, so they are used first. */
export function* repairLocally(
  context: Context,
  instance: Instance,
  start: Assignment,
  changed: readonly number[],
  deadline: number,
): Pausable<RatedPartition> {
  const plan = new TrackedPartition(context, instance, start.slice());
  const { part } = plan.partition;
  const region = new Set([...changed, ...offendersOf(plan)]);
  while (!isWithin(plan)) {
    const parts = [...region];
    const vertices: number[] = [];
    for (let v = 0; v < part.length; v++) if (region.has(part[v])) vertices.push(v);
    const places = new Map(parts.map((p, i) => [p, i]));
    const current = Int32Array.from(vertices, (v) => places.get(part[v]) ?? 0);
    const local = plan.region(parts, vertices, current);
    const clusters = clustersOf(findComponents(local.graph), current).map((cluster) => cluster.map((i) => parts[i]));
    const canGrow = (cluster: number[]) => neighboursOf(plan, cluster).length > 0;
    const isLast = context.steps >= deadline || !clusters.some(canGrow);

    const lopsided = isLast ? [] : clusters.filter((cluster) => misfitOf(plan, cluster) > 0 && canGrow(cluster));
    if (lopsided.length === 0) {
      const steps = Math.max(0, deadline - context.steps) * (isLast ? 1 : REPAIRING.regionSteps);
      plan.adopt(parts, vertices, (yield* redraw(context, local, current, steps)).part);
    }
    if (isLast) break;
    const offenders = new Set(offendersOf(plan));
    const stuck = clusters.filter((cluster) => cluster.some((p) => offenders.has(p)) && canGrow(cluster));
    for (const cluster of lopsided.length > 0 ? lopsided : stuck.length > 0 ? stuck : clusters) {
      const ranked = neighboursOf(plan, cluster)
        .map((p) => ({ p, misfit: misfitOf(plan, [...cluster, p]) }))
        .sort((a, b) => a.misfit - b.misfit);
      for (const { p } of ranked.slice(0, Math.ceil(REPAIRING.regionGrowth * cluster.length))) region.add(p);
    }
    yield;
  }
  return plan.current();
}

/** Balances and smooths, and only if that fails searches more widely. */
function* redraw(context: Context, instance: Instance, current: Assignment, steps: number): Pausable<RatedPartition> {
  const deadline = context.steps + steps;
  const balanced = current.slice();
  yield* balanceRanges(context, instance, balanced, true);
  const { heat, splitPenalty } = REPAIRING;
  const cooling = {
    heat,
    splitPenalty,
    firmness: 1,
    sweeps: sweepsFor(instance),
    maxSteps: steps * POPULATION.maxCycleShare,
  };
  const plans = [rate(context, instance, current), rate(context, instance, balanced)];
  plans.push(yield* finish(context, instance, balanced.slice(), cooling));
  const population = new Population(context, instance, plans.sort(compareRatings).slice(0, 1), steps, 0);
  while (!isWithin(population.members[0]) && context.steps < deadline) yield* population.breed();
  return population.members[0];
}

function offendersOf(plan: TrackedPartition): number[] {
  const { k, part } = plan.partition;
  const offenders = Array.from({ length: k }, (_, p) => p).filter((p) => plan.isOutside(p));
  plan.instance.criteria.forEach(({ term, cap = Infinity }, i) => {
    if (plan.costOf(i) <= cap) return;
    const isRule = term?.name === 'together' || term?.name === 'apart';
    for (const v of isRule ? toLists(term.data).flat() : part.keys()) offenders.push(part[v]);
  });
  return offenders;
}

/** The parts of each component. */
function clustersOf(components: Components, part: Assignment): number[][] {
  return components.sizes.map((_, c) => [...new Set(componentVertices(components, c).map((v) => part[v]))]);
}

function neighboursOf({ partition }: TrackedPartition, cluster: readonly number[]): number[] {
  const neighbours = new Set(cluster.flatMap((p) => partition.adjacentParts(p)));
  for (const p of cluster) neighbours.delete(p);
  return [...neighbours];
}

/** Positive if the parts have too much or too little between them. The more negative, the more room they have. */
function misfitOf({ ranges, loads }: TrackedPartition, parts: readonly number[]): number {
  const added = (values: Float64Array) => parts.reduce((total, p) => total + values[p], 0);
  const misfits = ranges.map(
    ({ least, most, scale }, i) => Math.max(added(loads[i]) - added(most), added(least) - added(loads[i])) / scale,
  );
  return Math.max(...misfits);
}
