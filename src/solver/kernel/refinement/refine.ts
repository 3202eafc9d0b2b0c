import { REFINEMENT } from '../../presets/kernel';
import { Border } from '../border';
import { Borders } from '../borders';
import { Stepwise } from '../stepwise';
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

function mayPass(partition: WorkingPartition, from: i32, to: i32, floor: f64, limit: f64): f64 {
  return Math.max(0, Math.min(limit - partition.sizes[to], partition.sizes[from] - floor));
}

/** `Refinement` by single moves, to its end. It starts with the borders of the parts in `focus`, or with all. */
export function refine(
  workspace: Workspace,
  partition: WorkingPartition,
  range: SizeRange,
  rounds: i32,
  focus: ReadonlyArray<i32> | null = null,
): void {
  const floors = new Float64Array(partition.k).fill(range.floor);
  const refinement = new Refinement(workspace, partition, { limits: range.limits, floors }, rounds, null);
  if (focus) refinement.isDue.fill(0);
  if (focus) for (let i = 0; i < focus.length; i++) refinement.isDue[focus[i]] = 1;
  refinement.finish();
}

/**
 * Lowers the cut border by border, going round again, up to `rounds` times, wherever something changed. A step is the
 * borders of one part. It uses `minCut`, or else single moves.
 */
export class Refinement extends Stepwise {
  readonly isDue: Uint8Array;
  private readonly hasChanged: Uint8Array;
  private readonly order: Int32Array;
  private readonly borders: Borders = new Borders();
  private round: i32 = 0;
  private turn: i32 = 0;
  private cutBefore: f64 = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly partition: WorkingPartition,
    private readonly ranges: PartRanges,
    private readonly rounds: i32,
    private readonly minCut: MinCut | null,
  ) {
    super();
    this.isDue = new Uint8Array(partition.k).fill(1);
    this.hasChanged = new Uint8Array(partition.k);
    this.order = new Int32Array(partition.k);
    for (let p = 0; p < partition.k; p++) this.order[p] = p;
  }

  step(): boolean {
    if (this.round === this.rounds) return false;
    if (this.turn === 0) {
      this.cutBefore = this.partition.cut;
      this.workspace.random.shuffle(this.order);
    }
    const a = this.order[this.turn++];
    if (this.isDue[a]) this.refineBordersOf(a);
    if (this.turn < this.partition.k) return true;
    for (let p = 0; p < this.partition.k; p++) this.isDue[p] = this.hasChanged[p];
    this.hasChanged.fill(0);
    this.turn = 0;
    this.round = this.partition.cut === this.cutBefore ? this.rounds : this.round + 1;
    return true;
  }

  private refineBordersOf(a: i32): void {
    const partition = this.partition;
    const limits = this.ranges.limits;
    const minCut = this.minCut;
    // A border between two parts that are both due is left to the lower-numbered one.
    this.borders.list(this.workspace, partition, a, this.isDue);
    for (let i = 0; i < this.borders.parts.length; i++) {
      const b = this.borders.parts[i];
      const ends = this.borders.ends[i];
      const least = partition.sizes[a] - mayPass(partition, a, b, this.ranges.floors[a], limits[b]);
      const most = partition.sizes[a] + mayPass(partition, b, a, this.ranges.floors[b], limits[a]);
      const even = (partition.sizes[a] + partition.sizes[b] + limits[a] - limits[b]) / 2;
      const fell = minCut
        ? minCut.improve(a, b, ends, least, most, this.round)
        : refinePair(this.workspace, partition, a, b, ends, least, most, even);
      if (fell) this.hasChanged[a] = this.hasChanged[b] = this.isDue[b] = 1;
    }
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
