/** A set of small numbers that is emptied in constant time. */
export class Marks {
  private readonly stamps: Int32Array;
  private stamp: i32 = 1;

  constructor(n: i32) {
    this.stamps = new Int32Array(n);
  }

  clear(): void {
    if (++this.stamp < 1 << 30) return;
    this.stamps.fill(0);
    this.stamp = 1;
  }

  add(item: i32): void {
    this.stamps[item] = this.stamp;
  }

  has(item: i32): boolean {
    return this.stamps[item] === this.stamp;
  }
}
