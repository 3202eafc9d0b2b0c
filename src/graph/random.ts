/** A seeded generator (Mulberry32): the same seed gives the same numbers on every platform. */
export class Random {
  // In a typed array the state stays a machine integer instead of a boxed number.
  private readonly state = new Int32Array(1);

  constructor(seed: number) {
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
  below(limit: number): number {
    return (this.fraction() * limit) | 0;
  }

  /** A whole number from `least` to `most`, both included. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  /** Shuffles items[start..end) in place. */
  shuffle(items: Int32Array | number[], start = 0, end = items.length): void {
    for (let i = end - 1; i > start; i--) {
      const j = start + this.below(i - start + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
  }
}
