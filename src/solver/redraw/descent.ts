import type { Context, Phase } from '../context';
import type { Incumbent } from '../incumbent';
import { balance, totalExcess } from '../local/balance';
import { refine } from '../local/refine';
import type { WorkingPartition } from '../local/workingPartition';
import { T } from '../tuning';
import { divideByForests } from './redraw';
import { growRegion, Region } from './region';

/** Regions with more vertices a part than this come out of a random forest too ragged to leave as they are. */
const RAGGED_FROM = 40;

/**
 * Lowers the size where balancing alone is stuck, until the step count reaches `deadline`. Each round redraws a few
 * parts, balances towards a limit below the best size, and keeps the result unless more weight is over the limit.
 */
export function* descend(context: Context, partition: WorkingPartition, incumbent: Incumbent, deadline: number): Phase {
  const { k, sizes } = partition;
  const { random } = context;
  const limits = new Float64Array(k);
  let bestSize = partition.size;
  let ambition = T.amb;
  let idle = 0;
  while (context.steps < deadline && incumbent.leastSize > incumbent.bound.lowerBound) {
    const gap = bestSize - incumbent.bound.lowerBound;
    const limit = bestSize - Math.max(1, Math.floor(gap * ambition));
    limits.fill(limit);
    const excess = totalExcess(partition, limits);

    const parts = chooseParts(context, partition, limit);
    const region = new Region(context, partition, parts);
    const regionSize = Math.max(...parts.map((p) => sizes[p]));
    const meanWeight = regionSize / (region.graph.n / parts.length);
    const most = Math.max(limit, regionSize) + Math.floor(T.over * meanWeight * random.fraction());
    const division = divideByForests(context, region, T.trees, limit, most);
    if (division) {
      region.apply(division);
      if (region.graph.n > RAGGED_FROM * parts.length)
        refine(context, partition, { limits, floor: limit / 2 }, 2, parts);
    }
    if (division || random.fraction() < T.bal)
      balance(context, partition, limits, { precise: true, patience: T.fails, deadline });

    const allowance = -T.temp * Math.log(1 - random.fraction()) * (bestSize - limit);
    const { size } = partition;
    if (size < bestSize) {
      bestSize = size;
      incumbent.offer(partition);
      ambition = Math.min(T.amb, 2 * ambition);
      idle = 0;
    } else if (totalExcess(partition, limits) > excess + allowance) {
      partition.rollBack(0);
    }
    partition.commit();
    if (++idle > T.idle * k) {
      ambition = ambition < T.ambmin ? T.amb : ambition / 2;
      idle = 0;
    }
    yield;
  }
}

/** Mostly a heavy part and its neighbours. Adding a far pair lets a part leave where it is spare for where it is needed. */
function chooseParts(context: Context, partition: WorkingPartition, limit: number): number[] {
  const { k, sizes } = partition;
  const { random } = context;
  let first = random.below(k);
  if (random.fraction() < T.heavy) {
    for (let p = 0, seen = 0; p < k; p++) if (sizes[p] > limit && random.below(++seen) === 0) first = p;
  }
  context.steps += 2 * k;
  const parts = growRegion(context, partition, first, 2 + random.below(T.reg));
  if (parts.length > 1 && random.fraction() > T.far) return parts;

  let light = random.below(k);
  for (let i = 0; i < 3; i++) {
    const other = random.below(k);
    if (sizes[other] < sizes[light]) light = other;
  }
  return [...new Set([...parts, ...growRegion(context, partition, light, 2 + random.below(2))])];
}
