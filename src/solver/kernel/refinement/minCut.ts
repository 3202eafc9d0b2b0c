import { truncate } from '../../../graph/numbers';
import { MIN_CUT, REFINEMENT } from '../../presets/kernel';
import { touches } from '../border';
import { WorkingPartition } from '../workingPartition';
import { Workspace } from '../workspace';

const NONE = -1;

/**
 * Moves the border of two parts to a minimum cut of a band around it, after Sanders and Schulz. On a mesh this finds
 * the large, flat moves that single vertices cannot. The rest of part a is the source, and the rest of b the sink.
 */
export class MinCut {
  // The band's vertices, called nodes, and its arcs. Arc e ^ 1 is the reverse of arc e.
  private count: i32 = 0;
  private readonly vertices: Int32Array;
  private readonly firstArc: Int32Array;
  private readonly nextArc: Int32Array;
  private readonly heads: Int32Array;
  private readonly capacities: Float64Array;
  /** Flow that waits at a node, or if negative, what it can still pass to the sink. */
  private readonly excess: Float64Array;
  /** Unsaturated arcs to a node that can pass flow to the sink, or NONE. */
  private readonly distance: Int32Array;
  private readonly isInA: Uint8Array;
  private readonly queue: Int32Array;
  // What the band may still take in.
  private readonly weightLeft: Float64Array = new Float64Array(2);
  private arcsLeft: i32 = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly partition: WorkingPartition,
  ) {
    const graph = partition.graph;
    const nodes = truncate(Math.min(graph.n, MIN_CUT.maxNodes));
    const arcs = truncate(Math.min(graph.offsets[graph.n], MIN_CUT.maxArcs));
    this.vertices = new Int32Array(nodes);
    this.firstArc = new Int32Array(nodes);
    this.excess = new Float64Array(nodes);
    this.distance = new Int32Array(nodes);
    this.isInA = new Uint8Array(nodes);
    this.queue = new Int32Array(nodes);
    this.nextArc = new Int32Array(arcs);
    this.heads = new Int32Array(arcs);
    this.capacities = new Float64Array(arcs);
  }

  /** `ends` are those of the edges between the parts. The size of a stays from `least` to `most`. True if the cut fell. */
  improve(a: i32, b: i32, ends: ReadonlyArray<i32>, least: f64, most: f64, round: i32): boolean {
    if (ends.length < 2 * MIN_CUT.minEdges) return false;
    // A narrower band strays less from the present sizes.
    for (let depth = truncate(Math.min(MIN_CUT.minDepth + round, MIN_CUT.maxDepth)); depth > 0; depth--) {
      this.buildBand(a, b, ends, depth);
      if (this.maximiseFlow() && this.chooseCut(a, b, least, most)) return this.apply(a, b, least, most);
    }
    return false;
  }

  private buildBand(a: i32, b: i32, ends: ReadonlyArray<i32>, depth: i32): void {
    const partition = this.partition;
    const offsets = partition.graph.offsets;
    const neighbours = partition.graph.neighbours;
    const edgeWeights = partition.graph.edgeWeights;
    const part = partition.part;
    const nodeOf = this.workspace.localIndex;
    this.count = 0;
    this.arcsLeft = this.heads.length;
    this.weightLeft[0] = MIN_CUT.maxShare * partition.sizes[a];
    this.weightLeft[1] = MIN_CUT.maxShare * partition.sizes[b];
    for (let i = 0; i < ends.length; i++) {
      const v = ends[i];
      if (nodeOf[v] < 0 && (part[v] === a || part[v] === b)) this.admit(v, part[v] === a ? 0 : 1);
    }
    for (let node = 0, arcs = 0, layer = 1, layerEnd = this.count; node < this.count; node++) {
      if (node === layerEnd) {
        layer++;
        layerEnd = this.count;
      }
      for (let e = offsets[this.vertices[node]], end = offsets[this.vertices[node] + 1]; e < end; e++) {
        const u = neighbours[e];
        const p = part[u];
        if (p !== a && p !== b) continue;
        if (layer < depth && nodeOf[u] < 0) this.admit(u, p === a ? 0 : 1);
        const weight = edgeWeights ? edgeWeights[e] : 1;
        const other = nodeOf[u];
        if (other < 0) this.excess[node] += p === a ? weight : -weight;
        if (other <= node) continue;
        this.addArc(arcs++, node, other, weight);
        this.addArc(arcs++, other, node, weight);
      }
    }
    for (let node = 0; node < this.count; node++) nodeOf[this.vertices[node]] = -1;
    this.workspace.steps += 30 + ends.length + 2 * (this.heads.length - this.arcsLeft);
  }

  /** A vertex that is refused once is refused again, so it is never both a node and part of the source or sink. */
  private admit(v: i32, side: i32): void {
    const weight = this.partition.graph.weights[v];
    const degree = this.partition.degree(v);
    const fits = weight <= this.weightLeft[side] && degree <= this.arcsLeft && this.count < this.vertices.length;
    if (!fits || degree > MIN_CUT.maxDegree || this.partition.isPinned(v)) return;
    this.weightLeft[side] -= weight;
    this.arcsLeft -= degree;
    const node = (this.workspace.localIndex[v] = this.count++);
    this.vertices[node] = v;
    this.firstArc[node] = NONE;
    this.excess[node] = 0;
  }

  private addArc(arc: i32, from: i32, to: i32, capacity: f64): void {
    this.heads[arc] = to;
    this.capacities[arc] = capacity;
    this.nextArc[arc] = this.firstArc[from];
    this.firstArc[from] = arc;
  }

  /** In each wave, a search back from the sink gives the distances, and all excess runs down them. False if it gives up. */
  private maximiseFlow(): boolean {
    const firstArc = this.firstArc;
    const nextArc = this.nextArc;
    const heads = this.heads;
    const capacities = this.capacities;
    const excess = this.excess;
    const distance = this.distance;
    const queue = this.queue;
    for (let wave = 0; wave < MIN_CUT.maxWaves; wave++) {
      let tail = 0;
      for (let node = 0, count = this.count; node < count; node++) {
        distance[node] = excess[node] < 0 ? 0 : NONE;
        if (excess[node] < 0) queue[tail++] = node;
      }
      let isMaximal = true;
      for (let head = 0; head < tail; head++) {
        const node = queue[head];
        if (excess[node] > 0) isMaximal = false;
        for (let arc = firstArc[node]; arc !== NONE; arc = nextArc[arc]) {
          if (distance[heads[arc]] !== NONE || capacities[arc ^ 1] === 0) continue;
          distance[heads[arc]] = distance[node] + 1;
          queue[tail++] = heads[arc];
        }
      }
      this.workspace.steps += this.count + ((this.heads.length - this.arcsLeft) >> 1);
      if (isMaximal) return true;
      while (tail > 0) {
        const node = queue[--tail];
        for (let arc = firstArc[node]; arc !== NONE && excess[node] > 0; arc = nextArc[arc]) {
          const other = heads[arc];
          if (distance[other] === NONE || distance[other] >= distance[node]) continue;
          const flow = capacities[arc] < excess[node] ? capacities[arc] : excess[node];
          capacities[arc] -= flow;
          capacities[arc ^ 1] += flow;
          excess[node] -= flow;
          excess[other] += flow;
        }
      }
    }
    return false;
  }

  /**
   * Any set of nodes that holds all excess, has no unsaturated arc out of it and cannot reach the sink is a minimum
   * cut. This grows the least of them towards the middle of the sizes allowed, and returns whether it ends within them.
   */
  private chooseCut(a: i32, b: i32, least: f64, most: f64): boolean {
    const partition = this.partition;
    let size = partition.sizes[a];
    for (let node = 0; node < this.count; node++) {
      this.isInA[node] = 0;
      if (partition.part[this.vertices[node]] !== b) size -= partition.graph.weights[this.vertices[node]];
    }
    for (let node = 0; node < this.count; node++) if (this.excess[node] > 0) size += this.close(node, Infinity);
    for (let node = 0; node < this.count && 2 * size < least + most; node++) {
      if (this.distance[node] !== NONE) continue;
      const added = this.close(node, most - size);
      if (added < 0) break;
      size += added;
    }
    return size >= least && size <= most;
  }

  /** Gives part a all that unsaturated arcs lead to from `start`, and returns its weight; or -1, if that is over `room`. */
  private close(start: i32, room: f64): f64 {
    const isInA = this.isInA;
    const queue = this.queue;
    if (isInA[start]) return 0;
    isInA[start] = 1;
    queue[0] = start;
    let weight = 0.0;
    let tail = 1;
    for (let head = 0; head < tail; head++) {
      weight += this.partition.graph.weights[this.vertices[queue[head]]];
      for (let arc = this.firstArc[queue[head]]; arc !== NONE; arc = this.nextArc[arc]) {
        if (isInA[this.heads[arc]] || this.capacities[arc] === 0) continue;
        isInA[this.heads[arc]] = 1;
        queue[tail++] = this.heads[arc];
      }
    }
    if (weight <= room) return weight;
    while (tail > 0) isInA[queue[--tail]] = 0;
    return -1;
  }

  /** A minimum cut may split a part, so the vertices cross as bundles, and go back if the result is worse. */
  private apply(a: i32, b: i32, least: f64, most: f64): boolean {
    const partition = this.partition;
    const bundles = this.workspace.bundles;
    const checkpoint = partition.checkpoint();
    const cutBefore = partition.cut;
    // Nodes are in order of depth, so few have to wait for a second pass.
    for (let pass = 0, isWaiting = true; isWaiting && pass < MIN_CUT.passes; pass++) {
      isWaiting = false;
      for (let node = 0; node < this.count; node++) {
        const v = this.vertices[node];
        const to = this.isInA[node] ? a : b;
        if (partition.part[v] === to) continue;
        if (touches(partition, v, to) && bundles.find(partition, v, Infinity, REFINEMENT.reach))
          bundles.move(partition, to);
        else isWaiting = true;
      }
    }
    if (partition.cut > cutBefore || partition.sizes[a] < least || partition.sizes[a] > most)
      partition.rollBack(checkpoint);
    return partition.cut < cutBefore;
  }
}
