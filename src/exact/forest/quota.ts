// Which parts a forest must be cut into, in the terms of its interval tables.
import type { Limit } from '../../problem/constraints/sums';
import type { Interval } from '../carving/ranges';

/** The parts that are closed so far are one number, a tally. Closing a part adds the `step` of its kind. */
export interface Quota {
  readonly kinds: readonly (Interval & { readonly step: number })[];
  /** The most that the parts beyond a tally can hold, or -1 if it has too many; and the least that they need. */
  readonly room: (tally: number) => number;
  readonly need: (tally: number) => number;
  /** No lower tally is a whole partition. */
  readonly leastTally: number;
  readonly prefersMost: boolean;
  /** With one limit only, a table needs no state that another beats in both tally and open weight. */
  readonly isOneSided: boolean;
}

/** For parts that all have the same limits. The tally is their number. */
export function evenQuota({ least, most }: Interval, parts: Interval, prefersMost: boolean, isOneSided = false): Quota {
  return {
    kinds: [{ least, most, step: 1 }],
    room: (tally) => (tally > parts.most ? -1 : (parts.most - tally) * most),
    need: (tally) => (parts.least - tally) * least,
    leastTally: parts.least,
    prefersMost,
    isOneSided,
  };
}

/** The parts that have each share. */
export function partsByShare(shares: readonly number[]): number[][] {
  const groups = new Map<number, number[]>();
  shares.forEach((share, part) => groups.get(share)?.push(part) ?? groups.set(share, [part]));
  return [...groups.values()];
}

/** The tally has a digit for each group of parts, wide enough that adding two tallies and a step never carries. */
export function sharedQuota(groups: readonly (readonly number[])[], { least, most }: Limit): Quota {
  let left = [{ room: 0, need: 0 }];
  let leastTally = 0;
  const kinds = groups.map(([part, ...alike]) => {
    const [count, step, lower] = [1 + alike.length, left.length, left];
    left = Array.from({ length: step * 2 * (count + 1) }, (_, tally) => {
      const { room, need } = lower[tally % step];
      const open = count - Math.floor(tally / step);
      return { room: open < 0 || room < 0 ? -1 : room + open * most[part], need: need + open * least[part] };
    });
    leastTally += count * step;
    return { least: least[part], most: most[part], step };
  });
  const [room, need] = [(tally: number) => left.at(tally)?.room ?? -1, (tally: number) => left[tally].need];
  return { kinds, room, need, leastTally, prefersMost: false, isOneSided: false };
}
