import type { Int } from '../../../graph/int';
import { BALANCING } from '../../presets/kernel';
import type { WorkingPartition } from '../workingPartition';
import type { Workspace } from '../workspace';
import { RouteFinder } from './routeFinder';
import { transfer } from './transfer';

export interface BalanceOptions {
  /** Swap vertices where single moves cannot pass the weight that is needed. */
  readonly precise: boolean;
  /** How many routes may fail before a part is given up on. */
  readonly patience: number;
  /** The step count at which to stop. */
  readonly deadline: number;
}

interface Surplus {
  readonly part: Int;
  readonly excess: number;
}

export function totalExcess({ k, sizes }: WorkingPartition, limits: Float64Array): number {
  let excess = 0.0;
  for (let p = 0; p < k; p++) if (sizes[p] > limits[p]) excess += sizes[p] - limits[p];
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
  const { k, sizes, counts } = partition;
  const heavy: Surplus[] = [];
  for (let p = 0; p < k; p++) if (sizes[p] > limits[p]) heavy.push({ part: p, excess: sizes[p] - limits[p] });
  heavy.sort(greatestFirst);
  workspace.steps += 20 + k;

  const routes = new RouteFinder(workspace, partition, limits);
  for (const { part: source } of heavy) {
    routes.unblockAll();
    while (sizes[source] > limits[source] && counts[source] > 1 && routes.blockedCount < options.patience) {
      if (workspace.steps > options.deadline) return false;
      if (!routes.find(source)) break;
      const bottleneck = shedAlong(workspace, partition, limits, routes.route, options.precise);
      if (bottleneck >= 0) routes.block(bottleneck);
    }
  }
  for (const { part } of heavy) if (sizes[part] > limits[part]) return false;
  return true;
}

function greatestFirst(x: Surplus, y: Surplus): Int {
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
  route: readonly Int[],
  precise: boolean,
): Int {
  const { sizes } = partition;
  const checkpoint = partition.checkpoint();
  const sourceSize = sizes[route[0]];
  // The source is to come down to its limit. The others may fill up to theirs, or stay as heavy as they are.
  let needed = sourceSize - limits[route[0]];
  for (let hop = 1; hop < route.length - 1; hop++) needed += Math.min(0, sizes[route[hop]] - limits[route[hop]]);
  const last = route[route.length - 1];
  let ceiling = Math.max(limits[last], sizes[last]);

  let bottleneck = -1;
  let leastShare: number = BALANCING.bottleneckShare;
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
