// The arguments from weights. Each gives the cause why the limits cannot be met, or null if it sees none.
// A sum or a product that is rounded is at least 2^53, and so above the total either way.
import { partsNeeded } from '../exact/arithmetic';
import { countAboveFloor, partsAllowed } from '../exact/floorCount';
import { sumOf } from '../graph/numbers';
import { separatorShortfall } from './counting';
import type { PartLimits, WeightFacts } from './weightFacts';

/** Which limit is in the way, with what a sentence about it needs. */
export interface Cause {
  /** `heavy`: some part would be above its limit. `light`: below. `both`: only the two together cannot be kept. */
  readonly side: 'heavy' | 'light' | 'both';
  /** The one part, or the one component, that is at fault. */
  readonly part?: number;
  readonly component?: number;
  /** The weight that is forced, or that is left. */
  readonly amount?: number;
  /** How many of the heaviest vertices the argument is about, and how many of those share a part. */
  readonly among?: number;
  readonly sharing?: number;
}

const HEAVY: Cause = { side: 'heavy' };
const LIGHT: Cause = { side: 'light' };

export function averageCause({ total }: WeightFacts, { least, most }: PartLimits): Cause | null {
  if (sumOf(most) < total) return HEAVY;
  if (sumOf(least) > total) return LIGHT;
  const part = least.findIndex((size, i) => size > most[i]);
  return part < 0 ? null : { side: 'both', part };
}

/** Each component has a whole number of parts. */
export function componentsCause({ components }: WeightFacts, limits: PartLimits): Cause | null {
  const { sizes, starts } = components;
  let [needed, allowed] = [0, 0];
  for (let component = 0; component < sizes.length; component++) {
    const fewest = partsNeeded(sizes[component], limits.highest);
    const most = Math.min(partsAllowed(sizes[component], limits.lowest), starts[component + 1] - starts[component]);
    if (fewest > most) return { side: most === 0 ? 'light' : 'both', component };
    needed += fewest;
    allowed += most;
  }
  if (needed > limits.mostParts) return HEAVY;
  return allowed < limits.fewestParts ? LIGHT : null;
}

/** Some part holds j + 1 of the jk + 1 heaviest vertices, and k - j parts hold none of the j heaviest. */
export function heaviestCause({ graph, total, heaviestSums }: WeightFacts, limits: PartLimits): Cause | null {
  const { fewestParts, mostParts, highest } = limits;
  for (let among = 1, sharing = 1; among <= graph.n; among += mostParts, sharing++) {
    const amount = heaviestSums[among] - heaviestSums[among - sharing];
    if (amount > highest) return { side: 'heavy', among, sharing, amount };
  }
  const least = limits.least.toSorted();
  let cause: Cause | null = null;
  for (let others = 1, wanted = 0; others < fewestParts; others++) {
    wanted += least[others - 1];
    const among = Math.min(fewestParts - others, graph.n);
    if (wanted > total - heaviestSums[among]) cause = { side: 'light', among, amount: total - heaviestSums[among] };
  }
  return cause;
}

/** The average again, where each pinned part has the range that its pins leave it. */
export function pinsCause({ total, pinned }: WeightFacts, limits: PartLimits): Cause | null {
  const { ranges, mostUnpinned } = pinned;
  let fewestParts = limits.fewestParts;
  for (const part of ranges.keys()) {
    if (part >= limits.mostParts) return { side: 'both', part };
    fewestParts = Math.max(fewestParts, part + 1);
  }
  let [wanted, room] = [0, 0];
  for (let part = 0; part < limits.mostParts; part++) {
    const { least: forced = 0, most: reach = mostUnpinned } = ranges.get(part) ?? {};
    const [least, most] = [limits.least.at(part) ?? limits.lowest, limits.most[part]];
    room += Math.max(0, Math.min(most, reach));
    if (part >= fewestParts) continue;
    if (forced > most) return { side: 'heavy', part, amount: forced };
    if (reach < least) return { side: 'light', part, amount: reach };
    wanted += Math.max(least, forced);
  }
  if (room < total) return HEAVY;
  return wanted > total ? LIGHT : null;
}

/** Some part weighs at least `amount`. */
export function togetherCause({ total }: WeightFacts, limits: PartLimits, amount: number): Cause | null {
  if (amount > limits.highest) return { side: 'heavy', amount };
  return sumOf(limits.least.toSorted().subarray(0, -1)) > total - amount ? { side: 'light', amount } : null;
}

/** At most `count` parts meet a separator of that many vertices. Every other part lies in one of its pieces. */
export function separatorCause(
  { total }: WeightFacts,
  { fewestParts, mostParts, lowest, highest }: PartLimits,
  count: number,
  pieceSizes: readonly number[],
): Cause | null {
  if (highest > 0 && count < mostParts && separatorShortfall(pieceSizes, count, total, mostParts, highest) > 0)
    return HEAVY;
  if (lowest === 0 || highest < 0) return null;
  let [inside, left] = [0, total];
  for (const size of pieceSizes) {
    const parts = partsAllowed(size, lowest);
    inside += parts;
    left -= Math.min(size, parts * highest);
  }
  if (count + inside < fewestParts) return LIGHT;
  return left > count * highest ? { side: 'both', amount: left } : null;
}

export function blockTreeCause({ graph, total, blocks }: WeightFacts, limits: PartLimits): Cause | null {
  const { fewestParts, mostParts, lowest, highest } = limits;
  if (highest < total && blocks.parts(highest) > mostParts) return HEAVY;
  return lowest > 0 && countAboveFloor(graph, blocks.tree, lowest) < fewestParts ? LIGHT : null;
}
