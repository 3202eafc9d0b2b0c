import type { Graph } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import type { Context } from '../kernel/context';
import { PACKING } from '../presets/phases';

const END = -1;
const NOISE_SAMPLES = 4096;
/** Gumbel's distribution: the greatest of several rewards, each with this noise added, is a draw from Boltzmann's. */
const NOISE = Float64Array.from({ length: NOISE_SAMPLES }, (_, i) => -Math.log(-Math.log((i + 0.5) / NOISE_SAMPLES)));

/** What annealing favours. Two parts earn the squares of their sizes, as shares of the limit. */
export interface Climate {
  readonly temperature: number;
  /** A part of at least this size earns `evenReward` too. */
  readonly evenSize: number;
  readonly evenReward: number;
  /** The chance that a pair with next to no room is redrawn when its turn comes. */
  readonly pairShare: number;
  /** The chance that a pair which stays as it was has a part split, to shake its neighbourhood loose. */
  readonly splitShare: number;
}

/**
 * Connected parts within a limit, as many as it takes. As in bin packing, full parts are rewarded, so spare room
 * wanders from part to part and gathers, until two parts fit in one. No step looks at more than two parts.
 */
export class Packing {
  readonly part: Assignment;
  count: number;
  private limit = Infinity;

  private readonly sizes: Float64Array;
  /** The vertices of part p are `first[p]`, then `next` of each until END. */
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  /** For each edge end, the vertex whose list it is in. */
  private readonly tails: Int32Array;
  // The last tree drawn, by position. Parents come before their children.
  private readonly order: Int32Array;
  private readonly parent: Int32Array;
  private readonly below: Float64Array;
  /** Pairs of a vertex and the position that it could hang on. */
  private readonly frontier: Int32Array;

  constructor(
    private readonly context: Context,
    private readonly graph: Graph,
    k: number,
    start: Assignment,
  ) {
    const { n, offsets } = graph;
    this.part = new Int32Array(n);
    this.count = k;
    this.sizes = new Float64Array(n);
    this.first = new Int32Array(n).fill(END);
    this.next = new Int32Array(n);
    this.tails = new Int32Array(offsets[n]);
    this.order = new Int32Array(n);
    this.parent = new Int32Array(n);
    this.below = new Float64Array(n);
    this.frontier = new Int32Array(offsets[n] + 2);
    for (let v = 0; v < n; v++) {
      this.add(v, start[v]);
      this.tails.fill(v, offsets[v], offsets[v + 1]);
    }
    context.steps += 10 * n;
  }

  get size(): number {
    let size = 0;
    for (let p = 0; p < this.count; p++) size = Math.max(size, this.sizes[p]);
    return size;
  }

  /** Splits the parts that are above `limit`. No vertex may be. */
  tighten(limit: number): void {
    const { sizes, below } = this;
    this.limit = limit;
    for (let p = 0; p < this.count; p++) {
      while (sizes[p] > limit) {
        const length = this.drawTree(this.first[p], p, p);
        let [best, fullest] = [1, -1];
        for (let at = 1; at < length; at++) {
          const rest = below[0] - below[at];
          const full = Math.max(below[at] <= limit ? below[at] : 0, rest <= limit ? rest : 0);
          if (full > fullest) [best, fullest] = [at, full];
        }
        this.cut(length, best, p, this.count++);
      }
    }
    this.context.steps += this.count;
  }

  /** How many parts weigh at least `size`. */
  countFrom(size: number): number {
    return this.sizes.subarray(0, this.count).filter((other) => other >= size).length;
  }

  /** Redraws pairs of parts until there are only k, or the step count reaches `deadline`. */
  anneal(k: number, climate: Climate, deadline: number): void {
    const { context, part, sizes, tails, limit } = this;
    const { neighbours } = this.graph;
    const { random } = context;
    while (this.count > k && context.steps < deadline) {
      const e = random.below(tails.length);
      const a = part[tails[e]];
      const b = part[neighbours[e]];
      context.steps += 2;
      if (a === b) continue;
      const room = 2 - (sizes[a] + sizes[b]) / limit;
      const share = room === 0 ? PACKING.fullPairShare : climate.pairShare + PACKING.pairSharePerRoom * room;
      if (random.fraction() >= share) continue;
      if (sizes[a] + sizes[b] <= limit) this.merge(Math.min(a, b), Math.max(a, b));
      else if (!this.redraw(tails[e], a, b, climate) && random.fraction() < climate.splitShare)
        this.split(sizes[a] > sizes[b] ? a : b);
    }
  }

