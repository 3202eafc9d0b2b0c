import type { Context, Phase } from '../context';
import type { Incumbent } from '../incumbent';
import { balance, totalExcess } from '../local/balance';
import { refine } from '../local/refine';
import type { WorkingPartition } from '../local/workingPartition';
import { divideByEnumeration } from './enumeration';
import { divideByForests } from './redraw';
import { growRegion, Region } from './region';

/** The limit lies this share of the way from the best size to the bound. The share falls while nothing is found. */
const MAX_AMBITION = 0.5;
const MIN_AMBITION = 0.05;
const IDLE_ROUNDS_A_PART = 4;
/** A round may add about this share of the distance to the limit to the excess, which gets past local optima. */
const TEMPERATURE = 0.3;
/** Enumeration takes most rounds for parts of up to this many vertices, and fewer up to three times as many. */
const ENUMERABLE_VERTICES = 18;
/** With many parts there are many regions to visit, so each gets fewer steps. */
const enumerationSteps = (k: number) => Math.max(8000, Math.min(30_000, Math.floor(500_000 / k)));
const FORESTS = 8;
/** Within this share of the bound, parts of at least so many vertices are kept in shape at some cost in speed. */
const SHAPELY_GAP = 0.002;
const SHAPELY_VERTICES = 12;

/** What one round aims for. */
interface Goal {
  readonly limit: number;
  /** How much the weight over the limit may grow. */
  readonly allowance: number;
  readonly keepsShape: boolean;
  readonly deadline: number;
}

/**
 * Lowers the size where balancing alone is stuck, until the step count reaches `deadline`. Each round redraws a few
 * parts for a limit below the best size, and keeps the result unless much more weight is over the limit.
 */
export function* descend(context: Context, partition: WorkingPartition, incumbent: Incumbent, deadline: number): Phase {
  const { k, graph } = partition;
  const { random } = context;
  const verticesAPart = graph.n / k;
  const enumerationShare = verticesAPart > 3 * ENUMERABLE_VERTICES ? 0 : ENUMERABLE_VERTICES / verticesAPart;
  const limits = new Float64Array(k);
  let bestSize = partition.size;
  let ambition = MAX_AMBITION;
  let idle = 0;
  while (context.steps < deadline && !incumbent.isOptimal) {
    const gap = bestSize - incumbent.bound.lowerBound;
    const stride = Math.max(1, Math.floor(gap * ambition));
    const goal = {
      limit: bestSize - stride,
      allowance: -TEMPERATURE * Math.log(1 - random.fraction()) * stride,
      keepsShape: verticesAPart >= SHAPELY_VERTICES && gap < SHAPELY_GAP * bestSize,
      deadline,
    };
    limits.fill(goal.limit);
    // Where shape counts, adding one part's share of the cut is as bad as a stride of excess.
    const cutPrice = goal.keepsShape ? (stride * k) / (partition.cut || 1) : 0;
    const cost = () => totalExcess(partition, limits) + cutPrice * partition.cut;
    const costBefore = cost();

    if (random.fraction() < Math.min(0.9, enumerationShare)) redrawExactly(context, partition, goal);
    else redrawAndBalance(context, partition, limits, goal);

    if (partition.size < bestSize) {
      bestSize = partition.size;
      incumbent.offer(partition);
      ambition = Math.min(MAX_AMBITION, 2 * ambition);
      idle = 0;
    } else if (cost() > costBefore + goal.allowance) {
      partition.rollBack(0);
    }
    partition.commit();
    if (++idle > IDLE_ROUNDS_A_PART * k) {
      ambition = ambition < MIN_AMBITION ? MAX_AMBITION : ambition / 2;
      idle = 0;
    }
    yield;
  }
}

function redrawExactly(context: Context, partition: WorkingPartition, { limit, allowance }: Goal): void {
  const parts = chooseParts(context, partition, limit, 3 + context.random.below(3));
  if (parts.length < 2) return;
  const excess = parts.reduce((sum, p) => sum + Math.max(0, partition.sizes[p] - limit), 0);
  const region = new Region(context, partition, parts);
  const division = divideByEnumeration(context, region, limit, excess + allowance, enumerationSteps(partition.k));
  if (division) region.apply(division);
}

function redrawAndBalance(context: Context, partition: WorkingPartition, limits: Float64Array, goal: Goal): void {
  const { sizes, counts } = partition;
  const { random } = context;
  const { limit, keepsShape, deadline } = goal;
  const parts = chooseParts(context, partition, limit, 2 + random.below(3));
  const size = Math.max(...parts.map((p) => sizes[p]));
  const meanWeight = (size * parts.length) / parts.reduce((sum, p) => sum + counts[p], 0);
  const play = () => Math.floor(meanWeight * random.fraction());

  if (!keepsShape || random.below(2) === 0) {
    const region = new Region(context, partition, parts);
    const division = divideByForests(context, region, FORESTS, limit, Math.max(limit, size) + play());
    if (!division) return;
    region.apply(division);
  }
  if (keepsShape) {
    const loose = limits.slice();
    for (const p of parts) loose[p] += 2 * play();
    refine(context, partition, { limits: loose, floor: limit / 2 }, 2, parts);
  }
  balance(context, partition, limits, { precise: true, patience: 4, deadline });
}

/** Mostly a heavy part and its neighbours. Adding a far pair lets a part leave where it is spare for where it is needed. */
function chooseParts(context: Context, partition: WorkingPartition, limit: number, count: number): number[] {
  const { k, sizes } = partition;
  const { random } = context;
  let first = random.below(k);
  if (random.fraction() < 0.6) {
    for (let p = 0, seen = 0; p < k; p++) if (sizes[p] > limit && random.below(++seen) === 0) first = p;
  }
  context.steps += 100 + 6 * k;
  const parts = growRegion(context, partition, first, count);
  if (parts.length > 1 && random.below(10) > 0) return parts;

  let light = random.below(k);
  for (let i = 0; i < 3; i++) {
    const other = random.below(k);
    if (sizes[other] < sizes[light]) light = other;
  }
  return [...new Set([...parts, ...growRegion(context, partition, light, 2 + random.below(2))])];
}
