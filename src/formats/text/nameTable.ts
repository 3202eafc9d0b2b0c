import { decodeUtf8, encodeUtf8, hasBytesAt } from './bytes';
import { QUOTE } from './characters';
import { IntList } from './intList';
import { nameAt } from './names';

/** Numbers names in order of first appearance. It hashes their bytes where they stand, so a mention costs no string. */
export class NameTable {
  /** Open addressing: a vertex plus 1, or 0 for a free slot. */
  private slots = new Int32Array(64);
  private readonly hashes = new IntList();
  /** Where each name's bytes are in the text; a start of -1 points to `respelt`. */
  private readonly starts = new IntList();
  private readonly ends = new IntList();
  /** The names that the text spells otherwise: with escapes, or in another normal form. */
  private readonly respelt = new Map<number, Uint8Array>();

  constructor(private readonly bytes: Uint8Array) {}

  get size(): number {
    return this.hashes.length;
  }

  /** The vertex of the name written at bytes[start..end), which is added if it is new. */
  intern(start: number, end: number): number {
    const { bytes } = this;
    let plain = bytes[start] !== QUOTE;
    for (let at = start; plain && at < end; at++) plain = bytes[at] < 0x80;
    if (plain) return this.lookUp(bytes, start, end, true);
    const key = encodeUtf8(nameAt(bytes, { start, end }));
    const from = bytes[start] === QUOTE ? start + 1 : start;
    if (hasBytesAt(bytes, from, key)) return this.lookUp(bytes, from, from + key.length, true);
    return this.lookUp(key, 0, key.length, true);
  }

  /** The vertex with this name, or -1. */
  find(name: string): number {
    const key = encodeUtf8(name);
    return this.lookUp(key, 0, key.length, false);
  }

  name(v: number): string {
    const start = this.starts.items[v];
    return decodeUtf8(this.holder(v), Math.max(0, start), this.ends.items[v]);
  }

  names(): string[] {
    const names: string[] = [];
    for (let v = 0; v < this.size; v++) names.push(this.name(v));
    return names;
  }

  private holder(v: number): Uint8Array {
    return (this.starts.items[v] < 0 ? this.respelt.get(v) : undefined) ?? this.bytes;
  }

  private lookUp(key: Uint8Array, start: number, end: number, add: boolean): number {
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ key[at], 0x01000193);
    hash ^= hash >>> 15;
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const v = slots[slot] - 1;
      if (this.hashes.items[v] === hash && this.matches(v, key, start, end)) return v;
    }
    if (!add) return -1;
    if (key !== this.bytes) this.respelt.set(this.size, key);
    this.starts.push(key === this.bytes ? start : -1);
    this.ends.push(end);
    this.hashes.push(hash);
    slots[slot] = this.size;
    if (this.size > 0.6 * slots.length) this.rehash();
    return this.size - 1;
  }

  private matches(v: number, key: Uint8Array, start: number, end: number): boolean {
    const from = Math.max(0, this.starts.items[v]);
    if (this.ends.items[v] - from !== end - start) return false;
    const holder = this.holder(v);
    for (let at = start; at < end; at++) if (holder[from + at - start] !== key[at]) return false;
    return true;
  }

  private rehash(): void {
    const slots = new Int32Array(this.slots.length * 4);
    const mask = slots.length - 1;
    for (let v = 0; v < this.size; v++) {
      let slot = this.hashes.items[v] & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = v + 1;
    }
    this.slots = slots;
  }
}
