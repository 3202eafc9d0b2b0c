// Finds the prices of a `multipliers` certificate by Barahona and Anbil's volume algorithm: a subgradient method
// that steps from the best prices so far along an average of the subgradients.
import { costsAbout, distanceBoundOf, type Site } from '../certificate/multipliers';
import { type Graph, totalWeight } from '../graph/graph';
import type { Assignment } from '../graph/partition';
import type { DistanceObjective } from '../problem/objectives/distance';
import { STEPS_IN_A_TURN } from './efforts';

export interface Priced {
  readonly bound: number;
  readonly prices: number[];
  readonly sizePrices: number[];
}

/** Between two passes over all sites, only so many of the cheapest in each part are priced, and those chosen in so many solves. */
const SITES_FOR_A_PART = 4;
const MEMORY = 120;
const LEAST_TURNS = 20;
/** The share of a new subgradient in the direction. */
const BLEND = 0.1;
const PACE = { first: 0.3, most: 2, least: 1e-3, up: 1.1, down: 0.66, patience: 15 };
const DIGITS = 6;

/** `value` is that of a known plan. Null where the steps do not pay for a few passes. */
export function* priceVertices(
  objective: DistanceObjective,
  graph: Graph,
  k: number,
  sites: readonly Site[],
  { value, assignment }: { readonly value: number; readonly assignment: Assignment },
  steps: number,
): Generator<number, Priced | null> {
  const relaxation = new Relaxation(objective, graph, k, sites);
  const passSteps = sites.length * relaxation.siteSteps;
  if (3 * passSteps > steps || value === 0) return null;
  const { n, weights } = graph;
  let best = { bound: -Infinity, prices: new Float64Array(n), sizePrices: new Float64Array(n) };
  let [held, trial] = [new Float64Array(n), new Float64Array(n)];
  yield* relaxation.solve(held, sites);
  // Each vertex starts at the mean cost in the best part about it, and moves in proportion to that.
  const meanCost = value / totalWeight(graph);
  const scales = new Float64Array(n).fill(meanCost);
  for (const { vertex, least } of sites) if (least > 0) scales[vertex] = relaxation.netCosts[vertex] / least;
  held.set(scales);
  scales.forEach((scale, v) => (scales[v] = scale / meanCost + 0.1));
  const direction = new Float64Array(n);
  let [pace, failures] = [PACE.first, 0];
  for (let pass = 0; ; pass++) {
    let bound = yield* relaxation.solve(held, sites);
    if (bound > best.bound) best = { bound, prices: held.slice(), sizePrices: relaxation.sizePrices.slice() };
    if (pace < PACE.least || relaxation.steps + 2.5 * passSteps > steps) break;
    if (pass === 0) direction.set(relaxation.unserved);
    const promising = relaxation.promising(assignment);
    for (let turn = Math.max(LEAST_TURNS, sites.length / promising.length); turn > 0; turn--) {
      let norm = 0;
      for (let v = 0; v < n; v++) norm += weights[v] * scales[v] * direction[v] * direction[v];
      const step = norm > 0 ? (pace * Math.max(0, value - bound)) / norm : 0;
      for (let v = 0; v < n; v++) trial[v] = held[v] + step * scales[v] * direction[v];
      const reached = yield* relaxation.solve(trial, promising);
      let agreement = 0;
      for (let v = 0; v < n; v++) {
        agreement += weights[v] * scales[v] * direction[v] * relaxation.unserved[v];
        direction[v] += BLEND * (relaxation.unserved[v] - direction[v]);
      }
      if (reached > bound) {
        [held, trial, bound, failures] = [trial, held, reached, 0];
        if (agreement >= 0) pace = Math.min(PACE.most, pace * PACE.up);
      } else if (++failures % PACE.patience === 0) pace *= PACE.down;
    }
  }

  const shorten = (numbers: Float64Array) => Array.from(numbers, (number) => Number(number.toPrecision(DIGITS)) || 0);
  const multipliers = { prices: shorten(best.prices), sizePrices: shorten(best.sizePrices) };
  for (const sum = distanceBoundOf(objective, graph, k, sites, multipliers); ;) {
    const { done, value: bound } = sum.next();
    if (done)
      return bound > 0
        ? { bound: Number((bound * (1 - 10 ** (1 - DIGITS))).toPrecision(DIGITS)), ...multipliers }
        : null;
    yield n;
  }
}

/** Solves the relaxed problem for given prices, with the best price of size for each site. */
class Relaxation {
  steps = 0;
  readonly siteSteps: number;
  readonly sizePrices: Float64Array;
  /** By vertex, 1 less the number of chosen sites that serve it. */
  readonly unserved: Float64Array;
  private paused = 0;
  private solves = 0;
  /** By site, the last solve that chose it, and how far its price of size last moved. */
  private readonly chosenIn: Float64Array;
  private readonly drifts: Float64Array;
  readonly netCosts: Float64Array;
  private readonly costsOf: (centre: number) => Float64Array;
  private readonly keys: Float64Array;
  private readonly amounts: Float64Array;

