import { partsNeeded } from '../arithmetic';
import type { StepCounter } from '../stepCounter';
import { partsAllowed } from '../floorCount';
import { BorderFlow } from './borderFlow';
import type { SearchGraph } from './searchGraph';

const [OUTSIDE, FREE, TAKEN, REFUSED] = [0, 1, 2, 3];
/** Whether a vertex in this state is in the region and not in the set. */
const isRest = (state: number): boolean => (state & 1) === 1;
/** A stack frame holds the slot that was taken, the lengths of the trail and the frontier, the border, the toll and the steps. */
const FRAME = 6;
/** A set gets the costly test once its supersets have taken this many times the steps of that test. */
const TEST_DELAY = 2;
/** The same where its border is limited. That ends most sets sooner, and adds a costlier test by a flow. */
const BORDER_DELAY = 12;

/** What is wanted of one part of a connected region. */
export interface Wanted {
  readonly region: ArrayLike<number>;
  readonly part: number;
  /** It has the anchor, none of `refused`, and no vertex that is pinned to another part. */
  readonly anchor: number;
  readonly refused: readonly number[];
  /** For each weight. */
  readonly least: readonly number[];
  readonly most: readonly number[];
  /** The region has at most `others` more parts, whose sizes are from `lowest` to `highest`. */
  readonly others: number;
  readonly lowest: number;
  readonly highest: number;
  /** The most that its border within the region may weigh, and the most groups that it may divide. */
  readonly border: number;
  readonly divided: number;
  /** What it may pay in all. It pays for taking a vertex whose toll is positive, and for refusing one whose toll is negative. */
  readonly toll?: { readonly most: number; readonly of: (vertex: number) => number };
}

/**
 * Lists, once each, the connected sets around an anchor that could be the wanted part. A set grows breadth first, by
 * taking or refusing each vertex on its frontier. A piece that it cuts off, and that is too light for a part, joins it.
 */
export class PartGrower {
  /** The set's total of each weight. */
  readonly sums: Float64Array;
  /** The least that its border can come to; for a listed set, what it is. */
  border = 0;

  private wanted: Wanted;
  private readonly state: Uint8Array;
  private readonly isQueued: Uint8Array;
  private readonly frontier: Int32Array;
  private frontierEnd = 0;
  private slot = 0;
  /** The vertices that were taken or refused, in order. */
  private readonly trail: Int32Array;
  private trailEnd = 0;
  private readonly stack: Float64Array;
  private depth = 0;
  private isAlive = false;

  /** Above 0 where the set must, or must not, have a vertex. `missing` counts those that it must have and lacks. */
  private readonly required: Int32Array;
  private readonly barred: Int32Array;
  private missing = 0;
  /** By state: what each vertex's edges to such vertices weigh, and how many such vertices each group has. */
  private readonly edgesTo: Float64Array[];
  private readonly inGroup: Int32Array[];
  private divided = 0;
  private toll = 0;

  private readonly queue: Int32Array;
  private readonly floodOf: Int32Array;
  private readonly besideOf: Int32Array;
  private floods = 0;
  private testSteps = 0;
  private borderFlow: BorderFlow | null = null;

  constructor(
    private readonly rules: SearchGraph,
    private readonly counter: StepCounter,
    wanted: Wanted,
  ) {
    const { n } = rules.graph;
    const ints = () => new Int32Array(n);
    this.wanted = wanted;
    this.sums = new Float64Array(rules.weights.length);
    [this.state, this.isQueued] = [new Uint8Array(n), new Uint8Array(n)];
    [this.frontier, this.trail, this.required, this.barred] = [ints(), ints(), ints(), ints()];
    [this.queue, this.floodOf, this.besideOf] = [ints(), ints(), ints()];
    this.stack = new Float64Array(FRAME * n);
    this.edgesTo = [OUTSIDE, FREE, TAKEN, REFUSED].map(() => new Float64Array(n));
    this.inGroup = [OUTSIDE, FREE, TAKEN, REFUSED].map(ints);
  }

