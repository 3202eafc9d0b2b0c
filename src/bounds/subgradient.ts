// Finds the prices of a `multipliers` certificate by Barahona and Anbil's volume algorithm: a subgradient method
// that steps from the best prices so far along an average of the subgradients.
import { FINEST_GRID, Grid } from '../certificate/grid';
import { Cells, type CentreRelaxation, type Multipliers, type Site, type StandIns } from '../certificate/multipliers';
import type { Resumable } from '../exact/stepCounter';
import { totalWeight } from '../graph/graph';
import type { Assignment } from '../graph/partition';
import type { RelaxationLimits } from './efforts';

/** Between two passes over all sites, only so many of the cheapest in each part are priced, and those chosen in so many solves. */
const SITES_FOR_A_PART = 4;
const MEMORY = 120;
const LEAST_TURNS = 20;
/** The share of a new subgradient in the direction. */
const BLEND = 0.1;
const PACE = { first: 0.03, most: 0.1, least: 5e-4, up: 1.1, down: 0.66, patience: 15 };
/** Every vertex is a site if the steps pay for so many passes. Otherwise there are as many stand-ins as allow theirs. */
const PASSES = { exact: 2.5, grid: 2.6, anchors: 5 };
const LEAST_STAND_INS_FOR_A_PART = 4;
/** A coarse grid loses much, and so do few passes. It has so many corners for each part and each pass. */
const CORNERS_FOR_A_PASS = 5;
const DIGITS = 6;

interface Priced {
  readonly bound: number;
  readonly prices: Float64Array;
  readonly sizePrices: Float64Array;
}

/** Null where the graph is too large for the steps, or nothing is proved. */
export function* priceVertices(
  relaxation: CentreRelaxation,
  { value, assignment, steps }: RelaxationLimits,
): Generator<number, { bound: number; multipliers: Multipliers } | null> {
  const { graph, k, stated, objective } = relaxation;
  const siteSteps = 100 + 4 * graph.n + (objective.points ? 0 : graph.neighbours.length);
  const affordable = steps / siteSteps;
  const isExact = (stated.size < k ? graph.n : k) * PASSES.exact <= affordable;
  const corners = Math.min(affordable / PASSES.grid, Math.sqrt(CORNERS_FOR_A_PASS * k * affordable));
  const count = Math.floor(objective.points ? corners : affordable / PASSES.anchors);
  if (value === 0 || (!isExact && count < LEAST_STAND_INS_FOR_A_PART * k)) return null;

  const { standIns, siteOf } = isExact
    ? { standIns: {}, siteOf: null }
    : objective.points
      ? layGrid(objective.points, count)
      : yield* counting(spreadAnchors(new Cells(relaxation), count), siteSteps / 2);
  const sites = yield* counting(relaxation.sites(standIns), siteSteps / 2);
  if (!sites) return null;
  const pricer = new SitePricer(relaxation, sites, siteSteps);
  const prices = new Float64Array(graph.n);
  const unpriced = {
    bound: yield* pricer.solve(prices, [...sites.keys()]),
    prices,
    sizePrices: pricer.sizePrices.slice(),
  };
  // Each vertex starts at the mean cost in the best part about it.
  const meanCost = value / totalWeight(graph);
  const meanCostAbout = (i = -1) => (sites[i]?.least > 0 ? Math.max(0, pricer.netCosts[i]) / sites[i].least : meanCost);
  const ownSites = new Map(sites.map(({ vertex }, i) => [vertex, i]));
  const start = graph.weights.map((_, v) => meanCostAbout(siteOf ? stated.size + siteOf[v] : ownSites.get(v)));
  const best = yield* climb(pricer, start, unpriced, {
    value,
    assignment,
    steps: steps - ('anchors' in standIns ? 1.5 : 0.5) * sites.length * siteSteps,
  });

  const shorten = (numbers: Float64Array) => Array.from(numbers, (number) => Number(number.toPrecision(DIGITS)) || 0);
  const multipliers = {
    prices: shorten(best.prices),
    sizePrices: shorten(best.sizePrices),
    ...standIns,
  };
  const bound = yield* counting(relaxation.bound(sites, multipliers), siteSteps / 2);
  return bound > 0 ? { bound: Number((bound * (1 - 10 ** (1 - DIGITS))).toPrecision(DIGITS)), multipliers } : null;
}

