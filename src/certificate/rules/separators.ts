import { weighSubtrees } from '../../graph/blocks';
import { degree } from '../../graph/graph';
import { piecesWithout } from '../../graph/pieces';
import { findSeparator } from '../separatorSearch';
import { separatorCause } from './causes';
import type { Allowance, Weighing } from './weighing';

/** The search for separators of several vertices visits about this many vertices and edges. */
const SEARCH_STEPS = 300_000;

/** Vertices whose pieces show that the allowance cannot be met. */
export function findBlockingSeparator(weighing: Weighing, allowance: Allowance): readonly number[] | null {
  const { graph, total } = weighing;
  const { mostParts, highest } = allowance;
  const found = findCutVertex(weighing, allowance) ?? findHubs(weighing, allowance);
  if (found || highest <= 0 || highest >= total) return found;
  return findSeparator(graph, mostParts, highest, highest + 1, SEARCH_STEPS, [])?.vertices ?? null;
}

function findCutVertex(weighing: Weighing, allowance: Allowance): number[] | null {
  const { tree } = weighing.blocks;
  const { order, parent, startsBlock } = tree;
  const { subtree, carried } = weighSubtrees(weighing.graph, tree);
  const hangingOn = new Map<number, number[]>();
  const roots: number[] = [];
  const rootOf = new Int32Array(order.length);
  parent.forEach((above, at) => {
    rootOf[at] = above < 0 ? at : rootOf[above];
    if (above < 0) roots.push(at);
    else if (startsBlock[at] && !hangingOn.get(above)?.push(subtree[at])) hangingOn.set(above, [subtree[at]]);
  });
  if (roots.length * hangingOn.size > SEARCH_STEPS + order.length) return null;
  for (const [at, pieceSizes] of hangingOn) {
    if (parent[at] >= 0) pieceSizes.push(subtree[rootOf[at]] - carried[at]);
    if (pieceSizes.length < 2) continue;
    for (const root of roots) if (root !== rootOf[at]) pieceSizes.push(subtree[root]);
    if (separatorCause(weighing, allowance, 1, pieceSizes)) return [order[at]];
  }
  return null;
}

/** Tries the vertices of the highest degrees together. */
function findHubs(weighing: Weighing, allowance: Allowance): number[] | null {
  const { graph } = weighing;
  const tries = Math.floor(SEARCH_STEPS / (graph.n + graph.neighbours.length));
  if (tries < 2) return null;
  const hubs = Array.from(graph.weights.keys()).sort((u, v) => degree(graph, v) - degree(graph, u));
  for (let count = 2; count < allowance.mostParts && count <= Math.min(tries, graph.n); count++) {
    const vertices = hubs.slice(0, count).sort((u, v) => u - v);
    if (separatorCause(weighing, allowance, count, piecesWithout(graph, vertices).pieceSizes)) return vertices;
  }
  return null;
}
