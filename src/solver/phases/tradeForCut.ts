import { hasUnitWeights } from '../../graph/graph';
import { edgeCut } from '../../graph/partition';
import { isPlain } from '../../problem/problem';
import { balance } from '../kernel/balancing/balance';
import { exchange } from '../kernel/balancing/exchange';
import type { Context } from '../kernel/context';
import { refine, type SizeRange } from '../kernel/refinement/refine';
import type { WorkingPartition } from '../kernel/workingPartition';
import { LARGE_GRAPH } from '../presets/kernel';
import { TRADING } from '../presets/phases';
import { divideByForests } from '../recom/divideByForests';
import { growRegion, Region } from '../recom/region';
import { LEAST_HEAVIEST, type Phase } from '../search';
import { defineLaneSearch, runLaneSearch } from './lanes';
import { needsPolish } from './polish';

const TRADES = defineLaneSearch('trades', function* (search, deadline, carried) {
  const { context, partitioner, incumbent, graph } = search;
  if (!incumbent.best) return null;
  // Trades that leave the cut as it is lead on to others, so a lane keeps its own plan until that is beaten.
  const isLevel = carried && edgeCut(graph, carried) <= incumbent.best.cut;
  const partition = partitioner.workingCopy(isLevel ? carried : incumbent.best.part);
  const range = { limits: new Float64Array(search.k).fill(Math.max(incumbent.allowed, partition.size)), floor: 0 };
  swapEqualWeights(context, partition, range, deadline);
  incumbent.offer(partition);
  for (let lastGain = context.steps; context.steps < Math.min(deadline, lastGain + search.patience);) {
    const { cut } = partition;
    if (!perturb(context, partition, range, deadline) || partition.cut > cut) partition.rollBack(0);
    partition.commit();
    if (partition.cut < cut) {
      incumbent.offer(partition);
      lastGain = context.steps;
    }
    yield;
  }
  return partition.part;
});

/** Lowers the cut at a size that real weights leave no room under, where only exact trades keep it. */
export const tradeForCut: Phase = {
  name: 'tradeForCut',
  handles: [...LEAST_HEAVIEST, 'pins', 'warmStart'],
  *run(search) {
    const { graph, posed, preset } = search;
    if (!isPlain(posed) || graph.n >= LARGE_GRAPH || hasUnitWeights(graph) || !needsPolish(search)) return;
    const steps = Math.min(TRADING.share * preset.cutSteps, TRADING.mostShare * search.steps);
    yield* runLaneSearch(search, TRADES, steps, () => false);
  },
};

/** Two full parts can still trade sets of vertices that weigh the same. */
function swapEqualWeights(context: Context, partition: WorkingPartition, range: SizeRange, deadline: number): void {
  const { k, sizes } = partition;
  for (let a = 0; a < k && context.steps < deadline; a++) {
    for (const b of partition.adjacentParts(a)) {
      if (b < a) continue;
      exchange(context, partition, b, a, sizes[b] - range.limits[b], range.limits[a] - sizes[a], 0);
    }
  }
  partition.commit();
}

/** Refines a few parts, half the time after ReCom, with a loose limit, then balances. Returns whether the sizes are in range again. */
function perturb(context: Context, partition: WorkingPartition, range: SizeRange, deadline: number): boolean {
  const { k, sizes, counts } = partition;
  const { random } = context;
  const parts = growRegion(context, partition, random.below(k), random.between(...TRADING.parts));
  const { cut } = partition;
  const leeway = Math.ceil((TRADING.leeway * random.fraction() * sizes[parts[0]]) / counts[parts[0]]);
  context.steps += 100 + 4 * k;

  if (random.below(2) === 0) {
    const region = new Region(context, partition, parts);
    const limit = range.limits[0];
    const division = divideByForests(context, region, TRADING.forests, limit + leeway, Infinity);
    if (!division) return false;
    region.apply(division);
  }
  const loose = range.limits.slice();
  for (const p of parts) loose[p] += leeway;
  refine(context, partition, { limits: loose, floor: range.floor }, 1, parts);
  if (partition.cut > cut + TRADING.maxRise) return false;
  if (!balance(context, partition, range.limits, { precise: true, patience: TRADING.balancePatience, deadline }))
    return false;
  refine(context, partition, range, 1, parts);
  return true;
}
