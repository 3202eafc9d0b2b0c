// Splits a line of an edge list into its fields.
import {
  blankLength,
  COMMA,
  endsLine,
  isCommentMark,
  isSeparator,
  QUOTE,
  SEMICOLON,
  skipBlanks,
  skipBlanksBack,
  SPACE,
  TAB,
  parseWholeNumber,
  ZERO,
} from '../../text/characters';
import { IntList } from '../../text/intList';
import { opensQuote, quotedEnd } from '../../text/names';
import { isNumber, type SampleLine } from '../detection/sample';
import type { Span } from '../../text/source';

export interface Separation {
  /** What stands between the fields of most lines. */
  readonly separator: string;
  /** Only that separator ends a name, as in a spreadsheet's `New York,Boston`. */
  readonly hasSpacedNames: boolean;
}

/** The two ends, the weight, and one more to detect extra columns. */
const MOST_FIELDS = 4;

export function findSeparation(lines: readonly SampleLine[]): Separation {
  const texts = lines.filter(({ words }) => words.length > 1).map(({ text }) => text.trim());
  const separator =
    [';', '\t', ','].find((mark) => 2 * texts.filter((text) => text.includes(mark)).length > texts.length) ?? ' ';
  const rows = texts
    .filter((text) => text.includes(separator))
    .map((text) => text.split(separator).map((field) => field.trim()));
  const isSpaced = (field: string) => /\s/.test(field) && !field.split(/\s+/).every(isNumber);
  // "a b<tab>3" on every line is an edge and its weight.
  const isAligned =
    separator === '\t' && rows.every((row) => row.length === 2 && row[0].split(/\s+/).length === 2 && isNumber(row[1]));
  return {
    separator,
    hasSpacedNames: separator !== ' ' && !isAligned && rows.some((row) => row.slice(0, 2).some(isSpaced)),
  };
}

/** Reused from line to line, so that a million lines cost no objects. */
export class Fields {
  readonly starts = new IntList(MOST_FIELDS);
  readonly ends = new IntList(MOST_FIELDS);
  /** Where a quotation mark is left open, or -1. */
  unclosed = -1;
  private readonly separator: number;
  private readonly hasSpacedNames: boolean;

  constructor(
    private readonly bytes: Uint8Array,
    { separator, hasSpacedNames }: Separation,
  ) {
    this.separator = separator.charCodeAt(0);
    this.hasSpacedNames = hasSpacedNames;
  }

  get count(): number {
    return this.starts.length;
  }

  span(index: number): Span {
    return { start: this.starts.items[index], end: this.ends.items[index] };
  }

  isEmpty(index: number): boolean {
    if (index >= this.count) return true;
    const start = this.starts.items[index];
    return this.ends.items[index] - start === (this.bytes[start] === QUOTE ? 2 : 0);
  }

  /** Two commas in a row have an empty field between them. Those at the end of the line are dropped. */
  split(start: number): this {
    const { bytes, starts, ends } = this;
    starts.length = ends.length = 0;
    this.unclosed = -1;
    // Straight after a comma, a mark starts a spreadsheet's #N/A rather than a comment.
    const isField = (at: number) => !endsLine(bytes, at) && (!isCommentMark(bytes[at]) || isSeparator(bytes[at - 1]));
    for (let at = start; isField(at) && starts.length < MOST_FIELDS;) {
      const end = this.endOf(at, starts.length === 2);
      if (end < 0) {
        this.unclosed = at;
        break;
      }
      starts.push(at);
      ends.push(end);
      at = skipBlanks(bytes, end);
      if (at < bytes.length && isSeparator(bytes[at])) at = skipBlanks(bytes, at + 1);
    }
    while (starts.length > 0 && this.isEmpty(starts.length - 1)) ends.length = --starts.length;
    return this;
  }

  /** -1 for an unclosed quote. */
  endOf(start: number, isWeight = false): number {
    const { bytes, separator, hasSpacedNames } = this;
    if (opensQuote(bytes, start)) return quotedEnd(bytes, start);
    let at = start;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte < 0x80 && byte !== SEMICOLON) continue;
      if (endsLine(bytes, at) || byte === separator) break;
      if (hasSpacedNames && !isWeight) {
        if (isCommentMark(byte) && bytes[at - 1] === SPACE && (bytes[at + 1] === SPACE || bytes[at + 1] === TAB)) break;
      } else if (byte === COMMA) {
        // Unless commas separate the fields, one in a weight is a decimal comma, which must not cut the number short.
        if (!isWeight || endsLine(bytes, at + 1)) break;
      } else if (byte === SEMICOLON || blankLength(bytes, at) > 0) break;
      // A mark within a name, as in C#, starts no comment.
      else if (isCommentMark(byte) && at > start && (isWeight || parseWholeNumber(bytes, start, at) >= 0)) break;
    }
    return hasSpacedNames ? Math.max(start, skipBlanksBack(bytes, at)) : at;
  }
}
