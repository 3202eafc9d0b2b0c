import type { Graph } from '../../graph/graph';
import type { Context, Pausable } from '../kernel/context';
import type { CyclePlan } from '../kernel/cycle/vCycle';
import { startCycle } from '../kernel/wasm/jobs';
import type { WorkingPartition } from '../kernel/workingPartition';
import { BISECTION, LARGE_GRAPH } from '../presets/kernel';
import { bisectRecursively } from './bisection';

/** One V-cycle. Without a start, recursive bisection partitions the coarsest graph. */
export function* runVCycle(context: Context, graph: Graph, plan: CyclePlan): Pausable<WorkingPartition> {
  const cycle = startCycle(context, graph, plan);
  while (cycle.coarsen()) yield;
  const tries = graph.n < LARGE_GRAPH ? BISECTION.tries : BISECTION.triesIfLarge;
  if (!plan.start) {
    const middles = plan.limits.map((limit, p) => limit + plan.floors[p] || 1);
    const shares = middles.map((middle) => middle / middles[0]);
    cycle.begin(yield* bisectRecursively(context, cycle.coarsest(), shares.length, tries, shares));
  }
  while (cycle.refine()) yield;
  return cycle.result();
}
