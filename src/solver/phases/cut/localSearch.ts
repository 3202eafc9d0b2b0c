import { balance } from '../../kernel/balancing/balance';
import { exchange } from '../../kernel/balancing/exchange';
import type { Context, Pausable } from '../../kernel/context';
import { pairWindow, refine, type SizeRange } from '../../kernel/refinement/refine';
import type { WorkingPartition } from '../../kernel/workingPartition';
import type { SearchState } from '../../phase';
import { CUT } from '../../presets/phases';
import { divideByForests } from '../../recom/divideByForests';
import { growRegion, Region } from '../../recom/region';

/** Local work that lowers the cut of the best partition and keeps its size. */
export function* searchLocally({ context, partitioner, incumbent }: SearchState, deadline: number): Pausable {
  if (!incumbent.best) return;
  const partition = partitioner.workingCopy(incumbent.best.part);
  const range = partitioner.rangeUpTo(Math.max(incumbent.allowedSize, partition.size));
  swapEqualWeights(context, partition, range, deadline);
  incumbent.offer(partition);
  while (context.steps < deadline) {
    const { cut } = partition;
    if (!perturb(context, partition, range, deadline) || partition.cut > cut) partition.rollBack(0);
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

/** Refines a few parts, half the time after ReCom, with a loose limit, then balances. Returns whether the sizes are in range again. */
function perturb(context: Context, partition: WorkingPartition, range: SizeRange, deadline: number): boolean {
  const { k, sizes, counts } = partition;
  const { random } = context;
  const parts = growRegion(context, partition, random.below(k), random.between(...CUT.parts));
  const lightestBefore = Math.min(range.floor, ...parts.map((p) => sizes[p]));
  const { cut } = partition;
  const leeway = Math.ceil((CUT.leeway * random.fraction() * sizes[parts[0]]) / counts[parts[0]]);
  context.steps += 100 + 4 * k;

  if (random.below(2) === 0) {
    const region = new Region(context, partition, parts);
    const limit = range.limits[0];
    const division = divideByForests(context, region, CUT.forests, limit + leeway, Infinity);
    if (!division) return false;
    region.apply(division);
  }
  const loose = range.limits.slice();
  for (const p of parts) loose[p] += leeway;
  refine(context, partition, { limits: loose, floor: range.floor }, 1, parts);
  if (partition.cut > cut + CUT.maxRise) return false;
  if (!balance(context, partition, range.limits, { precise: true, patience: CUT.balancePatience, deadline }))
    return false;
  refine(context, partition, range, 1, parts);
  return parts.every((p) => sizes[p] >= lightestBefore);
}
