// Bounds on splits. A group that is heavier than a part may be is split by its weight alone. Around a stranded group,
// no cluster of whole groups fits a whole number of parts with just those splits, so there is one more nearby.
import { partsNeeded } from '../exact/arithmetic';
import type { Graph } from '../graph/graph';
import type { SplitsObjective } from '../problem/objectives/splits';
import type { PartLimits } from './weightFacts';

/** Clusters are listed until so many groups were tried. Stored bounds rest on the figure, so never lower it. */
const MOST_TRIES = 20_000;
export const MOST_STRANDED = 500;

export class GroupSizes {
  readonly sizes: Float64Array;
  /** By group, the splits that its weight forces. */
  readonly forced: Float64Array;
  /** The work done so far. */
  tries = 0;
  private readonly beside: Set<number>[];

  /** Some part may weigh more than nothing. */
  constructor(
    private readonly objective: SplitsObjective,
    { n, weights, offsets, neighbours }: Graph,
    private readonly limits: Pick<PartLimits, 'lowest' | 'highest'>,
  ) {
    const { groupOf, count } = objective.groups;
    this.sizes = new Float64Array(count);
    this.beside = Array.from({ length: count }, () => new Set<number>());
    for (let v = 0; v < n; v++) {
      this.sizes[groupOf[v]] += weights[v];
      for (let e = offsets[v]; e < offsets[v + 1]; e++)
        if (groupOf[neighbours[e]] !== groupOf[v]) this.beside[groupOf[v]].add(groupOf[neighbours[e]]);
    }
    this.forced = this.sizes.map((size) => partsNeeded(size, limits.highest) - 1);
  }

  /** What the weights alone prove. */
  get byWeight(): number {
    const counts = this.objective.name === 'splits' ? this.forced : this.forced.map(Math.sign);
    return counts.reduce((a, b) => a + b, 0);
  }

  /** Groups of which one has a split that `byWeight` does not count; null unless this group is seen to be stranded. */
  vicinityOf(group: number): Set<number> | null {
    const { sizes, forced, beside } = this;
    const { lowest, highest } = this.limits;
    const vicinity = new Set([group]);
    const until = this.tries + MOST_TRIES;
    /** Lists each connected cluster once, by taking the groups of `open` in turn, and gives whether one may fit. */
    const mayFit = (size: number, parts: number, open: readonly number[], met: ReadonlySet<number>): boolean =>
      open.some((next, i) => {
        vicinity.add(next);
        // A group that counts as split already can be split further for nothing.
        if (++this.tries > until || (forced[next] > 0 && this.objective.name === 'split-groups')) return true;
        const [grown, more] = [size + sizes[next], parts + forced[next]];
        if (grown > more * highest) return false;
        if (grown >= more * lowest) return true;
        const added = [...beside[next]].filter((other) => !met.has(other));
        this.tries += met.size >> 3;
        return mayFit(grown, more, [...open.slice(i + 1), ...added], new Set([...met, ...added]));
      });
    return mayFit(0, 1, [group], new Set([group])) ? null : vicinity;
  }

  /** Null unless each is stranded, and no two share a group of their vicinities. */
  boundWith(stranded: readonly number[]): number | null {
    const used = new Set<number>();
    for (const group of stranded) {
      const vicinity = this.vicinityOf(group);
      if (!vicinity || [...vicinity].some((own) => used.has(own))) return null;
      for (const own of vicinity) used.add(own);
    }
    return this.byWeight + stranded.length;
  }
}
