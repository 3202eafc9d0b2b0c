import { decodeUtf8 } from './bytes';
import { CR, LF, nextLine } from './characters';
import { ImportError, pastLimit } from './importError';
import { LIMITS } from './limits';

/** A whole file may be longer than the longest string. */
const CHUNK_BYTES = 2 ** 16;
const LONGEST_LINE_MB = 250;
/** More than any format has on a line; a longer line is not split to its end. */
export const MOST_WORDS = 1000;

/** Each line that is not blank, with `place.at` set to its number, counted from 0. */
export function* linesOf(bytes: Uint8Array, place: { at: number }): Generator<string, void> {
  for (let start = 0, number = 0; start < bytes.length;) {
    const end = nextLine(bytes, Math.min(start + CHUNK_BYTES, bytes.length));
    if (end - start > LONGEST_LINE_MB * 2 ** 20)
      throw new ImportError('limit-exceeded', `A line is too long; the limit is ${LONGEST_LINE_MB} MB.`);
    const lines = decodeUtf8(bytes, start, end).split(/\r\n?|\n/);
    for (let i = 0; i < lines.length; i++) {
      place.at = number + i;
      if (lines[i].trim() !== '') yield lines[i];
    }
    number += lines.length - 1;
    start = end;
  }
}

/** Refuses more lines than a graph within the limits needs, in a fraction of the time that reading them would take. */
export function checkLineCount(bytes: Uint8Array): void {
  let left = 2 * (LIMITS.edges + LIMITS.vertices);
  if (bytes.length < 2 * left) return;
  for (let i = 1; i < bytes.length && left >= 0; i++) if (bytes[i] <= CR && bytes[i] >= LF && bytes[i - 1] > CR) left--;
  if (left < 0) throw pastLimit('edges', 'The file has too many lines');
}

export function wordsOf(line: string): string[] {
  return line.trim().split(/\s+/, MOST_WORDS);
}

/** The words as whole numbers; null unless there are `length` of them. */
export function countsIn(words: readonly string[], length: number): number[] | null {
  return words.length === length && words.every((word) => /^\d+$/.test(word)) ? words.map(Number) : null;
}
