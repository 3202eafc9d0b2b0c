// Finds where JSON values end without parsing them, so that a large map is parsed a feature at a time.
import { constants } from 'node:buffer';
import { decodeUtf8 } from '../../text/bytes';
import { toUtf8 } from '../../text/decode';
import { causeOf, damaged, MapError } from '../mapError';
import type { PointList } from '../points';
import { readPositions } from './jsonPositions';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const SPACE = 0x20;
const LF = 0x0a;
/** A bracket and its brace differ by one bit. */
const BRACE_BIT = 0x20;
const OPENING = 0x7b;
const CLOSING = 0x7d;
/** Codes too long for a number, and what Python writes for a missing one. Strings match so that they are passed over. */
const UNSAFE_VALUE = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<=:\s{0,9})(-?\d{16,}(?![.\deE])|NaN|-?Infinity)/g;
const MAY_BE_UNSAFE = /:\s*(-?\d{16,}\s*[,}]|NaN|-?Infinity)/;

export type JsonObject = Partial<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isJsonArray(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export class JsonScanner {
  private readonly bytes: Uint8Array;
  private at = 0;

  constructor(input: Uint8Array) {
    this.bytes = toUtf8(input).utf8;
  }

  /** The next character that is not blank, or '' at the end. */
  peek(): string {
    while (this.bytes[this.at] <= SPACE) this.at++;
    return this.at < this.bytes.length ? String.fromCharCode(this.bytes[this.at]) : '';
  }

  /** Calls `read` at the start of each item, which it must consume. */
  list(read: () => void): void {
    this.sequence('[', ']', read);
  }

  object(read: (key: string) => void): void {
    this.sequence('{', '}', () => {
      if (this.peek() !== '"') throw this.unexpected('a name in quotation marks');
      const key = String(this.value());
      this.expect(':');
      read(key);
    });
  }

  /** Adds the points of a plain list of positions. False, with nothing consumed, if the next value is not one. */
  positions(points: PointList): boolean {
    this.peek();
    const end = readPositions(this.bytes, this.at, points);
    if (end >= 0) this.at = end;
    return end >= 0;
  }

  value(): unknown {
    this.peek();
    const start = this.at;
    const end = this.endOfValue();
    if (end - start > constants.MAX_STRING_LENGTH)
      throw new MapError('A part of the JSON is too large; the limit is 512 MB.', 'limit-exceeded');
    try {
      const value: unknown = JSON.parse(madeSafe(decodeUtf8(this.bytes, start, end)));
      this.at = end;
      return value;
    } catch (error) {
      const cause = causeOf(error).replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '');
      throw damaged('The JSON', `the value that starts on line ${this.line()} is not valid (${cause})`);
    }
  }

  private sequence(opening: string, closing: string, read: () => void): void {
    this.expect(opening);
    for (let isFirst = true; this.peek() !== closing; isFirst = false) {
      if (!isFirst) this.expect(',');
      read();
    }
    this.at++;
  }

  private expect(character: string): void {
    if (this.peek() !== character) throw this.unexpected(`"${character}"`);
    this.at++;
  }

  private unexpected(expected: string): MapError {
    const found = this.peek() === '' ? 'the end of the file' : JSON.stringify(this.peek());
    return damaged('The JSON', `expected ${expected} on line ${this.line()}, but found ${found}`);
  }

  private line(): number {
    let line = 1;
    for (let i = 0; i < this.at; i++) if (this.bytes[i] === LF) line++;
    return line;
  }

  private endOfValue(): number {
    const { bytes } = this;
    const { length } = bytes;
    for (let i = this.at, depth = 0; i < length; i++) {
      const byte = bytes[i];
      // Most of a map is digits and commas.
      if (byte > QUOTE && byte < OPENING - BRACE_BIT && depth > 0) continue;
      if (byte === QUOTE) {
        for (i++; i < length && bytes[i] !== QUOTE; i++) if (bytes[i] === BACKSLASH) i++;
        if (depth === 0 && i < length) return i + 1;
      } else if ((byte | BRACE_BIT) === OPENING) depth++;
      else if ((byte | BRACE_BIT) === CLOSING) {
        if (depth <= 1) return i + depth;
        depth--;
      } else if (depth === 0 && byte === COMMA) return i;
    }
    throw damaged('The JSON', `the file ends within the value that starts on line ${this.line()}`);
  }
}

function madeSafe(json: string): string {
  if (!MAY_BE_UNSAFE.test(json)) return json;
  return json.replace(UNSAFE_VALUE, (text, value: string | undefined) => {
    if (value === undefined || Number.isSafeInteger(Number(value))) return text;
    return /\d/.test(value) ? `"${value}"` : 'null';
  });
}
