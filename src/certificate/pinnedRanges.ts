// What pins, locks and `together` force a part to weigh.
import { findComponents } from '../graph/components';
import { type Graph, neighboursOf } from '../graph/graph';
import { Heap } from '../graph/heap';
import type { Problem } from '../problem/problem';

export interface PinnedRanges {
  /** By pinned part. `least` is infinite where its pins cannot be joined. */
  readonly ranges: ReadonlyMap<number, { readonly least: number; readonly most: number }>;
  /** The most that a part without pins can weigh; -1 if no vertex is left for one. */
  readonly mostUnpinned: number;
}

/** Paths are sought until this many vertices are visited. Stored bounds rest on the figure, so it must not change. */
const MOST_VISITS = 200_000;
const UNPINNED = -1;

export function pinnedRanges(graph: Graph, { pins, locked }: Problem['constraints']): PinnedRanges {
  const partOf = new Int32Array(graph.n).fill(UNPINNED);
  const pinsOf = new Map<number, Set<number>>();
  // The pins' order must not matter: a result may list them in another one than its file does.
  for (const { vertex, part } of pins.toSorted((a, b) => a.part - b.part || a.vertex - b.vertex)) {
    partOf[vertex] = part;
    pinsOf.set(part, (pinsOf.get(part) ?? new Set<number>()).add(vertex));
  }
  const { componentOf, sizes, vertices, starts } = findComponents(graph, partOf);
  const budget = { visits: MOST_VISITS };
  const ranges = new Map<number, { least: number; most: number }>();
  for (const [part, own] of pinsOf) {
    const isLocked = locked.includes(part);
    const beside = new Set<number>();
    let most = 0;
    for (const v of own) {
      most += graph.weights[v];
      for (const u of neighboursOf(graph, v)) if (!isLocked && partOf[u] === UNPINNED) beside.add(componentOf[u]);
    }
    for (const component of beside) most += sizes[component];
    ranges.set(part, { least: leastToJoin(graph, own, (v) => !isLocked && partOf[v] === UNPINNED, budget), most });
  }
  const isUnpinned = (component: number) => partOf[vertices[starts[component]]] === UNPINNED;
  return { ranges, mostUnpinned: sizes.reduce((most, size, c) => (isUnpinned(c) ? Math.max(most, size) : most), -1) };
}

/** No connected set that holds `members` is lighter: it has them, and a path from the first to the farthest. */
export function leastToJoin(
  graph: Graph,
  members: ReadonlySet<number>,
  canPass: (vertex: number) => boolean = () => true,
  budget = { visits: MOST_VISITS },
): number {
  let [own, first] = [0, Infinity];
  for (const v of members) [own, first] = [own + graph.weights[v], Math.min(first, v)];
  if (members.size < 2) return own;
  // A vertex costs the same from every side, so the first path to reach it is the lightest.
  const reached = new Set([first]);
  const heap = new Heap<readonly [number, number]>((a, b) => a[0] - b[0]);
  let missing = members.size;
  for (let next: readonly [number, number] | undefined = [0, first]; next; next = heap.pop()) {
    const [distance, v] = next;
    if ((members.has(v) && --missing === 0) || --budget.visits < 0) return own + distance;
    for (const u of neighboursOf(graph, v)) {
      if (reached.has(u) || !(members.has(u) || canPass(u))) continue;
      reached.add(u);
      heap.push([members.has(u) ? distance : distance + graph.weights[u], u]);
    }
  }
  return Infinity;
}
