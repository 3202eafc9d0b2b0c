import { inducedSubgraph } from '../graph/build';
import { findComponents } from '../graph/components';
import type { Graph } from '../graph/graph';
import type { Assignment } from '../graph/partition';
import { splitLargestParts } from '../graph/splitParts';
import { BlockTreeCount } from '../certificate/blockTreeCount';
import { Carver, type Verdict } from './carve';
import { listCandidates } from './catalogue';
import { Cover } from './cover';
import { Meter, type Pausing } from './meter';
import { reduce } from './reduce';

/** The searches take on this many vertices, counted after the reduction. It bounds their depth, and the prices' sums. */
const MOST_VERTICES = 1000;
const STEPS_IN_A_TURN = 100_000;
/** A listing that takes longer seldom ends at all. */
const PROMISING_LISTING_STEPS = 2e7;

/**
 * Decides whether a graph of at least k vertices has k parts within `limit`; null if it is too large to try. It
 * yields the steps taken since it last did, and its course depends on its arguments alone.
 */
export function* decide(graph: Graph, k: number, limit: number): Generator<number, Assignment | 'none' | null> {
  const meter = new Meter();
  const reduced = reduce(graph, k, limit, meter);
  yield meter.steps;
  if (new BlockTreeCount(reduced.graph).parts(limit) > k) return 'none';

  // A component that fits is one part. All the others weigh something, which the searches rely on.
  const { componentOf, sizes } = findComponents(reduced.graph);
  let count = 0;
  const partOfComponent = sizes.map((size) => (size <= limit ? count++ : -1));
  const partOf = componentOf.map((component) => partOfComponent[component]);
  const open = [...partOf.keys()].filter((v) => partOf[v] < 0);
  if (open.length > MOST_VERTICES) return null;
  const verdict = open.length > 0 ? yield* race(inducedSubgraph(reduced.graph, open), k - count, limit) : [];
  if (verdict === 'none') return verdict;

  for (const part of verdict) {
    for (const v of part) partOf[open[v]] = count;
    count++;
  }
  const assignment = reduced.carrierOf.map((carrier) => partOf[carrier]);
  splitLargestParts(graph, assignment, count, k);
  return assignment;
}

/** Neither search is always best: covering wins where parts have few vertices, carving where the graph is sparse. */
function* race(graph: Graph, k: number, limit: number): Generator<number, Verdict> {
  const [coverMeter, carveMeter] = [new Meter(), new Meter()];
  const carving = new Carver(graph, limit, carveMeter).search(k);

  /** Gives `search` a share of the steps between the turns of the carving, until one of the two ends. */
  function* against<Result>(search: Pausing<Result> | null, share: () => number): Generator<number, Result | Verdict> {
    for (;;) {
      const turn = search && (yield* takeTurn(search, coverMeter, share()));
      if (turn?.done) return turn.value;
      const { done, value } = yield* takeTurn(carving, carveMeter, 1);
      if (done) return value;
    }
  }

  const listing = listCandidates(graph, k, limit, coverMeter);
  const catalogue = yield* against(listing, () => (coverMeter.steps < PROMISING_LISTING_STEPS ? 1 : 1 / 4));
  if (catalogue === 'none' || Array.isArray(catalogue)) return catalogue;
  return yield* against(catalogue && new Cover(graph, k, limit, catalogue, coverMeter).search(), () => 12);
}

function* takeTurn<Result>(
  search: Pausing<Result>,
  meter: Meter,
  share: number,
): Generator<number, IteratorResult<void, Result>> {
  const before = meter.steps;
  meter.pauseAt += share * STEPS_IN_A_TURN;
  const turn = search.next();
  yield meter.steps - before;
  return turn;
}
