import type { Context } from '../context';
import { Border } from './border';
import { exchange } from './exchange';
import type { WorkingPartition } from './workingPartition';

/** How far a bundle search may go for a move that balance depends on. */
const REACH = 4000;
/** After this many refusals in a row, the rest of the border is unlikely to do better. */
const MAX_REFUSALS = 200;

/**
 * Passes at least `wanted` and at most `room` from one part to its neighbour, the best moves for the cut first, and
 * returns how much it passed, which is less if it gets stuck. With `precise` it swaps vertices for the last units.
 */
export function transfer(
  context: Context,
  partition: WorkingPartition,
  from: number,
  to: number,
  wanted: number,
  room: number,
  precise: boolean,
): number {
  const { sizes, counts } = partition;
  const sizeBefore = sizes[to];
  const least = sizeBefore + wanted;
  const most = sizeBefore + room;
  const meanWeight = sizes[from] / counts[from];
  const border = new Border(context, partition, from, to);
  border.considerAllOfA();

  let exchangeTriedAt = precise ? -1 : Infinity;
  const finishByExchange = () => {
    exchangeTriedAt = sizes[to];
    return exchange(context, partition, from, to, least - sizes[to], most - sizes[to]);
  };
  for (let refusals = 0; sizes[to] < least && context.queues[0].length > 0 && refusals < MAX_REFUSALS;) {
    // Filling a narrow gap with whatever happens to fit would fray the border.
    const isNarrow = most - least < meanWeight && least - sizes[to] < meanWeight;
    if (isNarrow && exchangeTriedAt < 0 && finishByExchange()) break;
    refusals = border.cross(0, most - sizes[to], REACH) ? 0 : refusals + 1;
  }
  if (sizes[to] < least && exchangeTriedAt < sizes[to]) finishByExchange();
  return sizes[to] - sizeBefore;
}
