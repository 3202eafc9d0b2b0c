/** A growing list of 32-bit integers: one typed array, so millions of them allocate no objects. */
export class IntList {
  /** Replaced when the list grows; only the first `length` items count. */
  items: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.items = new Int32Array(capacity);
  }

  push(item: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = item;
  }

  grow(): void {
    const items = new Int32Array(2 * this.items.length + 16);
    items.set(this.items);
    this.items = items;
  }

  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

/** The last index in [from, to) whose item is at most `value`, or from - 1. The items must be in order. */
export function lastAtMost(items: ArrayLike<number>, value: number, from = 0, to = items.length): number {
  let [low, high] = [from, to];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