  constructor(
    objective: DistanceObjective,
    private readonly graph: Graph,
    private readonly k: number,
    private readonly sites: readonly Site[],
  ) {
    const floats = () => new Float64Array(graph.n);
    [this.sizePrices, this.unserved, this.netCosts, this.keys, this.amounts] = [
      floats(),
      floats(),
      floats(),
      floats(),
      floats(),
    ];
    [this.chosenIn, this.drifts] = [floats().fill(-Infinity), floats()];
    this.costsOf = costsAbout(objective, graph);
    this.siteSteps = 100 + 4 * graph.n + (objective.points ? 0 : graph.neighbours.length);
  }

  /** The stated sites, and then the others from the cheapest on. */
  private ranked(sites: readonly Site[]): Site[] {
    const { netCosts } = this;
    return sites.toSorted((a, b) => Number(b.isStated) - Number(a.isStated) || netCosts[a.vertex] - netCosts[b.vertex]);
  }

  /** The cheapest few in each part of a plan, and those that were lately chosen. */
  promising(assignment: Assignment): Site[] {
    const counts = new Int32Array(this.k);
    const isRecent = ({ vertex }: Site) => this.chosenIn[vertex] > this.solves - MEMORY;
    return this.ranked(this.sites).filter(
      (site) => isRecent(site) || counts[assignment[site.vertex]]++ < SITES_FOR_A_PART,
    );
  }

  *solve(prices: Float64Array, sites: readonly Site[]): Generator<number, number> {
    const { weights, n } = this.graph;
    const { unserved, netCosts } = this;
    for (const site of sites) {
      this.price(site, prices);
      if ((this.steps += this.siteSteps) < this.paused + STEPS_IN_A_TURN) continue;
      yield this.steps - this.paused;
      this.paused = this.steps;
    }
    let bound = 0;
    for (let v = 0; v < n; v++) bound += weights[v] * prices[v];
    unserved.fill(1);
    this.solves++;
    for (const site of this.ranked(sites).slice(0, this.k)) {
      bound += netCosts[site.vertex];
      this.chosenIn[site.vertex] = this.solves;
      this.serve(site, prices);
      this.steps += this.siteSteps / 2;
    }
    return bound;
  }

  /** Finds the price of size at which the vertices that the site wants just keep its limits. */
  private price(site: Site, prices: Float64Array): void {
    const { weights, n } = this.graph;
    const { keys, amounts } = this;
    const { vertex, least, most } = site;
    const costs = this.costsOf(vertex);
    let [from, to, size, net] = [0, 0, weights[vertex], -weights[vertex] * prices[vertex]];
    for (let v = 0; v < n; v++) {
      keys[to] = costs[v] - prices[v];
      amounts[to] = weights[v];
      if (v !== vertex) to++;
    }
    // A weighted quickselect. The vertices before `from` are wanted, and those from `to` on are not.
    // It starts a little above the last price, which leaves few to choose among.
    const last = this.sizePrices[vertex];
    let [sizePrice, isKnown] = [last + 2 * this.drifts[vertex], false];
    let found = 0;
    while (!isKnown) {
      let [below, weight, cost, tied] = [from, 0, 0, 0];
      for (let i = from; i < to; i++) {
        const key = keys[i];
        if (key > sizePrice) continue;
        const amount = amounts[i];
        if (key === sizePrice) {
          tied += amount;
          keys[i] = keys[--to];
          amounts[i--] = amounts[to];
          continue;
        }
        keys[i] = keys[below];
        amounts[i] = amounts[below];
        keys[below] = key;
        amounts[below++] = amount;
        weight += amount;
        cost += amount * key;
      }
      const wanted = sizePrice > 0 ? least : most;
      found = net + cost + sizePrice * (wanted - size - weight);
      this.sizePrices[vertex] = sizePrice;
      const isTooLow = size + weight + tied < (sizePrice >= 0 ? least : most);
      if (isTooLow) [from, size, net] = [below, size + weight + tied, net + cost + tied * sizePrice];
      else if (size + weight > wanted) to = below;
      else break;
      // Between two keys, the best price can only be 0, where the limit that binds changes.
      if (from < to) sizePrice = keys[(from + to) >> 1];
      else if (sizePrice !== 0 && size >= least && size <= most) sizePrice = 0;
      else isKnown = true;
    }
    this.netCosts[vertex] = found;
    this.drifts[vertex] = Math.max(0.8 * this.drifts[vertex], Math.abs(this.sizePrices[vertex] - last));
  }

  /** The vertices at the very price fill what room is left. */
  private serve({ vertex, least, most }: Site, prices: Float64Array): void {
    const { weights, n } = this.graph;
    const costs = this.costsOf(vertex);
    const sizePrice = this.sizePrices[vertex];
    let [room, tied] = [sizePrice < 0 ? most : least, 0];
    for (let v = 0; v < n; v++) {
      const key = costs[v] - prices[v];
      if (key < sizePrice || v === vertex) {
        this.unserved[v]--;
        room -= weights[v];
      } else if (key === sizePrice) tied += weights[v];
    }
    const share = room > 0 && tied > 0 ? Math.min(1, room / tied) : 0;
    for (let v = 0; v < n; v++) if (costs[v] - prices[v] === sizePrice && v !== vertex) this.unserved[v] -= share;
  }
}
