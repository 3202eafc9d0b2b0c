/** A set of small numbers that is emptied in constant time. */
export class Marks {
  private readonly stamps: Int32Array;
  private stamp = 1;

  constructor(n: number) {
    this.stamps = new Int32Array(n);
  }

  clear(): void {
    if (++this.stamp < 2 ** 30) return;
    this.stamps.fill(0);
    this.stamp = 1;
  }

  add(item: number): void {
    this.stamps[item] = this.stamp;
  }

  has(item: number): boolean {
    return this.stamps[item] === this.stamp;
  }
}
