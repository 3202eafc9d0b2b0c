import type { Graph } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import { PartTrees } from '../../graph/partTrees';

/**
 * Vertices of weight at most `room` that can all go from the part of `member` to the part `to`, leaving both
 * connected. They are whole subtrees of a spanning tree, each next to `to` or to one taken before. Linear time.
 */
export function peel(graph: Graph, assignment: Assignment, member: number, to: number, room: number): number[] {
  const { offsets, neighbours, weights } = graph;
  const from = assignment[member];
  const trees = new PartTrees(graph, assignment);
  const { vertices, parent, subtree } = trees.span(trees.branches(member).centroid);
  const { indexOf } = trees;
  // Only the parent learns of a subtree that went, so this may overstate a weight but never understates it.
  const left = subtree.slice();
  const isTaken = new Uint8Array(vertices.length);
  const taken: number[] = [];

  const candidates = Array.from(vertices).filter((v) => {
    for (let e = offsets[v]; e < offsets[v + 1]; e++) if (assignment[neighbours[e]] === to) return true;
    return false;
  });
  for (const candidate of candidates) {
    const top = indexOf[candidate];
    if (top === 0 || isTaken[top] || left[top] > room) continue;
    left[parent[top]] -= subtree[top];
    isTaken[top] = 1;
    for (let i = taken.push(candidate) - 1; i < taken.length; i++) {
      const v = taken[i];
      room -= weights[v];
      for (let e = offsets[v]; e < offsets[v + 1]; e++) {
        const u = neighbours[e];
        if (assignment[u] !== from || isTaken[indexOf[u]]) continue;
        if (parent[indexOf[u]] === indexOf[v]) {
          isTaken[indexOf[u]] = 1;
          taken.push(u);
        } else candidates.push(u);
      }
    }
  }
  return taken;
}
