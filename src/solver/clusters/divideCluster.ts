import type { Assignment } from '../../graph/partition';
import { sum } from '../../problem/setting';
import { transfer } from '../kernel/balancing/transfer';
import type { Context, Pausable } from '../kernel/context';
import { WorkingPartition } from '../kernel/workingPartition';
import { CLUSTERS } from '../presets/clusters';
import { excerpt, type GroupedGraph } from './groupedGraph';
import { TreeCutter } from './treeCutter';

const VERTICES_PER_PAUSE = 20_000;

export interface Dividing {
  /** For each halving: the best cut of this many trees is taken, and failing that the first of up to `mostTrees`. */
  readonly trees: number;
  readonly mostTrees: number;
  /** The lower the better; Infinity refuses. `group` is the one that the cut divides, or -1. */
  readonly costOf: (group: number, room: number) => number;
  /** A cut may miss each part's size by this much, if trading vertices within its group then makes up for it. */
  readonly margin: number;
}

interface Halving {
  /** 0 for the half that holds the first `count` parts, and 1 for the other. */
  readonly sides: Assignment;
  readonly count: number;
  readonly group: number;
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
  if (parts.length === 1) return new Int32Array(cluster.graph.n).fill(parts[0]);
  const halving = yield* halve(context, cluster, parts, dividing);
  if (!halving) return null;
  const { sides: part, count } = halving;
  const halves: number[][] = [[], []];
  for (let v = 0; v < part.length; v++) halves[part[v]].push(v);
  for (const [side, own] of [parts.slice(0, count), parts.slice(count)].entries()) {
    const half = halves[side];
    const divided = own.length > 1 && (yield* divideCluster(context, excerpt(context, cluster, half), own, dividing));
    if (divided === null) return null;
    for (let i = 0; i < half.length; i++) part[half[i]] = divided ? divided[i] : own[0];
  }
  return part;
}

function* halve(
  context: Context,
  cluster: GroupedGraph,
  parts: readonly number[],
  { trees, mostTrees, costOf, margin }: Dividing,
): Pausable<Halving | null> {
  const { graph, ranges, groupOf } = cluster;
  const cutter = new TreeCutter(context, graph, ranges, parts, groupOf, margin);
  const { parent } = cutter.forest;
  let best: Halving | null = null;
  let root: number;
  let [leastCost, count, group] = [Infinity, 0, -1];
  const visit = (v: number, held: number, room: number) => {
    const own = groupOf[v] === groupOf[parent[v]] ? groupOf[v] : -1;
    const cost = costOf(own, room);
    if (cost < leastCost) [leastCost, root, count, group] = [cost, v, held, own];
    return false;
  };
  for (let tree = 1, trades = 0; tree <= mostTrees && trades < CLUSTERS.trades; tree++) {
    root = -1;
    cutter.draw(visit);
    if (root >= 0) best = { sides: cutter.label([root]), count, group };
    if ((tree * graph.n) % VERTICES_PER_PAUSE < graph.n) yield;
    if (!best || tree < trees) continue;
    if (margin === 0 || trade(context, cluster, parts, best)) return best;
    [best, leastCost, trades] = [null, Infinity, trades + 1];
  }
  return null;
}

/** Returns whether it brought both halves within their sizes. */
function trade(
  context: Context,
  { graph, ranges, groupOf }: GroupedGraph,
  parts: readonly number[],
  { sides, count, group }: Halving,
): boolean {
  const pinned = Uint8Array.from(groupOf, (own) => (own === group ? 0 : 1));
  const partition = new WorkingPartition(graph, 2, sides, pinned, context);
  const { sizes } = partition;
  const added = (limits: Float64Array) =>
    [parts.slice(0, count), parts.slice(count)].map((own) => sum(own.map((p) => limits[p])));
  const [least, most] = [added(ranges[0].least), added(ranges[0].most)];
  const needOf = (side: number) => Math.max(least[side] - sizes[side], sizes[1 - side] - most[1 - side]);
  const to = needOf(0) > 0 ? 0 : 1;
  if (needOf(to) > 0) transfer(context, partition, 1 - to, to, needOf(to), -needOf(1 - to), true);
  return needOf(0) <= 0 && needOf(1) <= 0;
}
