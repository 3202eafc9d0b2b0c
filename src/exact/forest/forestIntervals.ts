// Parts between two limits on a forest, after Ito, Nishizeki, Schröder, Uno and Zhou (Algorithmica 62, 2012). For each
// subtree and number of closed parts, it keeps the weights that the open part can have. Two weights that are no further
// apart than the limits count as an interval, since any range that wide which meets the interval holds a real weight.
// That leaves few intervals, whatever the weights.
import type { BlockTree } from '../../graph/blocks';
import { type Graph, totalWeight } from '../../graph/graph';
import type { ForestRules } from './forestRules';
import type { Quota } from './quota';

interface Interval {
  /** Twice the tally of closed parts, plus 1 if the open part holds a mark. */
  readonly key: number;
  readonly low: number;
  high: number;
}

/** What a subtree can hand to its parent: its open part, or nothing if it closes that. */
interface Offer extends Interval {
  readonly closes?: { readonly key: number; readonly kind: number };
}

/** Stored proofs rest on this too, so never lower it. It is 200 MB. */
const MOST_NUMBERS_KEPT = 25_000_000;
const STEPS_FOR_AN_INTERVAL = 30;
const STEPS_IN_A_TURN = 500_000;

/** Gives 1 + the kind of the part at the top position of each part, and 0 elsewhere. */
export function* cutBetweenLimits(
  graph: Graph,
  tree: BlockTree,
  rules: ForestRules,
  quota: Quota,
): Generator<number, Uint8Array | 'none' | 'unknown'> {
  const tables = new IntervalTables(graph, tree, rules, quota);
  let steps = 0;
  for (let at = graph.n - 1; at >= 0; at--) {
    const pairs = tables.attach(at);
    if (pairs === 0) return 'none';
    if (tables.used > MOST_NUMBERS_KEPT || pairs === Infinity) return 'unknown';
    if ((steps += STEPS_FOR_AN_INTERVAL * (2 + pairs)) < STEPS_IN_A_TURN) continue;
    yield steps;
    steps = 0;
  }
  yield steps;
  return tables.traceBack() ?? 'none';
}

/** Position n stands above all the roots. */
class IntervalTables {
  used = 0;
  /** Table after table: the number of intervals, then three numbers for each. */
  private numbers = new Float64Array(1024);
  /** By position: where its table starts, with all that is attached so far; -1 before anything is. */
  private readonly latest: Int32Array;
  /** By position: the table that its parent had before it was attached. */
  private readonly before: Int32Array;
  private readonly attached: Float64Array;
  private readonly total: number;
  /** The highest upper limit, and the width of the narrowest limits. */
  private readonly most: number;
  private readonly width: number;

  constructor(
    private readonly graph: Graph,
    private readonly tree: BlockTree,
    private readonly rules: ForestRules,
    private readonly quota: Quota,
  ) {
    this.latest = new Int32Array(graph.n + 1).fill(-1);
    this.before = new Int32Array(graph.n);
    this.attached = new Float64Array(graph.n + 1);
    tree.order.forEach((v, at) => (this.attached[at] = graph.weights[v]));
    this.total = totalWeight(graph);
    this.most = Math.max(...quota.kinds.map(({ most }) => most));
    this.width = Math.min(...quota.kinds.map(({ least, most }) => most - least));
  }

  /** Adds a finished subtree to its parent's table. Gives the pairs tried: 0 if none is left, infinite if too many. */
  attach(at: number): number {
    const { most, quota } = this;
    const above = this.parentOf(at);
    const own = this.read(above, (this.before[at] = this.latest[above]));
    const offers = this.offers(at);
    if (10 * own.length * offers.length > MOST_NUMBERS_KEPT) return Infinity;
    const outside = this.total - (this.attached[above] += this.attached[at]);
    const sums: Interval[] = [];
    for (const a of own) {
      for (const b of offers) {
        const [key, low, high] = [a.key + b.key, a.low + b.low, Math.min(a.high + b.high, most)];
        if (a.key & b.key & 1 || low > most) continue;
        // The open part and all that is outside must make up the other parts.
        if (outside + low <= quota.room(key >> 1) && outside + high >= quota.need(key >> 1))
          sums.push({ key, low, high });
      }
    }
    if (sums.length === 0) return 0;
    const fused = fuse(sums, this.width);
    this.latest[above] = this.write(quota.isOneSided ? unbeaten(fused, quota.kinds[0].least) : fused);
    return own.length * offers.length;
  }

