// Tells in one light pass that a list of edges is past a limit, before storing them has taken gigabytes.
import { CR, isCommentMark, LF, nextLine, QUOTE, SPACE, TAB } from '../../text/characters';
import { LIMITS } from '../../text/limits';

/** So many different edges need thousands of names, and so more than six bytes each. */
const SHORTEST_CROWDED_FILE = 6 * LIMITS.edges;
/** One hash in 16 is kept, so that the marks stay in the cache. */
const SAMPLING_BITS = 4;
const MARK_BITS = 24;
const CHUNK_BYTES = 2 ** 16;
/** Over seven standard deviations of the estimate. What is nearer to a limit, the reader refuses as it goes. */
const MARGINS = { edges: 1.005, vertices: 1.01 };

/** Estimates how many different hashes it is given, from the share of its marks that are set ("linear counting"). */
class DistinctCounter {
  private readonly marks = new Int32Array(2 ** MARK_BITS / 32);
  private count = 0;

  add(hash: number): void {
    if (hash & ((1 << SAMPLING_BITS) - 1)) return;
    const mark = hash >>> (32 - MARK_BITS);
    if (this.marks[mark >> 5] & (1 << mark)) return;
    this.marks[mark >> 5] |= 1 << mark;
    this.count++;
  }

  get estimate(): number {
    return -(2 ** (MARK_BITS + SAMPLING_BITS)) * Math.log1p(-this.count / 2 ** MARK_BITS);
  }
}

/** The limit that the different edges or vertices clearly pass, if any. A blank `separator` is any run of blanks. */
export function findCrowding(
  bytes: Uint8Array,
  separator: string,
  ends: readonly [number, number],
  shortest = SHORTEST_CROWDED_FILE,
): 'edges' | 'vertices' | null {
  if (bytes.length < shortest) return null;
  const { edges, vertices } = estimateCounts(bytes, separator, ends);
  if (vertices > MARGINS.vertices * LIMITS.vertices) return 'vertices';
  return edges > MARGINS.edges * LIMITS.edges ? 'edges' : null;
}

export function estimateCounts(
  bytes: Uint8Array,
  separator: string,
  [source, target]: readonly [number, number],
): { edges: number; vertices: number } {
  const [edges, vertices] = [new DistinctCounter(), new DistinctCounter()];
  const mark = separator === '' || separator === ' ' ? -1 : separator.charCodeAt(0);
  // Many short calls are compiled better than one long loop.
  for (let start = 0; start < bytes.length;) {
    const end = nextLine(bytes, Math.min(start + CHUNK_BYTES, bytes.length));
    countRows(bytes.subarray(start, end), mark, source, target, edges, vertices);
    start = end;
  }
  return { edges: edges.estimate, vertices: vertices.estimate };
}

function countRows(
  bytes: Uint8Array,
  mark: number,
  source: number,
  target: number,
  edges: DistinctCounter,
  vertices: DistinctCounter,
): void {
  const { length } = bytes;
  let column = 0;
  // A hash of 0 stands for an empty cell.
  let hash = 0;
  let u = 0;
  let v = 0;
  let isQuoted = false;
  for (let at = 0; at < length; at++) {
    const byte = bytes[at];
    if (byte > 0x2c && byte !== mark) {
      hash = (Math.imul(hash, 0x01000193) + byte) | 0;
    } else if (byte === LF || byte === CR) {
      if (column === source) u = mix(hash);
      else if (column === target) v = mix(hash);
      if (u !== v && u !== 0 && v !== 0) {
        edges.add(mix((u + v) | 0));
        vertices.add(u);
        vertices.add(v);
      }
      column = hash = u = v = 0;
      isQuoted = false;
    } else if (!isQuoted && (byte === mark || (mark < 0 && hash !== 0 && (byte === SPACE || byte === TAB)))) {
      if (column === source) u = mix(hash);
      else if (column === target) v = mix(hash);
      column++;
      hash = 0;
    } else if (byte === QUOTE) isQuoted = !isQuoted;
    else if (column === 0 && hash === 0 && isCommentMark(byte)) column = source + target + 1;
    else if (byte !== SPACE && byte !== TAB) hash = (Math.imul(hash, 0x01000193) + byte) | 0;
  }
}

/** The last step of MurmurHash3. */
function mix(hash: number): number {
  const first = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
