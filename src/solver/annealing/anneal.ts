// Simulated annealing on bundles. The rules are soft: each has a penalty, which rises while the rule is broken and
// falls while it is kept, so the search can cross between plans that no single move within the limits would join.
import { type Graph } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import { sum } from '../../problem/setting';
import { trackingOf } from '../../problem/terms';
import {
  excessOf,
  type Instance,
  isCount,
  isRanked,
  leadsWithChange,
  magnitudeOf,
  type PartRanges,
} from '../instance/instance';
import { compareRatings, type RatedPartition, type Rating, TrackedPartition } from '../instance/trackedPartition';
import type { Context, Pausable } from '../kernel/context';
import { END } from '../kernel/workingPartition';
import { ANNEALING, CHANGE } from '../presets/annealing';

export interface Cooling {
  /** The first temperature, in mean edge weights. */
  readonly heat: number;
  /** A sweep proposes one move for each vertex on a border. */
  readonly sweeps: number;
  /** Long borders get fewer sweeps, to stay near this. */
  readonly maxSteps: number;
  /** The penalty for a split, in mean edge weights. */
  readonly splitPenalty: number;
  /** A factor on the first and the closing penalties of the ranges. */
  readonly firmness: number;
  /**
   * By part: what each unit of the first weight is worth there, in the first cost. Such Lagrange multipliers cancel the
   * pull of a part against its limit, which would otherwise need a penalty so high that nothing could move.
   */
  readonly bonuses?: Float64Array;
}

/** A value from a range of the presets, evenly on a scale of logarithms. */
export function drawFrom({ random }: Context, [low, high]: readonly [number, number]): number {
  return low * (high / low) ** random.fraction();
}

const DRAWS = 1024;
/** Quantiles of the exponential distribution. A move is taken if it costs less than the temperature times one. */
const EXPONENTIAL = Float64Array.from({ length: DRAWS }, (_, i) => -Math.log((i + 0.5) / DRAWS));

/** The best plan that it comes by, the start included. */
export function* anneal(
  context: Context,
  instance: Instance,
  start: Assignment,
  cooling: Cooling,
): Pausable<RatedPartition> {
  const annealer = new Annealer(context, instance, start, cooling);
  const { n, offsets } = instance.graph;
  const sweepSteps = annealer.listBorder() * (ANNEALING.stepsPerProposal + offsets[n] / n);
  if (sweepSteps === 0) return annealer.best();
  const sweeps = Math.ceil(Math.max(ANNEALING.minSweeps, Math.min(cooling.sweeps, cooling.maxSteps / sweepSteps)));
  const rate = Math.min(ANNEALING.maxRate, Math.max(ANNEALING.minRate, ANNEALING.adaptations / sweeps));
  const deadline = context.steps + ANNEALING.overrun * sweeps * sweepSteps;
  // A long border that melts does not find its way back.
  const heat = Math.min(cooling.heat, ANNEALING.heatIfWide + (ANNEALING.widePart * instance.k) / n);
  const coldest = leadsWithChange(instance) ? CHANGE.cold : annealer.isSmooth ? ANNEALING.coldIfSmooth : ANNEALING.cold;
  const cold = Math.min(heat, coldest);
  for (let sweep = 0, pause = context.steps; sweep < sweeps && context.steps < deadline; sweep++) {
    const done = sweep / sweeps;

    annealer.sweep(annealer.isSmooth ? heat * (cold / heat) ** done : heat + (cold - heat) * done);
    annealer.adaptPenalties(rate, done);
    if (context.steps < pause + ANNEALING.stepsPerPause) continue;
    pause = context.steps;
    yield;
  }
  annealer.sweep(0);
  for (let i = 0; annealer.isSmooth && i < ANNEALING.minSweeps; i++) annealer.sweep(0);
  return annealer.best();
}

