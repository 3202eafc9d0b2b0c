// The order of the phases. Each runs only on the problems that it handles.
import { isOnSizes } from '../problem/objectives/objectives';
import { aimIndex, autoPartsOf, type Problem } from '../problem/problem';
import { clusterGroups, recombineGroups, smoothSplits } from './clusters/phases';
import type { Pausable } from './kernel/context';
import { count, relax, searchFirst, searchLast } from './phases/bounds';
import { carveForCut, carveForLimits, carveForSizes } from './phases/carving';
import { guarantee } from './phases/ensureGuarantee';
import { evenParts } from './phases/evenParts';
import { evenSizes, evenSteadily } from './phases/evenSizes';
import { initialPartition } from './phases/initialPartition';
import { approachRules, firstPlan, keepRules } from './phases/keepRules';
import { firstWithinLimits, lowerCut } from './phases/lowerCut';
import { lowerSize } from './phases/lowerSize';
import { partCount } from './phases/partCount';
import { placeCentres } from './phases/placeCentres';
import { polish } from './phases/polish';
import { withoutPins, withoutRules } from './phases/relaxations';
import { tradeForCut } from './phases/tradeForCut';
import { rebalance, warmStart } from './phases/warmStart';
import { SCHEDULE } from './presets/annealing';
import { meetConditions } from './quotas/meetConditions';
import type { Phase, Search } from './search';

/** These end with the first plan that may be shown, or with the nearest where none keeps the rules. */
const FIRST: readonly Phase[] = [
  initialPartition,
  firstWithinLimits,
  count,
  warmStart,
  firstPlan,
  partCount,
  approachRules,
  searchFirst,
  partCount,
  carveForLimits,
  meetConditions,
  keepRules,
  evenSteadily,
  rebalance,
  guarantee,
];

/** These run for each stage, and pursue its objectives if they can. */
const IN_EACH_STAGE: readonly Phase[] = [
  withoutPins,
  lowerSize,
  withoutRules,
  carveForSizes,
  evenSizes,
  lowerCut,
  tradeForCut,
  placeCentres,
  clusterGroups,
  recombineGroups,
  smoothSplits,
  polish,
  carveForCut,
  tradeForCut,
];

const LAST: readonly Phase[] = [relax, searchLast, evenParts, guarantee];

export const PHASES: readonly Phase[] = [...FIRST, ...IN_EACH_STAGE, ...LAST];

export function* begin(search: Search): Pausable {
  if (!autoPartsOf(search.posed) && !(yield* search.forParts(search.k))) return;
  for (const phase of FIRST) yield* search.run(phase);
}

export function* improve(root: Search): Pausable {
  const { context, incumbent, posed } = root;
  const search = incumbent.keepsRules && incumbent.best && (yield* root.forParts(incumbent.best.k));
  if (!search) return;
  // However long the rules took to reach, the objectives get some steps.
  let steps = Math.max(search.steps - context.steps, SCHEDULE.nearest * search.steps);
  for (const { first, end } of stagesOf(posed)) {
    const deadline = context.steps + (end < posed.objectives.length ? SCHEDULE.stage : 1) * steps;
    search.stage = { first, end, deadline };
    for (const phase of IN_EACH_STAGE) yield* search.run(phase);
    steps = (1 - SCHEDULE.stage) * steps + Math.max(0, deadline - context.steps);
  }
  for (const phase of LAST) yield* search.run(phase);
}

/** An objective on sizes, or one with slack, is a stage by itself. Others that follow each other share one. */
function stagesOf(problem: Problem): { first: number; end: number }[] {
  const { objectives, slack } = problem;
  const isAlone = (i: number) => isOnSizes(objectives[i]) || (slack > 0 && i === aimIndex(problem));
  const from = autoPartsOf(problem) ? 1 : 0;
  const firsts = [...objectives.keys()].filter((i) => i === from || (i > from && (isAlone(i) || isAlone(i - 1))));
  return firsts.map((first, i) => ({ first, end: firsts.at(i + 1) ?? objectives.length }));
}
