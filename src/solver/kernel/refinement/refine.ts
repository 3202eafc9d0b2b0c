import { REFINEMENT } from '../../presets/kernel';
import { Border } from '../border';
import { Borders } from '../borders';
import { WorkingPartition } from '../workingPartition';
import { Workspace } from '../workspace';
import { MinCut } from './minCut';

/** The sizes that refinement may give each part. A part that starts outside them is never taken further out. */
export class SizeRange {
  readonly limits!: Float64Array;
  readonly floor!: f64;
}

/** The same with a least size for each part. */
export class PartRanges {
  readonly limits!: Float64Array;
  readonly floors!: Float64Array;
}

/** The least and the greatest size that part a may have, if it trades only with part b. */
export function pairWindow(partition: WorkingPartition, a: i32, b: i32, range: SizeRange): f64[] {
  const size = partition.sizes[a];
  return [
    size - mayPass(partition, a, b, range.floor, range.limits[b]),
    size + mayPass(partition, b, a, range.floor, range.limits[a]),
  ];
}

function mayPass(partition: WorkingPartition, from: i32, to: i32, floor: f64, limit: f64): f64 {
  return Math.max(0, Math.min(limit - partition.sizes[to], partition.sizes[from] - floor));
}

/**
 * Lowers the cut border by border, going round again, up to `rounds` times, wherever something changed.
 * It starts with the borders of the parts in `focus`, or with all.
 */
export function refine(
  workspace: Workspace,
  partition: WorkingPartition,
  range: SizeRange,
  rounds: i32,
  focus: ReadonlyArray<i32> | null = null,
): void {
  const floors = new Float64Array(partition.k).fill(range.floor);
  refineBorders(workspace, partition, { limits: range.limits, floors }, rounds, focus, null);
}

/** The same, by minimum cuts if it is given `minCut`. */
export function refineBorders(
  workspace: Workspace,
  partition: WorkingPartition,
  ranges: PartRanges,
  rounds: i32,
  focus: ReadonlyArray<i32> | null,
  minCut: MinCut | null,
): void {
  const k = partition.k;
  const order = new Int32Array(k);
  for (let p = 0; p < k; p++) order[p] = p;
  const isDue = new Uint8Array(k).fill(focus ? 0 : 1);
  if (focus) for (let i = 0; i < focus.length; i++) isDue[focus[i]] = 1;
  const hasChanged = new Uint8Array(k);
  const borders = new Borders();
  for (let round = 1; round <= rounds; round++) {
    const cutBefore = partition.cut;
    workspace.random.shuffle(order);
    for (let turn = 0; turn < k; turn++) {
      const a = order[turn];
      if (!isDue[a]) continue;
      // A border between two parts that are both due is left to the lower-numbered one.
      borders.list(workspace, partition, a, isDue);
      for (let i = 0; i < borders.parts.length; i++) {
        const b = borders.parts[i];
        const ends = borders.ends[i];
        const least = partition.sizes[a] - mayPass(partition, a, b, ranges.floors[a], ranges.limits[b]);
        const most = partition.sizes[a] + mayPass(partition, b, a, ranges.floors[b], ranges.limits[a]);
        const even = (partition.sizes[a] + partition.sizes[b] + ranges.limits[a] - ranges.limits[b]) / 2;
        const fell = minCut
          ? minCut.improve(a, b, ends, least, most)
          : refinePair(workspace, partition, a, b, ends, least, most, even);
        if (fell) hasChanged[a] = hasChanged[b] = isDue[b] = 1;
      }
    }
    if (partition.cut === cutBefore) return;
    for (let p = 0; p < k; p++) isDue[p] = hasChanged[p];
    hasChanged.fill(0);
  }
}

/**
 * One pass of Fiduccia and Mattheyses' search. It may step outside the window, which lets two full parts swap
 * vertices, and it returns to the best state seen inside: the least cut and, among those, the most even.
 */
function refinePair(
  workspace: Workspace,
  partition: WorkingPartition,
  a: i32,
  b: i32,
  ends: ReadonlyArray<i32>,
  least: f64,
  most: f64,
  even: f64,
): boolean {
  const sizes = partition.sizes;
  const fromA = workspace.queues[0];
  const fromB = workspace.queues[1];
  const border = new Border(workspace, partition, a, b);
  for (let i = 0; i < ends.length; i++) {
    const p = partition.part[ends[i]];
    if (p === a || p === b) border.consider(ends[i]);
  }
  workspace.steps += ends.length;

  const overshoot = (REFINEMENT.overshoot * (sizes[a] + sizes[b])) / (partition.counts[a] + partition.counts[b]);
  const patience = Math.min(REFINEMENT.maxPatience, REFINEMENT.minPatience + ((fromA.length + fromB.length) >> 1));

  const cutBefore = partition.cut;
  let bestCut = cutBefore;
  let bestSkew = Math.abs(sizes[a] - even);
  let best = partition.checkpoint();
  for (let idle = 0; idle < patience; idle++) {
    let side: i32;
    if (sizes[a] > most || fromB.length === 0) side = 0;
    else if (sizes[a] < least || fromA.length === 0) side = 1;
    else if (fromA.bestGain() === fromB.bestGain()) side = sizes[a] > even ? 0 : 1;
    else side = fromA.bestGain() > fromB.bestGain() ? 0 : 1;
    if (border.queues[side].length === 0 || (side === 0 ? sizes[a] < least : sizes[a] > most)) break;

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
