import { simpleBound } from '../../certificate/bounds';
import { type Graph, totalWeight } from '../../graph/graph';
import { type Assignment, matchParts } from '../../graph/partition';
import { Balancing } from '../kernel/balancing/balance';
import { sweep } from '../kernel/balancing/sweep';
import type { Context, Pausable } from '../kernel/context';
import { type PartRanges, refine, Refinement } from '../kernel/refinement/refine';
import { repair } from '../kernel/repair';
import type { Stepwise } from '../kernel/stepwise';
import { WorkingPartition } from '../kernel/workingPartition';
import type { PinTable } from '../pins/pinTable';
import type { SkeletonFinder } from '../pins/skeleton';
import { LARGE_GRAPH, MIN_CUT } from '../presets/kernel';
import { balanceSteps, PARTITIONER } from '../presets/methods';
import { runVCycle } from './vCycle';

export interface PinPlan {
  readonly table: PinTable;
  readonly finder: SkeletonFinder;
  /** A skeleton that is known to work. */
  readonly skeleton: Assignment;
}

/** Makes whole partitions of one graph, afresh or from an earlier one, and brings them to a size limit. */
export class Partitioner {
  /** The graph with no vertex heavier than an even part, so that the parts without such a vertex come out even. */
  private readonly capped: Graph;
  private readonly evenSize: number;
  /** The least size that refinement may leave a part. */
  readonly floor: number;
  private readonly total: number;

  constructor(
    private readonly context: Context,
    private readonly graph: Graph,
    private readonly k: number,
    private readonly slack: number,
    private readonly pins: PinPlan | null,
    private readonly budget: { readonly sizeSteps: number },
  ) {
    this.total = totalWeight(graph);
    const heaviest = heaviestWeight(graph);
    const level = heaviest <= this.total / k ? Math.ceil(this.total / k) : waterLevel(graph, k, this.total);
    const isUncapped = heaviest <= level;
    this.capped = isUncapped ? graph : { ...graph, weights: graph.weights.map((weight) => Math.min(weight, level)) };
    this.evenSize = isUncapped ? Infinity : simpleBound(this.capped, k).lowerBound;
    this.floor = Math.floor(level * (PARTITIONER.floorShare - slack / 100));
  }

  workingCopy(part: Assignment): WorkingPartition {
    return new WorkingPartition(this.graph, this.k, part.slice(), this.pins?.table.pinned ?? null, this.context);
  }

  /** A new partition with parts near `limit`. */
  fromScratch(limit: number): Pausable<WorkingPartition> {
    return this.afresh((start) => this.vCycle(limit, start));
  }

  /** Coarsens and uncoarsens once: to improve `start`, or else afresh and without regard to pins. */
  *vCycle(limit: number, start: Assignment | null): Pausable<WorkingPartition> {
    const { capped, graph, k } = this;
    const limits = new Float64Array(k).fill(Math.min(limit, this.evenSize * (1 + this.slack / 100)));
    const floors = new Float64Array(k).fill(this.floor);
    const isSparse = graph.offsets[graph.n] <= MIN_CUT.sparseDegree * graph.n;
    const minCutRounds = graph.n >= LARGE_GRAPH && isSparse ? 1 : 0;
    const partition = yield* this.run(capped, { limits, floors }, start, false, minCutRounds);
    return capped === graph ? partition : this.workingCopy(partition.part);
  }

  /**
   * A partition with a low cut whose parts are within their ranges, if balancing can bring them there: check `sizes`.
   * It improves `start`, which must be connected and keep the pins, or else begins afresh.
   */
  *withinRanges(ranges: PartRanges, start: Assignment | null, minCutRounds = 1): Pausable<WorkingPartition> {
    const { context, graph, total } = this;
    const { floors } = ranges;
    // No part can be heavier than the others' floors leave room for.
    const spare = total - floors.reduce((sum, floor) => sum + floor);
    const limits = ranges.limits.map((limit, p) => Math.min(limit, floors[p] + Math.max(0, spare)));
    const cycle = (from: Assignment | null) => this.run(graph, { limits, floors }, from, true, minCutRounds);
    const partition = yield* start ? cycle(start) : this.afresh(cycle);
    if (partition.sizes.every((size, p) => size >= floors[p] && size <= limits[p])) return partition;

    yield* inSteps(this.balancing(partition, limits, 1, this.balanceDeadline()));
    yield* inSteps(this.balancing(partition, floors, -1, this.balanceDeadline()));
    yield* inSteps(new Refinement(context, partition, { limits, floors }, 1, null));
    partition.commit();
    return partition;
  }

