import { balance, totalExcess } from '../kernel/balancing/balance';
import type { Context, Pausable } from '../kernel/context';
import { refine } from '../kernel/refinement/refine';
import type { WorkingPartition } from '../kernel/workingPartition';
import { DESCENT } from '../presets/phases';
import { divideByForests } from './divideByForests';
import { divideByEnumeration } from './enumeration';
import { growRegion, Region } from './region';

/** What the descent needs of the incumbent. */
interface SizeRecord {
  readonly idealSize: number;
  readonly isOptimal: boolean;
  offer(partition: WorkingPartition): void;
}

/** What one round aims for. */
interface Goal {
  readonly limit: number;
  /** How much the weight over the limit may grow. */
  readonly allowance: number;
  readonly staysCompact: boolean;
  readonly deadline: number;
}

/**
 * Lowers the size where balancing alone is stuck, until the step count reaches `deadline`. Each round recombines a few
 * parts for a limit below the best size, and keeps the result unless much more weight is over the limit.
 */
export function* descend(
  context: Context,
  partition: WorkingPartition,
  incumbent: SizeRecord,
  deadline: number,
): Pausable {
  const { k, graph } = partition;
  const { random } = context;
  const verticesPerPart = graph.n / k;
  const enumerationShare =
    verticesPerPart > DESCENT.maxEnumerableVertices ? 0 : DESCENT.enumerableVertices / verticesPerPart;
  const limits = new Float64Array(k);
  let bestSize = partition.size;
  let strideShare: number = DESCENT.maxStrideShare;
  let idle = 0;
  while (context.steps < deadline && !incumbent.isOptimal) {
    const gap = bestSize - incumbent.idealSize;
    const stride = Math.max(1, Math.floor(gap * strideShare));
    const goal = {
      limit: bestSize - stride,
      allowance: -DESCENT.temperature * Math.log(1 - random.fraction()) * stride,
      staysCompact: verticesPerPart >= DESCENT.compactVertices && gap < DESCENT.compactGap * bestSize,
      deadline,
    };
    limits.fill(goal.limit);
    // To keep parts compact, a rise of cut / k in the cut costs as much as one stride of excess weight.
    const cutPrice = goal.staysCompact ? (stride * k) / (partition.cut || 1) : 0;
    const cost = () => totalExcess(partition, limits) + cutPrice * partition.cut;
    const costBefore = cost();

    if (random.fraction() < Math.min(DESCENT.maxEnumerationShare, enumerationShare))
      recombineByEnumeration(context, partition, goal);
    else recombineByForests(context, partition, limits, goal);

    if (partition.size < bestSize) {
      bestSize = partition.size;
      incumbent.offer(partition);
      strideShare = Math.min(DESCENT.maxStrideShare, 2 * strideShare);
      idle = 0;
    } else if (cost() > costBefore + goal.allowance) {
      partition.rollBack(0);
    }
    partition.commit();
    if (++idle > DESCENT.idleRoundsPerPart * k) {
      strideShare = strideShare < DESCENT.minStrideShare ? DESCENT.maxStrideShare : strideShare / 2;
      idle = 0;
    }
    yield;
  }
}

function recombineByEnumeration(context: Context, partition: WorkingPartition, { limit, allowance }: Goal): void {
  const parts = chooseParts(context, partition, limit, context.random.between(...DESCENT.partsToEnumerate));
  if (parts.length < 2) return;
  const excess = parts.reduce((sum, p) => sum + Math.max(0, partition.sizes[p] - limit), 0);
  const region = new Region(context, partition, parts);
  const share = Math.floor(DESCENT.enumerationSteps / partition.k);
  const steps = Math.max(DESCENT.minEnumerationSteps, Math.min(DESCENT.maxEnumerationSteps, share));
  const division = divideByEnumeration(context, region, limit, excess + allowance, steps);
  if (division) region.apply(division);
}

function recombineByForests(context: Context, partition: WorkingPartition, limits: Float64Array, goal: Goal): void {
  const { sizes, counts } = partition;
  const { random } = context;
  const { limit, staysCompact, deadline } = goal;
  const parts = chooseParts(context, partition, limit, random.between(...DESCENT.partsForForests));
  const size = Math.max(...parts.map((p) => sizes[p]));
  const meanWeight = (size * parts.length) / parts.reduce((sum, p) => sum + counts[p], 0);
  const leeway = () => Math.floor(meanWeight * random.fraction());

  if (!staysCompact || random.below(2) === 0) {
    const region = new Region(context, partition, parts);
    const division = divideByForests(context, region, DESCENT.forests, limit, Math.max(limit, size) + leeway());
    if (!division) return;
    region.apply(division);
  }
  if (staysCompact) {
    const loose = limits.slice();
    for (const p of parts) loose[p] += DESCENT.compactLeeway * leeway();
    refine(context, partition, { limits: loose, floor: DESCENT.compactFloor * limit }, DESCENT.refineRounds, parts);
  }
  balance(context, partition, limits, { precise: true, patience: DESCENT.balancePatience, deadline });
}

/** Mostly a heavy part and its neighbours. Now and then also distant light parts, which can merge to free a part. */
function chooseParts(context: Context, partition: WorkingPartition, limit: number, count: number): number[] {
  const { k, sizes } = partition;
  const { random } = context;
  let first = random.below(k);
  if (random.fraction() < DESCENT.heavyFirstShare) {
    for (let p = 0, seen = 0; p < k; p++) if (sizes[p] > limit && random.below(++seen) === 0) first = p;
  }
  context.steps += 100 + 6 * k;
  const parts = growRegion(context, partition, first, count);
  if (parts.length > 1 && random.below(DESCENT.distantOneIn) > 0) return parts;

  let light = random.below(k);
  for (let i = 1; i < DESCENT.distantSamples; i++) {
    const other = random.below(k);
    if (sizes[other] < sizes[light]) light = other;
  }
  return [...new Set([...parts, ...growRegion(context, partition, light, random.between(...DESCENT.distantParts))])];
}
