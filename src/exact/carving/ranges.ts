// A sum or a product that is rounded is at least 2^53, and so above the total either way.
import { partsNeeded } from '../arithmetic';
import { partsAllowed } from '../floorCount';
import type { SearchGraph } from './searchGraph';

export interface Interval {
  readonly least: number;
  readonly most: number;
}

export interface SharedOut {
  /** For each weight, a range that holds every part. */
  readonly loosest: readonly Interval[];
  /** The same for the parts of the first region. */
  readonly first: readonly Interval[];
  /** How many parts the first region can have. */
  readonly parts: Interval;
}

export function rangeWithin(a: Interval, b: Interval): Interval {
  return { least: Math.max(a.least, b.least), most: Math.min(a.most, b.most) };
}

/** Gives each region a whole number of the parts, whose `ranges` are by weight and then by part. Null if it cannot. */
export function shareOutParts(
  { weights }: SearchGraph,
  regions: readonly (readonly number[])[],
  ranges: readonly (readonly Interval[])[],
): SharedOut | null {
  const parts = ranges[0].length;
  const sums = weights.map((weight) => regions.map((region) => region.reduce((sum, v) => sum + weight[v], 0)));
  const counts = regions.map(({ length }) => ({ least: 1, most: length }));
  const loosest: Interval[] = [];
  for (const [i, own] of ranges.entries()) {
    const total = sums[i].reduce((a, b) => a + b);
    const together = combined(own);
    if (together.least > total || together.most < total || own.some(({ least, most }) => least > most)) return null;
    const [least, most] = [Math.min(...own.map((range) => range.least)), Math.max(...own.map((range) => range.most))];
    loosest.push({ least, most });
    sums[i].forEach((sum, r) => {
      counts[r] = rangeWithin(counts[r], { least: partsNeeded(sum, most), most: partsAllowed(sum, least) });
    });
  }
  const others = combined(counts.slice(1));
  const count = rangeWithin(counts[0], { least: parts - others.most, most: parts - others.least });
  if ([count, ...counts].some(({ least, most }) => least > most)) return null;
  const first = loosest.map((range, i) =>
    rangeWithin(range, {
      least: sums[i][0] - (count.most - 1) * range.most,
      most: sums[i][0] - (count.least - 1) * range.least,
    }),
  );
  return { loosest, first, parts: count };
}

function combined(ranges: readonly Interval[]): Interval {
  return ranges.reduce((a, b) => ({ least: a.least + b.least, most: a.most + b.most }), { least: 0, most: 0 });
}