/** A little inside the range. Light vertices cross its ends almost for free, so with many parts some would be outside. */
function aimWithin(range: PartRanges, share: number): PartRanges {
  const { weights, least, most } = range;
  const meanWeight = magnitudeOf(weights) / weights.length;
  const margins = most.map((high, p) =>
    Math.floor(Math.max(0, high < Infinity ? Math.min(meanWeight, share * (high - least[p])) : share * meanWeight)),
  );
  return {
    ...range,
    least: least.map((low, p) => (low === 0 && most[p] < Infinity ? 0 : low + margins[p])),
    most: most.map((high, p) => high - margins[p]),
  };
}

/** A part with a bonus is best just within the limit that it pulls against. */
function aimAtLimits(range: PartRanges, bonuses: Float64Array): PartRanges {
  const { weights, least, most } = range;
  const width = (ANNEALING.widthAtLimit * sum(weights)) / weights.length;
  return {
    ...range,
    least: least.map((low, p) => (bonuses[p] < 0 ? Math.max(low, most[p] - width) : low)),
    most: most.map((high, p) => (bonuses[p] > 0 ? Math.min(high, least[p] + width) : high)),
  };
}

function cutRiseOf({ offsets, neighbours, edgeWeights }: Graph, part: Assignment, v: number, to: number): number {
  const from = part[v];
  let rise = 0;
  for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
    const p = part[neighbours[e]];
    if (p === from) rise += edgeWeights ? edgeWeights[e] : 1;
    else if (p === to) rise -= edgeWeights ? edgeWeights[e] : 1;
  }
  return rise;
}

class Annealer {
  /** Whether the first cost is a measure that a move can change by any small amount. */
  readonly isSmooth: boolean;
  private readonly plan: TrackedPartition;
  private readonly border: Int32Array;
  private readonly edgeUnit: number;
  /** What the penalties are measured from. */
  private readonly aims: readonly PartRanges[];
  /** By range: the penalty at which a mean vertex outside it costs one mean edge. */
  private readonly penaltyUnits: number[];
  /** By range and part, for each unit of weight outside. */
  private readonly penalties: Float64Array[];
  /** By criterion: what one unit of its cost, or of its excess over a cap, counts in edges. */
  private readonly factors: Float64Array;
  private readonly firmness: number;
  private readonly bonuses: Float64Array | null;
  private nextRefresh = 0;
  /** How often bundles are tried whose first vertex alone would be refused, out of `DRAWS`. */
  private readonly blindTries: number;

  // The best plan is brought up to date from the vertices that have moved since.
  private readonly bestPart: Assignment;
  private readonly bestRating: { readonly rating: Rating };
  private readonly moved: Int32Array;
  private readonly hasMoved: Uint8Array;
  private movedCount = 0;

  constructor(
    private readonly context: Context,
    private readonly instance: Instance,
    start: Assignment,
    { splitPenalty, firmness, bonuses }: Cooling,
  ) {
    const { n, offsets, edgeWeights } = instance.graph;
    this.plan = new TrackedPartition(context, instance, start.slice());
    this.border = new Int32Array(n);
    this.edgeUnit = edgeWeights && offsets[n] > 0 ? sum(edgeWeights) / offsets[n] : 1;
    const lead = instance.criteria.find((criterion) => isRanked(criterion) && !isCount(criterion));
    this.isSmooth = Boolean(lead?.term);
    const margin = this.isSmooth ? drawFrom(context, ANNEALING.marginIfSmooth) : ANNEALING.margin;
    this.aims = this.plan.ranges.map((range) => aimWithin(range, margin));
    this.penaltyUnits = instance.ranges.map(({ weights }) => (this.edgeUnit * n) / (magnitudeOf(weights) || 1));
    this.penalties = this.penaltyUnits.map((unit) =>
      new Float64Array(instance.k).fill(unit * firmness * ANNEALING.firstPenalty),
    );
    this.firmness = firmness;
    this.factors = this.weighCriteria(splitPenalty);
    const leadFactor = lead ? this.factors[instance.criteria.indexOf(lead)] : 0;
    this.bonuses = bonuses?.map((bonus) => leadFactor * bonus) ?? null;
    if (bonuses) this.aims = this.aims.with(0, aimAtLimits(this.aims[0], bonuses));
    this.blindTries = DRAWS * (offsets[n] < ANNEALING.sparseDegree * n ? ANNEALING.blindIfSparse : ANNEALING.blind);
    this.bestPart = start.slice();
    this.bestRating = { rating: this.plan.rating.slice() };
    this.moved = new Int32Array(n);
    this.hasMoved = new Uint8Array(n);
  }

