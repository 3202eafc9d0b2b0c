import { findBlocks, weighSubtrees } from '../../graph/blocks';
import { buildGraph } from '../../graph/build';
import { degree, edgeCount, neighboursOf, totalWeight, type Graph } from '../../graph/graph';
import { passSteps, type StepCounter } from '../stepCounter';

export interface Reduction {
  readonly graph: Graph;
  /** For each vertex of the given graph, the vertex of `graph` that it went into. */
  readonly contractedTo: Int32Array;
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
export function reduce(graph: Graph, k: number, limit: number, counter: StepCounter): Reduction {
  const least = leastPart(totalWeight(graph), k, limit);
  let contractedTo = Int32Array.from(graph.weights.keys());
  for (let pass = 0, before = Infinity; pass < MOST_PASSES && graph.n + edgeCount(graph) < before; pass++) {
    before = graph.n + edgeCount(graph);
    for (const join of graph.weights.includes(0) ? [joinLightBranches, joinWeightlessVertices] : [joinLightBranches]) {
      counter.steps += 3 * passSteps(graph);
      const next = contract(graph, join(graph, least), limit);
      contractedTo = contractedTo.map((v) => next.contractedTo[v]);
      graph = next.graph;
    }
  }
  return { graph, contractedTo };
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

/** A vertex of weight 0 with at most two neighbours can always be moved into the part of either. */
function joinWeightlessVertices(graph: Graph): Int32Array {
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

/** Contracts each vertex into its host, and drops the edges whose ends are too heavy to share a part. */
function contract(graph: Graph, hostOf: Int32Array, limit: number): Reduction {
  const weights: number[] = [];
  const numberOf = hostOf.map((host, v) => (host === v ? weights.push(0) - 1 : -1));
  const contractedTo = hostOf.map((host) => numberOf[host]);
  contractedTo.forEach((contracted, v) => (weights[contracted] += graph.weights[v]));
  const ends: number[] = [];
  contractedTo.forEach((from, v) => {
    for (let e = graph.offsets[v]; e < graph.offsets[v + 1]; e++) {
      const to = contractedTo[graph.neighbours[e]];
      if (from < to && weights[from] + weights[to] <= limit) ends.push(from, to);
    }
  });
  return { graph: buildGraph(weights.length, ends, { weights }), contractedTo };
}
