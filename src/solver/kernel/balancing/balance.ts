import { BALANCING } from '../../presets/kernel';
import { WorkingPartition } from '../workingPartition';
import { Workspace } from '../workspace';
import { RouteFinder } from './routeFinder';
import { transfer } from './transfer';

export class BalanceOptions {
  /** Swap vertices where single moves cannot pass the weight that is needed. */
  readonly precise!: boolean;
  /** How many routes may fail before a part is given up on. */
  readonly patience!: f64;
  /** The step count at which to stop. */
  readonly deadline!: f64;
}

class Surplus {
  readonly part!: i32;
  readonly excess!: f64;
}

export function totalExcess(partition: WorkingPartition, limits: Float64Array): f64 {
  let excess = 0.0;
  for (let p = 0; p < partition.k; p++) if (partition.sizes[p] > limits[p]) excess += partition.sizes[p] - limits[p];
  return excess;
}

/**
 * Sheds the excess of each part along routes of neighbouring parts to parts with room. No part grows past its limit,
 * so the size never rises. Returns whether all parts end within their limits.
 */
export function balance(
  workspace: Workspace,
  partition: WorkingPartition,
  limits: Float64Array,
  options: BalanceOptions,
): boolean {
  const heavy: Surplus[] = [];
  for (let p = 0; p < partition.k; p++)
    if (partition.sizes[p] > limits[p]) heavy.push({ part: p, excess: partition.sizes[p] - limits[p] });
  heavy.sort(greatestFirst);
  workspace.steps += 20 + partition.k;

  const routes = new RouteFinder(workspace, partition, limits);
  for (let i = 0; i < heavy.length; i++) {
    const source = heavy[i].part;
    routes.unblockAll();
    while (
      partition.sizes[source] > limits[source] &&
      partition.counts[source] > 1 &&
      routes.blockedCount < options.patience
    ) {
      if (workspace.steps > options.deadline) return false;
      if (!routes.find(source)) break;
      const bottleneck = shedAlong(workspace, partition, limits, routes.route, options.precise);
      if (bottleneck >= 0) routes.block(bottleneck);
    }
  }
  return totalExcess(partition, limits) === 0;
}

function greatestFirst(x: Surplus, y: Surplus): i32 {
  return x.excess === y.excess ? x.part - y.part : x.excess > y.excess ? -1 : 1;
}

/**
 * Works from the far end back, so that each hop fills room that is already there.
 * Returns the hop that fell far short, or -1 if none did. A route that sheds nothing is undone.
 */
function shedAlong(
  workspace: Workspace,
  partition: WorkingPartition,
  limits: Float64Array,
  route: ReadonlyArray<i32>,
  precise: boolean,
): i32 {
  const sizes = partition.sizes;
  const checkpoint = partition.checkpoint();
  const sourceSize = sizes[route[0]];
  // The source is to come down to its limit. The others may fill up to theirs, or stay as heavy as they are.
  let needed = sourceSize - limits[route[0]];
  for (let hop = 1; hop < route.length - 1; hop++) needed += Math.min(0, sizes[route[hop]] - limits[route[hop]]);
  const last = route[route.length - 1];
  let ceiling = Math.max(limits[last], sizes[last]);

  let bottleneck = -1;
  let leastShare: f64 = BALANCING.bottleneckShare;
  for (let hop = route.length - 2; hop >= 0; hop--) {
    const from = route[hop];
    const to = route[hop + 1];
    const room = ceiling - sizes[to];
    const wanted = Math.min(room, needed);
    ceiling = Math.max(limits[from], sizes[from]);
    needed -= sizes[from] - ceiling;
    if (wanted <= 0) continue;
    const share = transfer(workspace, partition, from, to, wanted, room, precise) / wanted;
    if (share >= leastShare) continue;
    leastShare = share;
    bottleneck = hop;
    if (share === 0) break;
  }
  if (sizes[route[0]] < sourceSize) return bottleneck;
  partition.rollBack(checkpoint);
  return bottleneck < 0 ? 0 : bottleneck;
}
