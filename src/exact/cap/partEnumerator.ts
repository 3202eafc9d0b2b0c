import { buildGraph } from '../../graph/build';
import { totalWeight, type Graph } from '../../graph/graph';
import { BlockTreeCount } from '../blockTreeCount';
import { passSteps, type StepCounter } from '../stepCounter';
import { leastPart } from './reduce';

const [FREE, ON_FRONTIER, TAKEN] = [0, 1, 2];
/** A stack frame holds the slot that was taken, the lengths of `frontier` and `members`, the size and the steps. */
const FRAME = 5;
/** A set gets the costly block-tree test once its supersets have taken this many times the steps of that test. */
const TEST_DELAY = 3;

/**
 * Lists, once each, the connected sets around an anchor that could be one of at most `parts` parts within `limit`.
 * A set grows breadth first, by taking or refusing each vertex on its frontier. A piece that it cuts off and
 * that is lighter than `least` can hold no part of its own, so it joins the set.
 */
export class PartEnumerator {
  /** The current set is the first `count` of these. */
  readonly members: Int32Array;
  count = 0;
  size = 0;

  private readonly state: Uint8Array;
  /** The vertices next to the set, in order of arrival. Those before `slot` that were not taken are refused. */
  private readonly frontier: Int32Array;
  private readonly slotOf: Int32Array;
  private frontierEnd = 0;
  private slot = 0;
  private readonly stack: Float64Array;
  private depth = 0;

  private readonly least: number;
  private readonly lightest: number;
  private readonly testSteps: number;
  private readonly queue: Int32Array;
  private readonly floodOf: Int32Array;
  private readonly besideOf: Int32Array;
  private floods = 0;

  constructor(
    private readonly graph: Graph,
    private readonly parts: number,
    private readonly limit: number,
    private readonly counter: StepCounter,
  ) {
    const { n } = graph;
    const ints = new Int32Array(6 * n);
    [this.members, this.frontier, this.slotOf, this.queue, this.floodOf, this.besideOf] = [0, 1, 2, 3, 4, 5].map((i) =>
      ints.subarray(i * n, (i + 1) * n),
    );
    this.state = new Uint8Array(n);
    this.stack = new Float64Array(FRAME * n);
    this.least = leastPart(totalWeight(graph), parts, limit);
    this.testSteps = 2 * passSteps(graph);
    this.lightest = graph.weights.reduce((lightest, weight) => Math.min(lightest, weight));
  }

  /** Begins the sets that hold `anchor` and none of `refused`. */
  start(anchor: number, refused: ArrayLike<number> = []): void {
    this.counter.steps += 20 + refused.length;
    this.state.fill(FREE);
    this.count = this.size = this.frontierEnd = this.depth = 0;
    for (let i = 0; i < refused.length; i++) this.addToFrontier(refused[i]);
    this.slot = this.frontierEnd;
    this.addToFrontier(anchor);
  }

  /** Goes on to the next set, unless there is none, or the counter first asks for a pause or reaches `until`. */
  next(until = Infinity): 'part' | 'pause' | 'end' {
    const { state, frontier, stack, least, limit, lightest, counter } = this;
    const { weights } = this.graph;
    while (!counter.isDue && counter.steps < until) {
      const from = this.slot;
      let slot = from;
      for (const room = limit - this.size, missing = least - this.size; slot < this.frontierEnd; slot++) {
        const weight = weights[frontier[slot]];
        if (weight <= room && state[frontier[slot]] !== TAKEN && (weight >= missing || room - weight >= lightest))
          break;
      }
      counter.steps += 4 + slot - from;
      if (slot === this.frontierEnd) {
        if (!this.backtrack()) return 'end';
        continue;
      }
      stack[this.depth++] = slot;
      stack[this.depth++] = this.frontierEnd;
      stack[this.depth++] = this.count;
      stack[this.depth++] = this.size;
      stack[this.depth++] = counter.steps;
      this.slot = slot + 1;
      if (!this.take(frontier[slot])) this.refuseLast();
      else if (this.size >= least) return 'part';
    }
    return 'pause';
  }

  has(v: number): boolean {
    return this.state[v] === TAKEN;
  }

  /** Whether the set has room for a neighbour that is a leaf of the rest. If so, the larger set dominates it. */
  canTakeLeaf(): boolean {
    const { offsets, neighbours, weights } = this.graph;
    this.counter.steps += 2 * this.frontierEnd;
    for (let slot = 0; slot < this.frontierEnd; slot++) {
      const v = this.frontier[slot];
      if (this.has(v) || weights[v] > this.limit - this.size) continue;
      let outside = 0;
      for (let e = offsets[v]; e < offsets[v + 1] && outside < 2; e++) if (!this.has(neighbours[e])) outside++;
      if (outside < 2) return true;
    }
    return false;
  }

