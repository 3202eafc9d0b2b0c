// The complete search, as the solver and the verifier use it. Both put the same question to `decide`, whose course
// depends on nothing else, so the verifier repeats a proof step for step.
import { ceilDivide, type Graph } from '../graph/graph';
import { measure, type Assignment } from '../graph/partition';
import { commonDivisor } from './arithmetic';
import { decide } from './cap/decide';
import { passSteps } from './stepCounter';

export interface SearchResult {
  /** A partition into k parts of a size below the one given. */
  readonly found: Assignment | null;
  /** Whether the search came to an end; with nothing found, that proves the `exhaustive` certificate. */
  readonly complete: boolean;
  readonly steps: number;
}

/**
 * No search takes more steps, and the verifier allows this many, so it can repeat every proof and still not hang.
 * Stored results must verify however the solver is tuned: never derive this from the presets, and never lower it or
 * the limits on vertices. Version 0.1.0 gave a proof up to 1.8e9 steps.
 */
export const MAX_SEARCH_STEPS = 4e9;
/** Reducing a larger graph would keep a cancel waiting, and would seldom leave it small enough to search. */
const MAX_SEARCH_VERTICES = 20_000;
/** A search is costly if it takes this share of the steps that are left. */
const COSTLY_SHARE = 1 / 16;

/** Looks for a partition of a size below `size`, for k <= n. More `steps` only ever continue the same search. */
function* searchBelow(graph: Graph, k: number, size: number, steps: number): Generator<undefined, SearchResult> {
  if (size === 0) return { found: null, complete: true, steps: 0 };
  if (graph.n > MAX_SEARCH_VERTICES || passSteps(graph) > steps) return { found: null, complete: false, steps: 0 };
  const divisor = commonDivisor(graph);
  const weights = graph.weights.map((weight) => weight / divisor);
  const search = decide({ ...graph, weights }, k, ceilDivide(size, divisor) - 1);
  let taken = 0;
  while (taken < Math.min(steps, MAX_SEARCH_STEPS)) {
    const { done, value } = search.next();
    if (done) return { found: value === 'none' ? null : value, complete: value !== null, steps: taken };
    taken += value;
    yield;
  }
  return { found: null, complete: false, steps: taken };
}

/** `searchBelow` without pauses. */
export function searchToEnd(graph: Graph, k: number, size: number, steps: number): SearchResult {
  const search = searchBelow(graph, k, size, steps);
  for (;;) {
    const turn = search.next();
    if (turn.done) return turn.value;
  }
}

/** A lower bound that a completed search proved. */
interface ProvedBound {
  readonly lowerBound: number;
  readonly certificate: { readonly kind: 'exhaustive' };
}

/** A lighter partition, or a higher bound. */
export type Narrowing = { readonly found: Assignment } | { readonly bound: ProvedBound };

/**
 * Narrows the gap between a lower bound and the size of a known partition from both ends, until it is closed or `steps`
 * are spent. It yields each improvement, and undefined at the pauses in between.
 */
export function* narrowGap(
  graph: Graph,
  k: number,
  lowerBound: number,
  size: number,
  steps: number,
): Generator<Narrowing | undefined, void> {
  const divisor = commonDivisor(graph);
  const halfway = (): number => lowerBound + divisor * Math.ceil((size - lowerBound) / divisor / 2);
  // The other certificates are quicker to check and to explain, so this one must close half the gap to replace them.
  const worthReporting = halfway();
  // Start at the lower bound: a tight limit leaves few sets that could be parts, so that search is the cheapest.
  let target = lowerBound + divisor;
  let wasHalfway = false;
  for (let reported = lowerBound; lowerBound < size;) {
    const result = yield* searchBelow(graph, k, target, steps);
    if (!result.complete) return;
    steps -= result.steps;
    if (result.found) {
      size = measure(graph, k, result.found).size;
      yield { found: result.found };
    } else lowerBound = target;
    if (lowerBound > reported && lowerBound >= Math.min(size, worthReporting)) {
      reported = lowerBound;
      yield { bound: { lowerBound, certificate: { kind: 'exhaustive' } } };
    }
    // Bisect the gap. Near the optimum a search costs as much as a proof of optimality, so once searches are costly,
    // every second one tries for that proof.
    wasHalfway = !wasHalfway || result.steps <= COSTLY_SHARE * steps;
    target = wasHalfway ? halfway() : size;
  }
}
