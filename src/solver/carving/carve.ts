// Exact balance: every size within a window that may be a single number.
import type { Graph } from '../../graph/graph';
import { type Assignment, edgeCut } from '../../graph/partition';
import type { Context, Pausable } from '../kernel/context';
import type { WorkingPartition } from '../kernel/workingPartition';
import { CARVING } from '../presets/methods';
import { divideByForests } from '../recom/divideByForests';
import { growRegion, Region } from '../recom/region';
import { drawBetween, type SizeWindow } from './borderWalk';
import { Carver } from './carver';

/**
 * A partition of a connected graph with every size in `window`, drawn near `sketch`; null if none is found before the
 * step count reaches `deadline`.
 */
export function* carve(
  context: Context,
  graph: Graph,
  k: number,
  sketch: Assignment,
  window: SizeWindow,
  deadline: number,
): Pausable<Assignment | null> {
  while (context.steps < deadline) {
    const steps = drawBetween(context, CARVING.walkSteps);
    const until = Math.min(deadline, context.steps + CARVING.walksPerPart * k * steps);
    const division = yield* new Carver(context, window, steps, until).divide(graph, k, sketch, Infinity);
    if (division) return division;
    context.steps += steps;
  }
  return null;
}

/**
 * Lowers the cut of a partition whose sizes are in `window`, by carving a few parts at a time afresh, until the step
 * count reaches `deadline`. The cut may rise on the way, so the result is what `onLower` sees, at each new low.
 * Parts with pins are left alone.
 */
export function* recarve(
  context: Context,
  partition: WorkingPartition,
  window: SizeWindow,
  deadline: number,
  onLower: () => void,
): Pausable {
  const { random } = context;
  const { k } = partition;
  for (let lowest = partition.cut; context.steps < deadline;) {
    const wanted = random.fraction() < CARVING.pairShare ? 2 : random.between(...CARVING.parts);
    const region = new Region(context, partition, growRegion(context, partition, random.below(k), wanted));
    const { graph, current, parts } = region;
    yield;
    if (parts.length < 2 || region.pinOf) continue;
    const fresh =
      random.fraction() < CARVING.freshShare ? divideByForests(context, region, CARVING.forests, 0, Infinity) : null;
    const rise = (-Math.log(1 - random.fraction()) * CARVING.temperature * partition.cut) / k;
    const steps = drawBetween(context, CARVING.walkSteps);
    const carver = new Carver(context, window, steps, context.steps + CARVING.walksForCut * (parts.length - 1) * steps);
    const division = yield* carver.divide(graph, parts.length, fresh ?? current, edgeCut(graph, current) + rise);
    if (division) region.apply(division);
    partition.commit();
    if (partition.cut < lowest) {
      lowest = partition.cut;
      onLower();
    }
  }
}