  private addToFrontier(v: number): void {
    this.state[v] = ON_FRONTIER;
    this.slotOf[v] = this.frontierEnd;
    this.frontier[this.frontierEnd++] = v;
  }

  /** Refuses the last vertex taken, and more while the block-tree test fails. False if there is none to refuse. */
  private backtrack(): boolean {
    while (this.depth > 0) {
      const spent = this.counter.steps - this.stack[this.depth - 1];
      this.refuseLast();
      if (this.depth === 0 || spent < TEST_DELAY * this.testSteps || this.passesBlockTreeTest()) return true;
    }
    return false;
  }

  /** Whether the block-tree count allows the set, contracted and without its edges to vertices that it cannot take. */
  private passesBlockTreeTest(): boolean {
    const { graph, state, slotOf, limit } = this;
    const { n, offsets, neighbours } = graph;
    this.counter.steps += this.testSteps;
    const anchor = this.members[0];
    const weights = graph.weights.slice();
    const ends: number[] = [];
    for (let v = 0; v < n; v++) {
      if (state[v] === TAKEN) continue;
      const canJoin = state[v] === ON_FRONTIER && slotOf[v] >= this.slot && weights[v] <= limit - this.size;
      if (canJoin) ends.push(anchor, v);
      for (let e = offsets[v]; e < offsets[v + 1]; e++) {
        if (neighbours[e] > v && state[neighbours[e]] !== TAKEN) ends.push(v, neighbours[e]);
      }
    }
    // The other members stay behind as isolated vertices, each of which counts as a part.
    weights[anchor] = this.size;
    return new BlockTreeCount(buildGraph(n, ends, { weights })).parts(limit) - (this.count - 1) <= this.parts;
  }

  private refuseLast(): void {
    const { state, frontier, slotOf, members, stack } = this;
    this.depth--;
    this.size = stack[--this.depth];
    const count = stack[--this.depth];
    const frontierEnd = stack[--this.depth];
    this.slot = stack[--this.depth] + 1;
    while (this.count > count) {
      const v = members[--this.count];
      state[v] = slotOf[v] < frontierEnd && frontier[slotOf[v]] === v ? ON_FRONTIER : FREE;
    }
    while (this.frontierEnd > frontierEnd) state[frontier[--this.frontierEnd]] = FREE;
  }

  /** Adds v to the set, with the light pieces that this cuts off. False if the set can then grow into no part. */
  private take(v: number): boolean {
    const { offsets, neighbours, weights } = this.graph;
    const { state, floodOf, besideOf } = this;
    state[v] = TAKEN;
    this.members[this.count++] = v;
    this.size += weights[v];

    const before = ++this.floods;
    let beside = 0;
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      const u = neighbours[e];
      if (state[u] === TAKEN) continue;
      if (state[u] === FREE) this.addToFrontier(u);
      besideOf[u] = before;
      beside++;
    }
    this.counter.steps += 8 + offsets[v + 1] - offsets[v];
    if (beside < 2) return true;
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      const u = neighbours[e];
      if (state[u] === TAKEN || floodOf[u] > before) continue;
      const outcome = this.flood(u, before, beside);
      if (outcome !== 'next') return outcome === 'whole';
    }
    return true;
  }

  /**
   * Explores the piece at `root` until it proves heavy enough, and takes it if it does not. It is 'whole' if it has
   * all the `beside` neighbours of the vertex just taken, since then nothing was cut off.
   */
  private flood(root: number, before: number, beside: number): 'whole' | 'next' | 'dead' {
    const { offsets, neighbours, weights } = this.graph;
    const { state, floodOf, besideOf, queue, least, counter } = this;
    const flood = ++this.floods;
    floodOf[root] = flood;
    queue[0] = root;
    let size = weights[root];
    let tail = 1;
    beside--;
    for (let head = 0; head < tail; head++) {
      if (size >= least) return 'next';
      const end = offsets[queue[head] + 1];
      let e = offsets[queue[head]];
      counter.steps += 2 + end - e;
      for (; e < end; e++) {
        const u = neighbours[e];
        if (state[u] === TAKEN || floodOf[u] === flood) continue;
        if (floodOf[u] > before) return 'next';
        if (besideOf[u] === before && --beside === 0) return 'whole';
        floodOf[u] = flood;
        queue[tail++] = u;
        size += weights[u];
      }
    }
    if (size >= least) return 'next';
    if (size > this.limit - this.size) return 'dead';
    for (let i = 0; i < tail; i++) {
      const u = queue[i];
      if (state[u] === ON_FRONTIER && this.slotOf[u] < this.slot) return 'dead';
      state[u] = TAKEN;
      this.members[this.count++] = u;
    }
    this.size += size;
    return 'next';
  }
}
