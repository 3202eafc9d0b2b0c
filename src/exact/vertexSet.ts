/** A set of vertices as bits, 32 to a word. */
export class VertexSet {
  readonly words: Int32Array;
  private readonly halves: Uint16Array;

  constructor(n: number, members: Iterable<number> = []) {
    this.words = new Int32Array((n + 31) >> 5);
    this.halves = new Uint16Array(this.words.buffer);
    for (const v of members) this.words[v >> 5] |= 1 << v;
  }

  /** The set itself and not a hash of it, since one collision would make a proof wrong. */
  key(): string {
    return Reflect.apply(String.fromCharCode, null, this.halves) as string;
  }
}
