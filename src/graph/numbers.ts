// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- Every portable file leads here.
/// <reference path="portable.d.ts" />

/** Rounds towards zero. The result must fit in 32 bits. */
export function truncate(value: f64): i32 {
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-assertion -- AssemblyScript converts here.
  return (value as i32) | 0;
}

export function sumOf(values: Float64Array): f64 {
  let sum = 0.0;
  for (let i = 0, end = values.length; i < end; i++) sum += values[i];
  return sum;
}
