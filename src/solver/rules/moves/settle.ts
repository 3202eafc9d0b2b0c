// Balancing on both sides: a part outside its range passes the difference along a route to a part that can take it.
import type { Assignment } from '../../../graph/partition';
import { transfer } from '../../kernel/balancing/transfer';
import type { Context, Pausable } from '../../kernel/context';
import { WorkingPartition } from '../../kernel/workingPartition';
import { SETTLING } from '../../presets/rules';
import { excessOf, type Instance, type PartRanges } from '../model/instance';
import { pinnedMask } from '../model/plan';
import { GROUP } from '../model/sets';

/**
 * Brings the first weight of each part into its range, as far as it can, by changing `part`. With `precise` it trades
 * sets of vertices for the last units. Members of `together` and `apart` sets stay where they are.
 */
export function* settle(context: Context, instance: Instance, part: Assignment, precise: boolean): Pausable {
  const { graph, k, ranges } = instance;
  const partition = new WorkingPartition(graph, k, part, heldVertices(instance), context);
  const settler = new Settler(context, partition, ranges[0], precise);
  const deadline =
    context.steps + SETTLING.stepsPerEdgeEnd * graph.offsets[graph.n] + (precise ? SETTLING.stepsPerPart * k : 0);
  const outside = Array.from({ length: k }, (_, p) => p).filter((p) => settler.excess(p) > 0);
  for (const p of outside.sort((a, b) => settler.excess(b) - settler.excess(a))) {
    const blocked = new Set<number>();
    while (settler.excess(p) > 0 && blocked.size < SETTLING.patience && context.steps < deadline) {
      if (!settler.relieve(p, blocked)) break;
      yield;
    }
  }
}

function heldVertices(instance: Instance): Uint8Array | null {
  const { graph, sets } = instance;
  if (!sets || sets.kinds.at(-1) === GROUP) return pinnedMask(instance);
  const held = pinnedMask(instance) ?? new Uint8Array(graph.n);
  for (let v = 0; v < graph.n; v++) {
    for (let slot = sets.offsets[v]; slot < sets.offsets[v + 1]; slot++) {
      if (sets.kinds[sets.ids[slot]] !== GROUP) held[v] = 1;
    }
  }
  return held;
}

class Settler {
  constructor(
    private readonly context: Context,
    private readonly partition: WorkingPartition,
    private readonly range: PartRanges,
    private readonly precise: boolean,
  ) {}

  excess(p: number): number {
    return excessOf(this.partition.sizes[p], this.range.least[p], this.range.most[p]);
  }

  /** Tries one route, and adds the hop that failed to `blocked`. False if there is no route left. */
  relieve(source: number, blocked: Set<number>): boolean {
    const { context, partition } = this;
    const sheds = partition.sizes[source] > this.range.most[source];
    const route = this.findRoute(source, sheds, blocked);
    if (!route) return false;
    const totalExcess = () => route.reduce((total, p) => total + this.excess(p), 0);
    const before = totalExcess();
    const sink = route[route.length - 1];
    let wanted = Math.min(this.excess(source), this.capacity(sink, sheds));
    let hop = 0;
    for (; hop < route.length - 1 && wanted > 0; hop++) {
      const [near, far] = [route[hop], route[hop + 1]];
      const room = Math.max(wanted, Math.min(this.capacity(near, !sheds), this.capacity(sink, sheds)));
      const taken = Math.max(0, this.capacity(far, sheds));
      const [from, to] = sheds ? [near, far] : [far, near];
      const passed = transfer(context, partition, from, to, wanted, room, this.precise);
      if (passed < wanted) blocked.add(near * partition.k + far);
      wanted = passed - taken;
    }
    if (totalExcess() >= before) {
      partition.rollBack(0);
      blocked.add(route[hop - 1] * partition.k + route[hop]);
    }
    partition.commit();
    return true;
  }

  /** How much p can take, or else give, and be within its range. */
  private capacity(p: number, takes: boolean): number {
    const size = this.partition.sizes[p];
    return takes ? this.range.most[p] - size : size - this.range.least[p];
  }

  /** To the part that can take, or give, the most for the length of the way. */
  private findRoute(source: number, sheds: boolean, blocked: ReadonlySet<number>): number[] | null {
    const { context, partition } = this;
    const needed = this.excess(source);
    const stops = [{ part: source, previous: -1, hops: 0 }];
    context.marks.clear();
    context.marks.add(source);
    let [best, bestValue] = [0, 0];
    for (let head = 0; head < stops.length && needed / (stops[head].hops + 1) > bestValue; head++) {
      const { part, hops } = stops[head];
      const adjacent = partition.adjacentParts(part);
      const shift = context.random.below(adjacent.length);
      context.steps += 10 + 4 * adjacent.length;
      for (let i = 0; i < adjacent.length; i++) {
        const next = adjacent[(i + shift) % adjacent.length];
        if (context.marks.has(next) || blocked.has(part * partition.k + next)) continue;
        context.marks.add(next);
        const value = Math.min(SETTLING.spareRoom * needed, this.capacity(next, sheds)) / (hops + 1);
        if (value > bestValue) [best, bestValue] = [stops.length, value];
        stops.push({ part: next, previous: head, hops: hops + 1 });
      }
    }
    if (best === 0) return null;
    const route: number[] = [];
    for (let stop = best; stop >= 0; stop = stops[stop].previous) route.push(stops[stop].part);
    return route.reverse();
  }
}
