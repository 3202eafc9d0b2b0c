// The cheapest way to share weighted points among centres whose sizes must be in range, where a point may be split. It
// is a minimum-cost flow, found by shortest paths among the parts alone. It knows nothing of the graph's edges.
import type { PartRanges } from '../instance/instance';

export interface Sites {
  readonly power: 1 | 2;
  readonly weights: Float64Array;
  /** x, y and z of each. */
  readonly points: Float64Array;
}

export class Transport {
  /** By part: its points, each with the weight that the part has of it. */
  readonly shares: Map<number, number>[];
  /** Node k is a reservoir, which lets each part's size be anywhere in its range. */
  private readonly k: number;
  private readonly sizes: Float64Array;
  private readonly excesses: Float64Array;
  /** By pair of parts: the point that is cheapest to pass from one to the other, and what that adds. */
  private readonly cheapest: Int32Array;
  private readonly prices: Float64Array;

  /** A part's bonus is taken off its distances. `bonuses` from similar centres save most of the work, and are updated. */
  constructor(
    private readonly sites: Sites,
    private readonly range: PartRanges,
    private readonly centres: Float64Array,
    private readonly bonuses: Float64Array,
    private readonly work: { steps: number },
  ) {
    const k = (this.k = bonuses.length);
    this.shares = Array.from(bonuses, () => new Map<number, number>());
    this.excesses = new Float64Array(k + 1);
    sites.weights.forEach((weight, v) => {
      let [nearest, lowest] = [0, Infinity];
      for (let p = 0; p < k; p++) {
        const price = this.distance(v, p) - bonuses[p];
        if (price < lowest) [nearest, lowest] = [p, price];
      }
      this.shares[nearest].set(v, weight);
      this.excesses[nearest] += weight;
    });
    const { least, most } = range;
    this.sizes = bonuses.map((bonus, p) =>
      bonus > 0 ? least[p] : bonus < 0 ? most[p] : Math.max(least[p], Math.min(this.excesses[p], most[p])),
    );
    this.sizes.forEach((size, p) => (this.excesses[k] -= this.excesses[p] -= size));
    [this.cheapest, this.prices] = [new Int32Array(k * k), new Float64Array(k * k)];
    for (let p = 0; p < k; p++) this.price(p);
    work.steps += sites.weights.length * (10 + k);
  }

  get cost(): number {
    let cost = 0;
    this.shares.forEach((own, p) => own.forEach((weight, v) => (cost += weight * this.distance(v, p))));
    return cost;
  }

  /** Passes weight along one shortest path. False once every size is in range, or none can be helped. */
  augment(): boolean {
    const { k, excesses, bonuses, sizes, shares } = this;
    const [reach, previous] = [excesses.map((excess) => (excess > 0 ? 0 : Infinity)), new Int32Array(k + 1).fill(-1)];
    const isDone = new Uint8Array(k + 1);
    let sink = -1;
    while (sink < 0) {
      let a = isDone.indexOf(0);
      for (let b = a; b <= k && a >= 0; b++) if (!isDone[b] && reach[b] < reach[a]) a = b;
      if (a < 0 || reach[a] === Infinity) return false;
      if (excesses[a] < 0) sink = a;
      isDone[a] = 1;
      for (let b = 0; b <= k; b++) {
        const via = isDone[b] ? Infinity : reach[a] + Math.max(0, this.reducedPrice(a, b));
        if (via < reach[b]) [reach[b], previous[b]] = [via, a];
      }
      this.work.steps += 4 * k;
    }
    for (let p = 0; p < k; p++) bonuses[p] += Math.min(reach[p], reach[sink]) - Math.min(reach[k], reach[sink]);

    const hops: { from: number; to: number; v: number }[] = [];
    let source = sink;
    for (; previous[source] >= 0; source = previous[source])
      hops.push({ from: previous[source], to: source, v: this.cheapest[previous[source] * k + source] });
    const room = ({ from, to, v }: (typeof hops)[number]) =>
      to === k
        ? this.range.most[from] - sizes[from]
        : from === k
          ? sizes[to] - this.range.least[to]
          : (shares[from].get(v) ?? 0);
    const amount = Math.min(excesses[source], -excesses[sink], ...hops.map(room));
    excesses[source] -= amount;
    excesses[sink] += amount;
    for (const hop of hops) {
      const { from, to, v } = hop;
      if (to === k || from === k) sizes[Math.min(from, to)] += to === k ? amount : -amount;
      else this.pass(v, from, to, amount);
    }
    return true;
  }

  private pass(v: number, from: number, to: number, amount: number): void {
    const { shares } = this;
    const left = (shares[from].get(v) ?? 0) - amount;
    shares[to].set(v, (shares[to].get(v) ?? 0) + amount);
    this.offer(v, to);
    if (left > 0) shares[from].set(v, left);
    else if (shares[from].delete(v)) this.price(from, v);
  }

  private reducedPrice(a: number, b: number): number {
    const { k, bonuses, sizes, range } = this;
    if (b === k) return sizes[a] < range.most[a] ? bonuses[a] : Infinity;
    if (a === k) return sizes[b] > range.least[b] ? -bonuses[b] : Infinity;
    return this.prices[a * k + b] + bonuses[a] - bonuses[b];
  }

  /** Finds a part's cheapest points again: all, or those that `lost` was. */
  private price(p: number, lost?: number): void {
    const { k, cheapest, prices } = this;
    const stale = [...this.bonuses.keys()].filter((q) => lost === undefined || cheapest[p * k + q] === lost);
    for (const q of stale) prices[p * k + q] = Infinity;
    for (const [v, weight] of this.shares[p]) if (weight > 0) this.offer(v, p, stale);
  }

  private offer(v: number, p: number, targets: readonly number[] = [...this.bonuses.keys()]): void {
    const { k, cheapest, prices } = this;
    const own = this.distance(v, p);
    for (const q of targets) {
      const price = this.distance(v, q) - own;
      if (q === p || price >= prices[p * k + q]) continue;
      prices[p * k + q] = price;
      cheapest[p * k + q] = v;
    }
    this.work.steps += 3 + targets.length;
  }

  private distance(v: number, p: number): number {
    const { centres } = this;
    const { points, power } = this.sites;
    const dx = points[3 * v] - centres[3 * p];
    const dy = points[3 * v + 1] - centres[3 * p + 1];
    const dz = points[3 * v + 2] - centres[3 * p + 2];
    const square = dx * dx + dy * dy + dz * dz;
    return power === 2 ? square : Math.sqrt(square);
  }
}
