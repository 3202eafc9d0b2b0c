// The first partition from a given start, which moves few of its vertices.
import { neighboursOf } from '../../graph/graph';
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { autoPartsOf } from '../../problem/problem';
import { anchor } from '../annealing/anchor';
import { type Instance, listPins } from '../instance/instance';
import { isWithin, rate } from '../instance/trackedPartition';
import type { Pausable } from '../kernel/context';
import { repair } from '../kernel/repair';
import { WARM_START } from '../presets/phases';
import { LEAST_HEAVIEST, type Phase, type Search } from '../search';
import { raiseByBlocks } from './sizeBounds';

export const warmStart: Phase = {
  name: 'warmStart',
  handles: 'any',
  *run(search) {
    if (!autoPartsOf(search.posed)) yield* offerWarmStart(search);
  },
};

/** Makes the start's parts connected, and has them keep the pins, `together` and `apart`. */
export function* offerWarmStart(search: Search): Pausable {
  const { context, graph, k, incumbent, pins } = search;
  if (!incumbent.warmStart) return;
  // A large graph that is being typed in need not pay for an instance.
  if (!pins && search.handles(rebalance)) {
    search.offerWhole(repair(graph, k, incumbent.warmStart.part, null));
    return;
  }

  const { instance, start } = search;
  if (!start || instance.k === 0) return;
  let part = repair(instance.graph, instance.k, start, null);
  const rules = { ...instance, ranges: [], quotas: [], criteria: instance.criteria.filter(({ cap }) => cap === 0) };
  const keepsPins = listPins(instance).every((pin) => part[pin.vertex] === pin.part);
  if (!keepsPins || !isWithin(rate(context, rules, part))) {
    part =
      (yield* anchor(context, withRoots(instance, start), start)) ??
      (yield* anchor(context, instance, start)) ??
      repair(instance.graph, instance.k, start, pins && search.lower(pins.skeleton));
  }
  const changed = new Set<number>();
  part.forEach((p, v) => p !== start[v] && changed.add(p).add(start[v]));
  changed.delete(UNASSIGNED);
  search.changed = [...changed];
  search.offer(part);
}

/** Pins a part that is painted with to its own nearest vertex too. Else it would leave its place for the paint. */
function withRoots(instance: Instance, start: Assignment): Instance {
  const pinOf = instance.pinOf?.slice();
  if (!pinOf) return instance;
  const pins = listPins(instance);
  const strayed = new Set(pins.map(({ part }) => part));
  for (const { vertex, part } of pins) if (start[vertex] === part) strayed.delete(part);
  for (const p of strayed) {
    const reached = new Set(pins.filter(({ part }) => part === p).map(({ vertex }) => vertex));
    for (const v of reached) {
      if (start[v] === p) pinOf[v] = p;
      if (start[v] === p) break;
      for (const u of neighboursOf(instance.graph, v)) if (pinOf[u] === UNASSIGNED) reached.add(u);
    }
  }
  return { ...instance, pinOf };
}

/** Balances at once, and failing that in stages. Each is offered, since one that moves less may be preferred. */
export const rebalance: Phase = {
  name: 'rebalance',
  handles: [...LEAST_HEAVIEST, 'pins', 'warmStart'],
  *run(search) {
    const { partitioner, incumbent } = search;
    const start = incumbent.best;
    if (!incumbent.warmStart || !start) return;
    yield* raiseByBlocks(search);
    const { idealSize } = incumbent;
    if (incumbent.isOptimal || start.size <= (incumbent.warmStart.enough ?? -1)) return;
    const direct = partitioner.workingCopy(start.part);
    yield* partitioner.shedTo(direct, idealSize);
    incumbent.offer(direct);
    if (incumbent.best?.size === idealSize) return;

    const gradual = partitioner.workingCopy(start.part);
    const deadline = partitioner.balanceDeadline();
    for (let stage = 0; stage < WARM_START.stages && gradual.size > idealSize; stage++) {
      yield;
      const halfway = gradual.size - Math.ceil((gradual.size - idealSize) / 2);
      const reached = yield* partitioner.shedTo(gradual, halfway, deadline);
      incumbent.offer(gradual);
      if (!reached) return;
    }
  },
};