  start(wanted: Wanted): void {
    this.undo(0, 0);
    const { state, rules } = this;
    const { region, part, anchor, refused } = (this.wanted = wanted);
    state.fill(OUTSIDE);
    this.floodOf.fill(0);
    this.besideOf.fill(0);
    this.floods = this.border = this.toll = this.depth = this.slot = this.testSteps = 0;
    for (let i = 0; i < region.length; i++) {
      const v = region[i];
      state[v] = FREE;
      this.testSteps += 4 + 2 * (rules.graph.offsets[v + 1] - rules.graph.offsets[v]);
    }
    this.counter.steps += 50 + 2 * region.length;
    for (let i = 0; i < region.length; i++) {
      const pinnedTo = rules.pinnedTo[region[i]];
      if (pinnedTo >= 0 && pinnedTo !== part) this.decide(region[i], REFUSED);
    }
    for (const v of refused) this.decide(v, REFUSED);
    this.isAlive = state[anchor] === FREE && this.take(anchor) && this.canKeepBorder();
  }

  has(v: number): boolean {
    return this.state[v] === TAKEN;
  }

  /** Goes on to the next set, unless there is none, or the counter first asks for a pause or reaches `until`. */
  next(until = Infinity): 'part' | 'pause' | 'end' {
    const { state, frontier, stack, counter } = this;
    while (!counter.isDue && counter.steps < until) {
      counter.steps += 2;
      if (!this.isAlive) {
        if (this.depth === 0) return 'end';
        this.backtrack();
      } else if (this.slot === this.frontierEnd) {
        this.isAlive = false;
        if (this.missing === 0 && this.wanted.least.every((least, i) => this.sums[i] >= least)) return 'part';
      } else {
        const v = frontier[this.slot++];
        if (state[v] !== FREE) continue;
        if (!this.fits(v)) {
          this.isAlive = this.decide(v, REFUSED);
          continue;
        }
        stack[this.depth++] = this.slot;
        stack[this.depth++] = this.trailEnd;
        stack[this.depth++] = this.frontierEnd;
        stack[this.depth++] = this.border;
        stack[this.depth++] = this.toll;
        stack[this.depth++] = counter.steps;
        this.isAlive = this.take(v);
      }
    }
    return 'pause';
  }

  /** Refuses the last vertex that was taken by choice. */
  private backtrack(): void {
    const { stack } = this;
    const spent = this.counter.steps - stack[--this.depth];
    this.toll = stack[--this.depth];
    this.border = stack[--this.depth];
    const frontierEnd = stack[--this.depth];
    this.undo(stack[--this.depth], frontierEnd);
    this.slot = stack[--this.depth];
    const isAllowed = this.decide(this.frontier[this.slot - 1], REFUSED);
    const delay = this.wanted.border < Infinity ? BORDER_DELAY : TEST_DELAY;
    this.isAlive = isAllowed && (spent < delay * this.testSteps || (this.canBeFinished() && this.canKeepBorder()));
  }

  private canKeepBorder(): boolean {
    const { region, least, most, border } = this.wanted;
    if (border === Infinity) return true;
    let count = 0;
    for (let i = 0; i < region.length; i++) if (this.state[region[i]] === FREE) this.queue[count++] = region[i];
    return !(this.borderFlow ??= new BorderFlow(this.rules.graph, this.counter)).rulesOut({
      free: this.queue.subarray(0, count),
      toTaken: this.edgesTo[TAKEN],
      toRefused: this.edgesTo[REFUSED],
      least: least[0] - this.sums[0],
      most: most[0] - this.sums[0],
      spare: border - this.border,
    });
  }

  private fits(v: number): boolean {
    const { weights } = this.rules;
    for (let i = 0; i < weights.length; i++) if (this.sums[i] + weights[i][v] > this.wanted.most[i]) return false;
    return this.barred[v] === 0;
  }

