// Exact arithmetic on the numbers that users type: 0.5% of a target must not depend on how a float rounds.

export type Fraction = readonly [numerator: bigint, denominator: bigint];

/** The decimal that a number from 0 up prints as. */
export function toFraction(value: number): Fraction {
  const [digits, exponent] = value.toExponential().split('e');
  const [whole, decimals = ''] = digits.split('.');
  const shift = Number(exponent) - decimals.length;
  const numerator = BigInt(whole + decimals);
  return shift >= 0 ? [numerator * 10n ** BigInt(shift), 1n] : [numerator, 10n ** BigInt(-shift)];
}

export function times([a, b]: Fraction, [c, d]: Fraction): Fraction {
  return [a * c, b * d];
}

/** Rounds down, and stops at 2^53 - 1, which no size passes. */
export function floorOf([numerator, denominator]: Fraction): number {
  return Math.min(Number(numerator / denominator), Number.MAX_SAFE_INTEGER);
}

/** Rounds up; a negative fraction gives 0. */
export function ceilOf([numerator, denominator]: Fraction): number {
  return numerator <= 0n ? 0 : floorOf([numerator + denominator - 1n, denominator]);
}
