import { inducedSubgraph } from './build';
import type { Graph } from './graph';

/**
 * The blocks of a graph, on a depth-first forest. A vertex's position is its rank in preorder, so a parent comes
 * before its children and a backward sweep goes bottom-up.
 */
export interface BlockTree {
  /** The vertex at each position. */
  readonly order: Int32Array;
  /** By position: the parent's position, or -1 for the root of a component. */
  readonly parent: Int32Array;
  /** By position: 1 where a block starts. The parent is its top vertex, and the only way out of this subtree. */
  readonly startsBlock: Uint8Array;
}

const UNSEEN = -1;
const REMOVED = 2 ** 31 - 1;

/** One low-link search of the graph without `removed`. Each component is rooted at its lowest vertex. */
export function findBlocks({ n, offsets, neighbours }: Graph, removed: readonly number[] = []): BlockTree {
  const count = n - removed.length;
  const order = new Int32Array(count);
  const parent = new Int32Array(count);
  const startsBlock = new Uint8Array(count);
  const low = new Int32Array(count);
  const nextEdge = new Int32Array(count);
  const positionOf = new Int32Array(n).fill(UNSEEN);
  for (const v of removed) positionOf[v] = REMOVED;

  let seen = 0;
  const enter = (v: number, from: number): number => {
    order[seen] = v;
    parent[seen] = from;
    nextEdge[seen] = offsets[v];
    low[seen] = positionOf[v] = seen;
    return seen++;
  };
  for (let root = 0; root < n; root++) {
    if (positionOf[root] !== UNSEEN) continue;
    for (let at = enter(root, -1); at >= 0;) {
      const end = offsets[order[at] + 1];
      let e = nextEdge[at];
      for (; e < end; e++) {
        const reached = positionOf[neighbours[e]];
        if (reached === UNSEEN) break;
        if (reached < low[at]) low[at] = reached;
      }
      if (e < end) {
        nextEdge[at] = e + 1;
        at = enter(neighbours[e], at);
        continue;
      }
      const above = parent[at];
      if (above >= 0) {
        if (low[at] >= above) startsBlock[at] = 1;
        else if (low[at] < low[above]) low[above] = low[at];
      }
      at = above;
    }
  }
  return { order, parent, startsBlock };
}

export interface SubtreeWeights {
  /** By position: the weight of the whole subtree. */
  readonly subtree: Float64Array;
  /** By position: the weight of the vertex and of the blocks that hang on it, with all below them. */
  readonly carried: Float64Array;
}

export function weighSubtrees({ weights }: Graph, { order, parent, startsBlock }: BlockTree): SubtreeWeights {
  const subtree = new Float64Array(order.length);
  const carried = new Float64Array(order.length);
  for (let at = order.length - 1; at >= 0; at--) {
    subtree[at] += weights[order[at]];
    carried[at] += weights[order[at]];
    if (parent[at] < 0) continue;
    subtree[parent[at]] += subtree[at];
    if (startsBlock[at]) carried[parent[at]] += subtree[at];
  }
  return { subtree, carried };
}

export interface CentralBlock {
  /** The block, each vertex weighing as much as all that hangs on it. */
  readonly block: Graph;
  /** For each vertex of the graph, the vertex of `block` that carries it. */
  readonly carrierOf: Int32Array;
}

/**
 * The block of a connected graph (n >= 2) whose heaviest vertex is lightest, counting what hangs on it. The cut edges
 * of a partition in two lie in one block, and no other block allows a better partition than this one.
 */
export function centralBlock(graph: Graph): CentralBlock {
  const tree = findBlocks(graph);
  const { order, parent, startsBlock } = tree;
  const { subtree, carried } = weighSubtrees(graph, tree);

  const heaviestBelow = carried.slice();
  let start = -1;
  let least = Infinity;
  for (let at = graph.n - 1; at > 0; at--) {
    if (!startsBlock[at]) {
      heaviestBelow[parent[at]] = Math.max(heaviestBelow[parent[at]], heaviestBelow[at]);
      continue;
    }
    const heaviest = Math.max(heaviestBelow[at], subtree[0] - subtree[at]);
    if (heaviest < least) [start, least] = [at, heaviest];
  }

  const vertices = [order[parent[start]]];
  const weights = [subtree[0] - subtree[start]];
  const carrierOf = new Int32Array(graph.n);
  for (let at = start; at < graph.n && (at === start || parent[at] >= start); at++) {
    const above = order[parent[at]];
    if (at === start || (!startsBlock[at] && vertices[carrierOf[above]] === above)) {
      carrierOf[order[at]] = vertices.push(order[at]) - 1;
      weights.push(carried[at]);
    } else carrierOf[order[at]] = carrierOf[above];
  }
  return { block: { ...inducedSubgraph(graph, vertices), weights: Float64Array.from(weights) }, carrierOf };
}
