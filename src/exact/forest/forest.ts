// Exact answers on a forest.
import { autoPartsOf } from '../../problem/problem';
import { totalWeight } from '../../graph/graph';
import { splitLargestParts } from '../../graph/splitParts';
import { sumByPart } from '../../problem/setting';
import type { Limit } from '../../problem/constraints/sums';
import { BlockTreeCount } from '../blockTreeCount';
import { passSteps } from '../stepCounter';
import { countAboveFloor } from '../floorCount';
import { cutBetweenLimits } from './forestIntervals';
import { cutFewer, cutMore, type ForestRules, forestRules } from './forestRules';
import type { Answer, Answering, FoundPlan } from '../plan';
import { limitsAsked, type Decision } from '../decision';
import { evenQuota, partsByShare, type Quota, sharedQuota } from './quota';
import type { Interval } from '../carving/ranges';

/** The limits must not depend on the number of parts, unless that is fixed. */
export function* answerOnForest(decision: Decision): Answering {
  const [limit] = limitsAsked(decision, decision.fewestParts);
  const [{ least, most }, { shares }] = [limit, decision.problem];
  const forest = new Forest(decision);
  yield passSteps(decision.problem.graph);
  if (shares) return yield* forest.divideByShares(shares, limit);
  if (decision.spreadBelow === Infinity) return yield* forest.divide(least[0], most[0]);
  return yield* leastSpread(forest, least[0], most[0], decision.spreadBelow);
}

/**
 * Walks the pairs of limits that cannot be tightened on either side, from the lowest floor up. It gives the least
 * spread, and not just one below `spreadBelow`, since it passes that on its way.
 */
function* leastSpread(forest: Forest, least: number, most: number, spreadBelow: number): Answering {
  const loosest = yield* forest.divide(least, most);
  const evenest = typeof loosest === 'string' ? loosest : yield* forest.raiseFloor(loosest, most);
  if (typeof evenest === 'string') return evenest;
  const highestFloor = forest.extremes(evenest).lightest;
  let best: Answer = 'none';
  for (let floor = least, lowestCap = 0; floor <= highestFloor; floor = lowestCap - spreadBelow + 1) {
    const first = yield* forest.divide(floor, Math.min(most, highestFloor + spreadBelow - 1));
    const lowest = typeof first === 'string' ? first : yield* forest.lowerCap(first, floor, lowestCap);
    if (typeof lowest === 'string') return lowest === 'none' ? best : lowest;
    const { lightest, heaviest } = forest.extremes(lowest);
    lowestCap = heaviest;
    if (heaviest - lightest >= spreadBelow) continue;
    best = yield* forest.raiseFloor(lowest, heaviest);
    if (typeof best === 'string') return best;
    spreadBelow = heaviest - forest.extremes(best).lightest;
  }
  return best;
}

class Forest {
  private readonly count: BlockTreeCount;
  private readonly rules: ForestRules | null;
  private readonly total: number;

  constructor(private readonly decision: Decision) {
    const { problem } = decision;
    this.count = new BlockTreeCount(problem.graph);
    this.rules = forestRules(problem, this.count.tree);
    this.total = totalWeight(problem.graph);
  }

  /** With the best number of parts that the decision allows. */
  *divide(least: number, most: number): Answering {
    const { count, rules, decision } = this;
    const { graph } = decision.problem;
    const { pins, together } = decision.problem.constraints;
    const autoParts = autoPartsOf(decision.problem);
    if (!rules || least > most) return 'none';
    yield passSteps(graph);
    const fewest = Math.max(decision.fewestParts, count.parts(most));
    const closed = new Uint8Array(graph.n);
    const allowed = least > 0 ? countAboveFloor(graph, count.tree, least, closed) : graph.n;
    const greatest = Math.min(decision.mostParts, allowed);
    if (fewest > greatest) return 'none';

    const k = autoParts === 'most' ? greatest : fewest;
    if (pins.length + together.length === 0) {
      if (least === 0) return this.splitUpTo(k);
      if (most >= this.total) return this.mergeDownTo(k, closed);
    }
    const parts = { least: fewest, most: greatest };
    if (least === 0 || most >= this.total) return yield* this.divideOneSided(rules, { least, most }, parts, k);
    // A narrow range of numbers keeps the tables small, so it widens step by step from the best number.
    for (let tried = 0, span = 1; tried <= greatest - fewest; tried += span, span *= 2) {
      const next =
        autoParts === 'most'
          ? { least: Math.max(fewest, k - tried - span + 1), most: k - tried }
          : { least: k + tried, most: Math.min(greatest, k + tried + span - 1) };
      const cut = yield* this.cut(evenQuota({ least, most }, next, autoParts === 'most'));
      if (cut !== 'none') return cut === 'unknown' ? cut : this.planOf(cut);
    }
    return 'none';
  }

