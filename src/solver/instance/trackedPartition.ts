import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { sumByPart } from '../../problem/setting';
import { trackingOf } from '../../problem/terms';
import type { Tracker } from '../../problem/tracking/tracker';
import type { Context } from '../kernel/context';
import { WorkingPartition } from '../kernel/workingPartition';
import { excessOf, type Instance, isCount, isRanked, type PartRanges, restrict } from './instance';

/** How far it is outside the ranges and the caps, then the cost of each ranked criterion. */
export type Rating = Float64Array;

/** k connected parts that keep an instance's pins. */
export interface RatedPartition {
  readonly part: Assignment;
  readonly rating: Rating;
}

/** Tracked floats drift by less than this share. */
const DRIFT = 1e-11;

/** Negative if `a` is better. */
export function compareRatings({ rating: a }: { rating: Rating }, { rating: b }: { rating: Rating }): number {
  for (let i = 0; i < a.length; i++) if (Math.abs(a[i] - b[i]) > DRIFT * a[i]) return a[i] - b[i];
  return 0;
}

export function isWithin({ rating }: { rating: Rating }): boolean {
  return rating[0] === 0;
}

export function rate(context: Context, instance: Instance, part: Assignment): RatedPartition {
  return new TrackedPartition(context, instance, part).current();
}

/** A partition under change, which keeps its rating current. Keeping parts connected is up to whoever moves a vertex. */
export class TrackedPartition {
  readonly partition: WorkingPartition;
  /** By range and part. */
  readonly loads: Float64Array[];
  /** The instance's, with each quota laid on the parts that were nearest to it at first, or after the last `adopt`. */
  ranges: readonly PartRanges[] = [];
  /** In step with the criteria; null for the cut. */
  readonly trackers: readonly (Tracker | null)[];
  /** By criterion: its place in the rating. */
  readonly places: readonly number[];
  private readonly latest: Rating;
  /** By range: the sum over the parts. Whole numbers, so that no error builds up. */
  private readonly excesses: Float64Array;

  /** Takes over `part`. */
  constructor(
    private readonly context: Context,
    readonly instance: Instance,
    part: Assignment,
  ) {
    const { graph, k, criteria } = instance;
    this.partition = new WorkingPartition(graph, k, part, pinnedMask(instance), context);
    this.loads = instance.ranges.map(({ weights }) => sumByPart(weights, k, part));
    this.excesses = new Float64Array(instance.ranges.length);
    this.layQuotas();
    this.trackers = criteria.map(
      ({ term, cap }) =>
        term && trackingOf(term).track(term.data, { graph, k, part, work: context, isExact: cap !== undefined }),
    );
    const ranked = criteria.filter(isRanked);
    const pricedInto = 1 + ranked.findIndex((criterion) => !isCount(criterion)) || ranked.length + 1;
    this.places = criteria.map((criterion) =>
      criterion.price === undefined ? 1 + ranked.indexOf(criterion) : pricedInto,
    );
    this.latest = new Float64Array(1 + Math.max(0, ...this.places));
    // The fixed part stands for the arrays made here and around it, which on a small region cost the most.
    context.steps += 3000 + graph.n * this.ranges.length;
  }

  /** The next reading overwrites it. */
  get rating(): Rating {
    const { latest, ranges, places, trackers } = this;
    const { criteria } = this.instance;
    for (let i = 0; i < latest.length; i++) latest[i] = 0;
    for (let i = 0; i < ranges.length; i++) latest[0] += this.excesses[i] / ranges[i].scale;
    for (let i = 0; i < criteria.length; i++) {
      const { cap, price = 1 } = criteria[i];
      const cost = this.costOf(i);
      if (cap === undefined) latest[places[i]] += price * cost;
      else if (cost > cap) latest[0] += (cost - cap) / Math.max(cap, trackers[i]?.unit ?? 1);
    }
    return latest;
  }

  costOf(criterion: number): number {
    const tracker = this.trackers[criterion];
    return tracker ? tracker.cost : this.partition.cut;
  }

