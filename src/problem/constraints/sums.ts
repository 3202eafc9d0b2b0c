// What each part may weigh: sizes, shares and further weights.
import { totalWeight } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import type { Amounts } from '../attributes';
import { ceilOf, floorOf, type Fraction, times, toFraction } from '../fraction';
import { type Setting, sum, sumByPart } from '../setting';

/** At least one is given. `limitsOf` turns them into whole numbers for each part. */
export interface SizeLimits {
  /** In percent of a part's target. */
  readonly tolerance: number | null;
  readonly minSize: number | null;
  readonly maxSize: number | null;
}

/** Another vertex weight, which each part must have within `tolerance` percent of its target. */
export interface FurtherWeight extends Amounts {
  readonly name: string;
  readonly tolerance: number;
}

export interface SumConstraints {
  readonly size: SizeLimits | null;
  readonly balances: readonly FurtherWeight[];
}

type Limited = Setting & { readonly constraints: SumConstraints };

export interface OutsideLimits {
  readonly kind: 'outside-limits';
  readonly part: number;
  /** An index into `balances`; null for the size. */
  readonly balance: number | null;
  readonly amount: number;
  readonly least: number;
  readonly most: number;
}

/** The range of one vertex weight's sum, for each part. Both ends are allowed. */
export interface Limit {
  /** An index into `balances`; null for the size itself. */
  readonly balance: number | null;
  readonly weights: Float64Array;
  /** 0 where there is no lower limit. */
  readonly least: Float64Array;
  /** The total weight where there is no upper limit. */
  readonly most: Float64Array;
}

/** The limits on the size, whether or not any were stated. */
export function sizeLimitOf(problem: Limited): Limit {
  const { graph } = problem;
  const { tolerance = null, minSize = null, maxSize = null } = problem.constraints.size ?? {};
  const { least, most } = within(problem, totalWeight(graph), tolerance);
  return {
    balance: null,
    weights: graph.weights,
    least: least.map((size) => Math.max(size, minSize ?? 0)),
    most: most.map((size) => Math.min(size, maxSize ?? Infinity)),
  };
}

/** The stated limits for `problem.k` parts: those on the size first, if there are any. */
export function limitsOf(problem: Limited): Limit[] {
  return [...(problem.constraints.size ? [sizeLimitOf(problem)] : []), ...furtherLimitsOf(problem)];
}

export function furtherLimitsOf(problem: Limited): Limit[] {
  return problem.constraints.balances.map(({ values, tolerance }, balance) => ({
    balance,
    weights: values,
    ...within(problem, sum(values), tolerance),
  }));
}

export function findOutside({ balance, weights, least, most }: Limit, assignment: Assignment): OutsideLimits[] {
  return [...sumByPart(weights, least.length, assignment)].flatMap((amount, part) =>
    amount < least[part] || amount > most[part]
      ? [{ kind: 'outside-limits' as const, part, balance, amount, least: least[part], most: most[part] }]
      : [],
  );
}

/** As a share of the limit that is passed. */
export function excessShare({ amount, least, most }: OutsideLimits): number {
  return amount > most ? (amount - most) / (most || 1) : (least - amount) / least;
}

/** Each part's share of `total`. It need not be a whole number. */
export function targetsOf({ k, shares }: Pick<Setting, 'k' | 'shares'>, total: number): number[] {
  const all = shares?.reduce((a, b) => a + b, 0) ?? k;
  return Array.from({ length: k }, (_, part) => (total * (shares?.[part] ?? 1)) / all);
}

/** In percent. */
export function deviationOf(size: number, target: number): number {
  return target === 0 ? 0 : (100 * (size - target)) / target;
}

function within({ k, shares }: Setting, total: number, tolerance: number | null): Pick<Limit, 'least' | 'most'> {
  const [least, most] = [new Float64Array(k), new Float64Array(k).fill(total)];
  if (tolerance === null) return { least, most };
  const [percent, unit] = toFraction(tolerance);
  const range = (share: Fraction): [number, number] => {
    const target = times([BigInt(total), 100n * unit], share);
    return [ceilOf(times(target, [100n * unit - percent, 1n])), floorOf(times(target, [100n * unit + percent, 1n]))];
  };
  if (shares) exactShares(shares).forEach((share, part) => ([least[part], most[part]] = range(share)));
  else {
    const [low, high] = range([1n, BigInt(k)]);
    least.fill(low);
    most.fill(high);
  }
  return { least, most };
}

/** Each as a fraction of their sum. */
function exactShares(shares: readonly number[]): Fraction[] {
  const fractions = shares.map(toFraction);
  // Every denominator is a power of ten, so the largest is a multiple of all.
  const common = fractions.reduce((largest, [, denominator]) => (denominator > largest ? denominator : largest), 1n);
  const numerators = fractions.map(([numerator, denominator]) => (numerator * common) / denominator);
  const all = numerators.reduce((a, b) => a + b);
  return numerators.map((numerator) => [numerator, all]);
}