  *divideByShares(shares: readonly number[], limit: Limit): Answering {
    const groups = partsByShare(shares);
    const cut = yield* this.cut(sharedQuota(groups, limit));
    if (typeof cut === 'string') return cut;
    const { k, assignment } = this.planOf(cut);
    const numbers = Array.from(cut.filter(Boolean), (kind) => groups[kind - 1].pop() ?? 0);
    return { k, assignment: assignment.map((part) => numbers[part]) };
  }

  extremes({ k, assignment }: FoundPlan): { lightest: number; heaviest: number } {
    const sizes = sumByPart(this.decision.problem.graph.weights, k, assignment);
    return { lightest: sizes.reduce((a, b) => Math.min(a, b)), heaviest: sizes.reduce((a, b) => Math.max(a, b)) };
  }

  /** The plan with the greatest lightest part under `most`, given one. */
  *raiseFloor(plan: FoundPlan, most: number): Generator<number, FoundPlan | 'unknown'> {
    let [reached, upTo] = [this.extremes(plan).lightest, Math.floor(this.total / this.decision.fewestParts)];
    while (reached < upTo) {
      const floor = upTo - Math.floor((upTo - reached) / 2);
      const answer = yield* this.divide(floor, most);
      if (answer === 'unknown') return answer;
      if (answer === 'none') upTo = floor - 1;
      else [plan, reached] = [answer, this.extremes(answer).lightest];
    }
    return plan;
  }

  /** The plan with the least heaviest part above `least`, given one, and that none is below `downTo`. */
  *lowerCap(plan: FoundPlan, least: number, downTo: number): Generator<number, FoundPlan | 'unknown'> {
    for (let reached = this.extremes(plan).heaviest; downTo < reached;) {
      const cap = downTo + Math.floor((reached - downTo) / 2);
      const answer = yield* this.divide(least, cap);
      if (answer === 'unknown') return answer;
      if (answer === 'none') downTo = cap + 1;
      else [plan, reached] = [answer, this.extremes(answer).heaviest];
    }
    return plan;
  }

  /** Finds the fewest parts under a cap, or the most above a floor, and goes from there towards k. */
  private *divideOneSided(rules: ForestRules, limits: Interval, parts: Interval, k: number): Answering {
    const isFloor = limits.least > 0;
    const sought = isFloor ? { ...parts, most: rules.kept.length } : { ...parts, least: 0 };
    const cut = yield* this.cut(evenQuota(limits, sought, isFloor, true));
    if (typeof cut === 'string') return cut;
    if (isFloor) cutFewer(rules, this.count.tree, cut, k);
    else cutMore(rules, cut, k);
    const plan = this.planOf(cut);
    return plan.k >= parts.least && plan.k <= parts.most ? plan : 'none';
  }

  private *cut(quota: Quota): Generator<number, Uint8Array | 'none' | 'unknown'> {
    const { rules, decision, count } = this;
    return rules ? yield* cutBetweenLimits(decision.problem.graph, count.tree, rules, quota) : 'none';
  }

  /** Splitting keeps a cap. The last count must have been for that cap. */
  private splitUpTo(k: number): FoundPlan {
    const { k: parts, assignment } = this.planOf(this.count.closed);
    splitLargestParts(this.decision.problem.graph, assignment, parts, k);
    return { k, assignment };
  }

  /** Merging keeps a floor. A root's part that is too light joins the first part below it. */
  private mergeDownTo(k: number, closed: Uint8Array): FoundPlan {
    const { parent } = this.count.tree;
    let parts = closed.reduce((sum, top) => sum + top, 0);
    for (let at = 0, isLight = false; at < closed.length; at++) {
      if (parent[at] < 0) isLight = !closed[at];
      else if (closed[at] && (isLight || parts > k)) {
        if (!isLight) parts--;
        [closed[at], isLight] = [0, false];
      }
    }
    return this.planOf(closed);
  }

  /** `closed` is above 0 at each position whose edge to its parent is cut. Parts without pins keep their preorder. */
  private planOf(closed: Uint8Array): FoundPlan {
    const { order, parent } = this.count.tree;
    const assignment = new Int32Array(order.length);
    let k = 0;
    order.forEach((v, at) => (assignment[v] = parent[at] < 0 || closed[at] ? k++ : assignment[order[parent[at]]]));
    const numberOf = new Map(
      this.decision.problem.constraints.pins.map(({ vertex, part }) => [assignment[vertex], part]),
    );
    const pinned = new Set(numberOf.values());
    const unpinned = Array.from({ length: k }, (_, part) => part).filter((part) => !pinned.has(part));
    let next = 0;
    const numbers = Array.from({ length: k }, (_, part) => numberOf.get(part) ?? unpinned[next++]);
    return { k, assignment: assignment.map((part) => numbers[part]) };
  }
}
