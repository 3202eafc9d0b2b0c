import { weighSubtrees } from '../graph/blocks';
import { degree } from '../graph/graph';
import { piecesWithout } from '../graph/pieces';
import { runToEnd } from '../exact/stepCounter';
import { findSeparator } from './separatorSearch';
import { separatorCause } from '../certificate/causes';
import type { PartLimits, WeightFacts } from '../certificate/weightFacts';

/** The search for separators of several vertices visits about this many vertices and edges. */
const SEARCH_STEPS = 300_000;

/** Vertices whose pieces show that the limits cannot be met. */
export function findBlockingSeparator(facts: WeightFacts, limits: PartLimits): readonly number[] | null {
  const { graph, total } = facts;
  const { mostParts, highest } = limits;
  const found = findCutVertex(facts, limits) ?? findHubs(facts, limits);
  if (found || highest <= 0 || highest >= total) return found;
  return runToEnd(findSeparator(graph, mostParts, highest, highest + 1, SEARCH_STEPS, []))?.vertices ?? null;
}

function findCutVertex(facts: WeightFacts, limits: PartLimits): number[] | null {
  const { tree } = facts.blocks;
  const { order, parent, startsBlock } = tree;
  const { subtree, carried } = weighSubtrees(facts.graph, tree);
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
    if (separatorCause(facts, limits, 1, pieceSizes)) return [order[at]];
  }
  return null;
}

/** Tries the vertices of the highest degrees together. */
function findHubs(facts: WeightFacts, limits: PartLimits): number[] | null {
  const { graph } = facts;
  const tries = Math.floor(SEARCH_STEPS / (graph.n + graph.neighbours.length));
  if (tries < 2) return null;
  const hubs = Array.from(graph.weights.keys()).sort((u, v) => degree(graph, v) - degree(graph, u));
  for (let count = 2; count < limits.mostParts && count <= Math.min(tries, graph.n); count++) {
    const vertices = hubs.slice(0, count).sort((u, v) => u - v);
    if (separatorCause(facts, limits, count, piecesWithout(graph, vertices).pieceSizes)) return vertices;
  }
  return null;
}