  best(): RatedPartition {
    return { part: this.bestPart, rating: this.bestRating.rating };
  }

  listBorder(): number {
    const { k, firstBoundary, nextBoundary, pinned } = this.plan.partition;
    const { border } = this;
    let length = 0;
    for (let p = 0; p < k; p++) {
      for (let v = firstBoundary[p]; v !== END; v = nextBoundary[v]) if (!pinned?.[v]) border[length++] = v;
    }
    // In the order of memory, a long border is swept faster.
    if (length > ANNEALING.sortedFrom) border.subarray(0, length).sort();
    return length;
  }

  sweep(heat: number): void {
    const { context, border, blindTries } = this;
    const { partition } = this.plan;
    const { part, foreign } = partition;
    const { offsets, neighbours } = partition.graph;
    const temperature = heat * this.edgeUnit;
    const length = this.listBorder();
    // A xorshift generator in a local variable, since this loop is where the time goes.
    let bits = context.random.below(2 ** 30) + 1;
    let steps = 20 + partition.k;
    for (let i = 0; i < length; i++) {
      bits ^= bits << 13;
      bits ^= bits >>> 17;
      bits ^= bits << 5;
      const v = border[i];
      if (foreign[v] === 0) continue;
      const from = part[v];
      const end = offsets[v + 1];
      let to = from;
      for (let e = offsets[v], skip = ((bits & 1023) * foreign[v]) >> 10; skip >= 0; e++) {
        to = part[neighbours[e]];
        if (to !== from) skip--;
      }
      const rise = cutRiseOf(partition.graph, part, v, to);
      steps += ANNEALING.stepsPerProposal + end - offsets[v];
      const threshold = temperature * EXPONENTIAL[(bits >>> 10) & (DRAWS - 1)];
      const isCheap = this.riseOf(v, from, to, rise) <= threshold;
      if (!isCheap && bits >>> 22 >= blindTries) continue;
      if (!context.bundles.find(partition, v, Infinity, ANNEALING.reach)) continue;
      if (context.bundles.length > 1) this.tryBundle(from, to, threshold);
      else if (isCheap) {
        this.move(v, to);
        this.keepIfBest();
      }
    }
    partition.commit();
    context.steps += steps;
    if (context.steps >= this.nextRefresh || heat === 0) this.refresh();
  }

  /** Penalties fall ever more slowly, so that the plan is within the rules more often towards the end. */
  adaptPenalties(rate: number, done: number): void {
    const { aims: ranges, instance } = this;
    const { k } = instance;
    const { loads } = this.plan;
    const up = 1 + rate;
    const closing = Math.max(0, 1 - (1 - done) / ANNEALING.closingShare);
    const floor = ANNEALING.minPenalty * ((this.firmness * ANNEALING.closingPenalty) / ANNEALING.minPenalty) ** closing;
    const down = 1 / (1 + rate * Math.min(1, ANNEALING.partsOutside / k) * (1 - done));
    for (let i = 0; i < ranges.length; i++) {
      const { least, most } = ranges[i];
      const penalties = this.penalties[i];
      const [low, high] = [floor * this.penaltyUnits[i], ANNEALING.maxPenalty * this.penaltyUnits[i]];
      for (let p = 0; p < k; p++) {
        const isOutside = loads[i][p] < least[p] || loads[i][p] > most[p];
        penalties[p] = Math.max(low, Math.min(high, penalties[p] * (isOutside ? up : down)));
      }
    }
    instance.criteria.forEach((criterion, i) => {
      if (criterion.cap === undefined) return;
      const unit = this.unitFactor(i);
      const isOver = this.plan.costOf(i) > criterion.cap;
      const low = unit * (isCount(criterion) ? ANNEALING.brokenPenalty : floor);
      this.factors[i] = Math.max(
        low,
        Math.min(ANNEALING.maxBroken * unit, this.factors[i] * (isOver ? up : 1 / (1 + rate * (1 - done)))),
      );
    });
  }

