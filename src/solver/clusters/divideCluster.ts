import type { Assignment } from '../../graph/partition';
import type { Context, Pausable } from '../kernel/context';
import { excerpt, type GroupedGraph } from './groupedGraph';
import { TreeCutter } from './treeCutter';

const VERTICES_PER_PAUSE = 20_000;

export interface Dividing {
  /** For each halving: the best cut of this many trees is taken, and failing that the first of up to `mostTrees`. */
  readonly trees: number;
  readonly mostTrees: number;
  /** The lower the better; Infinity refuses. `group` is the one that the cut divides, or -1. */
  readonly costOf: (group: number, room: number) => number;
}

/**
 * Divides a connected graph among `parts`, within their ranges. It is halved again and again, each time through at
 * most one group, so j parts make at most j - 1 splits. Null if the trees have no such cut.
 */
export function* divideCluster(
  context: Context,
  cluster: GroupedGraph,
  parts: readonly number[],
  dividing: Dividing,
): Pausable<Assignment | null> {
  const { graph, ranges, groupOf } = cluster;
  if (parts.length === 1) return new Int32Array(graph.n).fill(parts[0]);
  const cutter = new TreeCutter(context, graph, ranges, parts, groupOf);
  const { parent } = cutter.forest;
  let sides: Assignment | null = null;
  let [leastCost, root, count] = [Infinity, -1, 0];
  const visit = (v: number, held: number, room: number) => {
    const cost = dividing.costOf(groupOf[v] === groupOf[parent[v]] ? groupOf[v] : -1, room);
    if (cost < leastCost) [leastCost, root, count] = [cost, v, held];
    return false;
  };
  for (let tree = 0; tree < (sides ? dividing.trees : dividing.mostTrees); tree++) {
    root = -1;
    cutter.draw(visit);
    if (root >= 0) sides = cutter.label([root]);
    if (((tree + 1) * graph.n) % VERTICES_PER_PAUSE < graph.n) yield;
  }
  if (!sides) return null;
  const halves: number[][] = [[], []];
  for (let v = 0; v < graph.n; v++) halves[sides[v]].push(v);
  for (const [side, own] of [parts.slice(0, count), parts.slice(count)].entries()) {
    const half = halves[side];
    const divided = own.length > 1 && (yield* divideCluster(context, excerpt(context, cluster, half), own, dividing));
    if (divided === null) return null;
    for (let i = 0; i < half.length; i++) sides[half[i]] = divided ? divided[i] : own[0];
  }
  return sides;
}