function* counting<Result>(work: Resumable<Result>, stepsInATurn: number): Generator<number, Result> {
  for (let turn = work.next(); ; turn = work.next()) {
    if (turn.done) return turn.value;
    yield stepsInATurn;
  }
}

interface Chosen {
  readonly standIns: StandIns;
  /** By vertex, a stand-in that is near it. */
  readonly siteOf: Int32Array;
}

/** With about so many corners. A region fills only a part of its square, which a first grid shows. */
function layGrid(points: Float64Array, count: number): Chosen {
  const sideFor = (corners: number) => Math.max(1, Math.min(FINEST_GRID, Math.floor(Math.sqrt(corners)) - 1));
  const first = sideFor(count);
  const grid = sideFor((count * (first + 1) ** 2) / new Grid(points, first).corners.length);
  return { standIns: { grid }, siteOf: new Grid(points, grid).cornerOf };
}

/** Each is the vertex farthest from those before it, which keeps the cells small. */
function* spreadAnchors(cells: Cells, count: number): Resumable<Chosen> {
  const { distances } = cells;
  const anchors: number[] = [];
  while (anchors.length < count) {
    let farthest = 0;
    for (let v = 1; v < distances.length; v++) if (distances[v] > distances[farthest]) farthest = v;
    anchors.push(farthest);
    cells.add(farthest);
    yield;
  }
  return { standIns: { anchors }, siteOf: cells.cellOf };
}

function* climb(
  pricer: SitePricer,
  start: Float64Array,
  known: Priced,
  { value, assignment, steps }: Omit<RelaxationLimits, 'amounts'>,
): Generator<number, Priced> {
  const { relaxation, sites, unserved, siteSteps } = pricer;
  const { n, weights } = relaxation.graph;
  // A price moves in proportion to its start, since a city's are far below the countryside's.
  const meanCost = value / totalWeight(relaxation.graph);
  const scales = start.map((price) => price / meanCost + 0.1);
  const direction = new Float64Array(n);
  let [held, trial] = [start.slice(), start.slice()];
  let best = known;
  let [pace, greatestPace, failures, lastLevel] = [PACE.first, PACE.most, 0, -Infinity];
  for (let pass = 0; ; pass++) {
    let level = yield* pricer.solve(held, [...sites.keys()]);
    if (level > best.bound) best = { bound: level, prices: held.slice(), sizePrices: pricer.sizePrices.slice() };
    // Long steps exploit the sites that are left out, which only a full pass shows.
    if (level < lastLevel) pace = Math.min(pace, (greatestPace *= PACE.down));
    lastLevel = level;
    const promising = pricer.promising(assignment);
    const turns = Math.max(LEAST_TURNS, sites.length / promising.length);
    if (pace < PACE.least || pricer.steps + (sites.length + turns * promising.length) * siteSteps > steps) return best;
    if (pass === 0) direction.set(unserved);
    for (let turn = 0; turn < turns; turn++) {
      let norm = 0;
      for (let v = 0; v < n; v++) norm += weights[v] * scales[v] * direction[v] * direction[v];
      const step = norm > 0 ? (pace * Math.max(0, value - level)) / norm : 0;
      for (let v = 0; v < n; v++) trial[v] = held[v] + step * scales[v] * direction[v];
      const reached = yield* pricer.solve(trial, promising);
      let agreement = 0;
      for (let v = 0; v < n; v++) {
        agreement += weights[v] * scales[v] * direction[v] * unserved[v];
        direction[v] += BLEND * (unserved[v] - direction[v]);
      }
      if (reached > level) {
        [held, trial, level, failures] = [trial, held, reached, 0];
        if (agreement >= 0) pace = Math.min(greatestPace, pace * PACE.up);
      } else if (++failures % PACE.patience === 0) pace *= PACE.down;
    }
  }
}

/** Solves the relaxed problem for given prices, with the best price of size for each site. Sites go by their index. */
class SitePricer {
  steps = 0;
  /** By vertex, 1 less the number of chosen sites that serve it. */
  readonly unserved: Float64Array;
  readonly netCosts: Float64Array;
  readonly sizePrices: Float64Array;
  private solves = 0;
  /** The last solve that chose a site, and how far its price of size lately moved. */
  private readonly chosenIn: Float64Array;
  private readonly drifts: Float64Array;
  private readonly keys: Float64Array;
  private readonly amounts: Float64Array;

