/** A binary max-heap of the numbers below n, whose gains can change. */
export class GainQueue {
  length: i32 = 0;
  private readonly items: Int32Array;
  private readonly gains: Float64Array;
  /** Slots count from 1, so that 0 means absent. */
  private readonly slotOf: Int32Array;

  constructor(n: i32) {
    this.items = new Int32Array(n + 1);
    this.gains = new Float64Array(n + 1);
    this.slotOf = new Int32Array(n);
  }

  has(item: i32): boolean {
    return this.slotOf[item] !== 0;
  }

  bestGain(): f64 {
    return this.gains[1];
  }

  clear(): void {
    for (let slot = this.length; slot > 0; slot--) this.slotOf[this.items[slot]] = 0;
    this.length = 0;
  }

  push(item: i32, gain: f64): void {
    this.place(++this.length, item, gain);
  }

  adjust(item: i32, change: f64): void {
    const slot = this.slotOf[item];
    this.place(slot, item, this.gains[slot] + change);
  }

  pop(): i32 {
    const best = this.items[1];
    this.slotOf[best] = 0;
    const last = this.length--;
    if (last > 1) this.place(1, this.items[last], this.gains[last]);
    return best;
  }

  /** The newer of two equal gains comes out first, which keeps a run of moves in one place. */
  private place(start: i32, item: i32, gain: f64): void {
    const items = this.items;
    const gains = this.gains;
    const slotOf = this.slotOf;
    const length = this.length;
    let slot = start;
    for (;;) {
      let other = slot >> 1;
      if (other === 0 || slot > start || gains[other] > gain) {
        other = slot << 1;
        if (other > length || slot < start) break;
        if (other < length && gains[other + 1] > gains[other]) other++;
        if (gains[other] <= gain) break;
      }
      items[slot] = items[other];
      gains[slot] = gains[other];
      slotOf[items[slot]] = slot;
      slot = other;
    }
    items[slot] = item;
    gains[slot] = gain;
    slotOf[item] = slot;
  }
}