  /** Takes or refuses a free vertex. False if the set can then grow into no part. */
  private decide(v: number, choice: number): boolean {
    const { state, wanted } = this;
    const { offsets, neighbours } = this.rules.graph;
    const isAllowed = choice === TAKEN ? this.fits(v) : this.required[v] === 0;
    state[v] = choice;
    this.trail[this.trailEnd++] = v;
    this.counter.steps += 4;
    const keepsRules = this.count(v, choice, 1);
    if (choice === TAKEN) {
      this.counter.steps += offsets[v + 1] - offsets[v];
      for (let e = offsets[v]; e < offsets[v + 1]; e++) {
        const u = neighbours[e];
        if (state[u] !== FREE || this.isQueued[u]) continue;
        this.isQueued[u] = 1;
        this.frontier[this.frontierEnd++] = u;
      }
    }
    if (wanted.toll) {
      this.toll += Math.max(0, (choice === TAKEN ? 1 : -1) * wanted.toll.of(v));
      if (this.toll > wanted.toll.most) return false;
    }
    return isAllowed && keepsRules && this.border <= wanted.border && this.divided <= wanted.divided;
  }

  private undo(trailEnd: number, frontierEnd: number): void {
    while (this.trailEnd > trailEnd) {
      const v = this.trail[--this.trailEnd];
      this.count(v, this.state[v], -1);
      this.state[v] = FREE;
    }
    while (this.frontierEnd > frontierEnd) this.isQueued[this.frontier[--this.frontierEnd]] = 0;
  }

  /** Adds a choice to the running totals, or takes it out again. False if it takes a vertex tied to one it cannot have. */
  private count(v: number, choice: number, sign: number): boolean {
    const { weights, nextTied, rivals, groupOf } = this.rules;
    const { state, required } = this;
    if (this.wanted.border < Infinity) this.countEdges(v, choice, sign);
    if (groupOf) {
      const [own, other] = [this.inGroup[choice], this.inGroup[TAKEN + REFUSED - choice]];
      const isFirst = (own[groupOf[v]] += sign) === Math.max(sign, 0);
      if (isFirst && other[groupOf[v]] > 0) this.divided += sign;
    }
    if (choice === REFUSED) return true;
    for (let i = 0; i < weights.length; i++) this.sums[i] += sign * weights[i][v];
    for (const rival of rivals[v]) this.barred[rival] += sign;
    this.counter.steps += rivals[v].length;
    if (required[v] > 0) {
      this.missing -= sign;
      return true;
    }
    // The first of a ring to be taken requires the others.
    let isPossible = true;
    for (let u = nextTied[v]; u !== v; u = nextTied[u]) {
      this.counter.steps++;
      required[u] += sign;
      this.missing += sign;
      if (state[u] !== FREE) isPossible = false;
    }
    return isPossible;
  }

  /** A free vertex will lose its edges to the set or those to the refused vertices, so the lighter lot counts already. */
  private countEdges(v: number, choice: number, sign: number): void {
    const { offsets, neighbours, edgeWeights } = this.rules.graph;
    const { state } = this;
    const same = this.edgesTo[choice];
    const other = this.edgesTo[TAKEN + REFUSED - choice];
    const end = offsets[v + 1];
    this.counter.steps += end - offsets[v];
    if (sign < 0) {
      for (let e = offsets[v]; e < end; e++) same[neighbours[e]] -= edgeWeights ? edgeWeights[e] : 1;
      return;
    }
    let rise = other[v] > same[v] ? other[v] - same[v] : 0;
    for (let e = offsets[v]; e < end; e++) {
      const u = neighbours[e];
      const weight = edgeWeights ? edgeWeights[e] : 1;
      const gap = other[u] - same[u];
      same[u] += weight;
      if (gap > 0 && state[u] === FREE) rise += gap < weight ? gap : weight;
    }
    this.border += rise;
  }

