import { BlockTreeCount } from '../../exact/blockTreeCount';
import { leastLimit } from '../../certificate/limit';
import { ceilDivide, totalWeight, type Graph } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import { splitLargestParts } from '../../graph/splitParts';

/**
 * An optimal partition of a forest of at most k trees and at least k vertices. Every block is an edge, so the parts
 * that the block-tree count closes are real ones, and the `block-tree` certificate proves the result.
 */
export function solveTree(graph: Graph, k: number): Assignment {
  const count = new BlockTreeCount(graph);
  const total = totalWeight(graph);
  count.parts(leastLimit((limit) => count.parts(limit) > k, ceilDivide(total, k), total));

  const { order, parent } = count.tree;
  const assignment = new Int32Array(graph.n);
  let parts = 0;
  for (let at = 0; at < graph.n; at++) {
    assignment[order[at]] = parent[at] < 0 || count.closed[at] ? parts++ : assignment[order[parent[at]]];
  }
  splitLargestParts(graph, assignment, parts, k);
  return assignment;
}
