import { buildGraph } from '../../graph/build';
import { edgeCount, type Graph } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import { leaderOf } from '../../graph/unionFind';
import type { Context } from '../kernel/context';
import { solveTree } from '../paper/tree';
import { RECOM } from '../presets/methods';

/** A random spanning forest of a graph, which can be drawn again and again without allocating. */
export class SpanningForest {
  /** Children come before their parents. */
  readonly order: Int32Array;
  /** -1 for a root. */
  readonly parent: Int32Array;

  private readonly ends: Int32Array;
  /** Edge numbers; the first `preferred` are tried before the others. */
  private readonly edges: Int32Array;
  private readonly preferred: number;
  private readonly leader: Int32Array;
  private readonly degree: Int32Array;

  constructor(
    private readonly context: Context,
    readonly graph: Graph,
    isPreferred: (u: number, v: number) => boolean,
  ) {
    const { n, offsets, neighbours } = graph;
    const m = edgeCount(graph);
    this.ends = new Int32Array(2 * m);
    this.edges = new Int32Array(m);
    let front = 0;
    for (let u = 0, edge = 0, back = m; u < n; u++) {
      for (let e = offsets[u]; e < offsets[u + 1]; e++) {
        const v = neighbours[e];
        if (v < u) continue;
        this.ends[2 * edge] = u;
        this.ends[2 * edge + 1] = v;
        this.edges[isPreferred(u, v) ? front++ : --back] = edge++;
      }
    }
    this.preferred = front;
    this.order = new Int32Array(n);
    this.parent = new Int32Array(n);
    this.leader = new Int32Array(n);
    this.degree = new Int32Array(n);
    context.steps += 300 + 4 * (n + m);
  }

  /** Kruskal's algorithm on shuffled edges. */
  draw(): void {
    const { ends, edges, leader, degree, parent, order, context } = this;
    const { n } = this.graph;
    for (let v = 0; v < n; v++) {
      leader[v] = v;
      degree[v] = parent[v] = 0;
    }
    let tried = 0;
    for (let joined = 1; tried < edges.length && joined < n; tried++) {
      const pick = tried + context.random.below((tried < this.preferred ? this.preferred : edges.length) - tried);
      const edge = edges[pick];
      edges[pick] = edges[tried];
      edges[tried] = edge;
      const u = ends[2 * edge];
      const v = ends[2 * edge + 1];
      const a = leaderOf(leader, u);
      const b = leaderOf(leader, v);
      if (a === b) continue;
      leader[a] = b;
      joined++;
      degree[u]++;
      degree[v]++;
      parent[u] ^= v;
      parent[v] ^= u;
    }

    // `parent` holds the XOR of each vertex's tree neighbours. Peeling leaves off reduces it to the parent.
    let placed = 0;
    for (let start = 0; start < n; start++) {
      for (let v = start; v >= 0 && (degree[v] === 0 || degree[v] === 1); v = parent[v]) {
        order[placed++] = v;
        if (degree[v] === 0) {
          parent[v] = -1;
        } else {
          parent[parent[v]] ^= v;
          degree[parent[v]]--;
        }
        degree[v] = -1;
      }
    }
    context.steps += 5 * tried + 4 * n;
  }
}

/** The best partition of a random spanning forest. It copes with graphs so tree-like that halving fails. */
export function cutSpanningForest(context: Context, graph: Graph, k: number): Assignment {
  const { offsets } = graph;
  const meanDegree = offsets[graph.n] / graph.n;
  const isHub = (v: number) => offsets[v + 1] - offsets[v] > RECOM.hubDegree * meanDegree;
  const forest = new SpanningForest(context, graph, (u, v) => !isHub(u) && !isHub(v));
  forest.draw();
  return cutOptimally(context, graph, forest.parent, k);
}

/** The best partition of the spanning forest in which each vertex has this parent, or -1. */
export function cutOptimally(context: Context, graph: Graph, parent: Int32Array, k: number): Assignment {
  const ends = new Int32Array(2 * graph.n);
  let length = 0;
  for (let v = 0; v < graph.n; v++) {
    if (parent[v] < 0) continue;
    ends[length++] = v;
    ends[length++] = parent[v];
  }
  context.steps += 2000 + 60 * graph.n;
  return solveTree(buildGraph(graph.n, ends.subarray(0, length), { weights: graph.weights }), k);
}
