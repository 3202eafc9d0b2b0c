// From the best plan known to a proved optimum, one objective after another, by putting decisions to the complete search.
import type { Obstacle } from '../certificate/obstacle';
import { covers, type Proof, type Proofs } from '../certificate/proof';
import { type Decision, isAnswer, posedDecision } from '../exact/decision';
import type { Answer, FoundPlan } from '../exact/plan';
import { areTied, decisionGiven, halfway, isRounded, type Scale, scaleOf } from '../exact/scale';
import { answer, isOnForest } from '../exact/search';
import { passSteps } from '../exact/stepCounter';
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
  readonly proofs: Proofs;
}

/** Up to so many vertices, ties are broken exactly if the steps allow. Beyond, they get a share of them, if that is enough. */
const TINY = 24;
const TIES = { share: 1 / 4, plainShare: 1 / 50, least: 1e6 };
/** On a forest the search is sure to end, so it gets this many times the steps, and so many passes besides. */
const FOREST = { factor: 50, passes: 100 };
/** The search near an initial plan costs far more for each rise in the weight that may move, so that rises slowly. */
const DEEPENING = 1.2;
/** On so few vertices that search mostly ends. */
const FEW_TO_MOVE = 150;

export function valuesOf(problem: Problem, { k, assignment }: FoundPlan): number[] {
  return problem.objectives.map((objective) => valueOf(objective, { ...problem, k }, assignment));
}

/** Yields ever better plans and bounds, or the obstacle, until all is proved or the steps are spent. */
export function* searchCompletely(
  problem: Problem,
  { plan, proofs }: Known<FoundPlan | null>,
  effort: Effort | number,
): Generator<BoundEvent, void> {
  const isTiny = problem.graph.n <= TINY;
  const steps = typeof effort === 'number' ? effort : stepsFor(problem, effort);
  // `narrowGap` has had its turn at the size of the paper's problem.
  const isPapers = isPlain(problem) && problem.constraints.pins.length === 0;
  if (isPapers && !isTiny && plan && proofs[0]?.bound !== valuesOf(problem, plan)[0]) return;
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
    const best = yield* search.optimise(index, given, held && covers(problem, held, given) ? held : null);
    if (best === null) return;
    given.push(index === aimIndex(problem) && objective.name !== 'cut' ? Math.max(0, allowedValue(problem, best)) : best);
    if (index !== headlineIndex(problem) || isTiny) continue;
    search.steps = Math.min(search.steps, steps * (isPlain(problem) ? TIES.plainShare : TIES.share));
    if (search.steps < TIES.least) return;
  }
}

function stepsFor({ graph, aim }: Problem, effort: Effort): number {
  const { search, searchForChange } = BOUND_EFFORTS[effort];
  return aim === 'change' && graph.n <= FEW_TO_MOVE ? searchForChange : search;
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
    for (const search = answer(decision, this[budget]); ;) {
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

  /** The best value of an objective among the plans that are as good as `given`, or null if the steps ran out first. */
  *optimise(index: number, given: readonly number[], held: Proof | null): Generator<BoundEvent, number | null> {
    const { problem } = this;
    const objective = problem.objectives[index];
    const base = decisionGiven(problem, given);
    const scale = scaleOf(objective, base);
    const valueFor = ({ k, assignment }: FoundPlan) => valueOf(objective, { ...problem, k }, assignment);
    const proofOf = (bound: number): BoundEvent => ({
      index,
      proof: { bound, certificate: { kind: 'exhaustive', underRules: true, ...(index > 0 && { given: [...given] }) } },
    });
    let value = this.plans
      .filter((plan) => plan.k >= base.fewestParts && plan.k <= base.mostParts && (index === 0 || isAnswer(base, plan)))
      .map(valueFor)
      .reduce((best, own) => (scale.isBetter(own, best) ? own : best), scale.after(scale.worst));
    let bound = held?.bound ?? scale.best;
    let reported = held?.bound;
    // A count is quicker to check and to explain, so a search must close half the gap to replace it.
    const worthReporting = halfway(scale, bound, value);
    const isTree = isOnForest(scale.betterThan(value));
    for (let turn = held ? 0 : 2; scale.isBetter(bound, value) && !areTied(objective, bound, value); turn++) {
      const target = nextTarget(objective, scale, { bound, value, turn, isTree });
      const answer = yield* this.ask(scale.betterThan(target));
      if (answer === 'unknown') return null;
      if (answer !== 'none') value = valueFor(answer);
      else if (this.plans.length === 0 && target === value) {
        yield { obstacle: { kind: 'exhaustive' } };
        return null;
      } else bound = target;
      if (answer === 'none' && !scale.isBetter(bound, worthReporting)) yield proofOf((reported = bound));
    }
    if (reported === undefined || !areTied(objective, reported, value)) yield proofOf(value);
    return value;
  }
}

/** The value that the next plan is asked to beat. Asking for any improvement is the proof, if there is none. */
function nextTarget(
  objective: Objective,
  scale: Scale,
  { bound, value, turn, isTree }: { bound: number; value: number; turn: number; isTree: boolean },
): number {
  if (isRounded(objective)) return value;
  if (objective.name === 'change') {
    const deeper = Math.floor(bound * DEEPENING) + 1;
    return deeper * DEEPENING < value ? deeper : value;
  }
  // Tight limits leave few sets that could be parts, so the first question is whether the bound can be met.
  if (turn === 0 && isOnSizes(objective) && scale.isBetter(scale.after(bound), value)) return scale.after(bound);
  // On a forest every decision costs about the same, and the search for a smaller spread finds the least.
  const halves = isTree ? objective.name !== 'spread' && objective.name !== 'parts' : turn % 2 === 1;
  return halves ? halfway(scale, bound, value) : value;
}
