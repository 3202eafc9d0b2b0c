// How a vertex name is written: bare, or in quotation marks.
import { decodeUtf8, encodeUtf8 } from './bytes';
import {
  BACKSLASH,
  blankLength,
  COMMA,
  endsContent,
  endsLine,
  EQUALS,
  GREATER,
  HYPHEN,
  QUOTE,
  SEMICOLON,
  skipBlanks,
  threeByteCode,
} from './characters';
import type { Span } from './source';

const OPENING_QUOTE = 0x201c;
const CLOSING_QUOTE = 0x201d;
const ESCAPES: Partial<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };
const NEEDS_QUOTES = /^$|^\/\/|^[@{<]|^[-–—]$|-$|--|->|[\s\p{Cc}\u200b"“”#%,;=]/u;

export function quoteName(name: string): string {
  if (!NEEDS_QUOTES.test(name)) return name;
  return JSON.stringify(name);
}

/** Word processors turn straight quotation marks into curly ones, so those count too. */
export function opensQuote(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === QUOTE || (bytes[at] === 0xe2 && threeByteCode(bytes, at) === OPENING_QUOTE);
}

/** The end of the quoted name that opens at `start`, or -1 if its line ends first. */
export function quotedEnd(bytes: Uint8Array, start: number): number {
  const curly = bytes[start] !== QUOTE;
  for (let at = start + 1; !endsLine(bytes, at); at++) {
    if (curly) {
      if (threeByteCode(bytes, at) === CLOSING_QUOTE) return at + 3;
    } else if (bytes[at] === BACKSLASH) {
      if (!endsLine(bytes, at + 1)) at++;
    } else if (bytes[at] === QUOTE) {
      if (bytes[at + 1] !== QUOTE) return at + 1;
      at++;
    }
  }
  return -1;
}

/** The end of the name at `start`: `start` itself if there is none, and -1 for an unclosed quote. */
export function nameEnd(bytes: Uint8Array, start: number): number {
  if (opensQuote(bytes, start)) return quotedEnd(bytes, start);
  let at = start;
  for (; !endsContent(bytes, at) && blankLength(bytes, at) === 0; at++) {
    const byte = bytes[at];
    if (byte === COMMA || byte === EQUALS || byte === SEMICOLON || byte === QUOTE) break;
    if (byte === HYPHEN && (bytes[at + 1] === HYPHEN || bytes[at + 1] === GREATER)) break;
  }
  return at;
}

/** The name that is written at `span`: unquoted, in normal form C, and with plain spaces for non-breaking ones. */
export function nameAt(bytes: Uint8Array, { start, end }: Span): string {
  let name = decodeUtf8(bytes, start, end);
  if (opensQuote(bytes, start)) name = name.slice(1, -1);
  // As in CSV, a doubled quotation mark stands for one.
  if (bytes[start] === QUOTE) name = name.replace(/\\u[\da-fA-F]{4}|\\.|""/g, unescaped);
  return normalName(name);
}

function unescaped(escape: string): string {
  return escape.length > 2 ? String.fromCharCode(parseInt(escape.slice(2), 16)) : (ESCAPES[escape[1]] ?? escape);
}

export function normalName(name: string): string {
  return name.normalize().replaceAll('\u00a0', ' ');
}

/** The names on a line, up to any comment. Blanks, commas and semicolons separate them. */
export function splitNames(line: string): string[] {
  const bytes = encodeUtf8(line);
  const names: string[] = [];
  for (let start = skipBlanks(bytes, 0); !endsContent(bytes, start);) {
    const end = nameEnd(bytes, start);
    if (end > start) names.push(nameAt(bytes, { start, end }));
    start = skipBlanks(bytes, Math.max(end, start + 1));
  }
  return names;
}
