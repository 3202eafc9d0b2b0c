// From the best plan known to a proved optimum, one objective after another, by putting decisions to the complete search.
import type { Multipliers } from '../certificate/multipliers';
import type { Obstacle } from '../certificate/obstacle';
import { covers, type Proof, type Proofs } from '../certificate/proof';
import { pricedScale } from '../certificate/strongest';
import { type Decision, isAnswer, paperProblem, posedDecision } from '../exact/decision';
import type { Answer, FoundPlan } from '../exact/plan';
import { areTied, decisionGiven, halfway, isRounded, type Scale, scaleOf } from '../exact/scale';
import { answer, isOnForest, MOST_VERTICES_UNDER_A_CAP } from '../exact/search';
import { passSteps } from '../exact/stepCounter';
import { edgeCount, type Graph } from '../graph/graph';
import { allowedValue } from '../problem/compare';
import { isOnSizes, type Objective, valueOf } from '../problem/objectives/objectives';
import type { Effort } from '../problem/options';
import { aimIndex, headlineIndex, isPlain, type Problem } from '../problem/problem';
import { BOUND_EFFORTS } from './efforts';

/** A number is a pause, after that many steps. */
export type BoundEvent =
  | number
  | { readonly found: FoundPlan }
  | { readonly obstacle: Obstacle }
  | { readonly index: number; readonly proof: Proof };

export interface Known<Plan = FoundPlan> {
  /** The best that keeps every rule. */
  readonly plan: Plan;
  /** The plan's, where they are known already. */
  readonly values?: readonly number[];
  readonly proofs: Proofs;
}

/** Up to so many vertices, ties are broken exactly if the steps allow. Beyond, they get a share of them, if that is enough. */
const TINY = 24;
/** So small a graph gets these steps at any effort. */
const ALWAYS_EXACT = { vertices: 14, steps: 5e7 };
const TIES = { share: 1 / 4, plainShare: 1 / 50, least: 1e6 };
/** On a forest the search is sure to end, so it gets this many times the steps, and so many passes besides. */
const FOREST = { factor: 50, passes: 100 };
/** The search near an initial plan costs far more for each rise in the weight that may move, so that rises slowly. */
const DEEPENING = 1.2;
/** A search is costly if it takes this share of the steps that are left. */
const COSTLY_SHARE = 1 / 16;
/** On so few vertices that search mostly ends. */
const FEW_TO_MOVE = 150;
const FEW_TO_CARVE = 60;
/** A search that prices prune ends soon or seldom at all, and `verify` repeats the most steps in about a second. */
const PRICED = { share: 1 / 3, most: 1.5e8 };

export function valuesOf(problem: Problem, { k, assignment }: FoundPlan): number[] {
  return problem.objectives.map((objective) => valueOf(objective, { ...problem, k }, assignment));
}

/** Yields ever better plans and bounds, or the obstacle, until all is proved or the steps are spent. */
export function* searchCompletely(
  problem: Problem,
  { plan, values, proofs }: Known<FoundPlan | null>,
  effort: Effort | number,
): Generator<BoundEvent, void> {
  const { n } = problem.graph;
  const isOnGroups = 'groups' in problem.objectives[0];
  if (n > MOST_VERTICES_UNDER_A_CAP && edgeCount(problem.graph) >= n && !isOnGroups) return;
  const isTiny = n <= TINY;
  const steps = typeof effort === 'number' ? effort : stepsFor(problem, effort);
  // There `narrowGap` has had its turn at the size.
  if (isPapers(problem) && !isTiny && plan && proofs[0]?.bound !== (values ?? valuesOf(problem, plan))[0]) return;
  const search = new CompleteSearch(problem, plan, steps);
  const startsNear = problem.objectives[0].name === 'change' && !isTiny;
  if (!plan && !startsNear) {
    const first = yield* search.ask(posedDecision(problem));
    if (first === 'none') yield { obstacle: { kind: 'exhaustive' } };
    if (typeof first === 'string') return;
  }
  const given: number[] = [];
  for (const [index, objective] of problem.objectives.entries()) {
    const held = proofs[index];
    const bound = held && covers(problem, held, given) ? held.bound : null;
    const multipliers = held?.certificate.kind === 'multipliers' ? held.certificate : undefined;
    const best = yield* search.optimise(index, given, bound, yield* search.bestKnown(index, given), multipliers);
    if (best === null) return;
    given.push(
      index === aimIndex(problem) && objective.name !== 'cut' ? Math.max(0, allowedValue(problem, best)) : best,
    );
    if (index !== headlineIndex(problem) || isTiny) continue;
    search.steps = Math.min(search.steps, steps * (isPlain(problem) ? TIES.plainShare : TIES.share));
    if (search.steps < TIES.least) return;
  }
}

/** The same for the heaviest part under no rules, from a bound and the size of a known partition. */
export function* narrowGap(
  graph: Graph,
  k: number,
  lowerBound: number,
  size: number,
  steps: number,
): Generator<BoundEvent, void> {
  if (passSteps(graph) <= steps)
    yield* new CompleteSearch(paperProblem(graph, k), null, steps).optimise(0, [], lowerBound, size);
}

function isPapers(problem: Problem): boolean {
  return isPlain(problem) && problem.constraints.pins.length === 0;
}

function stepsFor({ graph, aim }: Problem, effort: Effort): number {
  const { search, searchForChange } = BOUND_EFFORTS[effort];
  const steps = aim === 'change' && graph.n <= FEW_TO_MOVE ? searchForChange : search;
  return graph.n <= ALWAYS_EXACT.vertices ? Math.max(steps, ALWAYS_EXACT.steps) : steps;
}

