import { findBlocks, weighSubtrees } from '../graph/blocks';
import { buildGraph } from '../graph/build';
import { degree, edgeCount, neighboursOf, totalWeight, type Graph } from '../graph/graph';
import { passSteps, type Meter } from './meter';

export interface Reduction {
  readonly graph: Graph;
  /** For each vertex of the given graph, the vertex of `graph` that it went into. */
  readonly carrierOf: Int32Array;
}

/** Each pass is linear, and the later ones gain little. */
const MOST_PASSES = 4;

/**
 * The least that a part can weigh when at most `parts` parts of at most `limit` hold `total`. It is 1 at the least,
 * because a part that weighs nothing may as well join a neighbour.
 */
export function leastPart(total: number, parts: number, limit: number): number {
  // A product that is rounded is at least 2^53, and so above `total` either way.
  return Math.max(1, total - (parts - 1) * limit);
}

/** A smaller graph that has at most k parts within `limit` if and only if this one does. */
export function reduce(graph: Graph, k: number, limit: number, meter: Meter): Reduction {
  const least = leastPart(totalWeight(graph), k, limit);
  let carrierOf = Int32Array.from(graph.weights.keys());
  for (let pass = 0, before = Infinity; pass < MOST_PASSES && graph.n + edgeCount(graph) < before; pass++) {
    before = graph.n + edgeCount(graph);
    for (const join of graph.weights.includes(0) ? [joinLightBranches, joinWeightlessLinks] : [joinLightBranches]) {
      meter.steps += 3 * passSteps(graph);
      const next = contract(graph, join(graph, least), limit);
      carrierOf = carrierOf.map((v) => next.carrierOf[v]);
      graph = next.graph;
    }
  }
  return { graph, carrierOf };
}

/** What hangs on a cut vertex and is too light to hold a part is in the part of that vertex. */
function joinLightBranches(graph: Graph, least: number): Int32Array {
  const tree = findBlocks(graph);
  const { order, parent, startsBlock } = tree;
  const { subtree } = weighSubtrees(graph, tree);
  const hostOf = new Int32Array(graph.n);
  order.forEach((v, at) => {
    const above = order[parent[at]];
    const joins = parent[at] >= 0 && (hostOf[above] !== above || (startsBlock[at] && subtree[at] < least));
    hostOf[v] = joins ? hostOf[above] : v;
  });
  return hostOf;
}

/** A vertex that weighs nothing and has at most two neighbours serves as well in the part of either. */
function joinWeightlessLinks(graph: Graph): Int32Array {
  const hostOf = Int32Array.from(graph.weights.keys());
  const isHost = new Uint8Array(graph.n);
  for (let v = 0; v < graph.n; v++) {
    if (graph.weights[v] > 0 || degree(graph, v) > 2 || isHost[v]) continue;
    const host = neighboursOf(graph, v).find((u) => hostOf[u] === u);
    if (host === undefined) continue;
    hostOf[v] = host;
    isHost[host] = 1;
  }
  return hostOf;
}

/** Puts each vertex into its host, and drops the edges whose ends are too heavy to share a part. */
function contract(graph: Graph, hostOf: Int32Array, limit: number): Reduction {
  const weights: number[] = [];
  const numberOf = hostOf.map((host, v) => (host === v ? weights.push(0) - 1 : -1));
  const carrierOf = hostOf.map((host) => numberOf[host]);
  carrierOf.forEach((carrier, v) => (weights[carrier] += graph.weights[v]));
  const ends: number[] = [];
  carrierOf.forEach((from, v) => {
    for (let e = graph.offsets[v]; e < graph.offsets[v + 1]; e++) {
      const to = carrierOf[graph.neighbours[e]];
      if (from < to && weights[from] + weights[to] <= limit) ends.push(from, to);
    }
  });
  return { graph: buildGraph(weights.length, ends, { weights }), carrierOf };
}
