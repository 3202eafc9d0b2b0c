// Bounds on the objectives of a problem, and the plans that they apply to.
import { areTied } from '../exact/scale';
import { columnOf, type ObjectiveName, signOf } from '../problem/objectives/objectives';
import { headlineIndex, type Problem } from '../problem/problem';
import type { Bound, Certificate } from './certificate';
import type { Flow } from './flows';
import type { LightClusters } from './groups';
import type { Multipliers } from './multipliers';
import type { CountedReason } from './obstacle';

/** The reason for a bound on an objective under the problem's rules. */
export type RuleCertificate =
  | CountedReason
  /** For `spread`: a bound on the heaviest part, less a bound on the lightest. */
  | { readonly kind: 'extremes'; readonly heaviest: CountedReason; readonly lightest: CountedReason }
  | { readonly kind: 'flows'; readonly flows: readonly Flow[] }
  | ({ readonly kind: 'multipliers' } & Multipliers)
  /** For `change`: what the parts of the initial plan have too much, or too little. */
  | { readonly kind: 'excess' }
  /** Groups are numbered in the order of their first vertices. */
  | { readonly kind: 'groups'; readonly stranded: readonly LightClusters[] }
  | {
      readonly kind: 'exhaustive';
      /** For distance and inertia: those that pruned the search. */
      readonly multipliers?: Multipliers;
      /** Only in older results: no partition has fewer, and the bound is on the cut of those that have as many. */
      readonly splits?: number;
    };

/** Plain JSON, in the graph's whole units. Without `underRules`, it is about the heaviest part under no rules. */
export type ProofCertificate = (Certificate | (RuleCertificate & { readonly underRules: true })) & {
  /**
   * A value for each objective before this one, or null where none is assumed. The bound is then only about the plans that are at least as good in
   * each, and under `-k auto` have just that many parts.
   */
  readonly given?: readonly (number | null)[];
};

/** No plan that keeps the problem's rules has a better value than `bound`. */
export interface Proof {
  readonly bound: number;
  readonly certificate: ProofCertificate;
}

/** In step with `Problem.objectives`. */
export type Proofs = readonly (Proof | null)[];

export interface ObjectiveResult {
  readonly name: ObjectiveName;
  readonly column?: string;
  readonly value: number;
  /** It holds among the plans that are as good in the objectives before this one. Null where none is proved. */
  readonly bound: number | null;
  readonly optimal: boolean;
  readonly certificate: ProofCertificate | null;
}

type Ranked = Pick<Problem, 'objectives'>;

export function noProofs({ objectives }: Ranked): Proofs {
  return objectives.map(() => null);
}

/** A bound on the heaviest part under no rules holds under any, for the same number of parts. */
export function proofsFromSize(problem: Problem, k: number, { lowerBound, certificate }: Bound): Proofs {
  const isAbout = !problem.shares && problem.objectives[0].name !== 'parts' && k === problem.k;
  return problem.objectives.map(({ name }) =>
    isAbout && name === 'heaviest' ? { bound: lowerBound, certificate } : null,
  );
}

/** The proofs that a result stood for before it listed its objectives. */
export function proofsFromHeadline(problem: Problem, proof: Proof): Proofs {
  const headline = headlineIndex(problem);
  const splits = 'splits' in proof.certificate ? proof.certificate.splits : undefined;
  const onSplits: Proof = {
    bound: splits ?? 0,
    certificate: { kind: splits ? 'exhaustive' : 'trivial', underRules: true },
  };
  return problem.objectives.map((_, i) => (i === headline ? proof : i < headline ? onSplits : null));
}

export function proofsOf(results: readonly ObjectiveResult[]): Proofs {
  return results.map(({ bound, certificate }) => (bound === null || !certificate ? null : { bound, certificate }));
}

/** The values that a certificate assumes of the objectives before its own. */
export function givenOf(certificate: ProofCertificate): readonly (number | null)[] {
  const splits = 'splits' in certificate ? certificate.splits : undefined;
  return certificate.given ?? (splits === undefined ? [] : [splits]);
}

/** Whether a proof is about a plan with these values, and so about all that are as good. */
export function covers({ objectives }: Ranked, { certificate }: Proof, values: readonly number[]): boolean {
  return givenOf(certificate).every((given, i) => {
    if (given === null || areTied(objectives[i], values[i], given)) return true;
    return objectives[i].name !== 'parts' && signOf(objectives[i]) * (values[i] - given) < 0;
  });
}

/** Keeps the proof that says more about a plan with these values; with null, about any plan. The held one wins a tie. */
export function withProof(
  problem: Ranked,
  held: Proofs,
  { index, proof }: { readonly index: number; readonly proof: Proof },
  values: readonly number[] | null,
): Proofs {
  const strength = (own: Proof | null) =>
    own && (values ? covers(problem, own, values) : givenOf(own.certificate).length === 0)
      ? signOf(problem.objectives[index]) * own.bound
      : -Infinity;
  return held[index] === null || strength(proof) > strength(held[index]) ? held.with(index, proof) : held;
}

/** The same for every objective. It gives `held` itself where nothing is gained. */
export function mergeProofs(problem: Ranked, held: Proofs, others: Proofs, values: readonly number[] | null): Proofs {
  return others.reduce<Proofs>(
    (best, proof, index) => (proof ? withProof(problem, best, { index, proof }, values) : best),
    held,
  );
}

/** `values` are those of a plan that keeps the rules. A proof that does not cover the plan is left out. */
export function judgeObjectives(problem: Ranked, values: readonly number[], proofs: Proofs): ObjectiveResult[] {
  return problem.objectives.map((objective, i) => {
    const [proof, value, column] = [proofs[i], values[i], columnOf(objective)];
    const { bound = null, certificate = null } = proof && covers(problem, proof, values) ? proof : {};
    const optimal = bound !== null && areTied(objective, value, bound);
    const named = { name: objective.name, ...(column !== undefined && { column }) };
    return { ...named, value, bound: optimal ? value : bound, optimal, certificate };
  });
}

/** The one that a result leads with. It is optimal only if all before it are. */
export function headlineResult(problem: Problem, results: readonly ObjectiveResult[]): ObjectiveResult {
  const index = headlineIndex(problem);
  return { ...results[index], optimal: results.slice(0, index + 1).every(({ optimal }) => optimal) };
}
