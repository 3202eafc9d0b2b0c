// The complete search, under any rules and for any objective. Its course depends on the decision alone, so the verifier repeats it step for step.
import { autoPartsOf } from '../problem/problem';
import { findComponents, isForest } from '../graph/components';
import { edgeCount, totalWeight } from '../graph/graph';
import { sumOf } from '../graph/numbers';
import type { Limit } from '../problem/constraints/sums';
import { commonDivisor, partsNeeded } from './arithmetic';
import { decide } from './cap/decide';
import { carveParts } from './carving/carving';
import { searchClusters } from './clusters';
import { partsAllowed } from './floorCount';
import { answerOnForest } from './forest/forest';
import { searchMoves } from './moves';
import type { Answer, Answering } from './plan';
import { runToEnd } from './stepCounter';
import { limitsAsked, type Decision, type Target } from './decision';
import { partsByShare } from './forest/quota';

/**
 * No search takes more steps, and the verifier allows this many, so it can repeat every proof and still not hang.
 * Stored results must verify however the solver is tuned: never derive this from the efforts, and never lower it.
 */
export const MAX_SEARCH_STEPS = 4e9;

// Stored proofs must verify however the solver is tuned, so never lower these limits on vertices.
export const MOST_VERTICES = 600;
const MOST_VERTICES_FOR_A_CUT = 150;
/** Only a forest may have more. */
export const MOST_VERTICES_UNDER_A_CAP = 20_000;
const MOST_VERTICES_TO_MOVE = 1000;
const MOST_VERTICES_TO_CARVE: Record<Target['objective']['name'], number> = {
  change: 24,
  distance: 40,
  inertia: 40,
  compactness: 150,
  splits: MOST_VERTICES,
  'split-groups': 60,
};

/** On a forest, the work grows with the square of the number of ways to have closed some of the shares. */
const MOST_TALLIES = 32;

/** Whether it is about sizes on a forest, with no rules but `together`, and either a few shares or pins and locks. */
export function isOnForest({ problem, spreadBelow, cutBelow, targets }: Decision): boolean {
  const { graph, shares } = problem;
  const { pins, balances, apart, conditions } = problem.constraints;
  const tallies = partsByShare(shares ?? []).reduce((ways, { length }) => ways * (length + 1), 1);
  if (shares && (pins.length > 0 || spreadBelow < Infinity || tallies > MOST_TALLIES)) return false;
  if (balances.length + apart.length + conditions.length + targets.length > 0 || cutBelow < Infinity) return false;
  return edgeCount(graph) < graph.n && isForest(graph, findComponents(graph));
}

/** More `steps` only ever continue the same search. */
export function* answer(decision: Decision, steps: number): Answering {
  const search = answerInFull(decision);
  for (let taken = 0; taken < Math.min(steps, MAX_SEARCH_STEPS);) {
    const { done, value } = search.next();
    if (done) return value;
    taken += value;
    yield value;
  }
  return 'unknown';
}

/** With the verifier's limit on steps, which no search passes and no preset changes. */
export function answerToEnd(decision: Decision): Answer {
  return runToEnd(answer(decision, MAX_SEARCH_STEPS));
}

/** Of the numbers of parts that are asked about, the better ones go first. */
function* answerInFull(asked: Decision): Answering {
  const decision = narrowParts(asked);
  const { problem, fewestParts, mostParts, spreadBelow, cutBelow } = decision;
  if (fewestParts > mostParts || spreadBelow <= 0 || cutBelow <= 0) return 'none';
  const isTree = isOnForest(decision);
  if (isTree && autoPartsOf(problem) && typeof problem.constraints.size?.tolerance !== 'number')
    return yield* answerOnForest(decision);
  const total = totalWeight(problem.graph);
  for (let i = 0; i <= mostParts - fewestParts; i++) {
    const k = autoPartsOf(problem) === 'most' ? mostParts - i : fewestParts + i;
    const limits = limitsAsked(decision, k);
    yield 1000 + 20 * k;
    const [{ least, most }] = limits;
    if (sumOf(least) > total || sumOf(most) < total || least.some((size, part) => size > most[part])) continue;
    const fixed = { ...decision, fewestParts: k, mostParts: k };
    const answer = yield* isTree ? answerOnForest(fixed) : answerOnGraph(fixed, limits);
    if (answer !== 'none') return answer;
  }
  return 'none';
}

function narrowParts(decision: Decision): Decision {
  const { graph } = decision.problem;
  const { minSize = null, maxSize = null } = decision.problem.constraints.size ?? {};
  const { pins } = decision.problem.constraints;
  const total = totalWeight(graph);
  const fewest = Math.max(decision.fewestParts, partsNeeded(total, maxSize ?? total));
  return {
    ...decision,
    fewestParts: pins.reduce((parts, { part }) => Math.max(parts, part + 1), fewest),
    mostParts: Math.min(decision.mostParts, graph.n, partsAllowed(total, minSize ?? 0)),
  };
}

function* answerOnGraph(decision: Decision, limits: readonly Limit[]): Answering {
  const { problem, mostParts: k, cutBelow, targets } = decision;
  const { graph } = problem;
  if (graph.n <= MOST_VERTICES_UNDER_A_CAP && isOnlyACap(decision, limits)) {
    const divisor = commonDivisor(graph);
    const [cap] = limits[0].most;
    const found = yield* decide(
      { ...graph, weights: graph.weights.map((weight) => weight / divisor) },
      k,
      (cap - (cap % divisor)) / divisor,
    );
    return found === null ? 'unknown' : found === 'none' ? found : { k, assignment: found };
  }
  const searches: Answering[] = [];
  for (const { objective, toBeat } of targets) {
    if (objective.name === 'change' && graph.n <= MOST_VERTICES_TO_MOVE && k <= MOST_VERTICES)
      searches.push(searchMoves(decision, limits[0], objective.initial, toBeat));
  }
  const onSplits = cutBelow === Infinity ? targets.at(-1) : undefined;
  // With no split group there is no split.
  if (onSplits && 'groups' in onSplits.objective && (onSplits.objective.name === 'splits' || onSplits.toBeat <= 1)) {
    const { groups } = onSplits.objective;
    if (Math.max(groups.count, k) <= MOST_VERTICES)
      searches.push(searchClusters(graph, groups, limits[0], onSplits.toBeat));
  }
  const mostVertices = Math.min(
    cutBelow < Infinity ? MOST_VERTICES_FOR_A_CUT : MOST_VERTICES,
    ...targets.map(({ objective, prices }) => (prices ? MOST_VERTICES : MOST_VERTICES_TO_CARVE[objective.name])),
  );
  if (graph.n <= mostVertices) searches.push(carveParts(decision, limits));
  return yield* race(searches);
}

/** Gives each search a turn until one has the answer. */
function* race(searches: Answering[]): Answering {
  for (let search = searches.shift(); search; search = searches.shift()) {
    const { done, value } = search.next();
    if (done && value !== 'unknown') return value;
    if (done) continue;
    searches.push(search);
    yield value;
  }
  return 'unknown';
}

/** The search for the least heaviest part is the stronger one, where it is the same decision. */
function isOnlyACap({ problem, spreadBelow, cutBelow, targets }: Decision, limits: readonly Limit[]): boolean {
  const { shares } = problem;
  const { pins, together, apart, conditions } = problem.constraints;
  if (shares || limits.length > 1 || [pins, together, apart, conditions, targets].some(({ length }) => length > 0))
    return false;
  return limits[0].least[0] === 0 && Math.min(spreadBelow, cutBelow) === Infinity;
}
