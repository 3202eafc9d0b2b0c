// Prunes carving for distance and inertia by a Lagrangian bound. It lists the sets of centres that the bound leaves
// possible. A part then pays a toll for each vertex that does not go to its cheapest centre, out of what is spare.
import type { CentrePrices, PricedCentre } from '../decision';
import type { Resumable, StepCounter } from '../stepCounter';
import type { Wanted } from './partGrower';

/** With more sets of centres than this, the prices are of no use. */
const MOST_SETS = 20_000;

interface CentreSet {
  readonly centres: readonly PricedCentre[];
  readonly spare: number;
}

export class CentreTolls {
  /** Those that the whole graph leaves possible. */
  private centres: readonly PricedCentre[];

  constructor(
    private readonly prices: CentrePrices,
    private readonly counter: StepCounter,
  ) {
    this.centres = prices.centres;
  }

  /** Each choice once for each way to give centres to the parts, which may cost `budget`. Null if there are too many. */
  *refine(
    choices: readonly Wanted[],
    free: readonly number[],
    parts: number,
    budget: number,
  ): Resumable<Wanted[] | null> {
    const sets = yield* this.listSets(free, parts, budget);
    if (!sets) return null;
    if (free.length === this.prices.paid.length) this.centres = [...new Set(sets.flatMap(({ centres }) => centres))];
    this.counter.steps += sets.length * choices.length * parts * (10 + parts);
    return sets
      .sort((a, b) => b.spare - a.spare)
      .flatMap(({ centres, spare }) =>
        choices.flatMap((wanted) => {
          const stated = centres.some(({ part }) => part === wanted.part) ? wanted.part : null;
          return centres
            .filter((own) => own.part === stated && tollOf(own, centres, wanted.anchor) <= spare)
            .map((own) => ({ ...wanted, toll: { most: spare, of: (v: number) => tollOf(own, centres, v) } }));
        }),
      );
  }

  private *listSets(free: readonly number[], parts: number, budget: number): Resumable<CentreSet[] | null> {
    const { counter } = this;
    const isFree = new Set(free);
    const ranked = this.centres
      .filter(({ vertex }) => isFree.has(vertex))
      .map((centre) => ({ centre, net: free.reduce((net, v) => net + Math.min(0, centre.terms[v]), centre.fixed) }))
      .sort((a, b) => Number(a.centre.part === null) - Number(b.centre.part === null) || a.net - b.net);
    counter.steps += ranked.length * (40 + 2 * free.length);
    const sets: CentreSet[] = [];
    /** By the number of centres, each free vertex's least term about them. */
    const leastTerms = Array.from({ length: parts + 1 }, () => new Float64Array(free.length).fill(Infinity));

    /** `left` is after the fixed costs of the centres so far, and `gained` is the sum of their negative least terms. */
    function* extend(centres: readonly PricedCentre[], from: number, left: number, gained: number): Resumable<void> {
      const missing = parts - centres.length;
      const [before, after] = leastTerms.slice(centres.length);
      for (let i = from; i + missing <= ranked.length && sets.length <= MOST_SETS; i++) {
        // No centres from here on cost less than the next few would, each with all the vertices that it wants.
        let others = 0;
        for (let j = 1; j < missing; j++) others += ranked[i + j].net;
        const { centre, net } = ranked[i];
        if (left - gained - net - others < 0) return;
        const { negative, all } = lowerTerms(before, after, centre.terms, free);
        counter.steps += 20 + parts + free.length;
        if (counter.isDue) yield;
        const spare = left - centre.fixed - (missing > 1 ? negative + others : all);
        if (spare >= 0 && missing > 1) yield* extend([...centres, centre], i + 1, left - centre.fixed, negative);
        else if (spare >= 0) sets.push({ centres: [...centres, centre], spare });
        // A stated centre cannot be left out.
        if (centre.part !== null) return;
      }
    }

    const unpaid = free.reduce((left, v) => left - this.prices.paid[v], budget);
    yield* extend([], 0, unpaid, 0);
    return sets.length > MOST_SETS ? null : sets;
  }
}

function lowerTerms(before: Float64Array, after: Float64Array, terms: Float64Array, free: readonly number[]) {
  let negative = 0;
  let all = 0;
  for (let i = 0; i < free.length; i++) {
    const term = (after[i] = before[i] < terms[free[i]] ? before[i] : terms[free[i]]);
    if (term < 0) negative += term;
    all += term;
  }
  return { negative, all };
}

/** How much more a vertex costs about this centre than about the cheapest of the others. */
function tollOf(own: PricedCentre, centres: readonly PricedCentre[], v: number): number {
  if (own.vertex === v) return -Infinity;
  let least = Infinity;
  for (const other of centres) {
    if (other.vertex === v) return Infinity;
    if (other !== own && other.terms[v] < least) least = other.terms[v];
  }
  return own.terms[v] - least;
}