  /** The factor at which a usual move's change in this criterion counts as one mean edge. */
  private unitFactor(criterion: number): number {
    const tracker = this.plan.trackers[criterion];
    return tracker ? this.edgeUnit / tracker.unit : 1;
  }

  /** Counts are dear, each less than the one before. Whatever comes after a measure only keeps the borders in shape. */
  private weighCriteria(splitPenalty: number): Float64Array {
    const { criteria } = this.instance;
    let [level, forCounts, ofLead] = [1, splitPenalty, 0];
    const factors = Float64Array.from(criteria, (criterion, i) => {
      const factor = level * this.unitFactor(i);
      if (criterion.cap !== undefined) return this.unitFactor(i) * (isCount(criterion) ? ANNEALING.brokenPenalty : 1);
      if (criterion.price !== undefined) return 0;
      if (isCount(criterion)) return (factor * (forCounts *= ANNEALING.nextCount)) / ANNEALING.nextCount;
      ofLead ||= factor;
      level *= criterion.term ? (trackingOf(criterion.term).shapePrice ?? ANNEALING.tieBreak) : ANNEALING.tieBreak;
      return factor;
    });
    return factors.map((factor, i) => factor + (criteria[i].price ?? 0) * (ofLead || 1));
  }

  /** What moving v costs in all, where it raises the cut by `cutRise`. */
  private riseOf(v: number, from: number, to: number, cutRise: number): number {
    const { aims: ranges, factors, plan, bonuses } = this;
    const { criteria } = this.instance;
    const { loads, trackers } = plan;
    let rise = bonuses ? ranges[0].weights[v] * (bonuses[from] - bonuses[to]) : 0;
    for (let i = 0; i < criteria.length; i++) {
      const tracker = trackers[i];
      const { cap } = criteria[i];
      const own = tracker ? tracker.rise(v, from, to) : cutRise;
      const over = cap === undefined ? 0 : plan.costOf(i) - cap;
      rise += factors[i] * (cap === undefined ? own : Math.max(0, over + own) - Math.max(0, over));
    }
    for (let i = 0; i < ranges.length; i++) {
      const { weights, least, most } = ranges[i];
      const weight = weights[v];
      const left = loads[i][from];
      const joined = loads[i][to];
      const penalties = this.penalties[i];
      rise +=
        penalties[from] * (excessOf(left - weight, least[from], most[from]) - excessOf(left, least[from], most[from])) +
        penalties[to] * (excessOf(joined + weight, least[to], most[to]) - excessOf(joined, least[to], most[to]));
    }
    return rise;
  }

  private tryBundle(from: number, to: number, threshold: number): void {
    const { vertices, length } = this.context.bundles;
    const { graph, part } = this.plan.partition;
    let rise = 0;
    for (let i = 0; i < length; i++) {
      rise += this.riseOf(vertices[i], from, to, cutRiseOf(graph, part, vertices[i], to));
      this.move(vertices[i], to);
    }
    if (rise <= threshold) this.keepIfBest();
    else for (let i = 0; i < length; i++) this.plan.move(vertices[i], from);
  }

  /** Trackers catch up so seldom that it takes a fixed share of the steps. */
  private refresh(): void {
    const { context } = this;
    const before = context.steps;
    for (const tracker of this.plan.trackers) tracker?.refresh?.();
    this.nextRefresh = context.steps + ANNEALING.stepsPerRefreshStep * (context.steps - before);
    if (context.steps > before) this.keepIfBest();
  }

  private move(v: number, to: number): void {
    this.plan.move(v, to);
    if (this.hasMoved[v]) return;
    this.hasMoved[v] = 1;
    this.moved[this.movedCount++] = v;
  }

  private keepIfBest(): void {
    const { partition } = this.plan;
    if (compareRatings(this.plan, this.bestRating) >= 0) return;
    this.bestRating.rating.set(this.plan.rating);
    for (let i = 0; i < this.movedCount; i++) {
      const v = this.moved[i];
      this.bestPart[v] = partition.part[v];
      this.hasMoved[v] = 0;
    }
    this.movedCount = 0;
  }
}
