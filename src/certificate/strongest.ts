// The bound that a reason proves. The solver and the verifier both get it here.
import type { Decision } from '../exact/decision';
import { leastToMove, startOf } from '../exact/moves';
import { halfway, loadScale, type Scale, scaleOf } from '../exact/scale';
import { MOST_VERTICES } from '../exact/search';
import { runToEnd } from '../exact/stepCounter';
import { componentsOf } from '../graph/components';
import { sumOf } from '../graph/numbers';
import type { ChangeObjective } from '../problem/objectives/change';
import type { Objective } from '../problem/objectives/objectives';
import { CentreRelaxation, hasStandIns, type Multipliers } from './multipliers';
import type { CountedReason } from './obstacle';
import type { Refuter, Refutes } from './refuter';
import { type PartLimits, WeightFacts } from './weightFacts';

/** The worst value that nothing better than is possible, by this argument; null if it rules out every value, or none. */
export function strongestBound(scale: Scale, refutes: Refutes): number | null {
  let [proved, unproved] = [scale.best, scale.after(scale.worst)];
  if (refutes(scale.betterThan(unproved))) return null;
  for (let next = halfway(scale, proved, unproved); next !== unproved; next = halfway(scale, proved, unproved)) {
    if (refutes(scale.betterThan(next))) proved = next;
    else unproved = next;
  }
  return proved === scale.best ? null : proved;
}

export function boundOfReason(scale: Scale, refuter: Refuter, reason: CountedReason): number | null {
  return reason.kind === 'trivial' ? scale.best : strongestBound(scale, refuter.testOf(reason));
}

/** The least load of the heaviest part and the greatest of the lightest, as the two reasons prove them. */
export function boundExtremes(
  decision: Decision,
  refuter: Refuter,
  reasons: Record<'heaviest' | 'lightest', CountedReason>,
): { heaviest: number; lightest: number; spread: number } | null {
  const [heaviest, lightest] = (['heaviest', 'lightest'] as const).map((name) =>
    boundOfReason(loadScale(name, decision), refuter, reasons[name]),
  );
  if (heaviest === null || lightest === null) return null;
  return { heaviest, lightest, spread: Math.max(0, heaviest - lightest) };
}

/** What holds under any rules. Null for an objective that has no best value. */
export function trivialBound(objective: Objective, decision: Decision): number | null {
  const { best } = scaleOf(objective, decision);
  return objective.name === 'cut' ? trivialCut(decision) : Number.isFinite(best) ? best : null;
}

/** The limits on sizes. With a fixed number of parts, each also has what the others cannot hold, and leaves what they need. */
export function sizeLimitsOf(decision: Decision): PartLimits {
  const facts = new WeightFacts(decision.problem, null);
  const limits = facts.limitsFor(decision);
  if (limits.fewestParts < limits.mostParts) return limits;
  const [needed, room] = [sumOf(limits.least), sumOf(limits.most)];
  const least = limits.least.map((own, part) =>
    Number.isSafeInteger(room) ? Math.max(own, facts.total - (room - limits.most[part])) : own,
  );
  const most = limits.most.map((own, part) =>
    Number.isSafeInteger(needed) ? Math.min(own, facts.total - (needed - limits.least[part])) : own,
  );
  return {
    ...limits,
    least,
    most,
    lowest: least.reduce((a, b) => Math.min(a, b)),
    highest: most.reduce((a, b) => Math.max(a, b)),
  };
}

/** The scale whose searches these multipliers prune; null unless they price each centre of a graph that can be searched. */
export function pricedScale(objective: Objective, base: Decision, multipliers: Multipliers): Scale | null {
  const { graph } = base.problem;
  if (
    !('points' in objective) ||
    base.fewestParts < base.mostParts ||
    hasStandIns(multipliers) ||
    graph.n > MOST_VERTICES
  )
    return null;
  const relaxation = new CentreRelaxation(objective, graph, sizeLimitsOf(base));
  const sites = runToEnd(relaxation.sites());
  const prices = sites?.length === multipliers.sizePrices.length && relaxation.pricesFor(sites, multipliers);
  return prices ? scaleOf(objective, base, prices) : null;
}

/** Null while the number of parts is open. */
export function changeBound({ initial }: ChangeObjective, decision: Decision): number | null {
  if (decision.fewestParts < decision.mostParts) return null;
  const { sizes, moved, loose } = startOf(decision.problem, decision.mostParts, initial);
  return moved + leastToMove(sizes, loose, sizeLimitsOf(decision));
}

/** Each part beyond one for each component cuts an edge, at best one of the lightest. */
function trivialCut({ problem: { graph }, fewestParts }: Decision): number {
  const edges = Math.max(0, fewestParts - componentsOf(graph).count);
  if (!graph.edgeWeights) return edges;
  // Each edge is listed twice. Sorting them all would be slow on a large graph.
  let [lightest, limit] = [[] as number[], Infinity];
  const trimmed = () => lightest.sort((a, b) => a - b).slice(0, 2 * edges);
  for (const weight of edges > 0 ? graph.edgeWeights : []) {
    if (weight >= limit || lightest.push(weight) < 4 * edges) continue;
    lightest = trimmed();
    limit = lightest[2 * edges - 1];
  }
  return trimmed().reduce((cut, weight, i) => (i % 2 === 0 ? cut + weight : cut), 0);
}
