// Chlebíková's algorithm for two parts: ratio 5/4, with weights.
import { centralBlock } from '../../graph/blocks';
import { neighboursOf, totalWeight, type Graph } from '../../graph/graph';
import { Heap } from '../../graph/heap';
import type { Assignment } from '../../graph/partition';
import { peel } from './peel';

const [GROWING, SHRINKING] = [0, 1];

/** For a connected graph of two vertices or more. Part 0 is the side that grew. */
export function bisect(graph: Graph): Assignment {
  const { turnOf, turns } = growthOrder(graph);
  return turnOf.map((turn) => (turn < turns ? GROWING : SHRINKING));
}

/** The turn, counted from 0, at which each vertex joins the growing side; `turns` for those that never do. */
export function growthOrder(graph: Graph): { turnOf: Int32Array; turns: number } {
  // No other block can do better than this one does, so it is the only one grown.
  const { block, carrierOf } = centralBlock(graph);
  const joined = growSide(block);
  const turnInBlock = new Int32Array(block.n).fill(joined.length);
  joined.forEach((v, turn) => (turnInBlock[v] = turn));
  return { turnOf: carrierOf.map((v) => turnInBlock[v]), turns: joined.length };
}

/** From the heaviest vertex, adds the lightest adjacent vertex that leaves the other side connected, while that helps. */
function growSide(block: Graph): number[] {
  const { n, weights } = block;
  const side = new Int32Array(n).fill(SHRINKING);
  const cutVertices = new CutVertexTest(block, side);
  const joined: number[] = [];
  /** How much heavier the shrinking side is. */
  let lead = totalWeight(block);

  // Among equal weights the earliest goes first, which keeps the side compact.
  const queuedAt = new Float64Array(n);
  const adjacent = new Heap<number>((u, v) => weights[u] - weights[v] || queuedAt[u] - queuedAt[v]);
  const isQueued = new Uint8Array(n);
  let clock = 0;
  const join = (v: number): void => {
    side[v] = GROWING;
    lead = lead - weights[v] - weights[v];
    joined.push(v);
    // A vertex that was turned down can stop being a cut vertex only by losing a neighbour, and so comes back here.
    for (const u of neighboursOf(block, v)) {
      if (side[u] === GROWING || isQueued[u]) continue;
      isQueued[u] = 1;
      queuedAt[u] = clock++;
      adjacent.push(u);
    }
  };

  join(weights.reduce((heaviest, weight, v) => (weight > weights[heaviest] ? v : heaviest), 0));
  const patience = 4 * block.offsets[n] + 100_000;
  for (let v = adjacent.pop(); v !== undefined && weights[v] < lead; v = adjacent.pop()) {
    isQueued[v] = 0;
    if (side[v] === SHRINKING && !cutVertices.isCutVertex(v)) join(v);
    // The ratio rests on the last step alone. Where the tests grow costly, whole subtrees go at once, short of half.
    if (cutVertices.steps > patience && lead > 0) {
      cutVertices.steps = 0;
      peel(block, side, side.indexOf(SHRINKING), GROWING, Math.floor(lead / 2)).forEach(join);
    }
  }
  return joined;
}

/** Searches from all neighbours of a vertex at once, until they have all met or one search runs dry. */
class CutVertexTest {
  /** The edges visited so far. */
  steps = 0;
  private readonly searchOf: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly side: Assignment,
  ) {
    this.searchOf = new Int32Array(graph.n).fill(-1);
  }

  isCutVertex(x: number): boolean {
    const { graph, side, searchOf } = this;
    const { offsets, neighbours } = graph;
    const queue: number[] = [];
    for (let e = offsets[x]; e < offsets[x + 1]; e++) {
      if (side[neighbours[e]] === SHRINKING) searchOf[neighbours[e]] = queue.push(neighbours[e]) - 1;
    }
    this.steps += offsets[x + 1] - offsets[x];
    const mergedInto = queue.map((_, search) => search);
    const waiting = queue.map(() => 1);
    const find = (search: number): number => {
      while (mergedInto[search] !== search) search = mergedInto[search] = mergedInto[mergedInto[search]];
      return search;
    };

    let searches = queue.length;
    for (let head = 0; searches > 1; head++) {
      const v = queue[head];
      const own = find(searchOf[v]);
      for (let e = offsets[v]; e < offsets[v + 1] && searches > 1; e++, this.steps++) {
        const u = neighbours[e];
        if (u === x || side[u] !== SHRINKING) continue;
        if (searchOf[u] < 0) {
          searchOf[u] = own;
          waiting[own]++;
          queue.push(u);
        } else if (find(searchOf[u]) !== own) {
          waiting[own] += waiting[find(searchOf[u])];
          mergedInto[find(searchOf[u])] = own;
          searches--;
        }
      }
      if (--waiting[own] === 0) break;
    }
    for (const v of queue) searchOf[v] = -1;
    return searches > 1;
  }
}
