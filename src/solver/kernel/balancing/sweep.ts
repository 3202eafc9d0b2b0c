import { BALANCING } from '../../presets/kernel';
import { Borders } from '../borders';
import type { Context, Pausable } from '../context';
import type { WorkingPartition } from '../workingPartition';
import { transfer } from './transfer';

/**
 * Where the parts have less room between them than a vertex weighs, each must be brought to the limit by an exact
 * trade, and every trade frays a border. This needs only k - 1 of them: the parts are finished one by one, outermost
 * first, each against a neighbour that is still open. A part that cannot be finished is left as it is.
 */
export function* sweep(context: Context, partition: WorkingPartition, limit: number, deadline: number): Pausable {
  const { k, sizes } = partition;
  const order = [context.random.below(k)];
  const isOpen = new Uint8Array(k);
  isOpen[order[0]] = 1;
  let room = 0;
  for (const p of order) {
    room += limit - sizes[p];
    for (const q of partition.adjacentParts(p)) {
      if (!isOpen[q]) order.push(q);
      isOpen[q] = 1;
    }
  }

  const borders = new Borders();
  for (let open = order.length - 1; open > 0 && room >= 0 && context.steps < deadline; open--) {
    const p = order[open];
    isOpen[p] = 0;
    const least = limit - Math.floor((2 * room) / (open + 1));
    // A long border has the most cheap trades to choose from.
    borders.list(context, partition, p, null);
    borders.parts
      .map((q, i) => ({ q, length: borders.ends[i].length }))
      .filter(({ q }) => isOpen[q])
      .sort((x, y) => y.length - x.length)
      .slice(0, BALANCING.sweepPartners)
      .some(({ q }) => finish(context, partition, p, q, least, limit));
    room -= limit - sizes[p];
    yield;
  }
}

function finish(
  context: Context,
  partition: WorkingPartition,
  p: number,
  q: number,
  least: number,
  most: number,
): boolean {
  const { sizes } = partition;
  const checkpoint = partition.checkpoint();
  if (sizes[p] > most) transfer(context, partition, p, q, sizes[p] - most, sizes[p] - least, true);
  else if (sizes[p] < least) transfer(context, partition, q, p, least - sizes[p], most - sizes[p], true);
  if (sizes[p] >= least && sizes[p] <= most) return true;
  partition.rollBack(checkpoint);
  return false;
}
