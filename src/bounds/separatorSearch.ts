// Looks for a few vertices whose pieces are hard to divide into parts.
import { type BlockTree, findBlocks, weighSubtrees } from '../graph/blocks';
import { degree, totalWeight, type Graph } from '../graph/graph';
import { piecesWithout } from '../graph/pieces';
import { separatorCause } from '../certificate/causes';
import { separatorRulesOut, separatorShortfall } from '../certificate/counting';
import { leastLimit } from '../certificate/limit';
import type { PartLimits, WeightFacts } from '../certificate/weightFacts';
import { type Resumable, runToEnd } from '../exact/stepCounter';

export interface Separator {
  readonly vertices: readonly number[];
  readonly lowerBound: number;
}

/** Allocating the arrays of a search costs about as much as visiting this many edges. */
const SETUP_STEPS = 400;
/** For each way to look for a separator that blocks the limits. */
const BLOCKING_STEPS = 300_000;

/** The separator with the highest bound above `atLeast` among `hints` and those that `steps` allow to be tried. */
export function* findSeparator(
  graph: Graph,
  k: number,
  atLeast: number,
  upper: number,
  steps: number,
  hints: readonly (readonly number[])[],
): Resumable<Separator | null> {
  const search = new SeparatorSearch(graph, k, atLeast, upper, steps);
  for (const hint of hints) search.consider([...new Set(hint)]);
  if (search.canGoOn()) yield* search.run();
  return search.best;
}

/** Vertices whose pieces show that the limits cannot be met. Only cut vertices and hubs are tried against a lower limit. */
export function findBlockingSeparator(facts: WeightFacts, limits: PartLimits): readonly number[] | null {
  const { graph, total } = facts;
  const { mostParts, highest } = limits;
  let steps = BLOCKING_STEPS + 4 * graph.n;
  for (const { vertex, pieceSizes } of cutVerticesOf(graph, facts.blocks.tree)) {
    if ((steps -= pieceSizes.length) < 0) break;
    // A root with one block on it separates nothing.
    const separates = pieceSizes.filter(Boolean).length > 1;
    if (separates && separatorCause(facts, limits, 1, pieceSizes)) return [vertex];
  }
  const tries = Math.min(mostParts - 1, BLOCKING_STEPS / (graph.n + graph.neighbours.length));
  const hubs = tries >= 2 ? hubsOf(graph) : [];
  for (let count = 2; count <= Math.min(tries, hubs.length); count++) {
    const vertices = hubs.slice(0, count).sort((u, v) => u - v);
    if (separatorCause(facts, limits, count, piecesWithout(graph, vertices).pieceSizes)) return vertices;
  }
  if (highest <= 0 || highest >= total) return null;
  return runToEnd(findSeparator(graph, mostParts, highest, highest + 1, BLOCKING_STEPS, []))?.vertices ?? null;
}

/** The highest degree first, and no leaves. */
function hubsOf(graph: Graph): number[] {
  return Array.from(graph.weights.keys())
    .filter((v) => degree(graph, v) > 1)
    .sort((u, v) => degree(graph, v) - degree(graph, u));
}

/** Each vertex that a block hangs on, with the sizes of the pieces that all of the tree falls into without it. */
function* cutVerticesOf(graph: Graph, tree: BlockTree): Generator<{ vertex: number; pieceSizes: number[] }> {
  const { order, parent, startsBlock } = tree;
  const { subtree, carried } = weighSubtrees(graph, tree);
  const roots: number[] = [];
  const lastHanging = new Int32Array(order.length).fill(-1);
  const previousHanging = new Int32Array(order.length);
  for (let at = 0; at < order.length; at++) {
    if (parent[at] < 0) roots.push(at);
    else if (startsBlock[at]) [previousHanging[at], lastHanging[parent[at]]] = [lastHanging[parent[at]], at];
  }
  for (let at = 0, root = 0; at < order.length; at++) {
    if (parent[at] < 0) root = at;
    if (lastHanging[at] < 0) continue;
    const pieceSizes = [subtree[root] - carried[at]];
    for (const other of roots) if (other !== root) pieceSizes.push(subtree[other]);
    for (let below = lastHanging[at]; below >= 0; below = previousHanging[below]) pieceSizes.push(subtree[below]);
    yield { vertex: order[at], pieceSizes };
  }
}

class SeparatorSearch {
  best: Separator | null = null;
  private readonly total: number;
  private readonly sweepSteps: number;

  constructor(
    private readonly graph: Graph,
    private readonly k: number,
    /** The limit to rule out next. */
    private limit: number,
    private readonly upper: number,
    private steps: number,
  ) {
    this.total = totalWeight(graph);
    this.sweepSteps = graph.n + graph.offsets[graph.n] + SETUP_STEPS;
  }

  canGoOn(): boolean {
    return this.k > 1 && this.limit < this.upper && this.steps >= this.sweepSteps;
  }

  consider(vertices: readonly number[]): void {
    if (vertices.length === 0 || vertices.length >= this.k || this.limit >= this.upper) return;
    this.steps -= this.sweepSteps;
    this.record(vertices, piecesWithout(this.graph, vertices).pieceSizes);
  }

  /** One sweep tries a base set with each cut vertex of the rest, so bases of up to two vertices cover all triples. */
  *run(): Resumable<void> {
    const { graph, k } = this;
    let greedy = yield* this.complete([]);
    if (k < 3 || !this.canGoOn()) return;

    const hubs = hubsOf(graph);
    for (let count = 2; count < k && count <= hubs.length && this.canGoOn(); count++) {
      const isLastHub = count === hubs.length || 2 * degree(graph, hubs[count - 1]) >= 3 * degree(graph, hubs[count]);
      if (!isLastHub) continue;
      this.consider(hubs.slice(0, count));
      yield;
    }
    const reserve = this.steps / 2;
    while (greedy && greedy.length + 1 < k && this.steps > reserve && this.canGoOn())
      greedy = yield* this.complete(greedy);

    for (let i = 0; i < hubs.length && this.canGoOn(); i++) yield* this.complete([hubs[i]]);
    for (let i = 1; i < hubs.length && k > 3 && this.canGoOn(); i++) {
      for (let j = 0; j < i && this.canGoOn(); j++) yield* this.complete([hubs[j], hubs[i]]);
    }
  }

  /** Tries `base` with each cut vertex of the rest, and returns the set that came nearest to ruling the limit out. */
  private *complete(base: readonly number[]): Resumable<number[] | null> {
    yield;
    this.steps -= this.sweepSteps;
    let [nearest, nearestShortfall] = [-1, -Infinity];
    for (const { vertex, pieceSizes } of cutVerticesOf(this.graph, findBlocks(this.graph, base))) {
      if (this.limit >= this.upper || this.steps <= -this.sweepSteps) break;
      this.steps -= 4 * pieceSizes.length;
      const shortfall = separatorShortfall(pieceSizes, base.length + 1, this.total, this.k, Math.max(this.limit, 1));
      if (shortfall > nearestShortfall) [nearest, nearestShortfall] = [vertex, shortfall];
      if (shortfall > 0) this.record([...base, vertex], pieceSizes);
    }
    return nearest < 0 ? null : [...base, nearest];
  }

  private record(vertices: readonly number[], pieceSizes: readonly number[]): void {
    const rulesOut = separatorRulesOut(pieceSizes, vertices.length, this.total, this.k);
    const lowerBound = leastLimit(rulesOut, this.limit, Math.min(this.upper, this.total));
    if (lowerBound <= this.limit) return;
    this.limit = lowerBound;
    this.best = { vertices: vertices.toSorted((u, v) => u - v), lowerBound };
  }
}
