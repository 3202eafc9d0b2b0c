// A lower bound on the border of a growing part. The border carries whatever flow leaves the part, so for any flow
// among the free vertices, and any price of weight, each free vertex adds at least the lesser of what it costs inside
// the part and outside it. The flow is in whole numbers, and is kept from one bound to the next.
import type { Graph } from '../../graph/graph';
import type { StepCounter } from '../stepCounter';

/** The vertices that are still free, and what is wanted of those that the part takes. */
export interface OpenChoices {
  readonly free: Int32Array;
  /** By vertex, what its edges to the part weigh, and those to the vertices that it refused. */
  readonly toTaken: Float64Array;
  readonly toRefused: Float64Array;
  readonly least: number;
  readonly most: number;
  /** How much the border may exceed the sum, over the free vertices, of the lesser of those two. */
  readonly spare: number;
}

/** Edge weights are scaled to add up to about this, so that flows can be fine and their sums exact. */
const SCALED_TOTAL = 2 ** 40;
/** Far more than rounding can move the sum, as a share of its terms. */
const MARGIN = 1e-9;
const MOST_PRICES = 4;

export class BorderFlow {
  private readonly scale: number;
  private readonly capacities: Float64Array;
  private readonly flows: Float64Array;
  private readonly reverse: Int32Array;
  /** By vertex, how much more it costs inside the part than outside. */
  private readonly costs: Float64Array;
  /** -2 for a vertex that is not free, and -1 for one that can send no more flow to a vertex that costs. */
  private readonly depths: Int32Array;
  private readonly queue: Int32Array;
  private price = 0;

  constructor(
    private readonly graph: Graph,
    private readonly counter: StepCounter,
  ) {
    const { n, offsets, neighbours, edgeWeights } = graph;
    const weights = edgeWeights ?? new Float64Array(neighbours.length).fill(1);
    this.scale = Math.floor(
      SCALED_TOTAL /
        Math.max(
          1,
          weights.reduce((a, b) => a + b, 0),
        ),
    );
    this.capacities = weights.map((weight) => weight * this.scale);
    this.flows = new Float64Array(neighbours.length);
    this.reverse = new Int32Array(neighbours.length);
    for (let v = 0; v < n; v++)
      for (let e = offsets[v]; e < offsets[v + 1]; e++) this.reverse[e] = neighbours.indexOf(v, offsets[neighbours[e]]);
    [this.costs, this.depths, this.queue] = [new Float64Array(n), new Int32Array(n), new Int32Array(n)];
  }

  /** Whether every way to finish the part has too long a border. It looks for the best price by cutting planes. */
  rulesOut(open: OpenChoices): boolean {
    const { free, toTaken, toRefused, least, most } = open;
    const { weights } = this.graph;
    const { scale, depths } = this;
    // Two sets, one too light and one too heavy, with what each adds to the border.
    let [light, heavy] = [
      { size: 0, border: 0 },
      { size: 0, border: 0 },
    ];
    depths.fill(-2);
    for (const v of free) {
      const lesser = Math.min(toTaken[v], toRefused[v]);
      light.border += scale * (toTaken[v] - lesser);
      heavy.border += scale * (toRefused[v] - lesser);
      heavy.size += weights[v];
      depths[v] = -1;
    }
    if (heavy.size < least) return true;
    const [outside, spare] = [light.border, scale * open.spare];
    for (let tries = 0; tries < MOST_PRICES && scale > 0 && heavy.size > light.size; tries++) {
      const price = (heavy.border - light.border) / (heavy.size - light.size);
      const paid = Math.min(price * least, price * most);
      if (light.border - price * light.size + paid <= spare) return false;
      const tried = tries === 0 && this.price > price ? this.price : price;
      this.price = tried;
      this.route(open, tried);
      let [bound, size] = [outside, 0];
      for (const v of free) {
        bound += Math.min(0, this.costs[v]);
        if (depths[v] < 0) size += weights[v];
      }
      const worth = Math.abs(tried) * (most + heavy.size);
      if (bound + Math.min(tried * least, tried * most) - MARGIN * (worth + SCALED_TOTAL) > spare) return true;
      const found = { size, border: bound + tried * size };
      if (size < least) light = found;
      else if (size > most) heavy = found;
      else if (found.border <= spare) return false;
      else if (tried > 0) heavy = found;
      else light = found;
    }
    return false;
  }

  /** A maximum flow from the vertices that gain by joining the part to those that cost, in waves. */
  private route({ free, toTaken, toRefused }: OpenChoices, price: number): void {
    const { offsets, neighbours, weights } = this.graph;
    const { scale, capacities, flows, reverse, costs, depths, queue } = this;
    let arcs = 0;
    for (const v of free) {
      let cost = scale * (toRefused[v] - toTaken[v]) - Math.ceil(price * weights[v]);
      for (let e = offsets[v]; e < offsets[v + 1]; e++) if (depths[neighbours[e]] > -2) cost += flows[e];
      costs[v] = cost;
      arcs += 2 + offsets[v + 1] - offsets[v];
    }
    for (let isMoving = true; isMoving;) {
      this.counter.steps += 2 * arcs;
      let tail = 0;
      for (const v of free) {
        depths[v] = costs[v] > 0 ? 0 : -1;
        if (costs[v] > 0) queue[tail++] = v;
      }
      for (let head = 0; head < tail; head++) {
        const v = queue[head];
        for (let e = offsets[v]; e < offsets[v + 1]; e++) {
          const u = neighbours[e];
          if (depths[u] !== -1 || -flows[e] >= capacities[e]) continue;
          depths[u] = depths[v] + 1;
          queue[tail++] = u;
        }
      }
      isMoving = false;
      while (tail > 0) {
        const v = queue[--tail];
        for (let e = offsets[v]; e < offsets[v + 1] && costs[v] < 0; e++) {
          const u = neighbours[e];
          if (depths[u] < 0 || depths[u] >= depths[v]) continue;
          const amount = Math.min(-costs[v], capacities[e] - flows[e]);
          flows[e] += amount;
          flows[reverse[e]] -= amount;
          costs[v] += amount;
          costs[u] -= amount;
          isMoving = true;
        }
      }
    }
  }
}
