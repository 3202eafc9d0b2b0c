// `-k auto`: tries numbers of parts from the best conceivable one, in growing strides, then bisects.
import { findObstacle } from '../../bounds/bounds';
import { componentsOf } from '../../graph/components';
import { autoPartsOf, type Problem, withParts } from '../../problem/problem';
import type { Pausable } from '../kernel/context';
import { SCHEDULE } from '../presets/annealing';
import type { Phase, Search } from '../search';
import { approach, offerFirstPlan } from './keepRules';
import { offerWarmStart } from './warmStart';

/** It offers at least one plan, unless the pins allow none. Run again, it spends the rest on keeping the rules. */
export const partCount: Phase = {
  name: 'partCount',
  handles: 'any',
  *run(search) {
    const { posed, graph, incumbent } = search;
    if (!autoPartsOf(posed)) return;
    const isBrief = incumbent.obstacle ?? graph.n <= SCHEDULE.exactFirstUpTo;
    if (search.isFirstTime('partCount'))
      yield* reach(search, search.until(isBrief ? SCHEDULE.nearest : SCHEDULE.stage));
    else if (!incumbent.keepsRules && !incumbent.obstacle) yield* reach(search, search.until(1));
  },
};

function* reach(search: Search, deadline: number): Pausable {
  const { context, incumbent, posed, graph, isSteady } = search;
  const direction = autoPartsOf(posed) === 'most' ? -1 : 1;
  const fewest = fewestParts(posed);
  const clamp = (k: number) => Math.min(graph.n, Math.max(fewest, k));
  const given = incumbent.warmStart?.part.reduce((k, p) => Math.max(k, p + 1), 0);
  if (given !== undefined && (yield* tryCount(search, clamp(given), deadline)) && isSteady) return;

  const first = clamp(incumbent.boundOn(0) ?? posed.k);
  // Every number before `missed`, and itself, has been tried or passed over.
  let missed = first - direction;
  for (let stride = 1; context.steps < deadline;) {
    const reached = incumbent.keepsRules ? incumbent.best?.k : undefined;
    const k = reached === undefined ? clamp(missed + direction * stride) : missed + Math.trunc((reached - missed) / 2);
    if ((k - missed) * direction <= 0) break;
    if (!isRuledOut(search, k) && (yield* tryCount(search, k, deadline))) continue;
    missed = k;
    // With limits on both sides few numbers can work, and none may be passed over.
    if (!isTwoSided(posed)) stride *= 2;
    yield;
  }
  // What is left goes to the number next to the best one reached.
  while (incumbent.keepsRules && incumbent.best && context.steps < deadline) {
    const k = incumbent.best.k - direction;
    if ((k - first) * direction < 0 || isRuledOut(search, k) || !(yield* tryCount(search, k, deadline, 1))) break;
  }
  for (let k = clamp(posed.k), tries = 0; !incumbent.best && tries < SCHEDULE.nearestCounts; tries++)
    yield* tryCount(search, clamp(k + tries), context.steps);
}

function fewestParts({ graph, constraints: { pins, conditions } }: Problem): number {
  const named = [...pins, ...conditions].reduce(
    (k, { part }) => Math.max(k, (part ?? 0) + 1),
    componentsOf(graph).count,
  );
  return conditions.reduce((k, { count }) => Math.max(k, count ?? 0), named);
}

function isTwoSided({ constraints: { size, balances, conditions } }: Problem): boolean {
  const { tolerance = null, minSize = null, maxSize = null } = size ?? {};
  return tolerance !== null || balances.length + conditions.length > 0 || (minSize !== null && maxSize !== null);
}

function isRuledOut({ context, posed, graph }: Search, k: number): boolean {
  context.steps += 1000 + 10 * graph.n;
  return findObstacle(withParts(posed, k), 'counts') !== null;
}

function* tryCount(root: Search, k: number, deadline: number, share: number = SCHEDULE.partCount): Pausable<boolean> {
  const { context, incumbent } = root;
  const end = context.steps + share * Math.max(0, deadline - context.steps);
  const search = yield* root.forParts(k);
  if (!search) return false;
  if (!search.nearest) yield* offerWarmStart(search);
  if (search.isFirstTime('firstPlan')) yield* offerFirstPlan(search);
  yield* approach(search, end);
  return incumbent.keepsRules && incumbent.best?.k === k;
}
