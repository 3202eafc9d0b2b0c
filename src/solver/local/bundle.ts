import { Marks } from './marks';
import type { WorkingPartition } from './workingPartition';

/**
 * A bundle is a vertex with everything that would be cut off from the rest of its part without it.
 * Moving a bundle to a part that the vertex touches leaves both parts connected.
 */
export class BundleFinder {
  /** The last bundle found is the first `length` of these, the vertex itself first. */
  readonly vertices: Int32Array;
  length = 0;
  weight = 0;

  private readonly seen: Marks;
  private readonly searchOf: Int32Array;
  // One entry for each search. Searches that meet are united under one leader.
  private readonly leader: Int32Array;
  private readonly waiting: Int32Array;

  constructor(n: number) {
    this.vertices = new Int32Array(n);
    this.seen = new Marks(n);
    this.searchOf = new Int32Array(n);
    this.leader = new Int32Array(n);
    this.waiting = new Int32Array(n);
  }

  /**
   * False if the bundle weighs more than `maxWeight`, holds a pinned vertex or is the whole part, or if finding it
   * would take more than `reach` steps.
   */
  find(partition: WorkingPartition, v: number, maxWeight: number, reach: number): boolean {
    const { graph, pinned } = partition;
    const { offsets, weights } = graph;
    this.weight = weights[v];
    this.vertices[0] = v;
    this.length = 1;
    if (weights[v] > maxWeight || pinned?.[v]) return false;
    const inside = offsets[v + 1] - offsets[v] - partition.foreign[v];
    if (inside <= 1) return inside === 1;
    if (!this.explore(partition, v, reach)) return false;
    for (let i = 1; i < this.length; i++) {
      if (pinned?.[this.vertices[i]]) return false;
      this.weight += weights[this.vertices[i]];
    }
    return this.weight <= maxWeight;
  }

  /**
   * Searches outwards from all of v's neighbours at once, until one search is left: the others have met it or run out.
   * Those that ran out are the hanging pieces. The cost is that of the short cycles and small pieces near v.
   */
  private explore({ graph, part, work }: WorkingPartition, v: number, reach: number): boolean {
    const { offsets, neighbours } = graph;
    const { vertices: queue, seen, searchOf, leader, waiting } = this;
    const home = part[v];
    seen.clear();
    let tail = 1;
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
      const u = neighbours[e];
      if (part[u] !== home) continue;
      seen.add(u);
      searchOf[u] = leader[tail] = tail;
      waiting[tail] = 1;
      queue[tail++] = u;
    }

    let running = tail - 1;
    let spent = offsets[v + 1] - offsets[v];
    let anyRanOut = false;
    for (let head = 1; running > 1; head++) {
      if (spent > reach) {
        work.steps += spent;
        return false;
      }
      const u = queue[head];
      const search = this.leaderOf(searchOf[u]);
      const first = offsets[u];
      let e = first;
      for (const end = offsets[u + 1]; e < end && running > 1; e++) {
        const w = neighbours[e];
        if (part[w] !== home || w === v) continue;
        if (!seen.has(w)) {
          seen.add(w);
          searchOf[w] = search;
          waiting[search]++;
          queue[tail++] = w;
          continue;
        }
        const other = this.leaderOf(searchOf[w]);
        if (other === search) continue;
        leader[other] = search;
        waiting[search] += waiting[other];
        running--;
      }
      spent += 2 + e - first;
      if (running > 1 && --waiting[search] === 0) {
        running--;
        anyRanOut = true;
      }
    }
    work.steps += spent;

    if (anyRanOut) {
      for (let i = 1; i < tail; i++) {
        if (waiting[this.leaderOf(searchOf[queue[i]])] === 0) queue[this.length++] = queue[i];
      }
    }
    return true;
  }

  private leaderOf(search: number): number {
    const { leader } = this;
    while (leader[search] !== search) search = leader[search] = leader[leader[search]];
    return search;
  }
}
