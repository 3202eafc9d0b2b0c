import { REFINEMENT } from '../../presets/kernel';
import { Border, bordersOf } from '../border';
import type { Context } from '../context';
import type { WorkingPartition } from '../workingPartition';

/** The sizes that refinement may give each part. A part that starts outside them is never taken further out. */
export interface SizeRange {
  readonly limits: Float64Array;
  readonly floor: number;
}

/** The least and the greatest size that part a may have, if it trades only with part b. */
export function pairWindow({ sizes }: WorkingPartition, a: number, b: number, range: SizeRange): [number, number] {
  const mayPass = (from: number, to: number) =>
    Math.max(0, Math.min(range.limits[to] - sizes[to], sizes[from] - range.floor));
  return [sizes[a] - mayPass(a, b), sizes[a] + mayPass(b, a)];
}

/**
 * Lowers the cut border by border, going round again, up to `rounds` times, wherever something changed.
 * It starts with the borders of the parts in `focus`, or with all.
 */
export function refine(
  context: Context,
  partition: WorkingPartition,
  range: SizeRange,
  rounds: number,
  focus?: readonly number[],
): void {
  const { k } = partition;
  const order = Int32Array.from({ length: k }, (_, p) => p);
  const changedIn = new Int32Array(k).fill(focus ? -1 : 0);
  for (const p of focus ?? []) changedIn[p] = 0;
  for (let round = 1; round <= rounds; round++) {
    const cutBefore = partition.cut;
    context.random.shuffle(order);
    for (const a of order) {
      if (changedIn[a] < round - 1) continue;
      // A border between two parts that are both due is left to the lower-numbered one.
      for (const [b, ends] of bordersOf(partition, a, (b) => b > a || changedIn[b] < round - 1)) {
        if (refinePair(context, partition, a, b, ends, range)) changedIn[a] = changedIn[b] = round;
      }
    }
    if (partition.cut === cutBefore) return;
  }
}

/**
 * One pass of Fiduccia and Mattheyses' search. It may step outside the window, which lets two full parts swap
 * vertices, and it returns to the best state seen inside: the least cut and, among those, the most even.
 */
function refinePair(
  context: Context,
  partition: WorkingPartition,
  a: number,
  b: number,
  ends: readonly number[],
  range: SizeRange,
): boolean {
  const { sizes, part, counts } = partition;
  const [fromA, fromB] = context.queues;
  const border = new Border(context, partition, a, b);
  for (const v of ends) if (part[v] === a || part[v] === b) border.consider(v);
  context.steps += ends.length;

  const [least, most] = pairWindow(partition, a, b, range);
  const overshoot = (REFINEMENT.overshoot * (sizes[a] + sizes[b])) / (counts[a] + counts[b]);
  const even = (sizes[a] + sizes[b] + range.limits[a] - range.limits[b]) / 2;
  const patience = Math.min(REFINEMENT.maxPatience, REFINEMENT.minPatience + ((fromA.length + fromB.length) >> 1));

  const cutBefore = partition.cut;
  let bestCut = cutBefore;
  let bestSkew = Math.abs(sizes[a] - even);
  let best = partition.checkpoint();
  for (let idle = 0; idle < patience; idle++) {
    let side: number;
    if (sizes[a] > most || fromB.length === 0) side = 0;
    else if (sizes[a] < least || fromA.length === 0) side = 1;
    else if (fromA.bestGain() === fromB.bestGain()) side = sizes[a] > even ? 0 : 1;
    else side = fromA.bestGain() > fromB.bestGain() ? 0 : 1;
    if (context.queues[side].length === 0 || (side === 0 ? sizes[a] < least : sizes[a] > most)) break;

    const room = side === 0 ? sizes[a] - least : most - sizes[a];
    if (!border.cross(side, room + overshoot, REFINEMENT.reach) || sizes[a] < least || sizes[a] > most) continue;
    const skew = Math.abs(sizes[a] - even);
    if (partition.cut < bestCut || (partition.cut === bestCut && skew < bestSkew)) {
      bestCut = partition.cut;
      bestSkew = skew;
      best = partition.checkpoint();
      idle = -1;
    }
  }
  partition.rollBack(best);
  return bestCut < cutBefore;
}
