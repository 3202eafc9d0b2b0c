import { findComponents } from '../../graph/components';
import { type Graph, totalWeight } from '../../graph/graph';
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { REPAIR } from '../presets/kernel';
import { GainQueue } from './gainQueue';

/**
 * Makes k non-empty connected parts out of any assignment, moving few vertices; a feasible one is left as it is.
 * `skeleton` gives some parts a connected set of vertices that they must hold, and is UNASSIGNED elsewhere.
 */
export function repair(graph: Graph, k: number, start: Assignment, skeleton: Assignment | null): Assignment {
  const part = new Int32Array(graph.n);
  for (let v = 0; v < graph.n; v++) {
    if (skeleton && skeleton[v] !== UNASSIGNED) part[v] = skeleton[v];
    else part[v] = v < start.length && start[v] >= 0 && start[v] < k ? start[v] : UNASSIGNED;
  }
  const roots = keepOnePieceEach(graph, k, part, skeleton);
  if (part.includes(UNASSIGNED)) {
    reachEveryComponent(graph, part, roots, skeleton);
    growOverUnassigned(graph, k, part);
  }
  if (roots.includes(-1)) fillEmptyParts(graph, part, roots, skeleton);
  return part;
}

/** Keeps the piece with the skeleton, or else the heaviest. Returns a vertex of each part, or -1 for an empty one. */
function keepOnePieceEach(graph: Graph, k: number, part: Assignment, skeleton: Assignment | null): Int32Array {
  const { count, componentOf: pieceOf, vertices, starts, sizes } = findComponents(graph, part);
  const roots = new Int32Array(k).fill(-1);
  for (let piece = 0; piece < count; piece++) {
    const v = vertices[starts[piece]];
    if (part[v] === UNASSIGNED) continue;
    const rival = roots[part[v]];
    if (rival < 0 || sizes[piece] > sizes[pieceOf[rival]]) roots[part[v]] = v;
  }
  skeleton?.forEach((p, v) => {
    if (p !== UNASSIGNED) roots[p] = v;
  });
  for (let v = 0; v < graph.n; v++) {
    if (part[v] !== UNASSIGNED && pieceOf[v] !== pieceOf[roots[part[v]]]) part[v] = UNASSIGNED;
  }
  return roots;
}

/** Seeds each component that has no part with an empty one, or with the lightest that another component can spare. */
function reachEveryComponent(graph: Graph, part: Assignment, roots: Int32Array, skeleton: Assignment | null): void {
  const { count, componentOf, vertices, starts } = findComponents(graph);
  const partsIn = new Int32Array(count);
  for (const root of roots) if (root >= 0) partsIn[componentOf[root]]++;
  if (!partsIn.includes(0)) return;

  const sizes = Float64Array.from(roots, (root) => (root < 0 ? -1 : 0));
  for (let v = 0; v < graph.n; v++) if (part[v] !== UNASSIGNED) sizes[part[v]] += graph.weights[v];
  const spare = Array.from(roots.keys()).sort((p, q) => sizes[p] - sizes[q]);
  const isNeeded = (p: number) =>
    roots[p] >= 0 && (partsIn[componentOf[roots[p]]] === 1 || (skeleton !== null && skeleton[roots[p]] === p));
  for (let component = 0, next = 0; component < count; component++) {
    if (partsIn[component] > 0) continue;
    while (isNeeded(spare[next])) next++;
    const p = spare[next++];
    if (roots[p] >= 0) partsIn[componentOf[roots[p]]]--;
    roots[p] = vertices[starts[component]];
    part[roots[p]] = p;
  }
  for (let v = 0; v < graph.n; v++) {
    if (part[v] !== UNASSIGNED && componentOf[v] !== componentOf[roots[part[v]]]) part[v] = UNASSIGNED;
  }
}

/** The lightest part that still can takes the next vertex, breadth first. */
function growOverUnassigned(graph: Graph, k: number, part: Assignment): void {
  const { n, offsets, neighbours, weights } = graph;
  const sizes = new Float64Array(k);
  const frontiers = Array.from({ length: k }, (): number[] => []);
  const heads = new Int32Array(k);
  const take = (v: number, p: number) => {
    part[v] = p;
    sizes[p] += weights[v];
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      if (part[neighbours[e]] === UNASSIGNED) frontiers[p].push(neighbours[e]);
    }
  };
  for (let v = 0; v < n; v++) if (part[v] !== UNASSIGNED) take(v, part[v]);

  const lightest = new GainQueue(k);
  for (let p = 0; p < k; p++) lightest.push(p, -sizes[p]);
  while (lightest.length > 0) {
    const p = lightest.pop();
    const frontier = frontiers[p];
    while (heads[p] < frontier.length && part[frontier[heads[p]]] !== UNASSIGNED) heads[p]++;
    if (heads[p] === frontier.length) continue;
    take(frontier[heads[p]], p);
    lightest.push(p, -sizes[p]);
  }
}

/** Hangs each part from its root and skeleton as a tree, and gives subtrees of heavy parts to the empty ones. */
function fillEmptyParts(graph: Graph, part: Assignment, roots: Int32Array, skeleton: Assignment | null): void {
  const { n, offsets, neighbours, weights } = graph;
  const k = roots.length;
  const [UNREACHED, TOP] = [-2, -1];
  const parent = new Int32Array(n).fill(UNREACHED);
  const order: number[] = [];
  const sizes = new Float64Array(k);
  for (let v = 0; v < n; v++) {
    sizes[part[v]] += weights[v];
    if (roots[part[v]] !== v && skeleton?.[v] !== part[v]) continue;
    parent[v] = TOP;
    order.push(v);
  }
  for (const v of order) {
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      const u = neighbours[e];
      if (parent[u] !== UNREACHED || part[u] !== part[v]) continue;
      parent[u] = v;
      order.push(u);
    }
  }

  const empty = Array.from(roots.keys()).filter((p) => roots[p] < 0);
  const detach = (v: number) => {
    parent[v] = TOP;
    part[v] = empty.pop() ?? part[v];
  };
  const average = totalWeight(graph) / k;
  const below = weights.slice();
  for (let i = n - 1; i >= 0 && empty.length > 0; i--) {
    const v = order[i];
    if (parent[v] === TOP) continue;
    if (below[v] >= REPAIR.minShare * average && sizes[part[v]] - below[v] >= REPAIR.minShare * average) {
      sizes[part[v]] -= below[v];
      detach(v);
    } else {
      below[parent[v]] += below[v];
    }
  }
  // Then leaves, which balancing will grow: those of heavy parts first.
  for (const least of [average, -Infinity]) {
    for (let i = n - 1; i >= 0 && empty.length > 0; i--) {
      if (parent[order[i]] !== TOP && sizes[part[order[i]]] > least) detach(order[i]);
    }
  }
  for (const v of order) if (parent[v] !== TOP) part[v] = part[parent[v]];
}
