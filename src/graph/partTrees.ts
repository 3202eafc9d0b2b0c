import type { Graph } from './graph';
import type { Assignment } from './partition';

/** A breadth-first spanning tree of one part. It holds until the next one is made. */
export interface PartTree {
  readonly vertices: Int32Array;
  /** In step with `vertices`: the index of the parent (-1 for the root), and the weight of the subtree. */
  readonly parent: Int32Array;
  readonly subtree: Float64Array;
}

/** A spanning tree as seen from its centroid. */
export interface Branches {
  readonly centroid: number;
  readonly total: number;
  /** The weight of each subtree that removing the centroid leaves; none is above half the total. */
  readonly sizes: readonly number[];
  verticesOf(branch: number): Int32Array;
}

/** Spans the parts of an assignment as it changes, each at a cost that depends on that part alone. */
export class PartTrees {
  /** The index of each vertex in the latest tree; stale for the vertices outside it. */
  readonly indexOf: Int32Array;
  private readonly buffers: PartTree;

  constructor(
    private readonly graph: Graph,
    private readonly assignment: Assignment,
  ) {
    const { n } = graph;
    this.indexOf = new Int32Array(n);
    this.buffers = { vertices: new Int32Array(n), parent: new Int32Array(n), subtree: new Float64Array(n) };
  }

  span(root: number): PartTree {
    const { offsets, neighbours, weights } = this.graph;
    const { vertices, parent, subtree } = this.buffers;
    const { assignment, indexOf } = this;
    const part = assignment[root];
    [vertices[0], parent[0], indexOf[root]] = [root, -1, 0];
    let count = 1;
    for (let i = 0; i < count; i++) {
      subtree[i] = weights[vertices[i]];
      for (let e = offsets[vertices[i]], end = offsets[vertices[i] + 1]; e < end; e++) {
        const u = neighbours[e];
        if (assignment[u] !== part || (indexOf[u] < count && vertices[indexOf[u]] === u)) continue;
        indexOf[u] = count;
        parent[count] = i;
        vertices[count++] = u;
      }
    }
    for (let i = count - 1; i > 0; i--) subtree[parent[i]] += subtree[i];
    return { vertices: vertices.subarray(0, count), parent, subtree };
  }

  /** The branches of a spanning tree of the part that holds `member`. */
  branches(member: number): Branches {
    const { vertices, parent, subtree } = this.span(member);
    const total = subtree[0];
    let centre = vertices.length - 1;
    while (centre > 0 && 2 * subtree[centre] <= total) centre--;

    // Each parent is overwritten by the vertex's branch, and then the vertices are sorted by branch.
    const branchOf = parent;
    const sizes: number[] = [];
    const ends: number[] = [];
    for (let i = 0; i < vertices.length; i++) {
      if (i === centre) continue;
      if (i === 0 || parent[i] === centre) {
        branchOf[i] = sizes.push(i === 0 ? total - subtree[centre] : subtree[i]) - 1;
        ends.push(0);
      } else branchOf[i] = branchOf[parent[i]];
      ends[branchOf[i]]++;
    }
    for (let branch = 1; branch < ends.length; branch++) ends[branch] += ends[branch - 1];
    const starts = ends.slice();
    const sorted = new Int32Array(vertices.length - 1);
    for (let i = 0; i < vertices.length; i++) if (i !== centre) sorted[--starts[branchOf[i]]] = vertices[i];
    return { centroid: vertices[centre], total, sizes, verticesOf: (b) => sorted.subarray(starts[b], ends[b]) };
  }
}