class CompleteSearch {
  private forestSteps: number;
  /** All are kept, since under slack the best for one objective is not the start for the next. */
  private readonly plans: FoundPlan[];

  constructor(
    private readonly problem: Problem,
    plan: FoundPlan | null,
    public steps: number,
  ) {
    this.plans = plan ? [plan] : [];
    this.forestSteps = FOREST.factor * steps + FOREST.passes * passSteps(problem.graph);
  }

  *ask(decision: Decision): Generator<BoundEvent, Answer> {
    const budget = isOnForest(decision) ? 'forestSteps' : 'steps';
    const isPriced = decision.targets.some(({ prices }) => prices);
    const steps = isPriced ? Math.min(PRICED.share * this.steps, PRICED.most) : this[budget];
    for (const search = answer(decision, steps); ;) {
      const { done, value } = search.next();
      if (done) {
        if (typeof value === 'string') return value;
        this.plans.push(value);
        yield { found: value };
        return value;
      }
      this[budget] -= value;
      yield value;
    }
  }

  /** The value of the best plan so far that is as good as `given`. Without one, it is a value that no plan has. */
  *bestKnown(index: number, given: readonly number[]): Generator<BoundEvent, number> {
    const base = decisionGiven(this.problem, given);
    const scale = scaleOf(this.problem.objectives[index], base);
    let best = { plan: this.plans.at(-1), value: scale.after(scale.worst) };
    for (const plan of this.plans.toReversed()) {
      if (index > 0 && (plan.k < base.fewestParts || plan.k > base.mostParts || !isAnswer(base, plan))) continue;
      const value = this.valueOf(index, plan);
      if (scale.isBetter(value, best.value)) best = { plan, value };
    }
    if (best.plan && best.plan !== this.plans.at(-1)) yield { found: best.plan };
    return best.value;
  }

  /** Narrows the gap from both ends among the plans that are as good as `given`. Null if the steps run out first. */
  *optimise(
    index: number,
    given: readonly number[],
    proved: number | null,
    known: number,
    held?: Multipliers,
  ): Generator<BoundEvent, number | null> {
    const { problem } = this;
    const objective = problem.objectives[index];
    const base = decisionGiven(problem, given);
    const priced = held && pricedScale(objective, base, held);
    const scale = priced ?? scaleOf(objective, base);
    const pruning = priced && { multipliers: { prices: held.prices, sizePrices: held.sizePrices } };
    const scope = index > 0 ? { underRules: true, given: [...given] } : isPapers(problem) ? {} : { underRules: true };
    const proofOf = (bound: number): BoundEvent => ({
      index,
      proof: { bound, certificate: { kind: 'exhaustive', ...scope, ...pruning } },
    });
    let [bound, value, reported] = [proved ?? scale.best, known, proved];
    // The clusters of groups can only say "no", so where carving seldom ends the bound rises by ones.
    const climbs = 'groups' in objective && problem.graph.n > FEW_TO_CARVE;
    // A count is quicker to check and to explain, so a search must close half the gap to replace it.
    const worthReporting = climbs ? bound : halfway(scale, bound, value);
    const isTree = isOnForest(scale.betterThan(value));
    // Tight limits leave few sets that could be parts, so a bound on sizes is first asked whether it can be met.
    let reach: Reach = isOnSizes(objective) && proved !== null ? 'bound' : 'any';
    while (scale.isBetter(bound, value) && !areTied(objective, bound, value)) {
      const deeper = Math.floor(bound * DEEPENING) + 1;
      const deepens =
        objective.name === 'change' && problem.graph.n > ALWAYS_EXACT.vertices && deeper * DEEPENING < value;
      const target = deepens ? deeper : targetOf(objective, scale, climbs ? 'bound' : reach, bound, value);
      const before = this.steps;
      const answer = yield* this.ask(scale.betterThan(target));
      if (answer === 'unknown') return null;
      if (answer !== 'none') value = this.valueOf(index, answer);
      else if (index === 0 && target === scale.after(scale.worst)) {
        yield { obstacle: { kind: 'exhaustive' } };
        return null;
      } else bound = target;
      if (answer === 'none' && !scale.isBetter(bound, worthReporting)) yield proofOf((reported = bound));
      // Near the optimum a search costs as much as the proof, so once searches are costly, every second one tries for
      // that. On a forest each costs about the same, and the search for a smaller spread finds the least.
      const isCheap = isOnSizes(objective) && before - this.steps <= COSTLY_SHARE * this.steps;
      const halves: boolean = isTree
        ? objective.name !== 'spread' && objective.name !== 'parts'
        : reach !== 'halfway' || isCheap;
      reach = halves ? 'halfway' : 'any';
    }
    if (reported === null || !areTied(objective, reported, value)) yield proofOf(value);
    return value;
  }

  private valueOf(index: number, { k, assignment }: FoundPlan): number {
    return valueOf(this.problem.objectives[index], { ...this.problem, k }, assignment);
  }
}

/** What the next plan is asked to reach. To ask for `any` improvement is the proof, if there is none. */
type Reach = 'bound' | 'halfway' | 'any';

/** The value that it must beat. */
function targetOf(objective: Objective, scale: Scale, reach: Reach, bound: number, value: number): number {
  if (reach === 'any' || isRounded(objective) || objective.name === 'change') return value;
  if (reach === 'halfway') return halfway(scale, bound, value);
  return scale.isBetter(scale.after(bound), value) ? scale.after(bound) : value;
}
