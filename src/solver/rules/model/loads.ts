// An objective on sizes is pursued as limits: every part's load, which is its size over its share, within a band.
import { greatestSizeBelow, leastSizeAbove } from '../../../exact/rules/question';
import type { Measures } from '../../../graph/partition';
import { loadOf } from '../../../problem/objectives/sizes';
import type { Problem } from '../../../problem/problem';
import type { Instance } from './instance';

/** Both ends are allowed. */
export interface Band {
  readonly low: number;
  readonly high: number;
}

export function bandOf(problem: Problem, { parts }: Measures): Band {
  const loads = parts.map(({ size }, p) => loadOf(problem, p, size));
  return { low: loads.reduce((a, b) => Math.min(a, b)), high: loads.reduce((a, b) => Math.max(a, b)) };
}

/** Narrows the range of the sizes to the band, as far as it overlaps. */
export function withinBand(instance: Instance, { low, high }: Band): Instance {
  const [sizes, ...further] = instance.ranges;
  const [least, most] = [sizes.least.slice(), sizes.most.slice()];
  let [known, above, below] = [NaN, 0, 0];
  instance.shares.forEach((share, p) => {
    if (share !== known) {
      known = share;
      above = greatestSizeBelow(low, share) + 1;
      below = leastSizeAbove(high, share) - 1;
    }
    least[p] = Math.max(least[p], Math.min(above, most[p]));
    most[p] = Math.min(most[p], Math.max(below, least[p]));
  });
  return { ...instance, ranges: [{ ...sizes, least, most }, ...further] };
}
