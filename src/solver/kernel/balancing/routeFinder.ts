import type { Int } from '../../../graph/int';
import type { WorkingPartition } from '../workingPartition';
import type { Workspace } from '../workspace';

/** Finds routes of neighbouring parts, from one that is too heavy to some with room. */
export class RouteFinder {
  /** The last route found, its source first. */
  readonly route: Int[] = [];
  /** The hops to avoid, each as the part that it leaves and the part that it enters. */
  private readonly blocked: Int[] = [];
  // A breadth-first search over the parts, with one entry in each list for each stop.
  private readonly parts: Int[] = [];
  private readonly previous: Int[] = [];
  private readonly hops: Int[] = [];
  private readonly rooms: number[] = [];
  private stopCount: Int = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly partition: WorkingPartition,
    private readonly limits: Float64Array,
  ) {}

  get blockedCount(): Int {
    return this.blocked.length >> 1;
  }

  /** Later routes avoid this hop of the last one. */
  block(hop: Int): void {
    this.blocked.push(this.route[hop]);
    this.blocked.push(this.route[hop + 1]);
  }

  unblockAll(): void {
    this.blocked.length = 0;
  }

  /** Looks for a route from `source` that has much room for its length, and returns whether there is one. */
  find(source: Int): boolean {
    const { workspace, partition, limits, parts, hops, rooms, route } = this;
    const { sizes } = partition;
    const { marks: reached } = workspace;
    const excess = sizes[source] - limits[source];
    reached.clear();
    reached.add(source);
    this.stopCount = 0;
    this.addStop(source, -1, 0, 0);
    let best = 0;
    let bestValue = 0.0;
    for (let head = 0; head < this.stopCount; head++) {
      const length = hops[head] + 1;
      if (best > 0 && (excess / length <= bestValue || length > hops[best] + 2)) break;
      const adjacent = partition.adjacentPartsInPlace(parts[head]);
      const shift = workspace.random.below(adjacent.length);
      workspace.steps += 10 + 4 * adjacent.length;
      for (let i = 0; i < adjacent.length; i++) {
        const next = adjacent[(i + shift) % adjacent.length];
        if (reached.has(next) || this.isBlocked(parts[head], next)) continue;
        reached.add(next);
        const room = rooms[head] + Math.max(0, limits[next] - sizes[next]);
        const value = Math.min(excess, room) / length;
        if (value > bestValue || (value === bestValue && best > 0 && room > rooms[best])) {
          best = this.stopCount;
          bestValue = value;
        }
        this.addStop(next, head, length, room);
      }
    }
    if (best === 0) return false;
    route.length = hops[best] + 1;
    for (let stop = best; stop >= 0; stop = this.previous[stop]) route[hops[stop]] = parts[stop];
    return true;
  }

  private addStop(part: Int, previous: Int, hops: Int, room: number): void {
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

  private isBlocked(from: Int, to: Int): boolean {
    const { blocked } = this;
    for (let i = 0; i < blocked.length; i += 2) if (blocked[i] === from && blocked[i + 1] === to) return true;
    return false;
  }
}
