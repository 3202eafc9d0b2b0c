import { degree } from '../../graph/graph';
import type { Int } from '../../graph/int';
import { BORDER } from '../presets/kernel';
import type { BundleFinder } from './bundle';
import type { GainQueue } from './gainQueue';
import { END, type WorkingPartition } from './workingPartition';
import type { Workspace } from './workspace';

/** How much the cut falls if v alone moves to part `to`; -Infinity if it does not touch that part. */
export function gainOf({ graph, part, work }: WorkingPartition, v: Int, to: Int): number {
  const { offsets, neighbours, edgeWeights } = graph;
  const from = part[v];
  let towards = 0.0;
  let behind = 0.0;
  for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
    const p = part[neighbours[e]];
    if (p === to) towards += edgeWeights ? edgeWeights[e] : 1;
    else if (p === from) behind += edgeWeights ? edgeWeights[e] : 1;
  }
  work.steps += 4 + offsets[v + 1] - offsets[v];
  return towards > 0 ? towards - behind : -Infinity;
}

export function touches({ graph, part, work }: WorkingPartition, v: Int, p: Int): boolean {
  const { offsets, neighbours } = graph;
  const end = offsets[v + 1];
  let e = offsets[v];
  while (e < end && part[neighbours[e]] !== p) e++;
  work.steps += 2 + e - offsets[v];
  return e < end;
}

/** The border between two parts, with the vertices on each side queued by gain. Each vertex crosses at most once. */
export class Border {
  /** One for each side. */
  readonly queues: readonly GainQueue[];
  private readonly bundles: BundleFinder;
  private readonly maxDegree: Int;

  /** Side 0 is part `a` and side 1 is part `b`. It uses the workspace's queues, so only one may be open at a time. */
  constructor(
    private readonly workspace: Workspace,
    private readonly partition: WorkingPartition,
    private readonly a: Int,
    private readonly b: Int,
  ) {
    const { queues } = workspace;
    for (const queue of queues) queue.clear();
    this.queues = queues;
    this.bundles = workspace.bundles;
    workspace.marks.clear();
    workspace.steps += 30;
    this.maxDegree = Math.max(Math.sqrt(BORDER.maxStepsPerVertex), BORDER.maxStepsPerVertex / partition.k) | 0;
  }

  /** Queues a vertex of either part, if it touches the other. */
  consider(v: Int): void {
    const p = this.partition.part[v];
    const queue = this.queues[p === this.a ? 0 : 1];
    if (queue.has(v) || degree(this.partition.graph, v) > this.maxDegree) return;
    const gain = gainOf(this.partition, v, p === this.a ? this.b : this.a);
    if (gain > -Infinity) queue.push(v, gain);
  }

  considerAllOfA(): void {
    const { firstBoundary, nextBoundary } = this.partition;
    for (let v = firstBoundary[this.a]; v !== END; v = nextBoundary[v]) this.consider(v);
  }

  /** Takes the best vertex of a side and moves its bundle across, unless `BundleFinder.find` refuses. */
  cross(side: Int, maxWeight: number, reach: number): boolean {
    const { workspace, partition, bundles } = this;
    const { marks: locked } = workspace;
    const to = side === 0 ? this.b : this.a;
    const v = this.queues[side].pop();
    workspace.steps += 10;
    if (locked.has(v) || !touches(partition, v, to)) return false;
    if (!bundles.find(partition, v, maxWeight, reach)) {
      if (degree(partition.graph, v) > BORDER.maxDegreeToRetry) locked.add(v);
      return false;
    }
    for (let i = 0; i < bundles.length; i++) locked.add(bundles.vertices[i]);
    for (let i = 0; i < bundles.length; i++) {
      partition.move(bundles.vertices[i], to);
      this.updateNeighbours(bundles.vertices[i], side);
    }
    return true;
  }

  private updateNeighbours(v: Int, side: Int): void {
    const { graph, part } = this.partition;
    const { offsets, neighbours, edgeWeights } = graph;
    const { queues } = this;
    const { marks: locked } = this.workspace;
    const from = side === 0 ? this.a : this.b;
    const to = part[v];
    const behind = queues[side];
    const ahead = queues[1 - side];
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
