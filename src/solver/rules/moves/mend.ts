// A local repair: only the parts that break a rule are redrawn, and their neighbours where that is not enough.
import { type Components, componentVertices, findComponents } from '../../../graph/components';
import type { Assignment } from '../../../graph/partition';
import type { Context, Pausable } from '../../kernel/context';
import { POPULATION, REPAIRING } from '../../presets/rules';
import { type Instance, restrict } from '../model/instance';
import { compareRatings, type RatedPlan, ratePlan, WorkingPlan } from '../model/plan';
import { GROUP } from '../model/sets';
import { Population } from '../population';
import { settle } from './settle';
import { finish, sweepsFor } from './vCycle';

/** The parts in `changed` differ from the start already, so they are used first. */
export function* mend(
  context: Context,
  instance: Instance,
  start: Assignment,
  changed: readonly number[],
  deadline: number,
): Pausable<RatedPlan> {
  const plan = new WorkingPlan(context, instance, start.slice());
  const { part } = plan.partition;
  const region = new Set([...changed, ...offendersOf(plan)]);
  while (plan.violation > 0) {
    const parts = [...region];
    const vertices: number[] = [];
    for (let v = 0; v < part.length; v++) if (region.has(part[v])) vertices.push(v);
    const local = restrict(context, instance, parts, vertices);
    const places = new Map(parts.map((p, i) => [p, i]));
    const current = Int32Array.from(vertices, (v) => places.get(part[v]) ?? 0);
    const clusters = clustersOf(findComponents(local.graph), current).map((cluster) => cluster.map((i) => parts[i]));
    const canGrow = (cluster: number[]) => neighboursOf(plan, cluster).length > 0;
    const isLast = context.steps >= deadline || !clusters.some(canGrow);

    const lopsided = isLast ? [] : clusters.filter((cluster) => misfitOf(plan, cluster) > 0 && canGrow(cluster));
    if (lopsided.length === 0) {
      const steps = Math.max(0, deadline - context.steps) * (isLast ? 1 : REPAIRING.regionSteps);
      const mended = yield* redraw(context, local, current, steps);
      vertices.forEach((v, i) => {
        if (mended.part[i] !== current[i]) plan.move(v, parts[mended.part[i]]);
      });
      plan.partition.commit();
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
function* redraw(context: Context, instance: Instance, current: Assignment, steps: number): Pausable<RatedPlan> {
  const deadline = context.steps + steps;
  const settled = current.slice();
  yield* settle(context, instance, settled, true);
  const { heat, splitPenalty } = REPAIRING;
  const cooling = {
    heat,
    splitPenalty,
    firmness: 1,
    sweeps: sweepsFor(instance),
    maxSteps: steps * POPULATION.maxCycleShare,
  };
  const plans = [ratePlan(context, instance, current), ratePlan(context, instance, settled)];
  plans.push(yield* finish(context, instance, settled.slice(), cooling));
  const population = new Population(context, instance, plans.sort(compareRatings).slice(0, 1), steps, 0);
  while (population.members[0].violation > 0 && context.steps < deadline) yield* population.breed();
  return population.members[0];
}

function offendersOf(plan: WorkingPlan): number[] {
  const { k, part } = plan.partition;
  const offenders = Array.from({ length: k }, (_, p) => p).filter((p) => plan.isOutside(p));
  if (!plan.tally?.broken) return offenders;
  const { kinds, offsets, ids } = plan.tally.sets;
  part.forEach((p, v) => {
    for (let slot = offsets[v]; slot < offsets[v + 1]; slot++) if (kinds[ids[slot]] !== GROUP) offenders.push(p);
  });
  return offenders;
}

/** The parts of each component. */
function clustersOf(components: Components, part: Assignment): number[][] {
  return components.sizes.map((_, c) => [...new Set(componentVertices(components, c).map((v) => part[v]))]);
}

function neighboursOf({ partition }: WorkingPlan, cluster: readonly number[]): number[] {
  const neighbours = new Set(cluster.flatMap((p) => partition.adjacentParts(p)));
  for (const p of cluster) neighbours.delete(p);
  return [...neighbours];
}

/** Positive if the parts have too much or too little between them. The more negative, the more room they have. */
function misfitOf({ instance, loads }: WorkingPlan, parts: readonly number[]): number {
  const added = (values: Float64Array) => parts.reduce((total, p) => total + values[p], 0);
  const misfits = instance.ranges.map(
    ({ least, most, scale }, i) => Math.max(added(loads[i]) - added(most), added(least) - added(loads[i])) / scale,
  );
  return Math.max(...misfits);
}
