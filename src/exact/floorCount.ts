import type { BlockTree } from '../graph/blocks';
import type { Graph } from '../graph/graph';

/** The most parts of at least `floor` that a set of this size can fill. */
export function partsAllowed(size: number, floor: number): number {
  return floor > 0 ? (size - (size % floor)) / floor : Infinity;
}

/**
 * The most parts of at least `floor` (> 0) that a graph could have if each block could be divided at will; 0 if a
 * component has none. On a forest this is Perl and Schach's exact count, and `closed` gets a 1 at each part's top.
 */
export function countAboveFloor({ weights }: Graph, tree: BlockTree, floor: number, closed?: Uint8Array): number {
  const { order, parent, startsBlock } = tree;
  const hanging = new Float64Array(order.length);
  const pools = new Float64Array(order.length);
  let [parts, partsBefore] = [0, 0];
  for (let at = order.length - 1; at >= 0; at--) {
    // All that hangs on a vertex, and is not yet in a part, can fill only the part of that vertex.
    const pool = pools[at] + Math.min(weights[order[at]] + hanging[at], floor);
    if (parent[at] >= 0 && !startsBlock[at]) {
      pools[parent[at]] += pool;
      continue;
    }
    parts += partsAllowed(pool, floor);
    if (closed && pool >= floor) closed[at] = 1;
    if (parent[at] >= 0) hanging[parent[at]] += pool % floor;
    else if (parts === partsBefore) return 0;
    else partsBefore = parts;
  }
  return parts;
}
