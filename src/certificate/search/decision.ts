import { inducedSubgraph } from '../../graph/build';
import { findComponents } from '../../graph/components';
import type { Graph } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import { Random } from '../../graph/random';
import { splitLargestParts } from '../../graph/splitParts';
import { BlockTreeCount } from '../blockTreeCount';
import { Carver, type Verdict } from './carve';
import { listCandidates } from './catalogue';
import { Cover } from './cover';
import { Meter, type Pausing } from './meter';
import { reduce } from './reduce';

/** The searches take on this many vertices, counted after the reduction. It bounds their depth, and the prices' sums. */
const MOST_VERTICES = 1000;
const STEPS_IN_A_TURN = 100_000;

/** One of the searches that take turns. It returns null if it gives up. */
interface Lane {
  readonly meter: Meter;
  readonly search: Pausing<Verdict | null>;
  /** How many turns' worth of steps it gets at a time. */
  share: number;
}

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

/** No one search is best: covering wins where parts have few vertices, carving where the graph is sparse. */
function* race(graph: Graph, k: number, limit: number): Generator<number, Verdict> {
  const tooFew = new Map<string, number>();
  const carving = (share: number, random: Random | null): Lane => {
    const meter = new Meter();
    return { meter, share, search: new Carver(graph, limit, meter, tooFew, random).search(k) };
  };
  const covering: Lane = { meter: new Meter(), share: 1, search: cover() };
  function* cover(): Pausing<Verdict | null> {
    const catalogue = yield* listCandidates(graph, k, limit, covering.meter);
    covering.share = 24;
    return catalogue && (yield* new Cover(graph, k, limit, catalogue, covering.meter).search());
  }

  const lanes = new Set([covering, carving(2, null), carving(1, new Random(1))]);
  for (;;) {
    for (const lane of lanes) {
      const before = lane.meter.steps;
      lane.meter.pauseAt += lane.share * STEPS_IN_A_TURN;
      const turn = lane.search.next();
      yield lane.meter.steps - before;
      if (turn.done && turn.value) return turn.value;
      if (turn.done) lanes.delete(lane);
    }
  }
}
