import type { Graph } from './graph';
import { Heap } from './heap';
import type { Assignment } from './partition';
import { PartTrees, type Branches } from './partTrees';

interface OpenPart {
  readonly part: number;
  member: number;
  size: number;
  vertices: number;
  branches: Branches | null;
  /** The branches that are still attached, the largest last. */
  attached: number[];
}

/**
 * Splits the largest part at the most even edge of a spanning tree until there are k <= n parts. `assignment` has
 * connected parts numbered from 0 to `count` - 1, and is changed in place. A tree serves for as long as its centroid
 * stays one, so that a star costs linear time and any graph O(m log n).
 */
export function splitLargestParts(
  graph: Graph,
  assignment: Assignment,
  count: number,
  k: number,
  onSplit?: (from: number, to: number) => void,
): void {
  if (count >= k) return;
  // A little weight on every vertex lets parts that weigh nothing split evenly too.
  const weights = graph.weights.map((weight) => weight + 1 / 2 ** 24);
  const trees = new PartTrees({ ...graph, weights }, assignment);
  const largest = new Heap<OpenPart>((a, b) => b.size - a.size || a.part - b.part);
  const emptyPart = (part: number): OpenPart => ({
    part,
    member: -1,
    size: 0,
    vertices: 0,
    branches: null,
    attached: [],
  });
  const add = (open: OpenPart, v: number): void => {
    assignment[v] = open.part;
    if (open.vertices++ === 0) open.member = v;
    open.size += weights[v];
  };
  const offer = (open: OpenPart): void => {
    if (open.vertices > 1) largest.push(open);
  };

  const given = Array.from({ length: count }, (_, part) => emptyPart(part));
  for (let v = 0; v < graph.n; v++) add(given[assignment[v]], v);
  given.forEach(offer);

  for (let open = largest.pop(); open && count < k; open = largest.pop()) {
    if (!open.branches || 2 * open.branches.sizes[open.attached[open.attached.length - 1]] > open.size) {
      const { sizes, centroid } = (open.branches = trees.branches(open.member));
      open.attached = [...sizes.keys()].sort((a, b) => sizes[a] - sizes[b]);
      open.member = centroid;
    }
    const split = emptyPart(count++);
    for (const v of open.branches.verticesOf(open.attached.pop() ?? 0)) add(split, v);
    open.size -= split.size;
    open.vertices -= split.vertices;
    offer(open);
    offer(split);
    onSplit?.(open.part, split.part);
  }
}
