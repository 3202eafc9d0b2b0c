// Bounds on the objective of the problem as posed, pins and limits included.
import type { Measures } from '../graph/partition';
import { objectiveName, type ObjectiveName, objectiveValue } from '../problem/objective';
import type { Problem } from '../problem/problem';
import type { Bound, Certificate } from './certificate';

/** Plain JSON, as the result holds it. */
export type ObjectiveCertificate = Certificate;

/** No partition that keeps the problem's rules has a better value than `bound`. */
export interface ObjectiveBound {
  readonly bound: number;
  readonly certificate: ObjectiveCertificate;
}

export interface ObjectiveResult {
  readonly name: ObjectiveName;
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

export function judgeObjective(problem: Problem, measures: Measures, proof: ObjectiveBound | null): ObjectiveResult {
  const value = objectiveValue(problem, measures);
  const { bound = null, certificate = null } = proof ?? {};
  return { name: objectiveName(problem), value, bound, optimal: value === bound, certificate };
}
