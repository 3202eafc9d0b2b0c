import type { Context, Phase } from '../context';
import type { Drafter } from '../drafter';
import type { Incumbent } from '../incumbent';
import { balance } from '../local/balance';
import { exchange } from '../local/exchange';
import { pairWindow, refine, type SizeRange } from '../local/refine';
import type { WorkingPartition } from '../local/workingPartition';
import { divideByForests } from '../redraw/redraw';
import { growRegion, Region } from '../redraw/region';

/** Local work that lowers the cut of the best partition and keeps its size. */
export function* polish(context: Context, drafter: Drafter, incumbent: Incumbent, deadline: number): Phase {
  if (!incumbent.best) return;
  const partition = drafter.adopt(incumbent.best.part);
  const range = drafter.rangeUpTo(Math.max(incumbent.allowedSize, partition.size));
  swapEqualWeights(context, partition, range, deadline);
  incumbent.offer(partition);
  while (context.steps < deadline) {
    const { cut } = partition;
    if (!reshape(context, partition, range, deadline) || partition.cut > cut) partition.rollBack(0);
    partition.commit();
    if (partition.cut < cut) incumbent.offer(partition);
    yield;
  }
}

/** Two full parts can still trade sets of vertices that weigh the same. */
function swapEqualWeights(context: Context, partition: WorkingPartition, range: SizeRange, deadline: number): void {
  const { k, sizes } = partition;
  for (let a = 0; a < k && context.steps < deadline; a++) {
    for (const b of partition.adjacentParts(a)) {
      if (b < a) continue;
      const [least, most] = pairWindow(partition, a, b, range);
      exchange(context, partition, b, a, least - sizes[a], most - sizes[a], 0);
    }
  }
  partition.commit();
}

/** Smooths or redraws a few parts with a loose limit, then balances. Returns whether the sizes are in range again. */
function reshape(context: Context, partition: WorkingPartition, range: SizeRange, deadline: number): boolean {
  const { k, sizes, counts } = partition;
  const { random } = context;
  const parts = growRegion(context, partition, random.below(k), 2 + random.below(2));
  const lightestBefore = Math.min(range.floor, ...parts.map((p) => sizes[p]));
  const { cut } = partition;
  const play = Math.ceil((3 * random.fraction() * sizes[parts[0]]) / counts[parts[0]]);
  context.steps += 100 + 4 * k;

  if (random.below(2) === 0) {
    const region = new Region(context, partition, parts);
    const limit = range.limits[0];
    const division = divideByForests(context, region, 3, limit + play, Infinity);
    if (!division) return false;
    region.apply(division);
  }
  const loose = range.limits.slice();
  for (const p of parts) loose[p] += play;
  refine(context, partition, { limits: loose, floor: range.floor }, 1, parts);
  if (partition.cut > cut + 2) return false;
  if (!balance(context, partition, range.limits, { precise: true, patience: 2, deadline })) return false;
  refine(context, partition, range, 1, parts);
  return parts.every((p) => sizes[p] >= lightestBefore);
}
