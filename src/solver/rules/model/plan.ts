import { type Assignment, UNASSIGNED } from '../../../graph/partition';
import type { Context } from '../../kernel/context';
import { WorkingPartition } from '../../kernel/workingPartition';
import { excessOf, type Instance } from './instance';
import { SetTally } from './sets';

export interface Rating {
  /** 0 within the ranges, `together` and `apart`. */
  readonly violation: number;
  readonly splits: number;
  /** The cut, and the prices of the vertices that are not at home. */
  readonly cost: number;
}

/** k connected parts that keep an instance's pins. */
export interface RatedPlan extends Rating {
  readonly part: Assignment;
}

/** Negative if `a` is better. */
export function compareRatings(a: Rating, b: Rating): number {
  return a.violation - b.violation || a.splits - b.splits || a.cost - b.cost;
}

export function ratePlan(context: Context, instance: Instance, part: Assignment): RatedPlan {
  return new WorkingPlan(context, instance, part).current();
}

/** A plan under change, which keeps its rating current. Keeping parts connected is up to whoever moves a vertex. */
export class WorkingPlan implements Rating {
  readonly partition: WorkingPartition;
  /** By range and part. */
  readonly loads: Float64Array[];
  readonly tally: SetTally | null;
  /** By range: the sum over the parts. Whole numbers, so that no error builds up. */
  private readonly excesses: Float64Array;
  private prices = 0;

  /** Takes over `part`. */
  constructor(
    context: Context,
    readonly instance: Instance,
    part: Assignment,
  ) {
    const { graph, k, ranges, sets, home } = instance;
    this.partition = new WorkingPartition(graph, k, part, pinnedMask(instance), context);
    this.tally = sets && new SetTally(sets, part);
    this.excesses = new Float64Array(ranges.length);
    this.loads = ranges.map(({ weights, least, most }, i) => {
      const loads = new Float64Array(k);
      for (let v = 0; v < graph.n; v++) loads[part[v]] += weights[v];
      for (let p = 0; p < k; p++) this.excesses[i] += excessOf(loads[p], least[p], most[p]);
      return loads;
    });
    if (home) for (let v = 0; v < graph.n; v++) if (part[v] !== home.part[v]) this.prices += home.prices[v];
    // The fixed part stands for the arrays made here and around it, which on a small region cost the most.
    context.steps += 3000 + graph.n * (ranges.length + (sets ? 4 : 0));
  }

  get violation(): number {
    const { ranges } = this.instance;
    let violation = this.tally ? this.tally.broken : 0;
    for (let i = 0; i < ranges.length; i++) violation += this.excesses[i] / ranges[i].scale;
    return violation;
  }

  get splits(): number {
    return this.tally ? this.tally.splits : 0;
  }

  get cost(): number {
    return this.partition.cut + this.prices;
  }

  /** It shares `part` with this. */
  current(): RatedPlan {
    return { part: this.partition.part, violation: this.violation, splits: this.splits, cost: this.cost };
  }

  isOutside(p: number): boolean {
    return this.instance.ranges.some(({ least, most }, i) => excessOf(this.loads[i][p], least[p], most[p]) > 0);
  }

  move(v: number, to: number): void {
    const { ranges, home } = this.instance;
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
    this.tally?.move(v, from, to);
    if (home?.part[v] === from) this.prices += home.prices[v];
    else if (home?.part[v] === to) this.prices -= home.prices[v];
    this.partition.move(v, to);
  }
}

export function pinnedMask({ pinOf }: Instance): Uint8Array | null {
  if (!pinOf) return null;
  const pinned = new Uint8Array(pinOf.length);
  for (let v = 0; v < pinOf.length; v++) if (pinOf[v] !== UNASSIGNED) pinned[v] = 1;
  return pinned;
}
