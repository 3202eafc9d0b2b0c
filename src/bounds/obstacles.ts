// Looks for a count that answers a decision with "no".
import { findClash } from '../certificate/clash';
import type { CountedObstacle, WeightObstacle } from '../certificate/obstacle';
import type { Refuter } from '../certificate/refuter';
import type { PartLimits, WeightFacts } from '../certificate/weightFacts';
import type { Decision } from '../exact/decision';
import { findBlockingSeparator } from './separatorSearch';

/** `counts` reads the weights and the components. `all` also sorts the weights, and looks for blocks and separators. */
export type Depth = 'counts' | 'all';

/** Only so many `together` sets are tried, since each costs a search for paths. */
const MOST_SETS_TRIED = 50;

/** The simplest obstacle to a decision that allows some number of parts. */
export function refute(refuter: Refuter, decision: Decision, depth: Depth): CountedObstacle | null {
  const { apart, balances, conditions } = decision.problem.constraints;
  const vertices = findClash(decision.problem);
  if (vertices) return { kind: 'clash', vertices };
  const set = apart.findIndex(({ length }) => length > decision.mostParts);
  if (set >= 0) return { kind: 'apart', set };
  for (const balance of [null, ...balances.keys()]) {
    const facts = refuter.factsOf(balance);
    const limits = facts.limitsFor(decision);
    for (const obstacle of candidates(facts, limits, depth)) if (refuter.causeFinder(obstacle)(limits)) return obstacle;
  }
  const unmet = conditions.map((_, condition) => ({ kind: 'requirement', condition }) as const);
  return unmet.find((obstacle) => refuter.testOf(obstacle)(decision)) ?? null;
}

function* candidates(facts: WeightFacts, limits: PartLimits, depth: Depth): Generator<WeightObstacle> {
  const { problem, balance } = facts;
  const { pins, together } = problem.constraints;
  const { weights } = facts.graph;
  yield { kind: 'average', balance };
  let vertex = 0;
  for (let v = 1; v < weights.length; v++) if (weights[v] > weights[vertex]) vertex = v;
  yield { kind: 'heavy-vertex', vertex, balance };
  yield { kind: 'components', balance };
  if (pins.length > 0) yield { kind: 'pins', balance };
  if (depth === 'counts') return;
  yield { kind: 'heaviest', balance };
  for (let set = 0; set < Math.min(together.length, MOST_SETS_TRIED); set++) yield { kind: 'together', set, balance };
  const vertices = findBlockingSeparator(facts, limits);
  if (vertices) yield { kind: 'separator', vertices, balance };
  yield { kind: 'block-tree', balance };
}
