import type { Graph } from '../../graph/graph';
import type { StepCounter, Resumable } from '../stepCounter';
import type { PartEnumerator } from './partEnumerator';

/** Other anchors are first probed when a region has taken this many steps for each of its vertices. */
const STEPS_BEFORE_PROBING = 20_000;
const MOST_STEPS_IN_A_TRIAL = 200_000;

export function heaviestFirst({ weights }: Graph): Int32Array {
  return Int32Array.from(weights.keys()).sort((u, v) => weights[v] - weights[u] || u - v);
}

/** Chooses the anchor: the vertex whose part the search branches on. Any is correct; a good one is in few parts. */
export class AnchorChoice {
  private readonly order: Int32Array;
  private readonly begun: number;
  private probeAt: number;

  constructor(
    graph: Graph,
    private readonly counter: StepCounter,
  ) {
    this.order = heaviestFirst(graph);
    this.begun = counter.steps;
    this.probeAt = counter.steps + STEPS_BEFORE_PROBING * graph.n;
  }

  /** The first choice, since it leaves the least room in its part. */
  get heaviest(): number {
    return this.order[0];
  }

  get shouldProbe(): boolean {
    return this.counter.steps >= this.probeAt;
  }

  /** Looks for a vertex that is in fewer parts than the heaviest, in at most a quarter of the steps spent so far. */
  *probe(enumerator: PartEnumerator): Resumable<number | null> {
    const { counter, order } = this;
    const spent = counter.steps - this.begun;
    const trial = Math.min(spent / order.length / 4, MOST_STEPS_IN_A_TRIAL);
    let best = order[0];
    let fewest = Infinity;
    for (let i = 0; i < order.length && fewest > 1; i++) {
      enumerator.start(order[i]);
      for (let count = 0, until = counter.steps + trial; count < fewest && counter.steps < until;) {
        const next = enumerator.next(until);
        if (next === 'part') count++;
        else if (next === 'end') [best, fewest] = [order[i], count];
        else if (counter.isDue) yield;
      }
    }
    this.probeAt = fewest === Infinity && trial < MOST_STEPS_IN_A_TRIAL ? this.begun + 8 * spent : Infinity;
    return best === order[0] ? null : best;
  }
}
