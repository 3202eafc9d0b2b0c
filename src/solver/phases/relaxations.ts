// Searches for the least heaviest part with some rules left out. They give good starts, and the bound under no rules.
import type { Graph } from '../../graph/graph';
import { matchParts, type Pin } from '../../graph/partition';
import type { Effort } from '../../problem/options';
import { pose } from '../../problem/pose';
import { listPins } from '../instance/instance';
import type { Pausable } from '../kernel/context';
import { type Preset, PRESETS } from '../presets/efforts';
import { PINS } from '../presets/methods';
import { LEAST_HEAVIEST, type Phase, Search } from '../search';
import { guarantee } from './ensureGuarantee';
import { initialPartition } from './initialPartition';
import { lowerSize } from './lowerSize';
import { gapOf, sizeObjectiveOf } from './stages';

/** It counts its steps apart, since its budgets are its own. */
function relaxed({ context, options }: Search, graph: Graph, k: number, pins: readonly Pin[], preset: Preset): Search {
  const { runner, without } = options;
  return new Search(pose({ graph, pins }, k), { seed: context.random.below(2 ** 30), runner, without }, { preset });
}

/** Says what the pins cost, and its partition may keep them under other numbers. */
export const withoutPins: Phase = {
  name: 'withoutPins',
  handles: [...LEAST_HEAVIEST, 'pins', 'warmStart'],
  *run(search) {
    const { graph, k, pins, incumbent, preset, stage } = search;
    const { leader, warmStart } = incumbent;
    if (!pins || !leader || stage.first > 0 || leader.size <= (warmStart?.enough ?? -1)) return;
    const free = relaxed(search, graph, k, [], { ...preset, sizeSteps: PINS.unpinnedShare * preset.sizeSteps });
    free.incumbent.raise(incumbent.sizeBound());
    free.incumbent.offer(leader);
    search.sizeWithoutPins = leader.size;
    for (const phase of [initialPartition, guarantee, lowerSize]) if (!free.incumbent.isOptimal) yield* free.run(phase);
    search.sizeWithoutPins = free.incumbent.leastSize;
    incumbent.raise(free.incumbent.sizeBound());
    const renumbered = matchParts((free.incumbent.leader ?? leader).part, pins.table.partOf, k);
    if (pins.table.pins.every(({ vertex, part }) => renumbered[vertex] === part)) search.offerWhole(renumbered);
  },
};

export const withoutRules: Phase = {
  name: 'withoutRules',
  handles: 'any',
  *run(search) {
    const objective = sizeObjectiveOf(search);
    if (!objective || search.incumbent.warmStart || search.handles(lowerSize) || gapOf(search, objective) <= 0) return;
    const isNearlyPlain = objective.name === 'heaviest' && search.instance.ranges.length === 1;
    yield* offerWithoutRules(search, isNearlyPlain ? (search.options.effort ?? 'normal') : 'quick');
  },
};

/** With the pins and none of the other rules. The kernel's phases know trees and graphs with hubs best. */
export function* offerWithoutRules(search: Search, effort: Effort): Pausable {
  const { instance, incumbent, graph, k } = search;
  if (search.problem.shares || instance.k < 2 || !search.isFirstTime(`withoutRules ${effort}`)) return;
  const plain = relaxed(search, instance.graph, instance.k, listPins(instance), PRESETS[effort]);
  if (!(yield* plain.routePins())) return;
  for (const phase of [initialPartition, guarantee, lowerSize]) {
    const { version } = plain.incumbent;
    yield* plain.run(phase);
    if (plain.incumbent.leader && plain.incumbent.version > version) search.offer(plain.incumbent.leader.part);
  }
  if (instance.graph.weights === graph.weights) incumbent.raise(plain.incumbent.sizeBound(), k);
}
