import { buildGraph } from '../../graph/build';
import type { Graph } from '../../graph/graph';
import { leaderOf } from '../../graph/unionFind';
import type { Limit } from '../../problem/constraints/sums';
import type { Problem } from '../../problem/problem';

/** A problem's rules by vertex, in an order that does not depend on how they were listed. */
export interface SearchGraph {
  /** Without the edges around locked parts. */
  readonly graph: Graph;
  /** What those edges weigh. */
  readonly lockedCut: number;
  /** For each limit, the vertex weights. The size comes first. */
  readonly weights: readonly Float64Array[];
  /** The part that pins, and `together` with them, put each vertex in; -1 for none. */
  readonly pinnedTo: Int32Array;
  /** The vertices that must share a part form a ring. */
  readonly nextTied: Int32Array;
  readonly rivals: readonly (readonly number[])[];
  /** Only where splits are limited. */
  readonly groupOf: Int32Array | null;
}

/** Null if the rules put a vertex in two parts. */
export function searchGraphOf(
  problem: Problem,
  limits: readonly Limit[],
  groupOf: Int32Array | null,
): SearchGraph | null {
  const { graph } = problem;
  const { pins, apart } = problem.constraints;
  const ties = findTies(problem);
  const partOfTie = new Int32Array(graph.n).fill(-1);
  for (const { vertex, part } of pins) partOfTie[ties[vertex]] = part;
  if (pins.some(({ vertex, part }) => partOfTie[ties[vertex]] !== part)) return null;

  const nextTied = Int32Array.from(ties.keys());
  const firstOfTie = new Map<number, number>();
  ties.forEach((tie, v) => {
    const first = firstOfTie.get(tie) ?? v;
    firstOfTie.set(tie, first);
    [nextTied[v], nextTied[first]] = [nextTied[first], v];
  });
  const rivals = Array.from(ties, (_, v) =>
    [...new Set(apart.filter((set) => set.includes(v)).flat())].filter((u) => u !== v).sort((a, b) => a - b),
  );
  return {
    ...severLocks(problem),
    weights: limits.map(({ weights }) => weights),
    pinnedTo: ties.map((tie) => partOfTie[tie]),
    nextTied,
    rivals,
    groupOf,
  };
}

/** For each vertex, one that stands for all that pins and `together` put in its part. */
export function findTies({ graph, constraints: { pins, together } }: Problem): Int32Array {
  const leader = Int32Array.from(graph.weights.keys());
  const tie = (u: number, v: number) => (leader[leaderOf(leader, u)] = leaderOf(leader, v));
  const lastPin = new Map<number, number>();
  for (const { vertex, part } of pins) {
    tie(vertex, lastPin.get(part) ?? vertex);
    lastPin.set(part, vertex);
  }
  for (const set of together) for (const v of set) tie(v, set[0]);
  return leader.map((_, v) => leaderOf(leader, v));
}

/** A locked part is then a component of its own, and needs no other rule. */
function severLocks({ graph, constraints: { pins, locked } }: Problem): Pick<SearchGraph, 'graph' | 'lockedCut'> {
  const lockOf = new Int32Array(graph.n).fill(-1);
  for (const { vertex, part } of pins) if (locked.includes(part)) lockOf[vertex] = part;
  const [ends, edgeWeights]: number[][] = [[], []];
  let lockedCut = 0;
  for (let v = 0; v < graph.n; v++) {
    for (let e = graph.offsets[v]; e < graph.offsets[v + 1]; e++) {
      const [u, weight] = [graph.neighbours[e], graph.edgeWeights?.[e] ?? 1];
      if (u < v) continue;
      if (lockOf[u] !== lockOf[v]) lockedCut += weight;
      else {
        ends.push(v, u);
        edgeWeights.push(weight);
      }
    }
  }
  return { graph: buildGraph(graph.n, ends, { weights: graph.weights, edgeWeights }), lockedCut };
}
