import { truncate } from '../../graph/numbers';
import { leaderOf } from '../../graph/unionFind';
import { BUNDLE } from '../presets/kernel';
import { Marks } from './marks';
import { WorkingPartition } from './workingPartition';

/** Larger than any degree, so a stride of its remainder visits every edge once. */
const PRIME = 1_000_000_007;

/**
 * A bundle is a vertex with everything that would be cut off from the rest of its part without it.
 * Moving a bundle to a part that the vertex touches leaves both parts connected.
 */
export class BundleFinder {
  /** The last bundle found is the first `length` of these, the vertex itself first. */
  readonly vertices: Int32Array;
  length: i32 = 0;
  weight: f64 = 0;

  private readonly seen: Marks;
  private readonly searchOf: Int32Array;
  /** A ring of places in `vertices` that wait for a turn, and for each place, how many edges have been looked at. */
  private readonly turns: Int32Array;
  private readonly scanned: Int32Array;
  // One entry for each search. Searches that meet are united under one leader.
  private readonly leader: Int32Array;
  private readonly waiting: Int32Array;

  constructor(n: i32) {
    this.vertices = new Int32Array(n);
    this.seen = new Marks(n);
    this.searchOf = new Int32Array(n);
    this.turns = new Int32Array(1 << (32 - truncate(Math.clz32(n))));
    this.scanned = new Int32Array(n);
    this.leader = new Int32Array(n);
    this.waiting = new Int32Array(n);
  }

  /**
   * False if the bundle weighs more than `maxWeight`, holds a pinned vertex or is the whole part, or if finding it
   * would take more than `reach` steps beyond a few for each neighbour.
   */
  find(partition: WorkingPartition, v: i32, maxWeight: f64, reach: f64): boolean {
    const weights = partition.graph.weights;
    this.weight = weights[v];
    this.vertices[0] = v;
    this.length = 1;
    if (weights[v] > maxWeight || partition.isPinned(v)) return false;
    const inside = partition.degree(v) - partition.foreign[v];
    if (inside <= 1) return inside === 1;
    if (!this.explore(partition, v, reach)) return false;
    for (let i = 1; i < this.length; i++) {
      if (partition.isPinned(this.vertices[i])) return false;
      this.weight += weights[this.vertices[i]];
    }
    return this.weight <= maxWeight;
  }

  /** Moves the last bundle found. */
  move(partition: WorkingPartition, to: i32): void {
    for (let i = 0; i < this.length; i++) partition.move(this.vertices[i], to);
  }

  /**
   * Searches outwards from all of v's neighbours at once, until one search is left: the others have met it or run out.
   * Those that ran out are the hanging pieces. The cost is that of the short cycles and small pieces near v.
   */
  private explore(partition: WorkingPartition, v: i32, reach: f64): boolean {
    const part = partition.part;
    const offsets = partition.graph.offsets;
    const neighbours = partition.graph.neighbours;
    const vertices = this.vertices;
    const turns = this.turns;
    const scanned = this.scanned;
    const seen = this.seen;
    const searchOf = this.searchOf;
    const leader = this.leader;
    const waiting = this.waiting;
    const edgesPerTurn = BUNDLE.edgesPerTurn;
    const home = part[v];
    const lastTurn = turns.length - 1;
    seen.clear();
    let found = 1;
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
      const u = neighbours[e];
      if (part[u] !== home) continue;
      seen.add(u);
      searchOf[u] = leader[found] = turns[found] = found;
      waiting[found] = 1;
      scanned[found] = 0;
      vertices[found++] = u;
    }

    let running = found - 1;
    let spent = offsets[v + 1] - offsets[v];
    const maxSpent = reach + 2 * edgesPerTurn * running;
    let anyRanOut = false;
    for (let head = 1, tail = found; running > 1 && spent <= maxSpent; head++) {
      const index = turns[head & lastTurn];
      const u = vertices[index];
      const search = leaderOf(leader, searchOf[u]);
      const first = offsets[u];
      const degree = offsets[u + 1] - first;
      const done = scanned[index];
      const count = degree - done < edgesPerTurn ? degree - done : edgesPerTurn;
      // A hub's neighbours in one part may be listed together, so they are sampled in strides.
      const stride = degree > edgesPerTurn ? PRIME % degree : 1;
      let place = degree > edgesPerTurn ? nthPlace(v, done, stride, degree) : 0;
      for (let i = 0; i < count && running > 1; i++) {
        const w = neighbours[first + place];
        place += stride;
        if (place >= degree) place -= degree;
        if (part[w] !== home || w === v) continue;
        if (!seen.has(w)) {
          seen.add(w);
          searchOf[w] = search;
          waiting[search]++;
          scanned[found] = 0;
          turns[tail++ & lastTurn] = found;
          vertices[found++] = w;
          continue;
        }
        const other = leaderOf(leader, searchOf[w]);
        if (other === search) continue;
        leader[other] = search;
        waiting[search] += waiting[other];
        running--;
      }
      spent += 3 + count;
      scanned[index] += count;
      if (done + count < degree) {
        turns[tail++ & lastTurn] = index;
      } else if (running > 1 && --waiting[search] === 0) {
        running--;
        anyRanOut = true;
      }
    }
    partition.work.steps += spent;
    if (running > 1) return false;

    for (let i = 1; anyRanOut && i < found; i++) {
      if (waiting[leaderOf(leader, searchOf[vertices[i]])] === 0) vertices[this.length++] = vertices[i];
    }
    return true;
  }
}

/** The product can pass 32 bits. */
function nthPlace(start: f64, nth: f64, stride: f64, degree: f64): i32 {
  return truncate((start + nth * stride) % degree);
}
