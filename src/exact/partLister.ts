import { buildGraph } from '../graph/build';
import { totalWeight, type Graph } from '../graph/graph';
import { BlockTreeCount } from '../certificate/blockTreeCount';
import { passSteps, type Meter } from './meter';
import { leastPart } from './reduce';

const [FREE, ON_FRINGE, TAKEN] = [0, 1, 2];
/** A level of the stack holds the slot that was taken, the lengths of `fringe` and `members`, the size and the steps. */
const FRAME = 5;
/** A set is put to the costly test once the sets around it have taken this many times as long. */
const PATIENCE = 3;

/**
 * Lists, once each, the connected sets around an anchor that could be one of at most `parts` parts within `limit`.
 * A set grows breadth first, by taking or refusing each vertex on its fringe. A piece that it cuts off and
 * that is lighter than `least` can hold no part of its own, so it must come along.
 */
export class PartLister {
  /** The current set is the first `count` of these. */
  readonly members: Int32Array;
  count = 0;
  size = 0;

  private readonly state: Uint8Array;
  /** The vertices next to the set, in order of arrival. Those before `slot` that were not taken are refused. */
  private readonly fringe: Int32Array;
  private readonly slotOf: Int32Array;
  private fringeEnd = 0;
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
    private readonly meter: Meter,
  ) {
    const { n } = graph;
    const ints = new Int32Array(6 * n);
    [this.members, this.fringe, this.slotOf, this.queue, this.floodOf, this.besideOf] = [0, 1, 2, 3, 4, 5].map((i) =>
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
    this.meter.steps += 20 + refused.length;
    this.state.fill(FREE);
    this.count = this.size = this.fringeEnd = this.depth = 0;
    for (let i = 0; i < refused.length; i++) this.addToFringe(refused[i]);
    this.slot = this.fringeEnd;
    this.addToFringe(anchor);
  }

  /** Goes on to the next set, unless there is none, or the meter first asks for a pause or reaches `until`. */
  next(until = Infinity): 'part' | 'pause' | 'end' {
    const { state, fringe, stack, least, limit, lightest, meter } = this;
    const { weights } = this.graph;
    while (!meter.isDue && meter.steps < until) {
      const from = this.slot;
      let slot = from;
      for (const room = limit - this.size, missing = least - this.size; slot < this.fringeEnd; slot++) {
        const weight = weights[fringe[slot]];
        if (weight <= room && state[fringe[slot]] !== TAKEN && (weight >= missing || room - weight >= lightest)) break;
      }
      meter.steps += 4 + slot - from;
      if (slot === this.fringeEnd) {
        if (!this.backtrack()) return 'end';
        continue;
      }
      stack[this.depth++] = slot;
      stack[this.depth++] = this.fringeEnd;
      stack[this.depth++] = this.count;
      stack[this.depth++] = this.size;
      stack[this.depth++] = meter.steps;
      this.slot = slot + 1;
      if (!this.take(fringe[slot])) this.refuseLast();
      else if (this.size >= least) return 'part';
    }
    return 'pause';
  }

  has(v: number): boolean {
    return this.state[v] === TAKEN;
  }

  /** Whether the set has room for a neighbour that is a leaf of the rest. No other part needs such a vertex. */
  canTakeLeaf(): boolean {
    const { offsets, neighbours, weights } = this.graph;
    this.meter.steps += 2 * this.fringeEnd;
    for (let slot = 0; slot < this.fringeEnd; slot++) {
      const v = this.fringe[slot];
      if (this.has(v) || weights[v] > this.limit - this.size) continue;
      let outside = 0;
      for (let e = offsets[v]; e < offsets[v + 1] && outside < 2; e++) if (!this.has(neighbours[e])) outside++;
      if (outside < 2) return true;
    }
    return false;
  }

  private addToFringe(v: number): void {
    this.state[v] = ON_FRINGE;
    this.slotOf[v] = this.fringeEnd;
    this.fringe[this.fringeEnd++] = v;
  }

  /** Refuses the last vertex taken, and more of them while the set is hopeless. False if there is none to refuse. */
  private backtrack(): boolean {
    while (this.depth > 0) {
      const spent = this.meter.steps - this.stack[this.depth - 1];
      this.refuseLast();
      if (this.depth === 0 || spent < PATIENCE * this.testSteps || this.hasHope()) return true;
    }
    return false;
  }

  /** The block-tree count, with the set as one vertex and without its edges to the vertices that it cannot take. */
  private hasHope(): boolean {
    const { graph, state, slotOf, limit } = this;
    const { n, offsets, neighbours } = graph;
    this.meter.steps += this.testSteps;
    const anchor = this.members[0];
    const weights = graph.weights.slice();
    const ends: number[] = [];
    for (let v = 0; v < n; v++) {
      if (state[v] === TAKEN) continue;
      const canJoin = state[v] === ON_FRINGE && slotOf[v] >= this.slot && weights[v] <= limit - this.size;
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
    const { state, fringe, slotOf, members, stack } = this;
    this.depth--;
    this.size = stack[--this.depth];
    const count = stack[--this.depth];
    const fringeEnd = stack[--this.depth];
    this.slot = stack[--this.depth] + 1;
    while (this.count > count) {
      const v = members[--this.count];
      state[v] = slotOf[v] < fringeEnd && fringe[slotOf[v]] === v ? ON_FRINGE : FREE;
    }
    while (this.fringeEnd > fringeEnd) state[fringe[--this.fringeEnd]] = FREE;
  }

  /** False if no part can come of it. */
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
      if (state[u] === FREE) this.addToFringe(u);
      besideOf[u] = before;
      beside++;
    }
    this.meter.steps += 8 + offsets[v + 1] - offsets[v];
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
    const { state, floodOf, besideOf, queue, least, meter } = this;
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
      meter.steps += 2 + end - e;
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
      if (state[u] === ON_FRINGE && this.slotOf[u] < this.slot) return 'dead';
      state[u] = TAKEN;
      this.members[this.count++] = u;
    }
    this.size += size;
    return 'next';
  }
}
