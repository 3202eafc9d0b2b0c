// The complete search under any rules. Its course depends on the question alone, so the verifier repeats it step for step.
import { autoPartsOf } from '../../problem/problem';
import { findComponents, isForest } from '../../graph/components';
import { edgeCount, totalWeight } from '../../graph/graph';
import type { Limit } from '../../problem/constraints/sums';
import { partsNeeded } from '../arithmetic';
import { decide } from '../decision';
import { MAX_SEARCH_STEPS } from '../exhaustive';
import { carveParts } from './carving';
import { partsAllowed } from './floorCount';
import { answerOnForest } from './forest';
import type { Answer, Answering } from './plan';
import { limitsAsked, type Question } from './question';
import { partsByShare } from './quota';

export type { Answer, FoundPlan } from './plan';

// Stored proofs must verify however the solver is tuned, so never lower these limits on vertices.
const MOST_VERTICES = 600;
const MOST_VERTICES_FOR_A_CUT = 150;
const MOST_VERTICES_UNDER_A_CAP = 20_000;

/** On a forest, the work grows with the square of the number of ways to have closed some of the shares. */
const MOST_TALLIES = 32;

/** Whether it is about sizes on a forest, with no rules but `together`, and either a few shares or pins and locks. */
export function isTreeQuestion({ problem, spreadBelow, cutBelow, mostSplits }: Question): boolean {
  const { graph, shares } = problem;
  const { pins, balances, apart } = problem.constraints;
  const tallies = partsByShare(shares ?? []).reduce((ways, { length }) => ways * (length + 1), 1);
  if (shares && (pins.length > 0 || spreadBelow < Infinity || tallies > MOST_TALLIES)) return false;
  if (balances.length + apart.length > 0 || Math.min(cutBelow, mostSplits) < Infinity) return false;
  return edgeCount(graph) < graph.n && isForest(graph, findComponents(graph));
}

/** More `steps` only ever continue the same search. */
export function* answer(question: Question, steps: number): Answering {
  const search = answerInFull(question);
  for (let taken = 0; taken < Math.min(steps, MAX_SEARCH_STEPS);) {
    const { done, value } = search.next();
    if (done) return value;
    taken += value;
    yield value;
  }
  return 'unknown';
}

/** With the verifier's limit on steps, which no search passes and no preset changes. */
export function answerToEnd(question: Question): Answer {
  for (const search = answer(question, MAX_SEARCH_STEPS); ;) {
    const { done, value } = search.next();
    if (done) return value;
  }
}

/** Of the numbers of parts that are asked about, the better ones go first. */
function* answerInFull(asked: Question): Answering {
  const question = narrowParts(asked);
  const { problem, fewestParts, mostParts, spreadBelow, cutBelow, mostSplits } = question;
  if (fewestParts > mostParts || spreadBelow <= 0 || cutBelow <= 0 || mostSplits < 0) return 'none';
  const isTree = isTreeQuestion(question);
  if (isTree && autoPartsOf(problem) && typeof problem.constraints.size?.tolerance !== 'number')
    return yield* answerOnForest(question);
  const total = totalWeight(problem.graph);
  for (let i = 0; i <= mostParts - fewestParts; i++) {
    const k = autoPartsOf(problem) === 'most' ? mostParts - i : fewestParts + i;
    const limits = limitsAsked(question, k);
    yield 1000 + 20 * k;
    const [{ least, most }] = limits;
    if (sum(least) > total || sum(most) < total || least.some((size, part) => size > most[part])) continue;
    const fixed = { ...question, fewestParts: k, mostParts: k };
    const answer = yield* isTree ? answerOnForest(fixed) : answerOnGraph(fixed, limits);
    if (answer !== 'none') return answer;
  }
  return 'none';
}

function narrowParts(question: Question): Question {
  const { graph } = question.problem;
  const { minSize = null, maxSize = null } = question.problem.constraints.size ?? {};
  const { pins } = question.problem.constraints;
  const total = totalWeight(graph);
  const fewest = Math.max(question.fewestParts, partsNeeded(total, maxSize ?? total));
  return {
    ...question,
    fewestParts: pins.reduce((parts, { part }) => Math.max(parts, part + 1), fewest),
    mostParts: Math.min(question.mostParts, graph.n, partsAllowed(total, minSize ?? 0)),
  };
}

function* answerOnGraph(question: Question, limits: readonly Limit[]): Answering {
  const { problem, mostParts: k, cutBelow } = question;
  const { graph } = problem;
  if (graph.n <= MOST_VERTICES_UNDER_A_CAP && isOnlyACap(question, limits)) {
    const found = yield* decide(graph, k, limits[0].most[0]);
    return found === null ? 'unknown' : found === 'none' ? found : { k, assignment: found };
  }
  if (graph.n > (cutBelow < Infinity ? MOST_VERTICES_FOR_A_CUT : MOST_VERTICES)) return 'unknown';
  return yield* carveParts(question, limits);
}

/** The search for the least heaviest part is the stronger one, where it is the same question. */
function isOnlyACap({ problem, spreadBelow, cutBelow, mostSplits }: Question, limits: readonly Limit[]): boolean {
  const { shares } = problem;
  const { pins, together, apart } = problem.constraints;
  if (shares || limits.length > 1 || pins.length + together.length + apart.length > 0) return false;
  return limits[0].least[0] === 0 && Math.min(spreadBelow, cutBelow, mostSplits) === Infinity;
}

function sum(values: Float64Array): number {
  return values.reduce((a, b) => a + b, 0);
}
