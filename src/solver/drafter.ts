import { simpleBound } from '../certificate/bounds';
import { type Graph, totalWeight } from '../graph/graph';
import { type Assignment, matchParts } from '../graph/partition';
import type { Context, Phase } from './context';
import type { Candidate } from './incumbent';
import { balance } from './local/balance';
import { evenOut } from './local/even';
import { refine, type SizeRange } from './local/refine';
import { sweep } from './local/sweep';
import { WorkingPartition } from './local/workingPartition';
import { bisectRecursively } from './multilevel/bisection';
import { LARGE, multilevel, type MultilevelPlan } from './multilevel/multilevel';
import type { PinTable } from './pins/pinTable';
import type { SkeletonFinder } from './pins/skeleton';
import type { Preset } from './presets';
import { repair } from './start/repair';

export interface PinPlan {
  readonly table: PinTable;
  readonly finder: SkeletonFinder;
  /** One that is known to work. */
  readonly skeleton: Assignment;
}

/** Refinement takes no part below this share of an even one: a tiny part has a tiny cut, but nobody wants it. */
const FLOOR_SHARE = 0.8;

/** Makes whole partitions of one graph, afresh or from an earlier one, and brings them to a size limit. */
export class Drafter {
  /** The graph with each vertex that fills a part by itself cut down to one even part, so that the rest are even. */
  private readonly levelled: Graph;
  private readonly evenSize: number;
  private readonly floor: number;
  private readonly total: number;

  constructor(
    private readonly context: Context,
    private readonly graph: Graph,
    private readonly k: number,
    private readonly slack: number,
    private readonly pins: PinPlan | null,
    private readonly preset: Preset,
  ) {
    this.total = totalWeight(graph);
    const level = waterLevel(graph, k, this.total);
    const isLevel = graph.weights.every((weight) => weight <= level);
    this.levelled = isLevel ? graph : { ...graph, weights: graph.weights.map((weight) => Math.min(weight, level)) };
    this.evenSize = isLevel ? Infinity : simpleBound(this.levelled, k).lowerBound;
    this.floor = Math.floor(level * (FLOOR_SHARE - slack / 100));
  }

  adopt(part: Assignment): WorkingPartition {
    return new WorkingPartition(this.graph, this.k, part.slice(), this.pins?.table.pinned ?? null, this.context);
  }

  rangeUpTo(limit: number): SizeRange {
    return { limits: new Float64Array(this.k).fill(limit), floor: this.floor };
  }

  /** A new partition with parts near `limit`. */
  *draft(limit: number): Phase<WorkingPartition> {
    const { context, graph, k, pins } = this;
    const start = (coarsest: Graph) => bisectRecursively(context, coarsest, k, graph.n < LARGE ? 4 : 2);
    if (!pins) return yield* this.cycle(limit, start);

    // Pins that are spread out do best as seeds; a few, or those that fit the graph's own regions, do best on a draft.
    const free = context.random.below(3) === 0 ? null : yield* this.cycle(limit, start);
    const hint = free && matchParts(free.part, pins.table.partOf, k);
    const skeleton = (yield* pins.finder.negotiate(hint, 10)) ?? pins.skeleton;
    return yield* this.cycle(limit, repair(graph, k, hint ?? skeleton, skeleton));
  }

  /** Passes once down and up the levels. */
  *cycle(limit: number, start: MultilevelPlan['start']): Phase<WorkingPartition> {
    const { context, levelled, graph } = this;
    const partition = yield* multilevel(context, levelled, {
      range: this.rangeUpTo(Math.min(limit, this.evenSize * (1 + this.slack / 100))),
      start,
      pinned: typeof start === 'function' ? null : (this.pins?.table.pinned ?? null),
      tolerance: 0.5 + context.random.fraction(),
    });
    return levelled === graph ? partition : this.adopt(partition.part);
  }

  /** Balances towards `limit`, and returns whether that was reached. */
  press(partition: WorkingPartition, limit: number, deadline = this.balanceDeadline()): boolean {
    const { context, k } = this;
    const reached = balance(context, partition, new Float64Array(k).fill(limit), {
      precise: true,
      patience: 6,
      deadline,
    });
    partition.commit();
    return reached;
  }

  /** Brings the size as near to `limit` as balancing can, then lowers the cut within the size reached. */
  *settle(partition: WorkingPartition, limit: number): Phase {
    const meanWeight = this.total / this.graph.n;
    const isTight = limit - this.total / this.k < meanWeight / 8;
    if (partition.size > limit && isTight && meanWeight !== 1)
      sweep(this.context, partition, limit, this.balanceDeadline());
    if (partition.size > limit && !this.press(partition, limit)) {
      // The room is used up, but the excess can still be shared out.
      const deadline = this.balanceDeadline();
      for (let out = limit, i = 0; i < 4 && partition.size - out > 1; i++) {
        yield;
        const halfway = out + Math.floor((partition.size - out) / 2);
        if (!this.press(partition, halfway, deadline)) out = halfway;
      }
    }
    if (this.graph.n < LARGE) refine(this.context, partition, this.rangeUpTo(limit), 1);
    partition.commit();
  }

  /** The partition with its lighter parts evened out; null if they are as even as they come. */
  evened({ part, size }: Candidate): WorkingPartition | null {
    const { context, k } = this;
    if (k * size - this.total <= Math.max(k, size / 50)) return null;
    const partition = this.adopt(part);
    return evenOut(context, partition, this.floor, this.balanceDeadline()) ? partition : null;
  }

  /** The step count at which balancing that starts now gives up. */
  balanceDeadline(): number {
    const { context, graph, k } = this;
    return context.steps + Math.min(3e5, this.preset.sizeSteps / 30) * Math.min(k, 100) + 50 * graph.offsets[graph.n];
  }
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
