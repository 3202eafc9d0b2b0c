import { BORDER } from '../presets/kernel';
import { BundleFinder } from './bundle';
import { GainQueue } from './gainQueue';
import { END, WorkingPartition } from './workingPartition';
import { Workspace } from './workspace';

/** How much the cut falls if v alone moves to part `to`; -Infinity if it does not touch that part. */
export function gainOf(partition: WorkingPartition, v: i32, to: i32): f64 {
  const part = partition.part;
  const offsets = partition.graph.offsets;
  const neighbours = partition.graph.neighbours;
  const edgeWeights = partition.graph.edgeWeights;
  const from = part[v];
  let towards = 0.0;
  let behind = 0.0;
  for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
    const p = part[neighbours[e]];
    if (p === to) towards += edgeWeights ? edgeWeights[e] : 1;
    else if (p === from) behind += edgeWeights ? edgeWeights[e] : 1;
  }
  partition.work.steps += 4 + offsets[v + 1] - offsets[v];
  return towards > 0 ? towards - behind : -Infinity;
}

export function touches(partition: WorkingPartition, v: i32, p: i32): boolean {
  const part = partition.part;
  const neighbours = partition.graph.neighbours;
  const end = partition.graph.offsets[v + 1];
  let e = partition.graph.offsets[v];
  while (e < end && part[neighbours[e]] !== p) e++;
  partition.work.steps += 2 + e - partition.graph.offsets[v];
  return e < end;
}

/** The border between two parts, with the vertices on each side queued by gain. Each vertex crosses at most once. */
export class Border {
  /** One for each side. */
  readonly queues: ReadonlyArray<GainQueue>;
  private readonly bundles: BundleFinder;
  private readonly maxDegree: f64;

  /** Side 0 is part `a` and side 1 is part `b`. It uses the workspace's queues, so only one may be open at a time. */
  constructor(
    private readonly workspace: Workspace,
    private readonly partition: WorkingPartition,
    private readonly a: i32,
    private readonly b: i32,
  ) {
    const queues = workspace.queues;
    this.queues = queues;
    queues[0].clear();
    queues[1].clear();
    this.bundles = workspace.bundles;
    workspace.marks.clear();
    workspace.steps += 30;
    this.maxDegree = Math.max(Math.sqrt(BORDER.maxStepsPerVertex), BORDER.maxStepsPerVertex / partition.k);
  }

  /** Queues a vertex of either part, if it touches the other. */
  consider(v: i32): void {
    const p = this.partition.part[v];
    const queue = this.queues[p === this.a ? 0 : 1];
    if (queue.has(v) || this.partition.degree(v) > this.maxDegree) return;
    const gain = gainOf(this.partition, v, p === this.a ? this.b : this.a);
    if (gain > -Infinity) queue.push(v, gain);
  }

  considerAllOfA(): void {
    const nextBoundary = this.partition.nextBoundary;
    for (let v = this.partition.firstBoundary[this.a]; v !== END; v = nextBoundary[v]) this.consider(v);
  }

  /** Takes the best vertex of a side and moves its bundle across, unless `BundleFinder.find` refuses. */
  cross(side: i32, maxWeight: f64, reach: f64): boolean {
    const partition = this.partition;
    const bundles = this.bundles;
    const locked = this.workspace.marks;
    const to = side === 0 ? this.b : this.a;
    const v = this.queues[side].pop();
    this.workspace.steps += 10;
    if (locked.has(v) || !touches(partition, v, to)) return false;
    if (!bundles.find(partition, v, maxWeight, reach)) {
      if (partition.degree(v) > BORDER.maxDegreeToRetry) locked.add(v);
      return false;
    }
    for (let i = 0; i < bundles.length; i++) locked.add(bundles.vertices[i]);
    for (let i = 0; i < bundles.length; i++) {
      partition.move(bundles.vertices[i], to);
      this.updateNeighbours(bundles.vertices[i], side);
    }
    return true;
  }

  private updateNeighbours(v: i32, side: i32): void {
    const part = this.partition.part;
    const offsets = this.partition.graph.offsets;
    const neighbours = this.partition.graph.neighbours;
    const edgeWeights = this.partition.graph.edgeWeights;
    const locked = this.workspace.marks;
    const from = side === 0 ? this.a : this.b;
    const to = part[v];
    const behind = this.queues[side];
    const ahead = this.queues[1 - side];
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
      const u = neighbours[e];
      if (locked.has(u)) continue;
      const change = edgeWeights ? 2 * edgeWeights[e] : 2;
      if (part[u] === from) {
        if (behind.has(u)) behind.adjust(u, change);
        else this.consider(u);
      } else if (part[u] === to && ahead.has(u)) {
        ahead.adjust(u, -change);
      }
    }
    this.workspace.steps += 2 * (offsets[v + 1] - offsets[v]);
  }
}
