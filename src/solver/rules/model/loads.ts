// An objective on sizes is pursued as limits: every part's load, which is its size over its share, within a band.
import { greatestSizeBelow, leastSizeAbove } from '../../../exact/rules/question';
import type { Measures } from '../../../graph/partition';
import { loadOf } from '../../../problem/objective';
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

/**
 * A band whose objective has this value. One for `spread` holds the mean load, and `lean`, from 0 to 1, is the share
 * of its width that lies below.
 */
export function bandFor({ objective, shares }: Problem, value: number, mean: number, lean: number): Band {
  if (objective === 'heaviest') return { low: 0, high: value };
  if (objective === 'lightest') return { low: value, high: Infinity };
  const exact = mean - lean * value;
  const low = shares ? exact : Math.min(Math.floor(mean), Math.max(Math.round(exact), Math.ceil(mean) - value));
  return { low, high: low + value };
}

/** Narrows the range of the sizes to the band, as far as it overlaps. With `strictly`, the band's ends are left out. */
export function withinBand(instance: Instance, { low, high }: Band, strictly = false): Instance {
  const [sizes, ...further] = instance.ranges;
  const [least, most] = [sizes.least.slice(), sizes.most.slice()];
  let [known, above, below] = [NaN, 0, 0];
  instance.shares.forEach((share, p) => {
    if (share !== known) {
      known = share;
      above = strictly && low > 0 ? leastSizeAbove(low, share) : greatestSizeBelow(low, share) + 1;
      below = strictly ? greatestSizeBelow(high, share) : leastSizeAbove(high, share) - 1;
    }
    least[p] = Math.max(least[p], Math.min(above, most[p]));
    most[p] = Math.min(most[p], Math.max(below, least[p]));
  });
  return { ...instance, ranges: [{ ...sizes, least, most }, ...further] };
}