  /** Takes v, with the light pieces that this cuts off. */
  private take(v: number): boolean {
    if (!this.decide(v, TAKEN)) return false;
    if (this.wanted.lowest === 0) return true;
    const { offsets, neighbours } = this.rules.graph;
    const { state, floodOf, besideOf } = this;
    const before = ++this.floods;
    let beside = 0;
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      if (!isRest(state[neighbours[e]])) continue;
      besideOf[neighbours[e]] = before;
      beside++;
    }
    for (let e = offsets[v]; e < offsets[v + 1] && beside > 1; e++) {
      const u = neighbours[e];
      if (!isRest(state[u]) || floodOf[u] > before) continue;
      const light = this.floodLightPiece(u, before, beside);
      if (light < 0) return true;
      for (let i = 0; i < light; i++)
        if (state[this.queue[i]] !== FREE || !this.decide(this.queue[i], TAKEN)) return false;
    }
    return true;
  }

  /**
   * Explores the piece at `root` until it proves heavy enough for a part, which gives 0. If it is lighter, this gives
   * its number of vertices, which are in the queue. It gives -1 on meeting all the neighbours of the vertex just taken.
   */
  private floodLightPiece(root: number, before: number, beside: number): number {
    const { offsets, neighbours, weights } = this.rules.graph;
    const { state, floodOf, besideOf, queue } = this;
    const { lowest } = this.wanted;
    const flood = (floodOf[root] = ++this.floods);
    queue[0] = root;
    let [size, tail] = [weights[root], 1];
    for (let head = 0; head < tail && size < lowest; head++) {
      const v = queue[head];
      this.counter.steps += 2 + offsets[v + 1] - offsets[v];
      for (let e = offsets[v]; e < offsets[v + 1]; e++) {
        const u = neighbours[e];
        if (!isRest(state[u]) || floodOf[u] === flood) continue;
        if (floodOf[u] > before) return 0;
        if (besideOf[u] === before && --beside === 1) return -1;
        floodOf[u] = flood;
        queue[tail++] = u;
        size += weights[u];
      }
    }
    return size < lowest ? tail : 0;
  }

  /** Whether each piece of the rest can give the set so much that both it and what stays can be whole parts. */
  private canBeFinished(): boolean {
    const { region, least, most, others, lowest, highest } = this.wanted;
    const { weights } = this.rules.graph;
    const { state, floodOf, besideOf, queue } = this;
    this.counter.steps += this.testSteps;
    let sources = 0;
    const reach = ++this.floods;
    for (let slot = this.slot; slot < this.frontierEnd; slot++) {
      const v = this.frontier[slot];
      if (state[v] === FREE && this.fits(v)) besideOf[(queue[sources++] = v)] = reach;
    }
    this.spread(sources, besideOf, reach, (u) => state[u] === FREE && this.fits(u));

    let [parts, leastSize, mostSize] = [0, this.sums[0], this.sums[0]];
    for (let i = 0; i < region.length; i++) {
      if (state[region[i]] === TAKEN || floodOf[region[i]] === reach) continue;
      floodOf[(queue[0] = region[i])] = reach;
      let [size, staying, stays] = [0, 0, false];
      for (let j = this.spread(1, floodOf, reach, (u) => isRest(state[u])) - 1; j >= 0; j--) {
        const v = queue[j];
        size += weights[v];
        if (besideOf[v] === reach) continue;
        if (this.required[v] > 0) return false;
        [staying, stays] = [staying + weights[v], true];
      }
      const fewest = stays ? partsNeeded(staying, highest) : 0;
      const allowed = Math.min(others, partsAllowed(size, lowest));
      if (fewest > allowed) return false;
      parts += fewest;
      leastSize += Math.max(0, size - allowed * highest);
      mostSize += size - Math.max(staying, fewest * lowest);
    }
    return parts <= others && leastSize <= most[0] && mostSize >= least[0];
  }

  /** Marks all that the first `tail` of the queue reach, and gives the queue's new length. */
  private spread(tail: number, marks: Int32Array, mark: number, canEnter: (v: number) => boolean): number {
    const { offsets, neighbours } = this.rules.graph;
    const { queue } = this;
    for (let head = 0; head < tail; head++) {
      for (let e = offsets[queue[head]]; e < offsets[queue[head] + 1]; e++) {
        const u = neighbours[e];
        if (marks[u] !== mark && canEnter(u)) marks[(queue[tail++] = u)] = mark;
      }
    }
    return tail;
  }
}
