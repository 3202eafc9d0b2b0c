import { hasUnitWeights } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import { sum } from '../../problem/setting';
import { findTerm, type Instance } from '../instance/instance';
import { pinnedMask } from '../instance/trackedPartition';
import { balance, fillUp } from '../kernel/balancing/balance';
import { sweep } from '../kernel/balancing/sweep';
import type { Context, Pausable } from '../kernel/context';
import { WorkingPartition } from '../kernel/workingPartition';
import { BALANCING } from '../presets/annealing';
import { PARTITIONER } from '../presets/methods';

/**
 * Brings the first weight of each part into its range, as far as it can, by changing `part`. With `precise` it trades
 * sets of vertices for the last units. Members of `together` and `apart` sets stay where they are.
 */
export function* balanceRanges(context: Context, instance: Instance, part: Assignment, precise: boolean): Pausable {
  const { graph, k, ranges } = instance;
  let held = pinnedMask(instance);
  for (const { offsets } of [findTerm(instance, 'together') ?? [], findTerm(instance, 'apart') ?? []].flat())
    held = (held ?? new Uint8Array(graph.n)).map((isHeld, v) => (offsets[v] < offsets[v + 1] ? 1 : isHeld));
  const partition = new WorkingPartition(graph, k, part, held, context);
  const steps = BALANCING.stepsPerEdgeEnd * graph.offsets[graph.n] + (precise ? BALANCING.stepsPerPart * k : 0);
  const options = { precise, patience: BALANCING.patience, deadline: context.steps + steps };
  const [{ least, most }] = ranges;
  const isTight = sum(most) - sum(graph.weights) < (PARTITIONER.tightRoom * k * sum(graph.weights)) / graph.n;
  if (precise && isTight && most.every((high) => high === most[0]) && !hasUnitWeights(graph))
    yield* sweep(context, partition, most[0], options.deadline);
  balance(context, partition, most, options);
  fillUp(context, partition, least, options);
}
