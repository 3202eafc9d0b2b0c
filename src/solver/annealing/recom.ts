// ReCom under rules: a few neighbouring parts are lifted out as an instance of their own, and solved afresh.
import type { Assignment } from '../../graph/partition';
import type { Context, Pausable } from '../kernel/context';
import { END, type WorkingPartition } from '../kernel/workingPartition';
import { CHANGE, REDRAWING } from '../presets/annealing';
import { growRegion } from '../recom/region';
import { type Instance, leadsWithChange } from '../instance/instance';
import { compareRatings, isWithin, rate, type RatedPartition, TrackedPartition } from '../instance/trackedPartition';
import { restart } from './restart';
import { vCycle } from './vCycle';

/** Solves a region, whose parts are `parts` of the whole. */
export type Redraw = (
  region: Instance,
  current: Assignment,
  parts: readonly number[],
) => Pausable<RatedPartition | null>;

/** Redraws at least one region, and keeps each result that is no worse. Parts outside their ranges go first. */
export function* redrawRegions(
  context: Context,
  instance: Instance,
  start: Assignment,
  maxSteps: number,
  deadline: number,
  redraw: Redraw = (region, current) => redrawAnyhow(context, region, current, maxSteps),
): Pausable<RatedPartition> {
  const { random } = context;
  const { k } = instance;
  const plan = new TrackedPartition(context, instance, start.slice());
  const { partition } = plan;
  do {
    let first = random.below(k);
    if (!isWithin(plan) && random.fraction() < REDRAWING.outsideFirst)
      for (let i = 0; i < k && !plan.isOutside(first); i++) first = (first + 1) % k;
    const parts = growRegion(context, partition, first, random.between(2, Math.min(k - 1, REDRAWING.mostParts)));
    context.steps += 100;
    if (parts.length < 2) continue;
    const { vertices, current } = membersOf(context, partition, parts);
    const region = plan.region(parts, vertices, current);
    const redrawn = yield* redraw(region, current, parts);
    if (redrawn && compareRatings(redrawn, rate(context, region, current)) <= 0)
      plan.adopt(parts, vertices, redrawn.part);
  } while (context.steps < deadline);
  return plan.current();
}

function redrawAnyhow(
  context: Context,
  region: Instance,
  current: Assignment,
  maxSteps: number,
): Pausable<RatedPartition | null> {
  const { afresh } = leadsWithChange(region) ? CHANGE : REDRAWING;
  return context.random.fraction() < afresh
    ? restart(context, region, maxSteps)
    : vCycle(context, region, [current], maxSteps);
}

/** The vertices of parts that each have a border, and for each the place of its part in `parts`. */
function membersOf(
  { marks: reached }: Context,
  { graph, part, firstBoundary }: WorkingPartition,
  parts: readonly number[],
): { vertices: number[]; current: Assignment } {
  const { offsets, neighbours } = graph;
  const vertices = parts.map((p) => firstBoundary[p]).filter((v) => v !== END);
  reached.clear();
  for (const v of vertices) reached.add(v);
  for (const v of vertices) {
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      const u = neighbours[e];
      if (part[u] !== part[v] || reached.has(u)) continue;
      reached.add(u);
      vertices.push(u);
    }
  }
  return { vertices, current: Int32Array.from(vertices, (v) => parts.indexOf(part[v])) };
}
