import type { Assignment } from '../../graph/partition';
import type { Context } from '../kernel/context';
import { type CoarseRegion, coarsenRegion } from './coarseRegion';
import type { Region } from './region';

/**
 * The division of a region with the least weight over `limit`, apart from the present one, among those that a search of
 * about `steps` comes across; null if all have more than `maxExcess`. Parts of a few vertices have so few shapes of the
 * right weight that listing them beats drawing them at random.
 */
export function divideByEnumeration(
  context: Context,
  region: Region,
  limit: number,
  maxExcess: number,
  steps: number,
): Assignment | null {
  const coarse = coarsenRegion(context, region);
  const enumeration = new Enumeration(coarse, limit, maxExcess, steps);
  const parts = enumeration.run();
  context.steps += steps - enumeration.stepsLeft;
  return parts && coarse.clusterOf.map((cluster) => parts.findIndex((part) => ((part >> cluster) & 1) === 1));
}

const lowestOf = (set: number) => 31 - Math.clz32(set & -set);

function countOf(set: number): number {
  const pairs = set - ((set >> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}

/** Takes one part after another off the clusters that are left. It recurses, but no deeper than there are clusters. */
class Enumeration {
  private best: Int32Array | null = null;
  private readonly chosen: Int32Array;
  // By the number of parts still to choose: the clusters left, their weight, and the excess of the chosen parts.
  private readonly rest: Int32Array;
  private readonly restWeight: Float64Array;
  private readonly excess: Float64Array;

  constructor(
    private readonly coarse: CoarseRegion,
    private readonly limit: number,
    private maxExcess: number,
    public stepsLeft: number,
  ) {
    const k = coarse.parts.length;
    this.chosen = new Int32Array(k);
    this.rest = new Int32Array(k + 1);
    this.restWeight = new Float64Array(k + 1);
    this.excess = new Float64Array(k + 1);
  }

  run(): Int32Array | null {
    const { weights, parts } = this.coarse;
    this.rest[parts.length] = (1 << weights.length) - 1;
    this.restWeight[parts.length] = weights.reduce((sum, weight) => sum + weight, 0);
    this.startPart(parts.length);
    return this.best;
  }

  /** The cluster with the fewest neighbours left is in the fewest shapes. */
  private startPart(left: number): void {
    const { adjacent, weights } = this.coarse;
    const rest = this.rest[left];
    let seed = 0;
    let fewest = 32;
    for (let others = rest; others !== 0; others &= others - 1) {
      const cluster = lowestOf(others);
      const count = countOf(adjacent[cluster] & rest & ~(1 << cluster));
      if (count >= fewest) continue;
      seed = cluster;
      fewest = count;
    }
    this.stepsLeft -= 3 * countOf(rest);
    this.grow(left, 1 << seed, weights[seed], adjacent[seed], rest & ~(1 << seed));
  }

  /** Visits each connected set that is `part` and some of `allowed`, once. */
  private grow(left: number, part: number, weight: number, near: number, allowed: number): void {
    const { adjacent, weights } = this.coarse;
    const { limit } = this;
    const spare = this.maxExcess - this.excess[left];
    this.stepsLeft -= 6;
    if (this.restWeight[left] - weight <= (left - 1) * limit + spare) this.closePart(left, part, weight);
    let untried = allowed;
    for (let next = near & allowed; next !== 0 && this.stepsLeft > 0 && this.maxExcess >= 0; next &= next - 1) {
      const cluster = lowestOf(next);
      untried ^= 1 << cluster;
      const grown = weight + weights[cluster];
      if (grown <= limit + spare) this.grow(left, part | (1 << cluster), grown, near | adjacent[cluster], untried);
    }
  }

  private closePart(left: number, part: number, weight: number): void {
    const { limit, chosen } = this;
    const rest = this.rest[left] ^ part;
    const restWeight = this.restWeight[left] - weight;
    const excess = this.excess[left] + Math.max(0, weight - limit);
    const least = excess + Math.max(0, restWeight - (left - 1) * limit);
    if (least > this.maxExcess || countOf(rest) < left - 1 || !this.respectsPins(part)) return;
    if (!this.fits(rest, left - 1, this.maxExcess - excess)) return;
    chosen[left - 1] = part;
    if (left > 2) {
      this.rest[left - 1] = rest;
      this.restWeight[left - 1] = restWeight;
      this.excess[left - 1] = excess;
      this.startPart(left - 1);
      return;
    }
    chosen[0] = rest;
    if (!this.respectsPins(rest) || chosen.every((set) => this.coarse.parts.includes(set))) return;
    this.best = chosen.slice();
    this.maxExcess = least - 1;
  }

  private respectsPins(part: number): boolean {
    const { pinned, parts } = this.coarse;
    return (part & pinned) === 0 || parts.some((present) => (present & pinned) === (part & pinned));
  }

  /** Whether `count` parts could be enough for the pieces of `rest`. */
  private fits(rest: number, count: number, spare: number): boolean {
    const { adjacent, weights } = this.coarse;
    let needed = 0;
    this.stepsLeft -= 10 + countOf(rest);
    for (let unseen = rest; unseen !== 0 && needed <= count;) {
      let weight = 0;
      let open = unseen & -unseen;
      while (open !== 0) {
        const cluster = lowestOf(open);
        weight += weights[cluster];
        unseen ^= 1 << cluster;
        open = (open | adjacent[cluster]) & unseen;
      }
      needed += Math.max(1, Math.ceil((weight - spare) / this.limit));
    }
    return needed <= count;
  }
}
