// An objective on sizes is pursued as limits: every part's load, which is its size over its share, within a band.
import { greatestSizeBelow, leastSizeAbove } from '../../problem/loads';
import type { Band } from '../../problem/objectives/sizes';
import type { Instance } from './instance';

/** Narrows the range of the sizes to the band, as far as it overlaps. `shares` are by part of the instance. */
export function withinBand(instance: Instance, shares: readonly number[] | null, { low, high }: Band): Instance {
  const [sizes, ...further] = instance.ranges;
  const [least, most] = [sizes.least.slice(), sizes.most.slice()];
  let [known, above, below] = [NaN, 0, 0];
  for (let p = 0; p < instance.k; p++) {
    const share = shares?.[p] ?? 1;
    if (share !== known)
      [known, above, below] = [share, greatestSizeBelow(low, share) + 1, leastSizeAbove(high, share) - 1];
    least[p] = Math.max(least[p], Math.min(above, most[p]));
    most[p] = Math.min(most[p], Math.max(below, least[p]));
  }
  return { ...instance, ranges: [{ ...sizes, least, most }, ...further] };
}
