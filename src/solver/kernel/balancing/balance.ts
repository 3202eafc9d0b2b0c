import { BALANCING } from '../../presets/kernel';
import { Stepwise } from '../stepwise';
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

/** Returns whether all parts end within their limits. */
export function balance(
  workspace: Workspace,
  partition: WorkingPartition,
  limits: Float64Array,
  options: BalanceOptions,
): boolean {
  new Balancing(workspace, partition, limits, 1, options).finish();
  return totalExcess(partition, limits) === 0;
}

/** The same for least sizes. */
export function fillUp(
  workspace: Workspace,
  partition: WorkingPartition,
  floors: Float64Array,
  options: BalanceOptions,
): boolean {
  new Balancing(workspace, partition, floors, -1, options).finish();
  for (let p = 0; p < partition.k; p++) if (partition.sizes[p] < floors[p]) return false;
  return true;
}

/**
 * Sheds the excess of each part along routes of neighbouring parts to parts with room, one route a step. No part grows
 * past its limit, so the size never rises. With a `sign` of -1 the limits are floors, and light parts fill up to them.
 */
export class Balancing extends Stepwise {
  private readonly routes: RouteFinder;
  /** The greatest last. */
  private readonly sources: Surplus[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly partition: WorkingPartition,
    limits: Float64Array,
    sign: f64,
    private readonly options: BalanceOptions,
  ) {
    super();
    const routes = (this.routes = new RouteFinder(workspace, partition, limits, sign));
    for (let p = 0; p < partition.k; p++)
      if (routes.excess(p) > 0) this.sources.push({ part: p, excess: routes.excess(p) });
    this.sources.sort(greatestFirst).reverse();
    workspace.steps += 20 + partition.k;
  }

  step(): boolean {
    const routes = this.routes;
    if (this.sources.length === 0 || this.workspace.steps > this.options.deadline) return false;
    const source = this.sources[this.sources.length - 1].part;
    const canShed = routes.excess(source) > 0 && (routes.sign < 0 || this.partition.counts[source] > 1);
    if (canShed && routes.blockedCount < this.options.patience && routes.find(source)) {
      const bottleneck = shedAlong(this.workspace, this.partition, routes, this.options.precise);
      if (bottleneck >= 0) routes.block(bottleneck);
    } else {
      this.sources.pop();
      routes.unblockAll();
    }
    return true;
  }
}

function greatestFirst(x: Surplus, y: Surplus): i32 {
  return x.excess === y.excess ? x.part - y.part : x.excess > y.excess ? -1 : 1;
}

/**
 * Works from the far end back, so that each hop fills room that is already there.
 * Returns the hop that fell far short, or -1 if none did. A route that sheds nothing is undone.
 */
function shedAlong(workspace: Workspace, partition: WorkingPartition, routes: RouteFinder, precise: boolean): i32 {
  const route = routes.route;
  const checkpoint = partition.checkpoint();
  const excessBefore = routes.excess(route[0]);
  // The source is to come down to its limit. The others may fill up to theirs, or stay as heavy as they are.
  let needed = excessBefore;
  for (let hop = 1; hop < route.length - 1; hop++) needed += Math.min(0, routes.excess(route[hop]));
  let ceiling = Math.max(0, routes.excess(route[route.length - 1]));

  let bottleneck = -1;
  let leastShare: f64 = BALANCING.bottleneckShare;
  for (let hop = route.length - 2; hop >= 0; hop--) {
    const room = ceiling - routes.excess(route[hop + 1]);
    const wanted = Math.min(room, needed);
    ceiling = Math.max(0, routes.excess(route[hop]));
    needed -= routes.excess(route[hop]) - ceiling;
    if (wanted <= 0) continue;
    const from = route[routes.sign > 0 ? hop : hop + 1];
    const to = route[routes.sign > 0 ? hop + 1 : hop];
    const share = transfer(workspace, partition, from, to, wanted, room, precise) / wanted;
    if (share >= leastShare) continue;
    leastShare = share;
    bottleneck = hop;
    if (share === 0) break;
  }
  if (routes.excess(route[0]) < excessBefore) return bottleneck;
  partition.rollBack(checkpoint);
  return bottleneck < 0 ? 0 : bottleneck;
}
