import type { Graph } from '../graph/graph';
import type { Meter, Pausing } from './meter';
import type { PartLister } from './partLister';

/** Other anchors are first tried out when a region has taken this many steps for each of its vertices. */
const STEPS_BEFORE_DOUBT = 20_000;
const MOST_STEPS_IN_A_TRIAL = 200_000;

export function heaviestFirst({ weights }: Graph): Int32Array {
  return Int32Array.from(weights.keys()).sort((u, v) => weights[v] - weights[u] || u - v);
}

/** Chooses the vertex of a region whose part is carved first. Any choice is right; a good one has few parts to try. */
export class Anchors {
  private readonly order: Int32Array;
  private readonly begun: number;
  private doubtAt: number;

  constructor(
    graph: Graph,
    private readonly meter: Meter,
  ) {
    this.order = heaviestFirst(graph);
    this.begun = meter.steps;
    this.doubtAt = meter.steps + STEPS_BEFORE_DOUBT * graph.n;
  }

  /** The first choice, since it leaves the least room in its part. */
  get heaviest(): number {
    return this.order[0];
  }

  get isDoubted(): boolean {
    return this.meter.steps >= this.doubtAt;
  }

  /** A vertex with fewer parts than the heaviest, or null. It takes at most a quarter of the steps spent so far. */
  *reconsider(lister: PartLister): Pausing<number | null> {
    const { meter, order } = this;
    const spent = meter.steps - this.begun;
    const trial = Math.min(spent / order.length / 4, MOST_STEPS_IN_A_TRIAL);
    let best = order[0];
    let fewest = Infinity;
    for (let i = 0; i < order.length && fewest > 1; i++) {
      lister.start(order[i]);
      for (let count = 0, until = meter.steps + trial; count < fewest && meter.steps < until;) {
        const next = lister.next(until);
        if (next === 'part') count++;
        else if (next === 'end') [best, fewest] = [order[i], count];
        else if (meter.isDue) yield;
      }
    }
    this.doubtAt = fewest === Infinity && trial < MOST_STEPS_IN_A_TRIAL ? this.begun + 8 * spent : Infinity;
    return best === order[0] ? null : best;
  }
}
