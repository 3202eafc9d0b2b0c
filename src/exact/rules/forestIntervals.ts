// Parts between two limits on a forest, after Ito, Nishizeki, Schröder, Uno and Zhou (Algorithmica 62, 2012). For each
// subtree and number of closed parts, it keeps the weights that the open part can have. Two weights that are no further
// apart than the limits count as an interval, since any range that wide which meets the interval holds a real weight.
// That leaves few intervals, whatever the weights.
import type { BlockTree } from '../../graph/blocks';
import { type Graph, totalWeight } from '../../graph/graph';
import { leaderOf } from '../../graph/unionFind';
import type { Problem } from '../../problem/problem';

/** By position in the tree. */
export interface ForestRules {
  /** 1 where the edge to the parent must be kept. */
  readonly kept: Uint8Array;
  /** 1 where it must be cut. */
  readonly severed: Uint8Array;
  /** 1 at one vertex of each pinned part. No two of those share a part. */
  readonly marked: Uint8Array;
}

export interface PartRange {
  readonly least: number;
  readonly most: number;
  readonly fewestParts: number;
  readonly mostParts: number;
  readonly prefersMost: boolean;
}

interface Interval {
  /** Twice the number of closed parts, plus 1 if the open part holds a mark. */
  readonly key: number;
  readonly low: number;
  high: number;
}

/** Stored proofs rest on this too, so never lower it. It is 200 MB. */
const MOST_NUMBERS_KEPT = 25_000_000;
const STEPS_FOR_AN_INTERVAL = 30;
const STEPS_IN_A_TURN = 500_000;

/** Null where the pins and `together` cannot be kept on this forest. */
export function forestRules({ pins, locked, together }: Problem, { order, parent }: BlockTree): ForestRules | null {
  const [kept, severed, marked] = [0, 1, 2].map(() => new Uint8Array(order.length));
  const positionOf = new Int32Array(order.length);
  order.forEach((v, at) => (positionOf[v] = at));
  const top = Int32Array.from(order.keys());
  const join = (u: number, v: number): boolean => {
    for (;;) {
      const [a, b] = [leaderOf(top, positionOf[u]), leaderOf(top, positionOf[v])];
      if (a === b) return true;
      const later = Math.max(a, b);
      if (parent[later] < 0) return false;
      kept[later] = 1;
      top[later] = parent[later];
    }
  };
  const firstPin = new Map<number, number>();
  const lockOf = new Int32Array(order.length).fill(-1);
  for (const { vertex, part } of pins) {
    if (!firstPin.has(part)) firstPin.set(part, vertex);
    if (!join(vertex, firstPin.get(part) ?? vertex)) return null;
    if (locked.includes(part)) lockOf[positionOf[vertex]] = part;
  }
  if (!together.every((set) => set.every((v) => join(v, set[0])))) return null;
  for (const v of firstPin.values()) if (marked[leaderOf(top, positionOf[v])]++ > 0) return null;
  parent.forEach((above, at) => (severed[at] = above < 0 || lockOf[at] !== lockOf[above] ? 1 : 0));
  return { kept, severed, marked };
}

/** Gives a 1 at each position whose edge to its parent is cut. */
export function* cutBetweenLimits(
  graph: Graph,
  tree: BlockTree,
  rules: ForestRules,
  range: PartRange,
): Generator<number, Uint8Array | 'none' | 'unknown'> {
  const tables = new IntervalTables(graph, tree, rules, range);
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

  constructor(
    private readonly graph: Graph,
    private readonly tree: BlockTree,
    private readonly rules: ForestRules,
    private readonly range: PartRange,
  ) {
    this.latest = new Int32Array(graph.n + 1).fill(-1);
    this.before = new Int32Array(graph.n);
    this.attached = new Float64Array(graph.n + 1);
    tree.order.forEach((v, at) => (this.attached[at] = graph.weights[v]));
    this.total = totalWeight(graph);
  }

  /** Adds a finished subtree to its parent's table. Gives the pairs tried: 0 if none is left, infinite if too many. */
  attach(at: number): number {
    const { least, most, fewestParts, mostParts } = this.range;
    const above = this.parentOf(at);
    const own = this.read(above, (this.before[at] = this.latest[above]));
    const offers = this.offers(at);
    if (10 * own.length * offers.length > MOST_NUMBERS_KEPT) return Infinity;
    const outside = this.total - (this.attached[above] += this.attached[at]);
    const sums: Interval[] = [];
    for (const a of own) {
      for (const b of offers) {
        const [key, low, high] = [a.key + b.key, a.low + b.low, Math.min(a.high + b.high, most)];
        const closed = key >> 1;
        if (a.key & b.key & 1 || low > most || closed > mostParts) continue;
        // The open part and all that is outside must make up the other parts.
        if (outside + low <= (mostParts - closed) * most && outside + high >= (fewestParts - closed) * least)
          sums.push({ key, low, high });
      }
    }
    if (sums.length === 0) return 0;
    this.latest[above] = this.write(fuse(sums, most - least));
    return own.length * offers.length;
  }

  /** Goes down in preorder, giving each subtree a range for its open part that is as wide as the limits. */
  traceBack(): Uint8Array | null {
    const { least, most, fewestParts, prefersMost } = this.range;
    const { n, weights } = this.graph;
    const ends = this.read(n, this.latest[n]).filter(({ key }) => key >> 1 >= fewestParts);
    const end = ends.at(prefersMost ? -1 : 0);
    if (!end) return null;
    const closed = new Uint8Array(n);
    const path = [{ at: n, key: end.key, low: least - most, high: 0, weight: 0 }];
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
        closed[at] = 1;
        path.push({ at, key: offer.closes, low: least, high: most, weight });
      }
    }
    return closed;
  }

  private findPair(at: number, wanted: Interval): [Interval, Interval & { closes?: number }] {
    const offers = this.offers(at);
    for (const a of this.read(this.parentOf(at), this.before[at])) {
      for (const b of offers) {
        const meets = a.low + b.low <= wanted.high && a.high + b.high >= wanted.low;
        if (meets && a.key + b.key === wanted.key && !(a.key & b.key & 1)) return [a, b];
      }
    }
    throw new Error('An interval has no source.');
  }

  /** What a subtree can hand to its parent: its open part, or nothing if it closes that. */
  private offers(at: number): (Interval & { closes?: number })[] {
    const own = this.read(at, this.latest[at]);
    const offers: (Interval & { closes?: number })[] = this.rules.severed[at] ? [] : [...own];
    if (this.rules.kept[at]) return offers;
    for (const { key, low, high } of own) {
      if (high >= this.range.least && low <= this.range.most)
        offers.push({ key: (key | 1) + 1, low: 0, high: 0, closes: key });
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
