/** Runs `compute` only when an argument differs from the last call's. */
export function memo<Arguments extends unknown[], Result>(
  compute: (...values: Arguments) => Result,
): (...values: Arguments) => Result {
  let last: { values: Arguments; result: Result } | undefined;
  return (...values) => {
    if (!last || last.values.some((value, i) => value !== values[i])) last = { values, result: compute(...values) };
    return last.result;
  };
}
