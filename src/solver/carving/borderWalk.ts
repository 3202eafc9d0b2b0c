import { type Graph, neighboursOf, totalWeight } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import type { Context } from '../kernel/context';
import { END, WorkingPartition } from '../kernel/workingPartition';
import { WALK } from '../presets/methods';

/** The least and the most that a part may weigh. */
export type SizeWindow = readonly [least: number, most: number];

/**
 * Looks for a division of a connected graph in two, with part 1 in a window of sizes that may be a single number. The
 * border takes a random walk that favours a low cut and the right size. That alone would seldom hit the window, so from
 * each division it looks two moves ahead, finding the second by its weight.
 */
export class BorderWalk {
  private readonly partition: WorkingPartition;
  private best: Assignment | null = null;
  /** The vertices by weight, in buckets as wide as the window. */
  private readonly firstInBucket: Int32Array;
  private readonly nextInBucket: Int32Array;
  private readonly width: number;
  /** Hashes of divisions that were met, each in the slot of its low bits. */
  private readonly met = new Int32Array(WALK.memory);
  private hash = 1;

  /** Takes over `start`, whose two parts are connected. Only a cut below `maxCut` is of use. */
  constructor(
    private readonly context: Context,
    private readonly graph: Graph,
    start: Assignment,
    private readonly window: SizeWindow,
    private maxCut: number,
  ) {
    this.partition = new WorkingPartition(graph, 2, start, null, context);
    this.width = window[1] - window[0] + 1;
    this.firstInBucket = new Int32Array(2 ** Math.ceil(Math.log2(WALK.bucketsPerVertex * graph.n))).fill(END);
    this.nextInBucket = new Int32Array(graph.n);
    for (let v = 0; v < graph.n; v++) {
      if (graph.weights[v] === 0) continue;
      const bucket = Math.floor(graph.weights[v] / this.width) & (this.firstInBucket.length - 1);
      this.nextInBucket[v] = this.firstInBucket[bucket];
      this.firstInBucket[bucket] = v;
    }
    context.steps += 1000 + 10 * graph.n;
  }

  /**
   * The division of least cut that it meets in about `steps`; null if none. A short border has few shapes, so the walk
   * warms up while it meets old divisions, cools while it meets new ones, and ends early if no heat brings any.
   */
  run(steps: number): Assignment | null {
    const { context, graph, partition } = this;
    const { n, offsets, edgeWeights } = graph;
    const meanEdge = edgeWeights ? edgeWeights.reduce((sum, weight) => sum + weight, 0) / offsets[n] : 1;
    const stray = (drawBetween(context, WALK.strays) * totalWeight(graph)) / n || 1;
    const warmth =
      meanEdge * drawBetween(context, this.maxCut < Infinity ? WALK.temperaturesForCut : WALK.temperatures);
    const deadline = context.steps + steps;
    this.lookAhead();
    for (let heat = 1; context.steps < deadline && heat < WALK.maxHeat;) {
      const v = context.random.below(n);
      context.steps++;
      if (partition.foreign[v] === 0) continue;
      if (!this.tryMove(v, warmth * heat, stray)) heat += WALK.warmingIfRefused;
      else if (!this.isNew()) heat += WALK.warming;
      else {
        heat = Math.max(1, heat * WALK.cooling);
        if (partition.cut < this.maxCut + WALK.hopefulRise * meanEdge) this.lookAhead();
      }
    }
    return this.best;
  }

  /** Metropolis' rule. Being `stray` further from the window costs as much as a rise of `temperature` in the cut. */
  private tryMove(v: number, temperature: number, stray: number): boolean {
    const { context, partition, graph } = this;
    const { bundles } = context;
    const { cut, sizes } = partition;
    const to = 1 - partition.part[v];
    const allowed = this.distanceOf(sizes[1]) / stray - Math.log(1 - context.random.fraction());
    const size = sizes[1] + (to === 1 ? graph.weights[v] : -graph.weights[v]);
    if (this.riseOf(v) / temperature + this.distanceOf(size) / stray > allowed) return false;
    if (!bundles.find(partition, v, Infinity, WALK.reach)) return false;
    if (
      this.distanceOf(sizes[1] + (to === 1 ? bundles.weight : -bundles.weight)) / stray >
      allowed + WALK.hopelessStrays
    )
      return false;
    let { hash } = this;
    for (let i = 0; i < bundles.length; i++) {
      partition.move(bundles.vertices[i], to);
      hash ^= scramble(bundles.vertices[i]);
    }
    const isKept = (partition.cut - cut) / temperature + this.distanceOf(sizes[1]) / stray <= allowed;
    if (isKept) this.hash = hash;
    else partition.rollBack(0);
    partition.commit();
    return isKept;
  }

