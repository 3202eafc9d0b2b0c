import type { Int } from '../../../graph/int';
import { REFINEMENT } from '../../presets/kernel';
import { Border } from '../border';
import { Borders } from '../borders';
import type { WorkingPartition } from '../workingPartition';
import type { Workspace } from '../workspace';

/** The sizes that refinement may give each part. A part that starts outside them is never taken further out. */
export interface SizeRange {
  readonly limits: Float64Array;
  readonly floor: number;
}

/** The least and the greatest size that part a may have, if it trades only with part b. */
export function pairWindow(partition: WorkingPartition, a: Int, b: Int, range: SizeRange): [number, number] {
  const size = partition.sizes[a];
  return [size - mayPass(partition, a, b, range), size + mayPass(partition, b, a, range)];
}

function mayPass({ sizes }: WorkingPartition, from: Int, to: Int, range: SizeRange): number {
  return Math.max(0, Math.min(range.limits[to] - sizes[to], sizes[from] - range.floor));
}

/**
 * Lowers the cut border by border, going round again, up to `rounds` times, wherever something changed.
 * It starts with the borders of the parts in `focus`, or with all.
 */
export function refine(
  workspace: Workspace,
  partition: WorkingPartition,
  range: SizeRange,
  rounds: Int,
  focus: readonly Int[] | null = null,
): void {
  const { k } = partition;
  const order = new Int32Array(k);
  for (let p = 0; p < k; p++) order[p] = p;
  const isDue = new Uint8Array(k).fill(focus ? 0 : 1);
  if (focus) for (const p of focus) isDue[p] = 1;
  const hasChanged = new Uint8Array(k);
  const borders = new Borders();
  for (let round = 1; round <= rounds; round++) {
    const cutBefore = partition.cut;
    workspace.random.shuffle(order);
    for (const a of order) {
      if (!isDue[a]) continue;
      // A border between two parts that are both due is left to the lower-numbered one.
      borders.list(workspace, partition, a, isDue);
      for (let i = 0; i < borders.parts.length; i++) {
        const b = borders.parts[i];
        if (refinePair(workspace, partition, a, b, borders.ends[i], range))
          hasChanged[a] = hasChanged[b] = isDue[b] = 1;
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
  a: Int,
  b: Int,
  ends: readonly Int[],
  range: SizeRange,
): boolean {
  const { sizes, part, counts } = partition;
  const fromA = workspace.queues[0];
  const fromB = workspace.queues[1];
  const border = new Border(workspace, partition, a, b);
  for (const v of ends) if (part[v] === a || part[v] === b) border.consider(v);
  workspace.steps += ends.length;

  const least = sizes[a] - mayPass(partition, a, b, range);
  const most = sizes[a] + mayPass(partition, b, a, range);
  const overshoot = (REFINEMENT.overshoot * (sizes[a] + sizes[b])) / (counts[a] + counts[b]);
  const even = (sizes[a] + sizes[b] + range.limits[a] - range.limits[b]) / 2;
  const patience = Math.min(REFINEMENT.maxPatience, REFINEMENT.minPatience + ((fromA.length + fromB.length) >> 1));

  const cutBefore = partition.cut;
  let bestCut = cutBefore;
  let bestSkew = Math.abs(sizes[a] - even);
  let best = partition.checkpoint();
  for (let idle = 0; idle < patience; idle++) {
    let side: Int;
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
