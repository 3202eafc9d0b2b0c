// Refuses a file with too many names in one light pass, before a table of them has taken a gigabyte.
import { nextContent, nextLine, QUOTE, ZERO } from '../../text/characters';
import type { FindingLog } from '../findings';
import type { IntList } from '../../text/intList';
import { LIMITS } from '../../text/limits';

/** The names on a line. */
export interface LineNames {
  readonly starts: IntList;
  readonly ends: IntList;
}

/** A shorter file cannot exceed the limit: that many different names need about four bytes each, plus separators. */
const SHORTEST_CROWDED_FILE = 4.5 * LIMITS.vertices;
const HASH_BITS = 28;

/**
 * Counts different hashes, which are never more than the different names: what it misses, the reader still refuses.
 * The first `namesPerLine` words of a line are its names.
 */
export function takeCensus(
  bytes: Uint8Array,
  first: number,
  split: (start: number) => LineNames,
  namesPerLine: number,
  log: FindingLog,
): void {
  if (bytes.length < SHORTEST_CROWDED_FILE) return;
  const seen = new Uint8Array(2 ** HASH_BITS / 8);
  let count = 0;
  for (let at = first; at < bytes.length; at = nextContent(bytes, nextLine(bytes, at))) {
    const { starts, ends } = split(at);
    for (let i = 0; i < starts.length && i < namesPerLine; i++) {
      at = ends.items[i];
      const hash = hashOf(bytes, starts.items[i], at);
      if (hash < 0 || seen[hash >> 3] & (1 << (hash & 7))) continue;
      seen[hash >> 3] |= 1 << (hash & 7);
      if (++count <= LIMITS.vertices) continue;
      log.refuseLimit('vertices', { start: starts.items[i], end: at });
      return;
    }
  }
}

/** Numbered names get consecutive hashes, which neither collide nor miss the cache. -1 if the name has other spellings. */
function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let stem = 0;
  let number = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if ((byte - ZERO) >>> 0 <= 9) number = (Math.imul(number, 10) + byte - ZERO) | 0;
    else if (byte >= 0x80 || byte === QUOTE) return -1;
    else {
      stem = Math.imul((stem + number) ^ (stem >>> 15) ^ byte, 0x9e3779b1);
      number = 0;
    }
  }
  return (stem + number) & ((1 << HASH_BITS) - 1);
}
