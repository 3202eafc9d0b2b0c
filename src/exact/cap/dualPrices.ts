// Prices are the dual of the exact cover's linear programme. Give each vertex any price, and let a candidate cost
// FULL_PART less the prices of its members. Then a cover by at most k candidates costs at most the budget, which is
// k times FULL_PART less all prices, and a cover by more costs more. So once no cost is negative, a candidate that
// costs more than the budget is in no such cover. That holds for any prices; good ones only make the budget small.
import { totalWeight, type Graph } from '../../graph/graph';
import type { CandidatePool } from './candidates';
import type { StepCounter, Resumable } from '../stepCounter';

/** Prices are whole numbers. With up to 2^10 vertices, this keeps every sum below 2^53, and so exact. */
const FULL_PART = 2 ** 28;
const ROUNDS = 6;
const SWEEPS_IN_A_ROUND = 8;
/** How sharply scaling tells cheap candidates from costly ones. More is nearer the optimum, and slower to settle. */
const INVERSE_TEMPERATURE = 10;
/** A candidate that costs this many times the scale has too small a share to count. */
const NEGLIGIBLE = 10;
const OVER_RELAXATION = 1.5;

/** Some of a pool's candidates, with their reduced costs. */
export class Shortlist {
  count = 0;
  budget = 0;

  constructor(
    public candidates: Int32Array,
    public costs: Float64Array,
  ) {}

  /** All the candidates, at prices in proportion to the weights. */
  static whole(graph: Graph, k: number, limit: number, { starts, members, sizes }: CandidatePool): Shortlist {
    const prices = graph.weights.map((weight) => Math.round((weight / limit) * FULL_PART));
    const list = new Shortlist(Int32Array.from(sizes.keys()), new Float64Array(sizes.length).fill(FULL_PART));
    list.count = sizes.length;
    list.budget = k * FULL_PART - totalWeight({ ...graph, weights: prices });
    for (let c = 0; c < list.count; c++)
      for (let j = starts[c]; j < starts[c + 1]; j++) list.costs[c] -= prices[members[j]];
    return list;
  }
}

/** Changes prices. It works on one shortlist at a time, the last one given to `open`. */
export class DualPrices {
  /** The places in the shortlist of the candidates that hold v are from `firsts[v]` up to `firsts[v + 1]`. */
  private readonly firsts: Int32Array;
  private readonly places: Int32Array;
  private list = new Shortlist(new Int32Array(), new Float64Array());

  constructor(
    private readonly n: number,
    private readonly pool: CandidatePool,
    private readonly counter: StepCounter,
  ) {
    this.firsts = new Int32Array(n + 1);
    this.places = new Int32Array(pool.members.length);
  }

  open(list: Shortlist): void {
    const { n, firsts, places } = this;
    const { starts, members } = this.pool;
    const { candidates, count } = (this.list = list);
    firsts.fill(0);
    for (let i = 0; i < count; i++) {
      for (let j = starts[candidates[i]], end = starts[candidates[i] + 1]; j < end; j++) firsts[members[j]]++;
    }
    for (let v = 0; v < n; v++) firsts[v + 1] += firsts[v];
    for (let i = 0; i < count; i++) {
      for (let j = starts[candidates[i]], end = starts[candidates[i] + 1]; j < end; j++)
        places[--firsts[members[j]]] = i;
    }
    this.counter.steps += n + firsts[n];
  }

  /** Prices each vertex so that its cheapest candidate costs nothing. No cost is negative afterwards. */
  tighten(): void {
    const { n, firsts, places, list } = this;
    const { costs } = list;
    for (let v = 0; v < n; v++) {
      let least = Infinity;
      for (let j = firsts[v], end = firsts[v + 1]; j < end; j++) if (costs[places[j]] < least) least = costs[places[j]];
      if (least !== 0 && least < Infinity) this.raise(v, least);
    }
    this.counter.steps += n + firsts[n];
  }

