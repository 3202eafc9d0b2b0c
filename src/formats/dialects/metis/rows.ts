// Splits the lines after the header into numbers. This is the hot loop of reading: it knows nothing of their meaning.
import {
  AT,
  blankLength,
  CR,
  endsContent,
  isCommentMark,
  isSeparator,
  LF,
  lineEnd,
  PERCENT,
  SPACE,
  TAB,
  parseWholeNumber,
  ZERO,
} from '../../text/characters';
import { IntList } from '../../text/intList';
import { type InputLimit, LIMITS } from '../../text/limits';
import type { Span } from '../../text/source';

/** Stands for a word that is not a whole number below 2^31. Its text says what it is. */
export const OTHER = -1;

/** This many digits cannot overflow. */
const SHORT_NUMBER = 9;

/** The lines that are not comments or directives. Row r has the words from `offsets[r]` up to `offsets[r + 1]`. */
export interface Rows {
  readonly count: number;
  /** How many rows there are up to the last that has a word. */
  readonly filled: number;
  readonly lineStarts: Int32Array;
  readonly offsets: Int32Array;
  readonly values: Int32Array;
  readonly starts: Int32Array;
  /** Only spaces and tabs separate the words, and every comment line has its `%` in column 1. */
  readonly isPlain: boolean;
}

export function wordEnd(bytes: Uint8Array, start: number): number {
  let at = start;
  while (!endsContent(bytes, at) && !isSeparator(bytes[at]) && blankLength(bytes, at) === 0) at++;
  return at;
}

export function wordSpan(bytes: Uint8Array, start: number): Span {
  return { start, end: wordEnd(bytes, start) };
}

export function isBlankRow({ offsets }: Rows, row: number): boolean {
  return offsets[row] === offsets[row + 1];
}

/**
 * `expected` comes from the header, so it only guides the first allocation, which the file's length caps.
 * Allocating costs as much time as the scan, so `starts` is left empty unless it is asked for.
 */
export function scanRows(
  bytes: Uint8Array,
  from: number,
  expected: { readonly rows: number; readonly words: number },
  mostWords: number,
  withStarts: boolean,
): Rows | { readonly limit: InputLimit; readonly at: number } {
  const room = bytes.length - from;
  const scanner = new RowScanner(
    bytes,
    Math.min(expected.rows, room) + 1,
    Math.min(expected.words, room >> 1),
    withStarts,
  );
  const { lineStarts, offsets, values, starts } = scanner;
  let filled = 0;
  offsets.push(0);
  for (let line = from; line < bytes.length;) {
    const before = values.length;
    const end = scanner.scanLine(line, mostWords);
    if (values.length > mostWords) return { limit: 'edges', at: line };
    const hasWords = values.length > before;
    if (lineStarts.length < LIMITS.vertices) {
      if (hasWords || !scanner.endedInComment) {
        lineStarts.push(line);
        offsets.push(values.length);
      }
      if (hasWords) filled = lineStarts.length;
    } else if (hasWords) return { limit: 'vertices', at: line };
    line = end < bytes.length - 1 && bytes[end] === CR && bytes[end + 1] === LF ? end + 2 : end + 1;
  }
  return {
    count: lineStarts.length,
    filled,
    lineStarts: lineStarts.view(),
    offsets: offsets.view(),
    values: values.view(),
    starts: starts?.view() ?? new Int32Array(),
    isPlain: scanner.isPlain,
  };
}

class RowScanner {
  readonly lineStarts: IntList;
  readonly offsets: IntList;
  readonly values: IntList;
  readonly starts: IntList | null;
  isPlain = true;
  endedInComment = false;

  constructor(
    private readonly bytes: Uint8Array,
    rows: number,
    words: number,
    withStarts: boolean,
  ) {
    this.lineStarts = new IntList(rows);
    this.offsets = new IntList(rows);
    this.values = new IntList(words);
    this.starts = withStarts ? new IntList(words) : null;
  }

  /** Gives the end of the line. */
  scanLine(line: number, mostWords: number): number {
    const { bytes, values } = this;
    const before = values.length;
    this.endedInComment = false;
    let at = this.scanNumbers(line);
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR && values.length <= mostWords) {
      at = this.scanNumbers(this.scanOther(at, line, values.length === before));
    }
    return at;
  }

  /** Takes short numbers, spaces and tabs for as long as the lists have room. Gives where it stopped. */
  private scanNumbers(from: number): number {
    const { bytes } = this;
    const values = this.values.items;
    const starts = this.starts?.items;
    let count = this.values.length;
    let start = from;
    for (let at = from, value = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if ((byte - ZERO) >>> 0 <= 9) {
        value = (Math.imul(value, 10) + byte - ZERO) | 0;
        continue;
      }
      const isGap = byte === SPACE || byte === TAB;
      if (at > start) {
        if (at - start > SHORT_NUMBER || count === values.length || !(isGap || byte === LF || byte === CR)) break;
        if (starts) starts[count] = start;
        values[count++] = value;
        value = 0;
      }
      start = isGap ? at + 1 : at;
      if (!isGap) break;
    }
    this.values.length = count;
    if (this.starts) this.starts.length = count;
    return start;
  }

  /** Takes one comment, gap or word of any kind. */
  private scanOther(start: number, line: number, isFirst: boolean): number {
    const { bytes } = this;
    if (isCommentMark(bytes[start]) || (isFirst && bytes[start] === AT)) {
      this.endedInComment = true;
      if (isFirst && (start > line || bytes[start] !== PERCENT)) this.isPlain = false;
      return lineEnd(bytes, start);
    }
    const end = wordEnd(bytes, start);
    if (end === start) {
      this.isPlain = false;
      return start + Math.max(1, blankLength(bytes, start));
    }
    const value = parseWholeNumber(bytes, start, end);
    this.values.push(value < 2 ** 31 ? value : OTHER);
    this.starts?.push(start);
    return end;
  }
}
