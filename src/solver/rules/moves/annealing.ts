// Simulated annealing on bundles. The rules are soft: each has a penalty, which rises while the rule is broken and
// falls while it is kept, so the search can cross between plans that no single move within the limits would join.
import type { Assignment } from '../../../graph/partition';
import type { Context, Pausable } from '../../kernel/context';
import { END } from '../../kernel/workingPartition';
import { ANNEALING } from '../../presets/rules';
import { excessOf, type Instance, type PartRanges, sum } from '../model/instance';
import { type RatedPlan, WorkingPlan } from '../model/plan';
import { GROUP, type SetTally, TOGETHER } from '../model/sets';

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
): Pausable<RatedPlan> {
  const annealer = new Annealer(context, instance, start, cooling);
  const { n, offsets } = instance.graph;
  const sweepSteps = annealer.listBorder() * (ANNEALING.stepsPerProposal + offsets[n] / n);
  if (sweepSteps === 0) return annealer.best();
  const sweeps = Math.ceil(Math.max(ANNEALING.minSweeps, Math.min(cooling.sweeps, cooling.maxSteps / sweepSteps)));
  const rate = Math.min(ANNEALING.maxRate, Math.max(ANNEALING.minRate, ANNEALING.adaptations / sweeps));
  const deadline = context.steps + ANNEALING.overrun * sweeps * sweepSteps;
  // A long border that melts does not find its way back.
  const heat = Math.min(cooling.heat, ANNEALING.heatIfWide + (ANNEALING.widePart * instance.k) / n);
  for (let sweep = 0, pause = context.steps; sweep < sweeps && context.steps < deadline; sweep++) {
    const done = sweep / sweeps;
    annealer.sweep(heat + (Math.min(heat, ANNEALING.cold) - heat) * done);
    annealer.adaptPenalties(rate, done);
    if (context.steps < pause + ANNEALING.stepsPerPause) continue;
    pause = context.steps;
    yield;
  }
  annealer.sweep(0);
  return annealer.best();
}

/** A little inside the range. Light vertices cross its ends almost for free, so with many parts some would be outside. */
function aimWithin(range: PartRanges): PartRanges {
  const { weights, least, most } = range;
  const meanWeight = sum(weights) / weights.length;
  const margins = most.map((high, p) =>
    Math.floor(Math.max(0, Math.min(meanWeight, ANNEALING.margin * (high - least[p])))),
  );
  return {
    ...range,
    least: least.map((low, p) => (low > 0 ? low + margins[p] : 0)),
    most: most.map((high, p) => high - margins[p]),
  };
}

class Annealer {
  private readonly plan: WorkingPlan;
  private readonly border: Int32Array;
  private readonly edgeUnit: number;
  /** What the penalties are measured from. */
  private readonly aims: readonly PartRanges[];
  /** By range: the penalty at which a mean vertex outside it costs one mean edge. */
  private readonly penaltyUnits: number[];
  /** By range and part, for each unit of weight outside. */
  private readonly penalties: Float64Array[];
  private readonly splitPenalty: number;
  private readonly firmness: number;
  private brokenPenalty: number;
  /** How often bundles are tried whose first vertex alone would be refused, out of `DRAWS`. */
  private readonly blindTries: number;

  // The best plan is brought up to date from the vertices that have moved since.
  private readonly bestPart: Assignment;
  private bestViolation: number;
  private bestSplits: number;
  private bestCost: number;
  private readonly moved: Int32Array;
  private readonly hasMoved: Uint8Array;
  private movedCount = 0;

  constructor(
    private readonly context: Context,
    private readonly instance: Instance,
    start: Assignment,
    { splitPenalty, firmness }: Cooling,
  ) {
    const { n, offsets, edgeWeights } = instance.graph;
    this.plan = new WorkingPlan(context, instance, start.slice());
    this.border = new Int32Array(n);
    this.edgeUnit = edgeWeights && offsets[n] > 0 ? sum(edgeWeights) / offsets[n] : 1;
    this.aims = instance.ranges.map(aimWithin);
    this.penaltyUnits = instance.ranges.map(({ weights }) => (this.edgeUnit * n) / (sum(weights) || 1));
    this.penalties = this.penaltyUnits.map((unit) =>
      new Float64Array(instance.k).fill(unit * firmness * ANNEALING.firstPenalty),
    );
    this.firmness = firmness;
    this.splitPenalty = splitPenalty * this.edgeUnit;
    this.brokenPenalty = ANNEALING.brokenPenalty * this.edgeUnit;
    this.blindTries = DRAWS * (offsets[n] < ANNEALING.sparseDegree * n ? ANNEALING.blindIfSparse : ANNEALING.blind);
    this.bestPart = start.slice();
    this.bestViolation = this.plan.violation;
    this.bestSplits = this.plan.splits;
    this.bestCost = this.plan.cost;
    this.moved = new Int32Array(n);
    this.hasMoved = new Uint8Array(n);
  }