  /** Approximates the best prices by iterative scaling, which shares each vertex out among its cheap candidates. */
  *optimise(k: number): Resumable<void> {
    const { n, firsts, list, counter } = this;
    const shares = new Float64Array(list.count);
    const factors = new Float64Array(n);
    for (let round = 1; round <= ROUNDS && list.budget > 0; round++) {
      const scale = list.budget / k / (INVERSE_TEMPERATURE * Math.min(1, round / 3));
      const cheap = this.cheaperThan(NEGLIGIBLE * scale);
      for (let i = 0; i < list.count; i++)
        if (list.costs[i] < NEGLIGIBLE * scale) shares[i] = Math.exp(-list.costs[i] / scale);
      factors.fill(1);
      for (let sweep = 0; sweep < SWEEPS_IN_A_ROUND; sweep++) {
        for (let v = 0; v < n; v++) factors[v] *= normalise(shares, cheap.places, cheap.firsts[v], cheap.firsts[v + 1]);
        counter.steps += 10 * n + cheap.firsts[n];
        if (counter.isDue) yield;
      }
      factors.forEach((factor, v) => {
        const rise = Math.round(scale * Math.log(factor));
        if (Math.abs(rise) <= FULL_PART) this.raise(v, rise);
      });
      counter.steps += 2 * list.count + firsts[n];
      this.tighten();
    }
  }

  /** The places of the affordable candidates that hold the most constrained vertex, cheapest first. */
  branchingCandidates(): number[] {
    const { n, firsts, places } = this;
    const { costs, budget } = this.list;
    let narrowest = 0;
    let leastBreadth = Infinity;
    for (let v = 0; v < n; v++) {
      if (firsts[v] === firsts[v + 1]) continue;
      let breadth = 0;
      for (let j = firsts[v], end = firsts[v + 1]; j < end && breadth < leastBreadth; j++) {
        // The subtree below a candidate grows steeply with the budget that it leaves.
        const left = Math.max(0, budget + 1 - costs[places[j]]);
        breadth += left * left * left * left;
      }
      if (breadth < leastBreadth) [narrowest, leastBreadth] = [v, breadth];
    }
    this.counter.steps += n + (firsts[n] >> 1);
    const choice: number[] = [];
    for (let j = firsts[narrowest]; j < firsts[narrowest + 1]; j++)
      if (costs[places[j]] <= budget) choice.push(places[j]);
    return choice.sort((a, b) => costs[a] - costs[b]);
  }

  /** `firsts` and `places` for the cheap candidates alone. */
  private cheaperThan(cost: number): { firsts: Int32Array; places: Int32Array } {
    const { costs } = this.list;
    const [firsts, places] = [new Int32Array(this.n + 1), this.places.slice(0, this.firsts[this.n])];
    for (let v = 0, j = 0, kept = 0; v < this.n; firsts[++v] = kept) {
      for (const end = this.firsts[v + 1]; j < end; j++) if (costs[places[j]] < cost) places[kept++] = places[j];
    }
    this.counter.steps += places.length >> 1;
    return { firsts, places };
  }

  private raise(v: number, rise: number): void {
    const { firsts, places, list } = this;
    const { costs } = list;
    for (let j = firsts[v], end = firsts[v + 1]; j < end; j++) costs[places[j]] -= rise;
    list.budget -= rise;
  }
}

/** Scales these shares towards a total of 1, and returns the factor. Near 1 it overshoots, which settles sooner. */
function normalise(shares: Float64Array, places: Int32Array, first: number, end: number): number {
  let total = 0;
  for (let j = first; j < end; j++) total += shares[places[j]];
  const factor = total > 1 / 3 && total < 3 ? total ** -OVER_RELAXATION : 1 / Math.max(total, 1e-30);
  for (let j = first; j < end; j++) shares[places[j]] *= factor;
  return factor;
}
