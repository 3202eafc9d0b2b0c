import type { Int } from './int';

/** A seeded generator (Mulberry32): the same seed gives the same numbers on every platform. */
export class Random {
  /** In a typed array it stays a machine integer instead of a boxed number. */
  readonly state: Int32Array = new Int32Array(1);

  constructor(seed: Int) {
    this.state[0] = seed;
  }

  /** In [0, 1). */
  fraction(): number {
    let bits = (this.state[0] = (this.state[0] + 0x6d2b79f5) | 0);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, limit), for a limit below 2^31. */
  below(limit: Int): Int {
    return (this.fraction() * limit) | 0;
  }

  /** A whole number from `least` to `most`, both included. */
  between(least: Int, most: Int): Int {
    return least + this.below(most - least + 1);
  }

  /** Shuffles items[start..end) in place. */
  shuffle(items: Int32Array | Int[], start: Int = 0, end: Int = items.length): void {
    for (let i = end - 1; i > start; i--) {
      const j = start + this.below(i - start + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
  }
}
