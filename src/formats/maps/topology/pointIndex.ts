import { PointList } from '../points';

const BITS = new Float64Array(2);
const WORDS = new Int32Array(BITS.buffer);

/** Numbers distinct points from 0. A Map with keys of text would take ten times the time and the memory. */
export class PointIndex {
  readonly points: PointList;
  /** Open addressing: a point's number plus 1, or 0. */
  private slots: Int32Array;

  constructor(expected: number) {
    this.points = new PointList(expected);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * expected + 2)));
  }

  numberOf(x: number, y: number): number {
    const { points } = this;
    if (1.5 * points.length >= this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length);
      for (let i = 0; i < points.length; i++)
        this.slots[this.slotOf(points.items[2 * i], points.items[2 * i + 1])] = i + 1;
    }
    const slot = this.slotOf(x, y);
    if (this.slots[slot] === 0) {
      points.push(x, y);
      this.slots[slot] = points.length;
    }
    return this.slots[slot] - 1;
  }

  has(x: number, y: number): boolean {
    return this.slots[this.slotOf(x, y)] !== 0;
  }

  private slotOf(x: number, y: number): number {
    const { slots } = this;
    const { items } = this.points;
    // Adding 0 turns -0 into 0.
    BITS[0] = x + 0;
    BITS[1] = y + 0;
    let hash = 0;
    for (let i = 0; i < 4; i++) {
      hash = Math.imul(hash ^ WORDS[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (; ; hash++) {
      const slot = hash & (slots.length - 1);
      const at = 2 * slots[slot] - 2;
      if (at < 0 || (items[at] === x && items[at + 1] === y)) return slot;
    }
  }
}