  /** Goes down in preorder, giving each subtree a range for its open part that is as wide as the limits. */
  traceBack(): Uint8Array | null {
    const { kinds, leastTally, prefersMost } = this.quota;
    const { n, weights } = this.graph;
    const ends = this.read(n, this.latest[n]).filter(({ key }) => key >> 1 >= leastTally);
    const end = ends.at(prefersMost ? -1 : 0);
    if (!end) return null;
    const closed = new Uint8Array(n);
    const path = [{ at: n, key: end.key, low: -this.width, high: 0, weight: 0 }];
    for (let at = 0; at < n; at++) {
      let wanted = path[path.length - 1];
      while (wanted.at !== this.parentOf(at)) {
        const open = closed[wanted.at] ? 0 : wanted.weight;
        path.pop();
        wanted = path[path.length - 1];
        [wanted.low, wanted.high, wanted.weight] = [wanted.low - open, wanted.high - open, wanted.weight + open];
      }
      const [rest, offer] = this.findPair(at, wanted);
      wanted.key = rest.key;
      const weight = weights[this.tree.order[at]];
      if (offer.closes === undefined)
        path.push({ at, key: offer.key, low: wanted.low - rest.high, high: wanted.high - rest.low, weight });
      else {
        const { key, kind } = offer.closes;
        closed[at] = 1 + kind;
        path.push({ at, key, low: kinds[kind].least, high: kinds[kind].most, weight });
      }
    }
    return closed;
  }

  private findPair(at: number, wanted: Interval): [Interval, Offer] {
    const offers = this.offers(at);
    for (const a of this.read(this.parentOf(at), this.before[at])) {
      for (const b of offers) {
        const meets = a.low + b.low <= wanted.high && a.high + b.high >= wanted.low;
        if (meets && a.key + b.key === wanted.key && !(a.key & b.key & 1)) return [a, b];
      }
    }
    throw new Error('An interval has no source.');
  }

  private offers(at: number): Offer[] {
    const own = this.read(at, this.latest[at]);
    const offers: Offer[] = this.rules.severed[at] ? [] : [...own];
    if (this.rules.kept[at]) return offers;
    for (const { key, low, high } of own) {
      this.quota.kinds.forEach(({ least, most, step }, kind) => {
        if (high >= least && low <= most)
          offers.push({ key: (key & ~1) + 2 * step, low: 0, high: 0, closes: { key, kind } });
      });
    }
    return offers;
  }

  private parentOf(at: number): number {
    return this.tree.parent[at] < 0 ? this.graph.n : this.tree.parent[at];
  }

  private read(at: number, start: number): Interval[] {
    const { numbers, graph } = this;
    if (at === graph.n && start < 0) return [{ key: 0, low: 0, high: 0 }];
    const weight = start < 0 ? graph.weights[this.tree.order[at]] : 0;
    if (start < 0) return [{ key: this.rules.marked[at], low: weight, high: weight }];
    const table: Interval[] = [];
    for (let i = start + 1; table.length < numbers[start]; i += 3)
      table.push({ key: numbers[i], low: numbers[i + 1], high: numbers[i + 2] });
    return table;
  }

  private write(table: readonly Interval[]): number {
    const start = this.used;
    const needed = start + 1 + 3 * table.length;
    if (needed > this.numbers.length) {
      const grown = new Float64Array(Math.max(needed, Math.min(2 * needed, MOST_NUMBERS_KEPT)));
      grown.set(this.numbers);
      this.numbers = grown;
    }
    const { numbers } = this;
    numbers[this.used++] = table.length;
    for (const { key, low, high } of table) {
      numbers[this.used++] = key;
      numbers[this.used++] = low;
      numbers[this.used++] = high;
    }
    return start;
  }
}

/** Joins the intervals of one key between which no range of `width` fits. */
function fuse(intervals: Interval[], width: number): Interval[] {
  if (intervals.length < 2) return intervals;
  const fused: Interval[] = [];
  for (const next of intervals.sort((a, b) => a.key - b.key || a.low - b.low)) {
    const last = fused.at(-1);
    if (last?.key === next.key && next.low - last.high - 1 <= width) last.high = Math.max(last.high, next.high);
    else fused.push(next);
  }
  return fused;
}

/** Under a cap alone, fewer parts and a lighter open one are better. Above a floor, more parts and a heavier one. */
function unbeaten(table: readonly Interval[], floor: number): Interval[] {
  const best = [-Infinity, -Infinity];
  const bestFirst = floor > 0 ? table.toSorted((a, b) => (b.key ^ 1) - (a.key ^ 1)) : table;
  const kept = bestFirst.filter(({ key, low, high }) => {
    const merit = floor > 0 ? Math.min(high, floor) : -low;
    if (merit <= Math.max(best[0], best[key & 1])) return false;
    best[key & 1] = merit;
    return true;
  });
  return floor > 0 ? kept.reverse() : kept;
}
