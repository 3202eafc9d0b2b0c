import type { Graph } from './graph';

export interface Components {
  readonly count: number;
  /** Components are numbered in the order of their lowest vertex. */
  readonly componentOf: Int32Array;
  /** Component c is `vertices[starts[c]]` up to `vertices[starts[c + 1]]`, breadth first from its lowest vertex. */
  readonly vertices: Int32Array;
  readonly starts: readonly number[];
  /** The total weight of each component. */
  readonly sizes: readonly number[];
}

/** With `labels`, only edges between equal labels count: the components are then the pieces of each part. */
export function findComponents(graph: Graph, labels?: ArrayLike<number>): Components {
  const { n, offsets, neighbours, weights } = graph;
  const componentOf = new Int32Array(n).fill(-1);
  const vertices = new Int32Array(n);
  const starts = [0];
  const sizes: number[] = [];
  let tail = 0;
  for (let root = 0; root < n; root++) {
    if (componentOf[root] >= 0) continue;
    const component = sizes.length;
    let size = 0;
    let head = tail;
    componentOf[root] = component;
    vertices[tail++] = root;
    while (head < tail) {
      const v = vertices[head++];
      size += weights[v];
      for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
        const u = neighbours[e];
        if (componentOf[u] >= 0 || (labels && labels[u] !== labels[v])) continue;
        componentOf[u] = component;
        vertices[tail++] = u;
      }
    }
    starts.push(tail);
    sizes.push(size);
  }
  return { count: sizes.length, componentOf, vertices, starts, sizes };
}

export function componentVertices({ vertices, starts }: Components, component: number): Int32Array {
  return vertices.subarray(starts[component], starts[component + 1]);
}
