import type { Int } from '../../graph/int';

/** A set of small numbers that is emptied in constant time. */
export class Marks {
  private readonly stamps: Int32Array;
  private stamp: Int = 1;

  constructor(n: Int) {
    this.stamps = new Int32Array(n);
  }

  clear(): void {
    if (++this.stamp < 1 << 30) return;
    this.stamps.fill(0);
    this.stamp = 1;
  }

  add(item: Int): void {
    this.stamps[item] = this.stamp;
  }

  has(item: Int): boolean {
    return this.stamps[item] === this.stamp;
  }
}