  private isNew(): boolean {
    const { met, hash } = this;
    const slot = hash & (met.length - 1);
    if (met[slot] === hash) return false;
    met[slot] = hash;
    return true;
  }

  private lookAhead(): void {
    const { partition } = this;
    const { weights } = this.graph;
    const { firstBoundary, nextBoundary, sizes } = partition;
    this.keepIfBetter();
    const hits: number[] = [];
    this.findLastMoves(END, sizes[1], hits);
    for (let p = 0; p < 2; p++) {
      for (let v = firstBoundary[p]; v !== END && hits.length < 2 * WALK.maxHits; v = nextBoundary[v]) {
        if (weights[v] > 0) this.findLastMoves(v, sizes[1] + (p === 0 ? weights[v] : -weights[v]), hits);
      }
    }
    for (let i = 0; i < hits.length; i += 2) {
      const [v, u] = [hits[i], hits[i + 1]];
      if ((v === END || this.moveAlone(v)) && this.moveAlone(u)) this.keepIfBetter();
      partition.rollBack(0);
    }
  }

  /** Adds v and u to `hits` for each u that could follow v, and take part 1 from `size` into the window. */
  private findLastMoves(v: number, size: number, hits: number[]): void {
    const { firstInBucket, nextInBucket, width, window, graph } = this;
    const { part, foreign, cut } = this.partition;
    const from = size < window[0] ? 0 : 1;
    const least = from === 0 ? window[0] - size : size - window[1];
    const first = Math.floor(least / width);
    let steps = 2;
    for (let bucket = first; bucket <= first + (width > 1 ? 1 : 0); bucket++) {
      for (let u = firstInBucket[bucket & (firstInBucket.length - 1)]; u !== END; u = nextInBucket[u], steps++) {
        if (u === v || part[u] !== from || graph.weights[u] < least || graph.weights[u] >= least + width) continue;
        const follows = v !== END && part[v] === from && neighboursOf(graph, v).includes(u);
        if (foreign[u] === 0 && !follows) continue;
        if (follows || cut + (v === END ? 0 : this.riseOf(v)) + this.riseOf(u) < this.maxCut) hits.push(v, u);
      }
    }
    this.context.steps += steps;
  }

  private moveAlone(v: number): boolean {
    const { context, partition } = this;
    if (partition.foreign[v] === 0 || !context.bundles.find(partition, v, this.graph.weights[v], WALK.reach))
      return false;
    const to = 1 - partition.part[v];
    for (let i = 0; i < context.bundles.length; i++) partition.move(context.bundles.vertices[i], to);
    return true;
  }

  private keepIfBetter(): void {
    const { cut, sizes, part } = this.partition;
    if (cut >= this.maxCut || this.distanceOf(sizes[1]) > 0) return;
    this.best = part.slice();
    this.maxCut = cut;
  }

  private distanceOf(size: number): number {
    return Math.max(0, this.window[0] - size, size - this.window[1]);
  }

  /** What moving v alone would add to the cut. */
  private riseOf(v: number): number {
    const { offsets, neighbours, edgeWeights } = this.graph;
    const { part, foreign } = this.partition;
    this.context.steps += 4;
    if (!edgeWeights) return offsets[v + 1] - offsets[v] - 2 * foreign[v];
    let rise = 0;
    for (let e = offsets[v]; e < offsets[v + 1]; e++)
      rise += part[neighbours[e]] === part[v] ? edgeWeights[e] : -edgeWeights[e];
    this.context.steps += offsets[v + 1] - offsets[v];
    return rise;
  }
}

/** Each factor is as likely as any other. */
export function drawBetween({ random }: Context, [least, most]: readonly [number, number]): number {
  return least * (most / least) ** random.fraction();
}

function scramble(v: number): number {
  const bits = Math.imul(v + 1, 0x9e3779b1);
  return Math.imul(bits ^ (bits >>> 15), 0x85ebca6b) ^ (bits >>> 13);
}
