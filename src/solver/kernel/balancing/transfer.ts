import { BALANCING } from '../../presets/kernel';
import { Border } from '../border';
import { WorkingPartition } from '../workingPartition';
import { Workspace } from '../workspace';
import { exchange } from './exchange';

/**
 * Passes at least `wanted` and at most `room` from one part to its neighbour, the best moves for the cut first, and
 * returns how much it passed, which is less if it gets stuck. With `precise` it swaps vertices for the last units.
 */
export function transfer(
  workspace: Workspace,
  partition: WorkingPartition,
  from: i32,
  to: i32,
  wanted: f64,
  room: f64,
  precise: boolean,
): f64 {
  const sizes = partition.sizes;
  const sizeBefore = sizes[to];
  const least = sizeBefore + wanted;
  const most = sizeBefore + room;
  const meanWeight = sizes[from] / partition.counts[from];
  const border = new Border(workspace, partition, from, to);
  border.considerAllOfA();

  let exchangeTriedAt = precise ? -1.0 : Infinity;
  for (let refusals = 0; sizes[to] < least && border.queues[0].length > 0 && refusals < BALANCING.maxRefusals;) {
    // Filling a narrow gap with whatever happens to fit would fray the border.
    const isNarrow = most - least < meanWeight && least - sizes[to] < meanWeight;
    if (isNarrow && exchangeTriedAt < 0) {
      exchangeTriedAt = sizes[to];
      if (exchange(workspace, partition, from, to, least - sizes[to], most - sizes[to])) break;
    }
    refusals = border.cross(0, most - sizes[to], BALANCING.reach) ? 0 : refusals + 1;
  }
  if (sizes[to] < least && exchangeTriedAt < sizes[to])
    exchange(workspace, partition, from, to, least - sizes[to], most - sizes[to]);
  return sizes[to] - sizeBefore;
}
