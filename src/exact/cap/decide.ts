import { inducedSubgraph } from '../../graph/build';
import { findComponents } from '../../graph/components';
import type { Graph } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import { splitLargestParts } from '../../graph/splitParts';
import { BlockTreeCount } from '../blockTreeCount';
import { Backtracking, type PartsOrNone } from './backtracking';
import { listCandidates } from './candidates';
import { ExactCover } from './exactCover';
import { StepCounter, type Resumable } from '../stepCounter';
import { reduce } from './reduce';

/** The most vertices that may be left after the reduction. It bounds the recursion, and keeps sums of prices exact. */
const MOST_VERTICES = 1000;
const STEPS_IN_A_TURN = 100_000;
/** Listing the candidates seldom ends at all if it takes longer, so it then gets shorter turns. */
const PROMISING_LISTING_STEPS = 2e7;

/**
 * Decides whether a graph of at least k vertices has k parts within `limit`; null if it is too large to try. It
 * yields the steps taken since the last yield, and is deterministic.
 */
export function* decide(graph: Graph, k: number, limit: number): Generator<number, Assignment | 'none' | null> {
  const counter = new StepCounter();
  const reduced = reduce(graph, k, limit, counter);
  yield counter.steps;
  if (new BlockTreeCount(reduced.graph).parts(limit) > k) return 'none';

  // A component that fits is one part. All the others weigh something, which the searches rely on.
  const { componentOf, sizes } = findComponents(reduced.graph);
  let count = 0;
  const partOfComponent = sizes.map((size) => (size <= limit ? count++ : -1));
  const partOf = componentOf.map((component) => partOfComponent[component]);
  const open = [...partOf.keys()].filter((v) => partOf[v] < 0);
  if (open.length > MOST_VERTICES) return null;
  const verdict = open.length > 0 ? yield* runPortfolio(inducedSubgraph(reduced.graph, open), k - count, limit) : [];
  if (verdict === 'none') return verdict;

  for (const part of verdict) {
    for (const v of part) partOf[open[v]] = count;
    count++;
  }
  const assignment = reduced.contractedTo.map((contracted) => partOf[contracted]);
  splitLargestParts(graph, assignment, count, k);
  return assignment;
}

/** Runs both searches in turns: exact cover wins where parts have few vertices, backtracking on sparse graphs. */
function* runPortfolio(graph: Graph, k: number, limit: number): Generator<number, PartsOrNone> {
  const [coverCounter, backtrackingCounter] = [new StepCounter(), new StepCounter()];
  const backtracking = new Backtracking(graph, limit, backtrackingCounter).search(k);

  /** Alternates `search` with the backtracking until either ends. Its turns are `share()` times as long. */
  function* alternate<Result>(
    search: Resumable<Result> | null,
    share: () => number,
  ): Generator<number, Result | PartsOrNone> {
    for (;;) {
      const turn = search && (yield* takeTurn(search, coverCounter, share()));
      if (turn?.done) return turn.value;
      const { done, value } = yield* takeTurn(backtracking, backtrackingCounter, 1);
      if (done) return value;
    }
  }

  const listing = listCandidates(graph, k, limit, coverCounter);
  const pool = yield* alternate(listing, () => (coverCounter.steps < PROMISING_LISTING_STEPS ? 1 : 1 / 4));
  if (pool === 'none' || Array.isArray(pool)) return pool;
  return yield* alternate(pool && new ExactCover(graph, k, limit, pool, coverCounter).search(), () => 12);
}

function* takeTurn<Result>(
  search: Resumable<Result>,
  counter: StepCounter,
  share: number,
): Generator<number, IteratorResult<void, Result>> {
  const before = counter.steps;
  counter.pauseAt += share * STEPS_IN_A_TURN;
  const turn = search.next();
  yield counter.steps - before;
  return turn;
}