  private *afresh(cycle: (start: Assignment | null) => Pausable<WorkingPartition>): Pausable<WorkingPartition> {
    const { context, graph, k, pins } = this;
    if (!pins) return yield* cycle(null);
    const free = context.random.below(PARTITIONER.pinsAsSeedsOneIn) === 0 ? null : yield* cycle(null);
    const hint = free && matchParts(free.part, pins.table.partOf, k);
    const skeleton = (yield* pins.finder.negotiate(hint, PARTITIONER.routingRounds)) ?? pins.skeleton;
    return yield* cycle(repair(graph, k, hint ?? skeleton, skeleton));
  }

  private run(
    graph: Graph,
    { limits, floors }: PartRanges,
    start: Assignment | null,
    fillsUp: boolean,
    minCutRounds: number,
  ) {
    return runVCycle(this.context, graph, {
      limits,
      floors,
      fillsUp,
      minCutRounds,
      start: start?.slice() ?? null,
      pinned: start && (this.pins?.table.pinned ?? null),
      tolerance: PARTITIONER.minTolerance + this.context.random.fraction(),
    });
  }

  /** Balances towards `limit`, and returns whether that was reached. */
  *shedTo(partition: WorkingPartition, limit: number, deadline = this.balanceDeadline()): Pausable<boolean> {
    yield* inSteps(this.balancing(partition, new Float64Array(this.k).fill(limit), 1, deadline));
    partition.commit();
    return partition.size <= limit;
  }

  private balancing(partition: WorkingPartition, limits: Float64Array, sign: number, deadline: number): Balancing {
    const options = { precise: true, patience: PARTITIONER.balancePatience, deadline };
    return new Balancing(this.context, partition, limits, sign, options);
  }

  /** Brings the size as near to `limit` as balancing can, then lowers the cut within the size reached. */
  *balanceAndRefine(partition: WorkingPartition, limit: number): Pausable {
    const meanWeight = this.total / this.graph.n;
    const isTight = limit - this.total / this.k < PARTITIONER.tightRoom * meanWeight;
    if (partition.size > limit && isTight && meanWeight !== 1)
      yield* sweep(this.context, partition, limit, this.balanceDeadline());
    if (partition.size > limit && !(yield* this.shedTo(partition, limit))) {
      // The limit is out of reach, so search between it and the present size.
      const deadline = this.balanceDeadline();
      for (let missed = limit, i = 0; i < PARTITIONER.limitProbes && partition.size - missed > 1; i++) {
        const halfway = missed + Math.floor((partition.size - missed) / 2);
        if (!(yield* this.shedTo(partition, halfway, deadline))) missed = halfway;
      }
    }
    if (this.graph.n < LARGE_GRAPH)
      refine(this.context, partition, { limits: new Float64Array(this.k).fill(limit), floor: this.floor }, 1);
    partition.commit();
  }

  /** The step count at which balancing that starts now gives up. */
  balanceDeadline(): number {
    const { context, graph, k } = this;
    return context.steps + balanceSteps(this.budget.sizeSteps, k, graph.offsets[graph.n]);
  }
}

function* inSteps(work: Stepwise): Pausable {
  while (work.step()) yield;
}

function heaviestWeight({ n, weights }: Graph): number {
  let heaviest = 0;
  for (let v = 0; v < n; v++) if (weights[v] > heaviest) heaviest = weights[v];
  return heaviest;
}

/** The size of the other parts, if they are even and each vertex heavier than that has a part to itself. */
function waterLevel(graph: Graph, k: number, total: number): number {
  for (let level = total / k; ;) {
    let heavy = 0;
    let rest = total;
    for (let v = 0; v < graph.n; v++) {
      if (graph.weights[v] <= level) continue;
      heavy++;
      rest -= graph.weights[v];
    }
    const next = rest / (k - heavy);
    if (!(next < level) || next < 1) return Math.ceil(level);
    level = next;
  }
}
