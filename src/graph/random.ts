import { truncate } from './numbers';

/** A seeded generator (Mulberry32): the same seed gives the same numbers on every platform. */
export class Random {
  /** In a typed array it stays a machine integer instead of a boxed number. */
  readonly state: Int32Array = new Int32Array(1);

  constructor(seed: i32) {
    this.state[0] = seed;
  }

  /** In [0, 1). */
  fraction(): f64 {
    let bits = (this.state[0] = (this.state[0] + 0x6d2b79f5) | 0);
    bits = truncate(Math.imul(bits ^ (bits >>> 15), bits | 1));
    bits ^= bits + truncate(Math.imul(bits ^ (bits >>> 7), bits | 61));
    bits ^= bits >>> 14;
    // The bits as an unsigned number, over 2^32.
    return ((bits >>> 1) + 0.5 * (bits & 1)) / 2147483648.0;
  }

  /** A whole number in [0, limit), for a limit below 2^31. */
  below(limit: i32): i32 {
    return truncate(this.fraction() * limit);
  }

  /** A whole number from `least` to `most`, both included. */
  between(least: i32, most: i32): i32 {
    return least + this.below(most - least + 1);
  }

  /** Shuffles items[start..end) in place. */
  shuffle(items: IntList, start: i32 = 0, end: i32 = items.length): void {
    for (let i = end - 1; i > start; i--) {
      const j = start + this.below(i - start + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
  }
}
