// For each objective, how its bound is found: by a count, and by a relaxation where it has one.
import { GroupSizes } from '../certificate/groups';
import { CentreRelaxation } from '../certificate/multipliers';
import type { CountedReason } from '../certificate/obstacle';
import type { RuleCertificate } from '../certificate/proof';
import { Refuter } from '../certificate/refuter';
import { boundExtremes, changeBound, sizeLimitsOf, strongestBound } from '../certificate/strongest';
import type { Decision } from '../exact/decision';
import { loadScale, type Scale, scaleOf } from '../exact/scale';
import type { DistanceObjective } from '../problem/objectives/distance';
import type { Objective, ObjectiveByName, ObjectiveName } from '../problem/objectives/objectives';
import type { SplitsObjective } from '../problem/objectives/splits';
import type { RelaxationLimits } from './efforts';
import { type Depth, refute } from './obstacles';
import { routeFlows } from './routing';
import { findStranded } from './strandedGroups';
import { priceVertices } from './subgradient';

export interface Finding {
  readonly bound: number;
  readonly certificate: RuleCertificate;
}

interface Finder<Own> {
  readonly count?: (objective: Own, decision: Decision, depth: Depth) => Finding | null;
  readonly relax?: (objective: Own, decision: Decision, limits: RelaxationLimits) => Generator<number, Finding | null>;
}

/** Each round finds a stronger reason. Separators could go on improving a little for long. */
const MOST_ROUNDS = 16;

function bestReason(scale: Scale, refuter: Refuter, depth: Depth): { bound: number; reason: CountedReason } {
  let best: { bound: number; reason: CountedReason } = { bound: scale.best, reason: { kind: 'trivial' } };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const reason = refute(refuter, scale.betterThan(scale.after(best.bound)), depth);
    const bound = reason && strongestBound(scale, refuter.testOf(reason));
    if (reason === null || bound === null) break;
    best = { bound, reason };
  }
  return best;
}

const byObstacle: Finder<Objective> = {
  count(objective, decision, depth) {
    const { bound, reason } = bestReason(scaleOf(objective, decision), new Refuter(decision.problem), depth);
    return { bound, certificate: reason };
  },
};

const byMultipliers: Finder<DistanceObjective> = {
  *relax(objective, decision, limits) {
    const priced = yield* priceVertices(
      new CentreRelaxation(objective, decision.problem.graph, sizeLimitsOf(decision)),
      limits,
    );
    return priced && { bound: priced.bound, certificate: { kind: 'multipliers', ...priced.multipliers } };
  },
};

function groupSizesOf(objective: SplitsObjective, decision: Decision): GroupSizes | null {
  const limits = sizeLimitsOf(decision);
  return limits.highest > 0 ? new GroupSizes(objective, decision.problem.graph, limits) : null;
}

const byGroups: Finder<SplitsObjective> = {
  count(objective, decision) {
    const groups = groupSizesOf(objective, decision);
    return groups && { bound: groups.byWeight, certificate: { kind: 'groups', stranded: [] } };
  },
  *relax(objective, decision, limits) {
    const groups = groupSizesOf(objective, decision);
    if (!groups) return null;
    const stranded = yield* findStranded(groups, limits);
    return { bound: groups.byWeight + stranded.length, certificate: { kind: 'groups', stranded } };
  },
};

const FINDERS: { readonly [Name in ObjectiveName]: Finder<ObjectiveByName[Name]> } = {
  parts: byObstacle,
  heaviest: byObstacle,
  lightest: byObstacle,
  spread: {
    count(_, decision, depth) {
      const refuter = new Refuter(decision.problem);
      const heaviest = bestReason(loadScale('heaviest', decision), refuter, depth).reason;
      const lightest = bestReason(loadScale('lightest', decision), refuter, depth).reason;
      const extremes = boundExtremes(decision, refuter, { heaviest, lightest });
      return extremes && { bound: extremes.spread, certificate: { kind: 'extremes', heaviest, lightest } };
    },
  },
  cut: {
    *relax(_, decision, { value, steps, amounts }) {
      const limits = { greatestSize: sizeLimitsOf(decision).highest, cut: value, steps, amounts };
      const routed = yield* routeFlows(decision.problem.graph, limits);
      return routed && { bound: routed.bound, certificate: { kind: 'flows', flows: routed.flows } };
    },
  },
  change: {
    count(objective, decision) {
      const bound = changeBound(objective, decision);
      return bound === null ? null : { bound, certificate: { kind: 'excess' } };
    },
  },
  distance: byMultipliers,
  inertia: byMultipliers,
  compactness: {},
  splits: byGroups,
  'split-groups': byGroups,
};

export function finderOf({ name }: Objective): Finder<Objective> {
  return FINDERS[name] as Finder<Objective>;
}
