// A cluster is a connected set of whole groups that can hold a whole number of parts. k parts in c clusters need only
// k - c splits, so the fewest splits are sought as the most clusters (Shahmizad and Buchanan).
import type { Assignment } from '../../graph/partition';
import { leaderOf } from '../../graph/unionFind';
import { sum } from '../../problem/setting';
import type { Context, Pausable } from '../kernel/context';
import { CLUSTERS, STEPS_PER_PAUSE } from '../presets/clusters';
import { divideCluster, type Dividing } from './divideCluster';
import { excerpt, type GroupedGraph, type Grouping } from './groupedGraph';
import { TreeCutter } from './treeCutter';

interface Cluster {
  readonly pieces: readonly number[];
  readonly parts: readonly number[];
}

/** A walk that joins a few neighbouring clusters and cuts them anew, on the small graph of the groups' pieces. */
export class Clustering {
  private readonly small: GroupedGraph;
  /** By piece: its vertices, and its cluster. */
  private readonly members: number[][];
  private clusterOf: Cluster[];
  /** The parts of a cluster's vertices, piece by piece. */
  private readonly divisions = new WeakMap<Cluster, ArrayLike<number>>();
  /** The clusters that could not be divided, known by their sizes. */
  private readonly refused = new Set<number>();
  private readonly dividing: Dividing;
  /** The splits that it has saved since the start, if every cluster can be divided. */
  private saved = 0;

  /** The first clusters are the parts of `start` that share pieces. */
  constructor(
    private readonly context: Context,
    private readonly whole: Grouping,
    private readonly start: Assignment,
  ) {
    const { graph, pieceOf, ranges } = whole;
    this.small = excerpt(context, whole, [...start.keys()], (v) => pieceOf[v]);
    this.members = Array.from(this.small.groupOf, () => []);
    pieceOf.forEach((piece, v) => this.members[piece].push(v));
    const margin = (CLUSTERS.margin * sum(graph.weights)) / graph.n;
    this.dividing = { ...CLUSTERS.halving, costOf: (_, room) => -room, margin };

    const leader = Int32Array.from(ranges[0].least.keys());
    const leaderIn = (piece: number) => leaderOf(leader, start[this.members[piece][0]]);
    start.forEach((p, v) => (leader[leaderOf(leader, p)] = leaderIn(pieceOf[v])));
    const clusters = Array.from(leader, () => ({ pieces: [] as number[], parts: [] as number[] }));
    leader.forEach((_, p) => clusters[leaderOf(leader, p)].parts.push(p));
    this.members.forEach((_, piece) => clusters[leaderIn(piece)].pieces.push(piece));
    this.clusterOf = this.members.map((_, piece) => clusters[leaderIn(piece)]);
  }

  /** Gives a plan for each gain, until it has gone `patience` steps without one, or `onPlan` returns true. */
  *run(deadline: number, patience: number, onPlan: (part: Assignment) => boolean): Pausable {
    const { context, start } = this;
    const part = start.slice();
    // A first cluster that trees cannot divide stays as it is.
    for (const cluster of new Set(this.clusterOf)) {
      if (!(yield* this.divide(cluster, part, deadline)))
        this.divisions.set(
          cluster,
          this.verticesOf(cluster).map((v) => start[v]),
        );
    }
    let kept = { clusterOf: this.clusterOf.slice(), saved: 0, at: context.steps };
    let isDone = onPlan(part.slice());
    for (let pause = 0, nextTry = 0; !isDone && context.steps < Math.min(deadline, kept.at + patience);) {
      this.step();
      const before = context.steps;
      if (before >= pause) {
        pause = before + STEPS_PER_PAUSE;
        yield;
      }
      if (this.saved <= kept.saved || before < nextTry) continue;
      const failed: Cluster[] = [];
      for (const cluster of new Set(this.clusterOf))
        if (!(yield* this.divide(cluster, part, deadline))) failed.push(cluster);
      for (const { pieces } of failed) this.refused.add(sum(pieces.map((piece) => this.small.graph.weights[piece])));
      if (failed.length > 0) [this.clusterOf, this.saved] = [kept.clusterOf.slice(), kept.saved];
      else {
        kept = { clusterOf: this.clusterOf.slice(), saved: this.saved, at: context.steps };
        isDone = onPlan(part.slice());
      }
      // Dividing gets at most half of the steps, so on a large graph several gains are divided at once.
      nextTry = 2 * context.steps - before;
    }
  }

