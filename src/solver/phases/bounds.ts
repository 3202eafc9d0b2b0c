// The phases that prove: by counting, by relaxations and by the complete search, which finds plans too.
import { type BoundEvent, countBounds, findObstacle, raiseBounds, searchCompletely } from '../../bounds/bounds';
import { noProofs } from '../../certificate/proof';
import { isForest } from '../../graph/components';
import { autoPartsOf, isPlain } from '../../problem/problem';
import type { Pausable } from '../kernel/context';
import { SCHEDULE } from '../presets/annealing';
import type { Phase, Search } from '../search';
import { carveForCut } from './carving';
import { polish } from './polish';
import { raiseByBlocks } from './sizeBounds';

export const count: Phase = {
  name: 'count',
  handles: 'any',
  *run(search) {
    const { posed, graph, incumbent } = search;
    // The kernel's phases bound the paper's problem as they go.
    const isDeep = graph.n < SCHEDULE.countsOnlyFrom && (!isPlain(posed) || search.pins !== null);
    const depth = isDeep ? 'all' : 'counts';
    if (!isPlain(posed)) incumbent.obstacle = findObstacle(posed, depth);
    if (!incumbent.obstacle) incumbent.prove(countBounds(posed, depth));
    if (isDeep && !autoPartsOf(posed)) yield* raiseByBlocks(search);
    yield;
  },
};

/** Where it is sure to be quick, or nothing else has kept the rules. */
export const searchFirst: Phase = {
  name: 'searchFirst',
  handles: 'any',
  *run(search) {
    const { posed, graph, components, incumbent } = search;
    const isQuick =
      graph.n <= (posed.objectives[0].name === 'change' ? SCHEDULE.changeFirstUpTo : SCHEDULE.exactFirstUpTo) ||
      (isForest(graph, components) && (!isPlain(posed) || search.pins !== null));
    if (!incumbent.obstacle && (isQuick || !incumbent.keepsRules)) yield* searchExactly(search);
    if (isQuick) search.isFirstTime('completeSearch');
  },
};

export const relax: Phase = {
  name: 'relax',
  handles: 'any',
  *run(search) {
    const { posed, graph, incumbent, options } = search;
    const { best, proofs } = incumbent;
    if (autoPartsOf(posed) && graph.n < SCHEDULE.countsOnlyFrom) yield* raiseByBlocks(search);
    if (!best) return;
    const plan = { k: best.k, assignment: best.part };
    yield* follow(search, raiseBounds(posed, { plan, proofs, values: best.values }, options.effort ?? 'normal'));
  },
};

export const searchLast: Phase = {
  name: 'searchLast',
  handles: 'any',
  *run(search) {
    const { context, incumbent, posed, stage } = search;
    const { best } = incumbent;
    if (search.root.isFirstTime('completeSearch')) yield* searchExactly(search);
    // The complete search has few steps for breaking ties, so what it finds may be ragged.
    if (incumbent.best === best || incumbent.best?.k !== search.k || stage.end < posed.objectives.length) return;
    for (const phase of [polish, carveForCut]) {
      search.stage = { ...stage, deadline: context.steps + SCHEDULE.nearest * search.steps };
      yield* search.run(phase);
    }
  },
};

function* searchExactly(search: Search): Pausable {
  const { posed, incumbent, options } = search;
  const { leader, proofs } = incumbent;
  const plan = leader?.violation === 0 ? { k: leader.k, assignment: leader.part } : null;
  yield* follow(
    search,
    searchCompletely(posed, { plan, proofs, values: plan ? leader?.values : undefined }, options.effort ?? 'normal'),
  );
}

function* follow({ incumbent, posed }: Search, events: Iterable<BoundEvent>): Pausable {
  for (const event of events) {
    if (typeof event === 'number') yield;
    else if ('obstacle' in event) incumbent.obstacle = event.obstacle;
    else if ('found' in event) incumbent.offer({ k: event.found.k, part: event.found.assignment });
    else {
      const { bound, certificate } = event.proof;
      if ('underRules' in certificate) incumbent.prove(noProofs(posed).with(event.index, event.proof));
      else incumbent.raise({ lowerBound: bound, certificate });
    }
  }
}
