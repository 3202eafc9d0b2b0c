import type { Graph } from './graph';
import type { Assignment } from './partition';

/** A breadth-first spanning tree of one part. */
export interface PartTree {
  readonly vertices: readonly number[];
  /** In step with `vertices`: the index of the parent (-1 for the root), and the weight of the subtree. */
  readonly parent: readonly number[];
  readonly subtree: number[];
}

/** A spanning tree as seen from its centroid. */
export interface Branches {
  readonly centroid: number;
  readonly total: number;
  /** The weight of each subtree that removing the centroid leaves; none is above half the total. */
  readonly sizes: readonly number[];
  verticesOf(branch: number): number[];
}

/** Spans the parts of an assignment as it changes, each at a cost that depends on that part alone. */
export class PartTrees {
  /** The index of each vertex in the latest tree; stale for the vertices outside it. */
  readonly indexOf: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly assignment: Assignment,
  ) {
    this.indexOf = new Int32Array(graph.n);
  }

  span(root: number): PartTree {
    const { offsets, neighbours, weights } = this.graph;
    const { assignment, indexOf } = this;
    const [vertices, parent, subtree] = [[root], [-1], [weights[root]]];
    indexOf[root] = 0;
    for (let i = 0; i < vertices.length; i++) {
      for (let e = offsets[vertices[i]], end = offsets[vertices[i] + 1]; e < end; e++) {
        const u = neighbours[e];
        if (assignment[u] !== assignment[root] || (indexOf[u] < vertices.length && vertices[indexOf[u]] === u))
          continue;
        indexOf[u] = vertices.push(u) - 1;
        parent.push(i);
        subtree.push(weights[u]);
      }
    }
    for (let i = vertices.length - 1; i > 0; i--) subtree[parent[i]] += subtree[i];
    return { vertices, parent, subtree };
  }

  /** The branches of a spanning tree of the part that holds `member`. */
  branches(member: number): Branches {
    const { vertices, parent, subtree } = this.span(member);
    const total = subtree[0];
    const centre = Math.max(
      0,
      subtree.findLastIndex((weight) => 2 * weight > total),
    );
    const sizes: number[] = [];
    const last: number[] = [];
    const branchOf: number[] = [];
    const previous: number[] = [];
    for (let i = 0; i < vertices.length; i++) {
      if (i === centre) branchOf[i] = previous[i] = -1;
      else if (i === 0 || parent[i] === centre) {
        branchOf[i] = sizes.push(i === 0 ? total - subtree[centre] : subtree[i]) - 1;
        previous[i] = -1;
        last.push(i);
      } else {
        branchOf[i] = branchOf[parent[i]];
        previous[i] = last[branchOf[i]];
        last[branchOf[i]] = i;
      }
    }
    const verticesOf = (branch: number): number[] => {
      const own: number[] = [];
      for (let i = last[branch]; i >= 0; i = previous[i]) own.push(vertices[i]);
      return own;
    };
    return { centroid: vertices[centre], total, sizes, verticesOf };
  }
}
