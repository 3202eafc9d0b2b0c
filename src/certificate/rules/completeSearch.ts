// From the best partition known to a proved optimum, by putting questions to the complete search.
import { answer, type Answer, isTreeQuestion, type FoundPlan } from '../../exact/rules/decide';
import { posedQuestion, type Question } from '../../exact/rules/question';
import { halfway, scaleOf } from '../../exact/rules/scale';
import { passSteps } from '../../exact/stepCounter';
import { measure } from '../../graph/partition';
import { countSplits } from '../../problem/objectives/splits';
import { type InterimName, objectiveName, objectiveValue } from '../../problem/interim';
import { firstGroupsOf, type Problem, withParts } from '../../problem/problem';
import { type ObjectiveBound, splitsComeFirst, splitsOfProof } from '../objective';
import type { Obstacle } from '../obstacle';

/** A number is a pause, after that many steps. */
export type SearchEvent =
  number | { readonly found: FoundPlan } | { readonly proof: ObjectiveBound } | { readonly obstacle: Obstacle };

export interface SearchStart {
  /** The best partition known that keeps every rule. */
  readonly incumbent: FoundPlan | null;
  /** The best bound known. */
  readonly proof: ObjectiveBound | null;
}

type Criterion = InterimName | 'splits';

/** Breaking ties proves nothing, so it gets at most this many steps. */
const TIE_BREAKING_STEPS = 2e7;
/** On a forest the search is sure to end, so it gets this many times the steps, and so many passes besides. */
const FOREST = { factor: 50, passes: 100 };

/**
 * Yields ever better partitions and bounds, or the obstacle, until all is proved or `steps` are spent. Once the
 * objective is proved it breaks ties: by the objective under `autoParts`, then by splits, then by the cut. A forest
 * gets more steps, and always enough for one limit alone.
 */
export function* searchCompletely(problem: Problem, start: SearchStart, steps: number): Generator<SearchEvent, void> {
  const search = new CompleteSearch(problem, steps);
  let question = posedQuestion(problem);
  const first = start.incumbent ?? (yield* search.ask(question));
  if (first === 'none') yield { obstacle: { kind: 'exhaustive' } };
  if (typeof first === 'string') return;

  let plan: FoundPlan | null = first;
  const name = objectiveName(problem);
  const criteria = new Set<Criterion>(
    splitsComeFirst(problem) ? [] : [name, objectiveName(withParts(problem, problem.k))],
  );
  if (firstGroupsOf(problem)) {
    criteria.delete('cut');
    criteria.add('splits');
  }
  for (const criterion of criteria.add('cut')) {
    // Where there are splits, only a search among the partitions with as many can show the cut to be optimal.
    const hasSplits = question.mostSplits > 0 && question.mostSplits < Infinity;
    const isUseful = criterion === name && !hasSplits && start.proof && splitsOfProof(start.proof) === undefined;
    plan = yield* search.optimise(criterion, question, plan, isUseful ? start.proof : null);
    if (!plan) return;
    if (criterion === name) search.steps = Math.min(search.steps, TIE_BREAKING_STEPS);
    const scale = scaleOf(criterion, question);
    const value = valueOf(problem, criterion, plan);
    question = scale.betterThan(scale.after(value));
    if (criterion === 'parts') question = { ...question, fewestParts: value, mostParts: value };
  }
}

class CompleteSearch {
  private forestSteps: number;

  constructor(
    private readonly problem: Problem,
    public steps: number,
  ) {
    this.forestSteps = FOREST.factor * steps + FOREST.passes * passSteps(problem.graph);
  }

  *ask(question: Question): Generator<SearchEvent, Answer> {
    const budget = isTreeQuestion(question) ? 'forestSteps' : 'steps';
    for (const search = answer(question, this[budget]); ;) {
      const { done, value } = search.next();
      if (done) {
        if (typeof value !== 'string') yield { found: value };
        return value;
      }
      this[budget] -= value;
      yield value;
    }
  }

  /** The best partition that answers `base`, or null if the steps ran out first. */
  *optimise(
    criterion: Criterion,
    base: Question,
    plan: FoundPlan,
    known: ObjectiveBound | null,
  ): Generator<SearchEvent, FoundPlan | null> {
    const { problem } = this;
    const scale = scaleOf(criterion, base);
    const splits = splitsComeFirst(problem) && { splits: base.mostSplits };
    const proofOf = (bound: number): SearchEvent => ({
      proof: { bound, certificate: { kind: 'exhaustive', underRules: true, ...splits } },
    });
    const isObjective = criterion === objectiveName(problem);
    const isOnSizes = criterion === 'heaviest' || criterion === 'lightest' || criterion === 'spread';
    let value = valueOf(problem, criterion, plan);
    let bound = known?.bound ?? scale.best;
    let reported = known?.bound;
    // A count is quicker to check and to explain, so a search must close half the gap to replace it.
    const worthReporting = halfway(scale, bound, value);
    const isTree = isTreeQuestion(scale.betterThan(value));
    // Tight limits leave few sets that could be parts, so the first question is whether the bound can be met. Then
    // halving the gap takes turns with asking for any improvement, which is the proof if there is none.
    for (let turn = isOnSizes && known ? 0 : 2; scale.isBetter(bound, value); turn++) {
      // On a forest every question costs about the same, and the search for a smaller spread finds the least.
      const halves = isTree ? criterion !== 'spread' && criterion !== 'parts' : turn % 2 === 1;
      const isTight = turn === 0 && scale.isBetter(scale.after(bound), value);
      const target = isTight ? scale.after(bound) : halves ? halfway(scale, bound, value) : value;
      const answer = yield* this.ask(scale.betterThan(target));
      if (answer === 'unknown') return null;
      if (answer !== 'none') [plan, value] = [answer, valueOf(problem, criterion, answer)];
      else bound = target;
      if (isObjective && isOnSizes && answer === 'none' && !scale.isBetter(bound, worthReporting))
        yield proofOf((reported = bound));
    }
    if (isObjective && reported !== value) yield proofOf(value);
    return plan;
  }
}

function valueOf(problem: Problem, criterion: Criterion, { k, assignment }: FoundPlan): number {
  if (criterion === 'parts') return k;
  const groups = firstGroupsOf(problem);
  if (criterion === 'splits') return groups ? countSplits(groups, assignment) : 0;
  return objectiveValue(problem, measure(problem.graph, k, assignment), criterion);
}
