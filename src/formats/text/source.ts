import { decodeUtf8, encodeUtf8 } from './bytes';
import { CR, endsLine, LF, lineEnd, parseWholeNumber } from './characters';
import { type Decimal, parseDecimal } from './decimal';
import { toUtf8 } from './decode';
import { lastAtMost } from './intList';
import type { Position, Range } from './diagnostic';

/** A stretch of a source, in bytes. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Positions are remembered this many bytes apart, so a look-up costs the same on a line of any length. */
const STRIDE = 256;
const EXCERPT_BYTES = 60;
const NUMBER_BYTES = 512;

/** A text as UTF-8 bytes, since a file may be longer than the longest string. Readers work in byte offsets. */
export class Source {
  readonly bytes: Uint8Array;
  /** What the file is stored in, by VS Code's name for it. */
  readonly encoding: string;
  private readonly lines: Int32Array;
  private readonly characters: Int32Array;
  /** How many strides have their position worked out. */
  private known = 1;
  private lineBreak: string | undefined;

  constructor(input: string | Uint8Array, encoding?: string) {
    const decoded = typeof input === 'string' ? { utf8: encodeUtf8(input), encoding: 'utf8' } : toUtf8(input);
    this.bytes = decoded.utf8;
    this.encoding = encoding ?? decoded.encoding;
    this.lines = new Int32Array(Math.floor(this.bytes.length / STRIDE) + 1);
    this.characters = new Int32Array(this.lines.length);
  }

  /** The line break that the file uses. */
  get eol(): string {
    if (this.lineBreak === undefined) {
      const end = lineEnd(this.bytes, 0);
      this.lineBreak = this.bytes[end] !== CR ? '\n' : this.bytes[end + 1] === LF ? '\r\n' : '\r';
    }
    return this.lineBreak;
  }

  text({ start, end }: Span): string {
    return decodeUtf8(this.bytes, start, end);
  }

  /** The text in quotation marks, cut short enough for a message. */
  excerpt({ start, end }: Span): string {
    if (end - start <= EXCERPT_BYTES) return `"${this.text({ start, end })}"`;
    return `"${this.text({ start, end: this.characterStart(start + EXCERPT_BYTES) })}…"`;
  }

  /** The value of a word of digits alone, or -1. */
  wholeNumber({ start, end }: Span): number {
    return parseWholeNumber(this.bytes, start, end);
  }

  number({ start, end }: Span): Decimal | null {
    if (end - start > NUMBER_BYTES) return null;
    const digits = parseWholeNumber(this.bytes, start, end);
    return digits >= 0 ? { digits, decimals: 0 } : parseDecimal(this.text({ start, end }));
  }

  /** From `start` to the end of its line, or to about `limit` bytes on. */
  restOfLine(start: number, limit: number): Span {
    let end = start;
    while (end < start + limit && !endsLine(this.bytes, end)) end++;
    return { start, end: this.characterStart(end) };
  }

  position(offset: number): Position {
    const stride = Math.floor(offset / STRIDE);
    for (; this.known <= stride; this.known++) {
      const { line, character } = this.advance(this.known - 1, this.known * STRIDE);
      this.lines[this.known] = line;
      this.characters[this.known] = character;
    }
    return this.advance(stride, offset);
  }

  range({ start, end }: Span): Range {
    return { start: this.position(start), end: this.position(end) };
  }

  /** A position past the end of its line, or of the text, means that end. */
  offset({ line, character }: Position): number {
    const { bytes, lines, characters } = this;
    while (this.known < lines.length && lines[this.known - 1] <= line) this.position(this.known * STRIDE);
    // Start from a stride that is strictly before the position: its first byte may be inside a character.
    const first = lastAtMost(lines, line - 1, 0, this.known) + 1;
    const after = lastAtMost(lines, line, 0, this.known) + 1;
    const stride = Math.max(0, lastAtMost(characters, character - 1, first, after));
    let at = stride * STRIDE;
    let column = characters[stride];
    for (let row = lines[stride]; row < line && at < bytes.length; at++) {
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) row++;
      column = 0;
    }
    for (; !endsLine(bytes, at) && (column < character || codeUnits(bytes[at]) === 0); at++) {
      column += codeUnits(bytes[at]);
    }
    return bytes[at] === LF && bytes[at - 1] === CR ? at - 1 : at;
  }

  span({ start, end }: Range): Span {
    return { start: this.offset(start), end: this.offset(end) };
  }

  /** Steps back to the first byte of the character at `offset`. */
  characterStart(offset: number): number {
    let at = offset;
    while (at > 0 && at < this.bytes.length && codeUnits(this.bytes[at]) === 0) at--;
    return at;
  }

  private advance(stride: number, end: number): Position {
    const { bytes } = this;
    let line = this.lines[stride];
    let character = this.characters[stride];
    for (let at = stride * STRIDE; at < end; at++) {
      const byte = bytes[at];
      if (byte >= 0x80) character += codeUnits(byte);
      else if (byte > CR || (byte !== LF && (byte !== CR || bytes[at + 1] === LF))) character++;
      else {
        line++;
        character = 0;
      }
    }
    return { line, character };
  }
}

/** How many UTF-16 code units a byte of UTF-8 accounts for. */
function codeUnits(byte: number): number {
  return byte >= 0xf0 ? 2 : byte >> 6 === 2 ? 0 : 1;
}
