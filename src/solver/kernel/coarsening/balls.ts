import { Workspace } from '../workspace';
import { Contraction } from './coarsen';

const FREE = -1;
const QUEUED = -2;

/**
 * Contracts breadth-first balls of up to `maxCount` vertices. On a large graph the time goes on waiting for memory, and
 * this shrinks it as much as three rounds of `coarsen` in one pass, numbering the result so that neighbours lie close.
 * It takes no notice of edge weights.
 */
export function contractBalls(workspace: Workspace, graph: PortableGraph, maxCount: i32, maxWeight: f64): Contraction {
  const balls = new Balls(graph, maxCount, maxWeight);
  balls.growFrom(workspace.random.below(graph.n));
  if (balls.covered < graph.n) for (let v = 0; v < graph.n; v++) if (balls.clusterOf[v] < 0) balls.growFrom(v);
  workspace.steps += 8 * graph.n + 2 * graph.offsets[graph.n];
  return { coarse: balls.graph(), clusterOf: balls.clusterOf };
}

class Balls {
  readonly clusterOf: Int32Array;
  covered: i32 = 0;

  private count: i32 = 0;
  private readonly weights: Float64Array;
  private readonly members: Int32Array;
  /** Vertices beside a finished ball. Seeding there leaves few gaps. */
  private readonly seeds: Int32Array;
  private seedCount: i32 = 0;
  // Each edge between balls is noted once, from the later ball.
  private edgeCount: i32 = 0;
  private readonly ends: Int32Array;
  private readonly edgeWeights: Int32Array;
  private readonly lastEdgeTo: Int32Array;

  constructor(
    private readonly fine: PortableGraph,
    private readonly maxCount: i32,
    private readonly maxWeight: f64,
  ) {
    const n = fine.n;
    this.clusterOf = new Int32Array(n).fill(FREE);
    this.members = new Int32Array(maxCount);
    // The pages of these that stay unused cost no memory.
    this.weights = new Float64Array(n);
    this.seeds = new Int32Array(n);
    this.ends = new Int32Array(fine.offsets[n]);
    this.edgeWeights = new Int32Array(fine.offsets[n] >> 1);
    this.lastEdgeTo = new Int32Array(n);
  }

  /** Covers the component of `start`. */
  growFrom(start: i32): void {
    this.seeds[0] = start;
    this.seedCount = 1;
    for (let next = 0; next < this.seedCount; next++) {
      if (this.clusterOf[this.seeds[next]] < 0) this.growBall(this.seeds[next]);
    }
  }

  graph(): PortableGraph {
    const n = this.count;
    const edgeCount = this.edgeCount;
    const ends = this.ends;
    const offsets = new Int32Array(n + 1);
    for (let i = 0; i < 2 * edgeCount; i++) offsets[ends[i]]++;
    for (let v = 0; v < n; v++) offsets[v + 1] += offsets[v];
    // Each list is filled from its end, which leaves its offset at its start.
    const neighbours = new Int32Array(2 * edgeCount);
    const edgeWeights = new Float64Array(2 * edgeCount);
    for (let i = 2 * edgeCount - 1; i >= 0; i--) {
      const slot = --offsets[ends[i]];
      neighbours[slot] = ends[i ^ 1];
      edgeWeights[slot] = this.edgeWeights[i >> 1];
    }
    return { n, offsets, neighbours, weights: this.weights.subarray(0, n), edgeWeights };
  }

  private growBall(seed: i32): void {
    const offsets = this.fine.offsets;
    const neighbours = this.fine.neighbours;
    const weights = this.fine.weights;
    const clusterOf = this.clusterOf;
    const members = this.members;
    const seeds = this.seeds;
    const ends = this.ends;
    const edgeWeights = this.edgeWeights;
    const lastEdgeTo = this.lastEdgeTo;
    const maxCount = this.maxCount;
    const maxWeight = this.maxWeight;
    const ball = this.count++;
    const firstEdge = this.edgeCount;
    let edgeCount = this.edgeCount;
    let seedCount = this.seedCount;
    let weight = weights[seed];
    let tail = 1;
    members[0] = seed;
    clusterOf[seed] = ball;
    for (let head = 0; head < tail; head++) {
      for (let e = offsets[members[head]], end = offsets[members[head] + 1]; e < end; e++) {
        const u = neighbours[e];
        const other = clusterOf[u];
        if (other === ball) continue;
        if (other >= 0) {
          // Counts from 1, so that 0 means none.
          if (lastEdgeTo[other] <= firstEdge) {
            ends[2 * edgeCount] = ball;
            ends[2 * edgeCount + 1] = other;
            lastEdgeTo[other] = ++edgeCount;
          }
          edgeWeights[lastEdgeTo[other] - 1]++;
        } else if (tail < maxCount && weight + weights[u] <= maxWeight) {
          clusterOf[u] = ball;
          members[tail++] = u;
          weight += weights[u];
        } else if (other === FREE) {
          clusterOf[u] = QUEUED;
          seeds[seedCount++] = u;
        }
      }
    }
    this.weights[ball] = weight;
    this.covered += tail;
    this.edgeCount = edgeCount;
    this.seedCount = seedCount;
  }
}
