// From a limit on loads back to sizes. A load is a float, so dividing is not simply undone by multiplying.

/** The least size whose load, as a float, is above `load`. It is 2^53 if there is none. */
export function leastSizeAbove(load: number, share: number): number {
  return firstSize((size) => size / share > load);
}

/** The greatest size whose load, as a float, is below `load`. It is -1 if there is none. */
export function greatestSizeBelow(load: number, share: number): number {
  return firstSize((size) => size / share >= load) - 1;
}

function firstSize(holds: (size: number) => boolean): number {
  let [low, high] = [0, 2 ** 53];
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
