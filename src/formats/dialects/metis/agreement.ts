// Every edge is listed twice, so a faulty file is read in the way that gives most entries their reverse entry.
import { lastAtMost } from '../../text/intList';
import { type MetisLayout, leadingWords, wordsPerEdge } from './layout';
import type { Rows } from './rows';

/** The neighbours that some rows list, sorted, and counted from 0. */
export class Lists {
  readonly count: number;
  readonly entries: Int32Array;
  private readonly offsets: Int32Array;

  constructor(rows: Rows, chosen: Int32Array, layout: MetisLayout, base: number) {
    const [leading, step] = [leadingWords(layout), wordsPerEdge(layout)];
    const entries = new Int32Array(rows.values.length);
    this.count = chosen.length;
    this.offsets = new Int32Array(chosen.length + 1);
    let total = 0;
    for (let i = 0; i < chosen.length; i++) {
      let isSorted = true;
      for (let word = rows.offsets[chosen[i]] + leading; word < rows.offsets[chosen[i] + 1]; word += step) {
        const entry = rows.values[word] - base;
        isSorted &&= total === this.offsets[i] || entries[total - 1] <= entry;
        entries[total++] = entry;
      }
      if (!isSorted) entries.subarray(this.offsets[i], total).sort();
      this.offsets[i + 1] = total;
    }
    this.entries = entries.subarray(0, total);
  }

  /** How many entries are answered if list v is vertex v's. */
  agreement(): number {
    let answered = 0;
    for (let v = 0; v < this.count; v++) {
      for (let e = this.offsets[v]; e < this.offsets[v + 1]; e++) {
        if (this.entries[e] !== v && this.has(this.entries[e], v)) answered++;
      }
    }
    return answered;
  }

  /**
   * Supposes that `shift` lines are missing at one place, or that -`shift` are too many there, and finds the place
   * where that answers the most entries. An entry is answered over a range of places, so one pass scores them all.
   */
  bestGap(shift: number): { readonly at: number; readonly agreement: number } {
    const [missing, surplus] = [Math.max(0, shift), Math.max(0, -shift)];
    const places = this.count - surplus;
    const change = new Int32Array(places + 2);
    // Entries that list a missing vertex, or stand on a surplus line, need no answer. They break ties.
    const excuses = new Int32Array(places + 2);
    const credit = (from: number, to: number, list: number, vertex: number) => {
      if (from > Math.min(to, places) || !this.has(list, vertex)) return;
      change[from]++;
      change[Math.min(to, places) + 1]--;
    };
    for (let r = 0; r < this.count; r++) {
      for (let e = this.offsets[r]; e < this.offsets[r + 1]; e++) {
        const u = this.entries[e];
        if (u < 0) continue;
        const inGap = shift > 0 ? u : r;
        excuses[Math.min(places + 1, Math.max(0, inGap + 1 - Math.abs(shift)))]++;
        excuses[Math.min(places, inGap) + 1]--;
        // List r and vertex u each lie before the gap or after it.
        if (u !== r) credit(Math.max(r, u) + 1, places, u, r);
        credit(r + 1, u - missing, u - shift, r);
        credit(u + 1, r - surplus, u, r + shift);
        if (u !== r + shift) credit(0, Math.min(r - surplus, u - missing), u - shift, r + shift);
      }
    }
    let best = { at: 0, agreement: -1, excused: 0 };
    for (let at = 0, agreement = 0, excused = 0; at <= places; at++) {
      agreement += change[at];
      excused += excuses[at];
      if ((agreement - best.agreement || excused - best.excused) >= 0) best = { at, agreement, excused };
    }
    return best;
  }

  private has(list: number, vertex: number): boolean {
    if (list < 0 || list >= this.count) return false;
    const e = lastAtMost(this.entries, vertex, this.offsets[list], this.offsets[list + 1]);
    return e >= this.offsets[list] && this.entries[e] === vertex;
  }
}