  /** ReCom: cuts a random tree of both parts at one of the edges that fit, or leaves them. Returns whether it cut. */
  private redraw(root: number, a: number, b: number, climate: Climate): boolean {
    const { sizes, below, limit } = this;
    const total = sizes[a] + sizes[b];
    const length = this.drawTree(root, a, b);
    let best = 0;
    let bestReward = this.noisyReward(sizes[a], sizes[b], climate);
    for (let at = 1; at < length; at++) {
      if (below[at] > limit || total - below[at] > limit) continue;
      const reward = this.noisyReward(below[at], total - below[at], climate);
      if (reward <= bestReward) continue;
      bestReward = reward;
      best = at;
    }
    if (best > 0) this.cut(length, best, a, b);
    return best > 0;
  }

  private noisyReward(x: number, y: number, { temperature, evenSize, evenReward }: Climate): number {
    const squares = (x * x + y * y) / (this.limit * this.limit);
    const even = (x >= evenSize ? evenReward : 0) + (y >= evenSize ? evenReward : 0);
    return squares + even + temperature * NOISE[this.context.random.below(NOISE_SAMPLES)];
  }

  private split(p: number): void {
    const length = this.drawTree(this.first[p], p, p);
    if (length > 1) this.cut(length, this.context.random.between(1, length - 1), p, this.count++);
  }

  /** A random spanning tree of parts a and b, with the weight below each position. Returns its number of vertices. */
  private drawTree(root: number, a: number, b: number): number {
    const { part, order, parent, below, frontier, context } = this;
    const { offsets, neighbours, weights } = this.graph;
    const { marks: reached, random } = context;
    reached.clear();
    let length = 0;
    let steps = 10;
    frontier[0] = root;
    for (let end = 2; end > 0;) {
      const pick = end > 2 ? 2 * random.below(end >> 1) : 0;
      const v = frontier[pick];
      const above = frontier[pick + 1];
      frontier[pick + 1] = frontier[--end];
      frontier[pick] = frontier[--end];
      if (reached.has(v)) continue;
      reached.add(v);
      order[length] = v;
      parent[length] = above;
      below[length] = weights[v];
      steps += 3 + offsets[v + 1] - offsets[v];
      for (let e = offsets[v], last = offsets[v + 1]; e < last; e++) {
        const u = neighbours[e];
        if ((part[u] !== a && part[u] !== b) || reached.has(u)) continue;
        frontier[end++] = u;
        frontier[end++] = length;
      }
      length++;
    }
    for (let at = length - 1; at > 0; at--) below[parent[at]] += below[at];
    context.steps += steps;
    return length;
  }

  /** Makes what is below position `top` of the tree part b, and the rest part a. */
  private cut(length: number, top: number, a: number, b: number): void {
    const { part, order, parent, first, sizes } = this;
    first[a] = first[b] = END;
    sizes[a] = sizes[b] = 0;
    for (let at = 0; at < length; at++) this.add(order[at], at < top ? a : at === top ? b : part[order[parent[at]]]);
    this.context.steps += length;
  }

  /** The last part takes the number of b, the higher of the two. */
  private merge(a: number, b: number): void {
    this.pour(b, a);
    if (b < --this.count) this.pour(this.count, b);
  }

  private pour(from: number, to: number): void {
    for (let v = this.first[from]; v !== END;) {
      const following = this.next[v];
      this.add(v, to);
      v = following;
    }
    this.first[from] = END;
    this.sizes[from] = 0;
  }

  private add(v: number, p: number): void {
    this.part[v] = p;
    this.next[v] = this.first[p];
    this.first[p] = v;
    this.sizes[p] += this.graph.weights[v];
  }
}
