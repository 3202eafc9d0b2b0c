import { BALANCING } from '../../presets/kernel';
import type { Context } from '../context';
import type { WorkingPartition } from '../workingPartition';
import { transfer } from './transfer';

export interface BalanceOptions {
  /** Swap vertices where single moves cannot pass the weight that is needed. */
  readonly precise: boolean;
  /** How many routes may fail before a part is given up on. */
  readonly patience: number;
  /** The step count at which to stop. */
  readonly deadline: number;
}

export function totalExcess({ k, sizes }: WorkingPartition, limits: Float64Array): number {
  let excess = 0;
  for (let p = 0; p < k; p++) if (sizes[p] > limits[p]) excess += sizes[p] - limits[p];
  return excess;
}

/**
 * Sheds the excess of each part along routes of neighbouring parts to parts with room. No part grows past its limit,
 * so the size never rises. Returns whether all parts end within their limits.
 */
export function balance(
  context: Context,
  partition: WorkingPartition,
  limits: Float64Array,
  options: BalanceOptions,
): boolean {
  const { k, sizes, counts } = partition;
  const excessOf = (p: number) => sizes[p] - limits[p];
  const heavy: number[] = [];
  for (let p = 0; p < k; p++) if (excessOf(p) > 0) heavy.push(p);
  heavy.sort((p, q) => excessOf(q) - excessOf(p));
  context.steps += 20 + k;

  for (const source of heavy) {
    const blocked = new Set<number>();
    while (excessOf(source) > 0 && counts[source] > 1 && blocked.size < options.patience) {
      if (context.steps > options.deadline) return false;
      const route = findRoute(context, partition, limits, source, blocked);
      if (!route) break;
      const bottleneck = shedAlong(context, partition, limits, route, options.precise);
      if (bottleneck >= 0) blocked.add(route[bottleneck] * k + route[bottleneck + 1]);
    }
  }
  return heavy.every((p) => excessOf(p) <= 0);
}

/** A route from `source` that has much room for its length. `blocked` holds from * k + to for hops to avoid. */
function findRoute(
  context: Context,
  partition: WorkingPartition,
  limits: Float64Array,
  source: number,
  blocked: ReadonlySet<number>,
): number[] | null {
  const { k, sizes } = partition;
  const excess = sizes[source] - limits[source];
  const { marks: reached } = context;
  reached.clear();
  reached.add(source);
  const stops = [{ part: source, previous: -1, hops: 0, room: 0 }];
  let best = 0;
  let bestValue = 0;
  for (let head = 0; head < stops.length; head++) {
    const { part, hops, room } = stops[head];
    if (best > 0 && (excess / (hops + 1) <= bestValue || hops > stops[best].hops + 1)) break;
    const adjacent = partition.adjacentParts(part);
    const shift = context.random.below(adjacent.length);
    context.steps += 10 + 4 * adjacent.length;
    for (let i = 0; i < adjacent.length; i++) {
      const next = adjacent[(i + shift) % adjacent.length];
      if (reached.has(next) || (blocked.size > 0 && blocked.has(part * k + next))) continue;
      reached.add(next);
      const stop = { part: next, previous: head, hops: hops + 1, room: room + Math.max(0, limits[next] - sizes[next]) };
      const value = Math.min(excess, stop.room) / stop.hops;
      if (value > bestValue || (value === bestValue && best > 0 && stop.room > stops[best].room)) {
        best = stops.length;
        bestValue = value;
      }
      stops.push(stop);
    }
  }
  if (best === 0) return null;
  const route: number[] = [];
  for (let stop = best; stop >= 0; stop = stops[stop].previous) route.push(stops[stop].part);
  return route.reverse();
}

/**
 * Works from the far end back, so that each hop fills room that is already there.
 * Returns the hop that fell far short, or -1 if none did. A route that sheds nothing is undone.
 */
function shedAlong(
  context: Context,
  partition: WorkingPartition,
  limits: Float64Array,
  route: readonly number[],
  precise: boolean,
): number {
  const { sizes } = partition;
  const checkpoint = partition.checkpoint();
  const sourceSize = sizes[route[0]];
  const ceilings = route.map((p, hop) => (hop === 0 ? limits[p] : Math.max(limits[p], sizes[p])));
  let needed = 0;
  for (let hop = 0; hop < route.length - 1; hop++) needed += sizes[route[hop]] - ceilings[hop];

  let bottleneck = -1;
  let leastShare: number = BALANCING.bottleneckShare;
  for (let hop = route.length - 2; hop >= 0; hop--) {
    const [from, to] = [route[hop], route[hop + 1]];
    const room = ceilings[hop + 1] - sizes[to];
    const wanted = Math.min(room, needed);
    needed -= sizes[from] - ceilings[hop];
    if (wanted <= 0) continue;
    const share = transfer(context, partition, from, to, wanted, room, precise) / wanted;
    if (share >= leastShare) continue;
    leastShare = share;
    bottleneck = hop;
    if (share === 0) break;
  }
  if (sizes[route[0]] < sourceSize) return bottleneck;
  partition.rollBack(checkpoint);
  return Math.max(0, bottleneck);
}
