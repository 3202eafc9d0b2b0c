// Every kind of rule that a plan must keep, and the ways in which a plan can break them.
import type { Assignment } from '../../graph/partition';
import type { Setting } from '../setting';
import { type Condition, findUnmet, type UnmetCondition } from './conditions';
import { type BrokenLock, findBrokenLocks, type PinConstraints } from './pins';
import { type BrokenSet, findJoined, findParted, type VertexSet } from './sets';
import {
  excessShare,
  findOutside,
  furtherLimitsOf,
  type OutsideLimits,
  sizeLimitOf,
  type SumConstraints,
} from './sums';

export interface Constraints extends SumConstraints, PinConstraints {
  readonly conditions: readonly Condition[];
  /** Each set is in one part. */
  readonly together: readonly VertexSet[];
  /** No two vertices of a set share a part. */
  readonly apart: readonly VertexSet[];
}

export type ConstraintKind = keyof Constraints;
export type Breach = OutsideLimits | UnmetCondition | BrokenSet | BrokenLock;
type Constrained = Setting & { readonly constraints: Constraints };

const BREACHES: Record<ConstraintKind, (problem: Constrained, assignment: Assignment) => Breach[]> = {
  size: (problem, assignment) => findOutside(sizeLimitOf(problem), assignment),
  balances: (problem, assignment) => furtherLimitsOf(problem).flatMap((limit) => findOutside(limit, assignment)),
  conditions: (problem, assignment) => findUnmet(problem.constraints.conditions, problem, assignment),
  together: ({ constraints }, assignment) => findParted(constraints.together, assignment),
  apart: ({ constraints }, assignment) => findJoined(constraints.apart, assignment),
  pins: () => [],
  locked: ({ constraints }, assignment) => findBrokenLocks(constraints, assignment),
};

export const NO_CONSTRAINTS: Constraints = {
  size: null,
  balances: [],
  conditions: [],
  together: [],
  apart: [],
  pins: [],
  locked: [],
};

/** The kinds that are in use. */
export function kindsOf(constraints: Constraints): ConstraintKind[] {
  return (Object.keys(BREACHES) as ConstraintKind[]).filter((kind) => {
    const stated = constraints[kind];
    return stated !== null && !('length' in stated && stated.length === 0);
  });
}

/** Each vertex has a part below k, or none. Under `-k auto`, k need not be the problem's. */
export function findBreaches(problem: Constrained, k: number, assignment: Assignment): Breach[] {
  return kindsOf(problem.constraints).flatMap((kind) => BREACHES[kind]({ ...problem, k }, assignment));
}

/** How far a plan is from the rules; 0 if it keeps them. */
export function violationOf(breaches: readonly Breach[]): number {
  let [total, worst] = [0, 0];
  for (const breach of breaches) {
    if (breach.kind === 'outside-limits') worst = Math.max(worst, excessShare(breach));
    total += breach.kind === 'outside-limits' ? excessShare(breach) : 'distance' in breach ? breach.distance : 1;
  }
  // The worst excess counts twice, since it decides which limits could be stated instead.
  return total + worst;
}
