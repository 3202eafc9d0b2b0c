// What each part may weigh.
import { totalWeight } from '../graph/graph';
import { ceilOf, floorOf, type Fraction, times, toFraction } from './fraction';
import { hasSizeLimits, type Problem } from './problem';

/** The range of one vertex weight's sum, for each part. Both ends are allowed. */
export interface Limit {
  /** An index into `Problem.balances`; null for the size itself. */
  readonly balance: number | null;
  readonly weights: Float64Array;
  /** 0 where there is no lower limit. */
  readonly least: Float64Array;
  /** The total weight where there is no upper limit. */
  readonly most: Float64Array;
}

/** The limits on the size, whether or not any were stated. */
export function sizeLimitOf(problem: Problem): Limit {
  const { graph, tolerance, minSize, maxSize } = problem;
  const { least, most } = within(problem, totalWeight(graph), tolerance);
  return {
    balance: null,
    weights: graph.weights,
    least: least.map((size) => Math.max(size, minSize ?? 0)),
    most: most.map((size) => Math.min(size, maxSize ?? Infinity)),
  };
}

/** The stated limits for `problem.k` parts: those on the size first, if there are any. */
export function limitsOf(problem: Problem): Limit[] {
  const further = problem.balances.map(({ values, tolerance }, balance) => {
    const total = values.reduce((sum, value) => sum + value, 0);
    return { balance, weights: values, ...within(problem, total, tolerance) };
  });
  return hasSizeLimits(problem) ? [sizeLimitOf(problem), ...further] : further;
}

/** Each part's share of `total`. It need not be a whole number. */
export function targetsOf({ k, shares }: Pick<Problem, 'k' | 'shares'>, total: number): number[] {
  const sum = shares?.reduce((a, b) => a + b, 0) ?? k;
  return Array.from({ length: k }, (_, part) => (total * (shares?.[part] ?? 1)) / sum);
}

/** In percent. */
export function deviationOf(size: number, target: number): number {
  return target === 0 ? 0 : (100 * (size - target)) / target;
}

function within({ k, shares }: Problem, total: number, tolerance: number | null): Pick<Limit, 'least' | 'most'> {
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
  const sum = numerators.reduce((a, b) => a + b);
  return numerators.map((numerator) => [numerator, sum]);
}