  best(): RatedPlan {
    return { part: this.bestPart, violation: this.bestViolation, splits: this.bestSplits, cost: this.bestCost };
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
    const { offsets, neighbours, edgeWeights } = partition.graph;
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
      let rise = 0;
      for (let e = offsets[v]; e < end; e++) {
        const p = part[neighbours[e]];
        if (p === from) rise += edgeWeights ? edgeWeights[e] : 1;
        else if (p === to) rise -= edgeWeights ? edgeWeights[e] : 1;
      }
      steps += ANNEALING.stepsPerProposal + end - offsets[v];
      const allowance = temperature * EXPONENTIAL[(bits >>> 10) & (DRAWS - 1)];
      const isCheap = rise + this.penaltyRise(v, from, to) <= allowance;
      if (!isCheap && bits >>> 22 >= blindTries) continue;
      if (!context.bundles.find(partition, v, Infinity, ANNEALING.reach)) continue;
      if (context.bundles.length > 1) this.tryBundle(from, to, allowance);
      else if (isCheap) {
        this.move(v, to);
        this.keepIfBest();
      }
    }
    partition.commit();
    context.steps += steps;
  }

  /** Penalties fall ever more slowly, so that the plan is within the rules more often towards the end. */
  adaptPenalties(rate: number, done: number): void {
    const { aims: ranges, instance } = this;
    const { k } = instance;
    const { loads, tally } = this.plan;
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
    if (tally?.broken) this.brokenPenalty = Math.min(this.brokenPenalty * up, ANNEALING.maxBroken * this.edgeUnit);
  }

  /** What moving v adds to everything but the cut. */
  private penaltyRise(v: number, from: number, to: number): number {
    const { aims: ranges } = this;
    const { home } = this.instance;
    const { loads, tally } = this.plan;
    let rise = tally ? this.setsRise(tally, v, from, to) : 0;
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
    if (home) rise += home.part[v] === from ? home.prices[v] : home.part[v] === to ? -home.prices[v] : 0;
    return rise;
  }

  /** A split also costs by the square roots of its pieces, which draws a small piece on until it is gone. */
  private setsRise(tally: SetTally, v: number, from: number, to: number): number {
    const { kinds, sizes, offsets, ids, amounts } = tally.sets;
    let rise = 0;
    for (let slot = offsets[v]; slot < offsets[v + 1]; slot++) {
      const id = ids[slot];
      const amount = amounts[slot];
      const left = tally.countIn(id, from);
      const joined = tally.countIn(id, to);
      const touched = (joined === 0 ? 1 : 0) - (left === amount ? 1 : 0);
      if (kinds[id] !== GROUP) rise += this.brokenPenalty * (kinds[id] === TOGETHER ? touched : -touched);
      else {
        const roots = Math.sqrt(left - amount) - Math.sqrt(left) + Math.sqrt(joined + amount) - Math.sqrt(joined);
        rise += this.splitPenalty * (touched + (ANNEALING.pieceWeight * roots) / Math.sqrt(sizes[id]));
      }
      this.context.steps += 6;
    }
    return rise;
  }

  private tryBundle(from: number, to: number, allowance: number): void {
    const { vertices, length } = this.context.bundles;
    const { partition } = this.plan;
    let rise = -partition.cut;
    for (let i = 0; i < length; i++) {
      rise += this.penaltyRise(vertices[i], from, to);
      this.move(vertices[i], to);
    }
    if (rise + partition.cut <= allowance) this.keepIfBest();
    else for (let i = 0; i < length; i++) this.plan.move(vertices[i], from);
  }

  private move(v: number, to: number): void {
    this.plan.move(v, to);
    if (this.hasMoved[v]) return;
    this.hasMoved[v] = 1;
    this.moved[this.movedCount++] = v;
  }

  private keepIfBest(): void {
    const { violation, splits, cost, partition } = this.plan;
    if ((violation - this.bestViolation || splits - this.bestSplits || cost - this.bestCost) >= 0) return;
    this.bestViolation = violation;
    this.bestSplits = splits;
    this.bestCost = cost;
    for (let i = 0; i < this.movedCount; i++) {
      const v = this.moved[i];
      this.bestPart[v] = partition.part[v];
      this.hasMoved[v] = 0;
    }
    this.movedCount = 0;
  }
}
