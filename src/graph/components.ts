import { edgeCount, type Graph } from './graph';
import { leaderOf } from './unionFind';

export interface Components {
  readonly count: number;
  /** Components are numbered in the order of their lowest vertex. */
  readonly componentOf: Int32Array;
  /** Component c is `vertices[starts[c]]` up to `vertices[starts[c + 1]]`, in ascending order. */
  readonly vertices: Int32Array;
  readonly starts: readonly number[];
  /** The total weight of each component. */
  readonly sizes: readonly number[];
}

const ONE_LABEL = new Int32Array(1);

/** With `labels`, only edges between equal labels count: the components are then the pieces of each part. */
export function findComponents(graph: Graph, labels?: ArrayLike<number>): Components {
  const componentOf = new Int32Array(graph.n);
  // Without labels, every vertex reads the one label 0. V8 can then use the code that it compiled for either case.
  const [labelOf, mask] = labels ? [labels, -1] : [ONE_LABEL, 0];
  for (let v = 0; v < graph.n; v++) uniteWithLower(graph, labelOf, mask, componentOf, v);
  const sizes: number[] = [];
  const starts = [0];
  numberComponents(graph, componentOf, sizes, starts);
  for (let c = 0; c < sizes.length; c++) starts[c + 1] += starts[c];
  return { count: sizes.length, componentOf, vertices: sortByComponent(componentOf, starts), starts, sizes };
}

const known = new WeakMap<Graph, Components>();

/** The same, found only once for a graph that no longer changes. The result is shared, so leave it as it is. */
export function componentsOf(graph: Graph): Components {
  const components = known.get(graph) ?? findComponents(graph);
  known.set(graph, components);
  return components;
}

export function componentVertices({ vertices, starts }: Components, component: number): Int32Array {
  return vertices.subarray(starts[component], starts[component + 1]);
}

export function isForest(graph: Graph, components: Components): boolean {
  return edgeCount(graph) === graph.n - components.count;
}

/** Union-find reads the graph in order, which on a large one is three times as fast as a search. Leaders are lower. */
function uniteWithLower(graph: Graph, labels: ArrayLike<number>, mask: number, leader: Int32Array, v: number): void {
  const { offsets, neighbours } = graph;
  const label = labels[v & mask];
  let own = (leader[v] = v);
  for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
    const u = neighbours[e];
    if (u > v || labels[u & mask] !== label) continue;
    const other = leaderOf(leader, u);
    if (other < own) own = leader[own] = other;
    else leader[other] = own;
  }
}

/** Overwrites leaders with component numbers, and counts component c's vertices in `counts[c + 1]`. */
function numberComponents({ n, weights }: Graph, leader: Int32Array, sizes: number[], counts: number[]): void {
  for (let v = 0; v < n; v++) {
    if (leader[v] === v) {
      leader[v] = sizes.push(0) - 1;
      counts.push(0);
    } else {
      leader[v] = leader[leader[v]];
    }
    sizes[leader[v]] += weights[v];
    counts[leader[v] + 1]++;
  }
}

function sortByComponent(componentOf: Int32Array, starts: readonly number[]): Int32Array {
  const vertices = new Int32Array(componentOf.length);
  const next = Int32Array.from(starts);
  for (let v = 0; v < componentOf.length; v++) vertices[next[componentOf[v]]++] = v;
  return vertices;
}