  /** It shares `part` with this. */
  current(): RatedPartition {
    for (const tracker of this.trackers) tracker?.refresh?.();
    return { part: this.partition.part, rating: this.rating.slice() };
  }

  isOutside(p: number): boolean {
    return this.ranges.some(({ least, most }, i) => excessOf(this.loads[i][p], least[p], most[p]) > 0);
  }

  move(v: number, to: number): void {
    const { ranges, trackers } = this;
    const from = this.partition.part[v];
    for (let i = 0; i < ranges.length; i++) {
      const { weights, least, most } = ranges[i];
      const loads = this.loads[i];
      const before = excessOf(loads[from], least[from], most[from]) + excessOf(loads[to], least[to], most[to]);
      loads[from] -= weights[v];
      loads[to] += weights[v];
      const after = excessOf(loads[from], least[from], most[from]) + excessOf(loads[to], least[to], most[to]);
      this.excesses[i] += after - before;
    }
    for (let i = 0; i < trackers.length; i++) trackers[i]?.move(v, from, to);
    this.partition.move(v, to);
  }

  /** These parts as an instance of their own, which owes its share of the quotas and the caps. */
  region(parts: readonly number[], vertices: ArrayLike<number>, current: Assignment): Instance {
    const quotas = this.instance.quotas.map((_, quota) => {
      const least = this.ranges.find((range) => range.quota === quota)?.least;
      return parts.filter((p) => least?.[p] !== -Infinity).length;
    });
    return this.withSameRoom({ ...restrict(this.context, this.instance, parts, vertices), quotas }, current);
  }

  /** Moves the caps of a region or a coarse level, so that `current` is as far from them as this is from its own. */
  withSameRoom(projected: Instance, current: Assignment): Instance {
    if (!projected.criteria.some(({ cap }) => cap)) return projected;
    const own = new TrackedPartition(this.context, projected, current);
    const criteria = projected.criteria.map((criterion, i) =>
      criterion.cap ? { ...criterion, cap: Math.max(0, criterion.cap - this.costOf(i) + own.costOf(i)) } : criterion,
    );
    return { ...projected, criteria };
  }

  /** Gives the vertices of a region the parts that were found for it. */
  adopt(parts: readonly number[], vertices: readonly number[], found: Assignment): void {
    vertices.forEach((v, i) => {
      if (this.partition.part[v] !== parts[found[i]]) this.move(v, parts[found[i]]);
    });
    this.partition.commit();
    // Within the region, other parts may meet a quota now.
    if (this.instance.quotas.length > 0) this.layQuotas();
  }

  private layQuotas(): void {
    this.ranges = withQuotasLaid(this.instance, this.loads);
    this.ranges.forEach(({ least, most }, i) => {
      this.excesses[i] = this.loads[i].reduce((total, load, p) => total + excessOf(load, least[p], most[p]), 0);
    });
  }
}

function withQuotasLaid({ k, ranges, quotas }: Instance, loads: readonly Float64Array[]): readonly PartRanges[] {
  const exempt = quotas.map((count, quota) => {
    const spare = new Float64Array(k).fill(Infinity);
    const short = new Float64Array(k);
    ranges.forEach(({ least, scale, quota: own }, i) => {
      for (let p = 0; p < k && own === quota; p++) {
        spare[p] = Math.min(spare[p], (loads[i][p] - least[p]) / scale);
        short[p] += Math.max(0, least[p] - loads[i][p]) / scale;
      }
    });
    return new Set([...spare.keys()].sort((p, q) => short[p] - short[q] || spare[q] - spare[p]).slice(count));
  });
  return ranges.map((range) => {
    const parts = range.quota === undefined ? null : exempt[range.quota];
    return parts ? { ...range, least: range.least.map((low, p) => (parts.has(p) ? -Infinity : low)) } : range;
  });
}

export function pinnedMask({ pinOf }: Instance): Uint8Array | null {
  if (!pinOf) return null;
  const pinned = new Uint8Array(pinOf.length);
  for (let v = 0; v < pinOf.length; v++) if (pinOf[v] !== UNASSIGNED) pinned[v] = 1;
  return pinned;
}
