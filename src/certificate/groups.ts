// Bounds on splits. A group that is heavier than a part may be is split by its weight alone. Around a stranded group,
// no cluster of whole groups fits a whole number of parts with just those splits, so there is one more nearby.
import { forcedSplits, groupGraphOf } from '../exact/clusters';
import { type Graph, neighboursOf } from '../graph/graph';
import { sumOf } from '../graph/numbers';
import type { SplitsObjective } from '../problem/objectives/splits';
import { isIndex } from './shape';
import type { PartLimits } from './weightFacts';

/** Every connected cluster around one group that is too light, each in ascending order. The first is that group alone. */
export type LightClusters = readonly (readonly number[])[];

export class GroupSizes {
  /** Each group is one vertex. */
  readonly graph: Graph;
  /** By group, the splits that its weight forces. */
  readonly forced: Float64Array;

  /** Some part may weigh more than nothing. */
  constructor(
    private readonly objective: SplitsObjective,
    whole: Graph,
    private readonly limits: Pick<PartLimits, 'lowest' | 'highest'>,
  ) {
    this.graph = groupGraphOf(whole, objective.groups);
    this.forced = forcedSplits(this.graph, limits.highest);
  }

  /** What the weights alone prove. */
  get byWeight(): number {
    return sumOf(this.objective.name === 'splits' ? this.forced : this.forced.map(Math.sign));
  }

  /** Beside the parts that it has with only the forced splits. A cluster that is too heavy stays so as it grows. */
  weigh(cluster: readonly number[]): 'light' | 'fits' | 'heavy' {
    let [size, parts] = [0, 1];
    for (const group of cluster) {
      // A group that counts as split already can be split further for nothing.
      if (this.forced[group] > 0 && this.objective.name === 'split-groups') return 'fits';
      size += this.graph.weights[group];
      parts += this.forced[group];
    }
    return size > parts * this.limits.highest ? 'heavy' : size < parts * this.limits.lowest ? 'light' : 'fits';
  }

  /** The cluster with each of its neighbours in turn. */
  grown(cluster: readonly number[]): number[][] {
    const beside = new Set(cluster.flatMap((group) => [...neighboursOf(this.graph, group)]));
    for (const group of cluster) beside.delete(group);
    return Array.from(beside, (group) => [...cluster, group].sort((a, b) => a - b));
  }

  /** Groups of which one has a split that `byWeight` does not count; null unless the list is complete. */
  vicinityOf(clusters: LightClusters): Set<number> | null {
    const listed = new Set(clusters.map(String));
    const vicinity = new Set(clusters[0]);
    for (const cluster of clusters) {
      if (this.weigh(cluster) !== 'light') return null;
      for (const grown of this.grown(cluster)) {
        if (this.weigh(grown) !== 'heavy' && !listed.has(String(grown))) return null;
        for (const group of grown) vicinity.add(group);
      }
    }
    return vicinity;
  }

  /** Null unless each is stranded, and no two share a group of their vicinities. */
  boundWith(stranded: readonly LightClusters[]): number | null {
    const used = new Set<number>();
    for (const clusters of stranded) {
      const vicinity = this.vicinityOf(clusters);
      if (!vicinity || [...vicinity].some((own) => used.has(own))) return null;
      for (const own of vicinity) used.add(own);
    }
    return this.byWeight + stranded.length;
  }
}

/** Null unless they are well formed. */
export function readStranded(count: number, stored: unknown): LightClusters[] | null {
  const isCluster = (cluster: unknown): cluster is number[] =>
    Array.isArray(cluster) && cluster.every((group, i) => isIndex(group, count) && (i === 0 || group > cluster[i - 1]));
  const isAround = (clusters: unknown): clusters is LightClusters =>
    Array.isArray(clusters) && clusters.every(isCluster) && clusters.at(0)?.length === 1;
  return Array.isArray(stored) && stored.every(isAround) ? stored : null;
}
