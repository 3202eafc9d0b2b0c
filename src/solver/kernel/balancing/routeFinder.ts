import { WorkingPartition } from '../workingPartition';
import { Workspace } from '../workspace';

/** Finds routes of neighbouring parts, from one that is too heavy to some with room. */
export class RouteFinder {
  /** The last route found, its source first. */
  readonly route: i32[] = [];
  /** The hops to avoid, each as the part that it leaves and the part that it enters. */
  private readonly blocked: i32[] = [];
  // A breadth-first search over the parts, with one entry in each list for each stop.
  private readonly parts: i32[] = [];
  private readonly previous: i32[] = [];
  private readonly hops: i32[] = [];
  private readonly rooms: f64[] = [];
  private stopCount: i32 = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly partition: WorkingPartition,
    private readonly limits: Float64Array,
    /** 1, or -1 if the limits are floors: what is passed along a route is then a lack of weight. */
    readonly sign: f64,
  ) {}

  excess(p: i32): f64 {
    return this.sign * (this.partition.sizes[p] - this.limits[p]);
  }

  get blockedCount(): i32 {
    return this.blocked.length >> 1;
  }

  /** Later routes avoid this hop of the last one. */
  block(hop: i32): void {
    this.blocked.push(this.route[hop]);
    this.blocked.push(this.route[hop + 1]);
  }

  unblockAll(): void {
    this.blocked.length = 0;
  }

  /** Looks for a route from `source` that has much room for its length, and returns whether there is one. */
  find(source: i32): boolean {
    const excess = this.excess(source);
    this.workspace.marks.clear();
    this.workspace.marks.add(source);
    this.stopCount = 0;
    this.addStop(source, -1, 0, 0);
    let best = 0;
    let bestValue = 0.0;
    for (let head = 0; head < this.stopCount; head++) {
      const length = this.hops[head] + 1;
      if (best > 0 && (excess / length <= bestValue || length > this.hops[best] + 2)) break;
      const adjacent = this.partition.adjacentPartsInPlace(this.parts[head]);
      const shift = this.workspace.random.below(adjacent.length);
      this.workspace.steps += 10 + 4 * adjacent.length;
      for (let i = 0; i < adjacent.length; i++) {
        const next = adjacent[(i + shift) % adjacent.length];
        if (this.workspace.marks.has(next) || this.isBlocked(this.parts[head], next)) continue;
        this.workspace.marks.add(next);
        const room = this.rooms[head] + Math.max(0, -this.excess(next));
        const value = Math.min(excess, room) / length;
        if (value > bestValue || (value === bestValue && best > 0 && room > this.rooms[best])) {
          best = this.stopCount;
          bestValue = value;
        }
        this.addStop(next, head, length, room);
      }
    }
    if (best === 0) return false;
    this.route.length = this.hops[best] + 1;
    for (let stop = best; stop >= 0; stop = this.previous[stop]) this.route[this.hops[stop]] = this.parts[stop];
    return true;
  }

  private addStop(part: i32, previous: i32, hops: i32, room: f64): void {
    const stop = this.stopCount++;
    if (stop === this.parts.length) {
      this.parts.push(0);
      this.previous.push(0);
      this.hops.push(0);
      this.rooms.push(0);
    }
    this.parts[stop] = part;
    this.previous[stop] = previous;
    this.hops[stop] = hops;
    this.rooms[stop] = room;
  }

  private isBlocked(from: i32, to: i32): boolean {
    for (let i = 0; i < this.blocked.length; i += 2)
      if (this.blocked[i] === from && this.blocked[i + 1] === to) return true;
    return false;
  }
}