  private verticesOf({ pieces }: Cluster): number[] {
    return pieces.flatMap((piece) => this.members[piece]);
  }

  /** Writes the cluster's parts into `part`, if it can be divided. */
  private *divide(cluster: Cluster, part: Assignment, deadline: number): Pausable<boolean> {
    const { context, whole, dividing, divisions } = this;
    const vertices = this.verticesOf(cluster);
    let division = divisions.get(cluster) ?? null;
    for (let i = 0; !division && i < CLUSTERS.tries && (i === 0 || context.steps < deadline); i++) {
      const parts = [...cluster.parts];
      context.random.shuffle(parts);
      const own = excerpt(context, whole, vertices);
      division = yield* divideCluster(context, own, parts, dividing);
    }
    if (!division) return false;
    divisions.set(cluster, division);
    for (let i = 0; i < vertices.length; i++) part[vertices[i]] = division[i];
    context.steps += 10 * vertices.length;
    return true;
  }

  private step(): void {
    const { context, refused } = this;
    const { random } = context;
    const joined = this.gather(random.between(2, CLUSTERS.mostJoined));
    const pieces = joined.flatMap((cluster) => cluster.pieces);
    const parts = joined.flatMap((cluster) => cluster.parts);
    random.shuffle(parts);
    const { graph, ranges, groupOf } = excerpt(context, this.small, pieces);
    const cutter = new TreeCutter(context, graph, ranges, parts, null, 0);
    const old = judge(
      groupOf,
      joined.flatMap((cluster, i) => cluster.pieces.map(() => i)),
      joined.length,
    );
    const mostEvenness = old.evenness - CLUSTERS.heat * Math.log(random.fraction());
    const [roots, counts]: number[][] = [[], []];
    const take = (v: number, count: number) => {
      const size = cutter.below[0][v];
      if (refused.has(size) || refused.has(cutter.left[0] - size)) return false;
      roots.push(v);
      counts.push(count);
      return true;
    };
    for (let tree = 0; tree < CLUSTERS.trees; tree++) {
      roots.length = counts.length = 0;
      cutter.draw(take);
      if (roots.length + 1 < joined.length) continue;
      const labels = cutter.label(roots);
      const { saved, evenness } = judge(groupOf, labels, roots.length + 1);
      context.steps += 10 * pieces.length;
      if (saved < old.saved || (saved === old.saved && evenness > mostEvenness)) continue;
      this.saved += saved - old.saved;
      const made = [...counts, parts.length].map((count) => ({
        pieces: [] as number[],
        parts: parts.splice(0, count),
      }));
      pieces.forEach((piece, i) => (this.clusterOf[piece] = made[labels[i]]).pieces.push(piece));
      return;
    }
  }

  /** Up to `count` clusters that hang together. Those with many pieces are met most often. */
  private gather(count: number): Cluster[] {
    const { clusterOf } = this;
    const { random } = this.context;
    const { offsets, neighbours } = this.small.graph;
    const joined = [clusterOf[random.below(clusterOf.length)]];
    for (let tries = 0; tries < 20 * count && joined.length < count; tries++) {
      const { pieces } = joined[random.below(joined.length)];
      const v = pieces[random.below(pieces.length)];
      if (offsets[v] === offsets[v + 1]) break;
      const other = clusterOf[neighbours[random.between(offsets[v], offsets[v + 1] - 1)]];
      if (!joined.includes(other)) joined.push(other);
    }
    return joined;
  }
}

/**
 * Each cluster saves a split, and each further cluster that a group's pieces lie in costs one. Among equals, the less
 * even are better: small clusters leave a large one, which has more ways to be cut.
 */
function judge(groupOf: Int32Array, labels: ArrayLike<number>, count: number): { saved: number; evenness: number } {
  const touched = new Set<number>();
  const sizes = new Array<number>(count).fill(0);
  for (let i = 0; i < labels.length; i++) {
    touched.add(groupOf[i] * count + labels[i]);
    sizes[labels[i]]++;
  }
  return { saved: count - touched.size, evenness: sum(sizes.map(Math.sqrt)) };
}