  constructor(
    readonly relaxation: CentreRelaxation,
    readonly sites: readonly Site[],
    readonly siteSteps: number,
  ) {
    const floats = (count: number, length: number) => Array.from({ length: count }, () => new Float64Array(length));
    [this.unserved, this.keys, this.amounts] = floats(3, relaxation.graph.n);
    [this.netCosts, this.sizePrices, this.chosenIn, this.drifts] = floats(4, sites.length);
    this.chosenIn.fill(-Infinity);
  }

  /** The cheapest few in each part of a plan, and those that were lately chosen. */
  promising(assignment: Assignment): number[] {
    const counts = new Int32Array(this.relaxation.k);
    return this.relaxation
      .ranked([...this.sites.keys()], this.netCosts)
      .filter(
        (i) => this.chosenIn[i] > this.solves - MEMORY || counts[assignment[this.sites[i].vertex]]++ < SITES_FOR_A_PART,
      );
  }

  /** The value with the best k of these sites. */
  *solve(prices: Float64Array, among: readonly number[]): Generator<number, number> {
    const { k, graph } = this.relaxation;
    for (const i of among) {
      this.price(i, prices);
      yield this.siteSteps;
    }
    this.steps += (among.length + k) * this.siteSteps;
    const paid = graph.weights.reduce((sum, weight, v) => sum + weight * prices[v], 0);
    this.unserved.fill(1);
    this.solves++;
    const chosen = this.relaxation.choose(this.sites, among, this.netCosts);
    for (const i of chosen) {
      this.chosenIn[i] = this.solves;
      this.serve(i, prices);
      yield this.siteSteps;
    }
    return chosen.reduce((value, i) => value + this.netCosts[i], paid);
  }

  /** Finds the price of size at which the vertices that the site wants just keep its limits, by a weighted quickselect. */
  private price(site: number, prices: Float64Array): void {
    const { weights, n } = this.relaxation.graph;
    const { keys, amounts } = this;
    const { vertex, kind, least, most } = this.sites[site];
    const costs = this.sites[site].costs();
    const centre = kind === 'stand-in' ? -1 : vertex;
    let size = centre < 0 ? 0 : weights[centre];
    // The vertices before `from` are wanted, and those from `to` on are not.
    let [from, to, net] = [0, 0, -size * prices[vertex]];
    for (let v = 0; v < n; v++) {
      keys[to] = costs[v] - prices[v];
      amounts[to] = weights[v];
      if (v !== centre) to++;
    }
    // It starts a little above the last price, which leaves few to choose among.
    const last = this.sizePrices[site];
    for (let sizePrice = last + 2 * this.drifts[site]; ;) {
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
      this.netCosts[site] = net + cost + sizePrice * (wanted - size - weight);
      this.sizePrices[site] = sizePrice;
      const isTooLow = size + weight + tied < (sizePrice >= 0 ? least : most);
      if (isTooLow) [from, size, net] = [below, size + weight + tied, net + cost + tied * sizePrice];
      else if (size + weight > wanted) to = below;
      else break;
      // Between two keys, the best price can only be 0, where the limit that binds changes.
      if (from < to) sizePrice = keys[(from + to) >> 1];
      else if (sizePrice !== 0 && size >= least && size <= most) sizePrice = 0;
      else break;
    }
    this.drifts[site] = Math.max(0.8 * this.drifts[site], Math.abs(this.sizePrices[site] - last));
  }

  /** The vertices at the very price fill what room is left. */
  private serve(site: number, prices: Float64Array): void {
    const { weights, n } = this.relaxation.graph;
    const { vertex, kind, least, most } = this.sites[site];
    const costs = this.sites[site].costs();
    const [sizePrice, centre] = [this.sizePrices[site], kind === 'stand-in' ? -1 : vertex];
    let [room, tied] = [sizePrice < 0 ? most : least, 0];
    for (let v = 0; v < n; v++) {
      const key = costs[v] - prices[v];
      if (key < sizePrice || v === centre) {
        this.unserved[v]--;
        room -= weights[v];
      } else if (key === sizePrice) tied += weights[v];
    }
    const share = room > 0 && tied > 0 ? Math.min(1, room / tied) : 0;
    for (let v = 0; v < n; v++) if (costs[v] - prices[v] === sizePrice && v !== centre) this.unserved[v] -= share;
  }
}
