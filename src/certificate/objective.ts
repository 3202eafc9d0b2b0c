// Bounds on the objective of the problem as posed, pins and limits included.
import type { Measures } from '../graph/partition';
import { type InterimName, objectiveName, objectiveValue } from '../problem/interim';
import { firstGroupsOf, type Problem } from '../problem/problem';
import type { Bound, Certificate } from './certificate';
import type { CountedObstacle } from './obstacle';

/** What stands in the way of every better value. `trivial` is a bound that holds under any rules. */
export type CountedReason = CountedObstacle | { readonly kind: 'trivial' };

export type RuleCertificate = { readonly underRules: true } & (
  | CountedReason
  /** For `spread`: a bound on the heaviest part, less a bound on the lightest. */
  | { readonly kind: 'extremes'; readonly heaviest: CountedReason; readonly lightest: CountedReason }
  /** With `splits`: no partition has fewer, and the bound is on the cut of those that have as many. */
  | { readonly kind: 'exhaustive'; readonly splits?: number }
);

/** Plain JSON, as the result holds it. Without `underRules`, it is about the heaviest part under no rules. */
export type ObjectiveCertificate = Certificate | RuleCertificate;

/** No partition that keeps the problem's rules has a better value than `bound`. */
export interface ObjectiveBound {
  readonly bound: number;
  readonly certificate: ObjectiveCertificate;
}

export interface ObjectiveResult {
  readonly name: InterimName;
  readonly value: number;
  /** Null where none is proved. */
  readonly bound: number | null;
  readonly optimal: boolean;
  readonly certificate: ObjectiveCertificate | null;
}

/** A bound on the heaviest part under no rules holds under any, so it serves where that is the objective. */
export function boundFromSize(problem: Problem, { lowerBound, certificate }: Bound): ObjectiveBound | null {
  return objectiveName(problem) === 'heaviest' && !problem.shares ? { bound: lowerBound, certificate } : null;
}

/** Whether fewer splits come before the objective, so that the least cut alone is not optimal. */
export function splitsComeFirst(problem: Problem): boolean {
  return firstGroupsOf(problem) !== null && objectiveName(problem) === 'cut';
}

/** The number of splits that a bound is about, if it is not about every partition. */
export function splitsOfProof({ certificate }: ObjectiveBound): number | undefined {
  return 'splits' in certificate ? certificate.splits : undefined;
}

/** Under `keepWhole` a cut is optimal only if `measures.splits` is given, and proved the fewest too. */
export function judgeObjective(
  problem: Problem,
  measures: Pick<Measures, 'parts' | 'cut'> & { readonly splits?: number },
  proof: ObjectiveBound | null,
): ObjectiveResult {
  const value = objectiveValue(problem, measures);
  const fewestSplits = proof ? splitsOfProof(proof) : undefined;
  const applies = fewestSplits === undefined || fewestSplits === measures.splits;
  const { bound = null, certificate = null } = (applies ? proof : null) ?? {};
  const optimal = value === bound && (!splitsComeFirst(problem) || measures.splits === (fewestSplits ?? 0));
  return { name: objectiveName(problem), value, bound, optimal, certificate };
}
