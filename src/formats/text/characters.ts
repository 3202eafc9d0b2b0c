// The characters that mean something in a .graph file, as UTF-8 bytes.

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
const HASH = 0x23;
export const PERCENT = 0x25;
export const COMMA = 0x2c;
export const HYPHEN = 0x2d;
export const ZERO = 0x30;
export const SEMICOLON = 0x3b;
export const EQUALS = 0x3d;
export const GREATER = 0x3e;
export const AT = 0x40;
export const BACKSLASH = 0x5c;

export function isCommentMark(byte: number): boolean {
  return byte === HASH || byte === PERCENT;
}

export function endsLine(bytes: Uint8Array, at: number): boolean {
  return at >= bytes.length || bytes[at] === LF || bytes[at] === CR;
}

export function isSeparator(byte: number): boolean {
  return byte === COMMA || byte === SEMICOLON;
}

/** Whether only a comment, or nothing, is left of the line. */
export function endsContent(bytes: Uint8Array, at: number): boolean {
  return endsLine(bytes, at) || isCommentMark(bytes[at]);
}

/** The length in bytes of the blank at `at`, or 0. Non-breaking, typographic and zero-width spaces are blanks. */
export function blankLength(bytes: Uint8Array, at: number): number {
  if (at >= bytes.length) return 0;
  const byte = bytes[at];
  if (byte < 0x80) return byte === SPACE || byte === TAB || byte === 0x0b || byte === 0x0c || byte === 0x1a ? 1 : 0;
  if (byte === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  const code = threeByteCode(bytes, at);
  if (code >= 0x2000 && code <= 0x200b) return 3;
  return code === 0x202f || code === 0x205f || code === 0x3000 || code === 0xfeff ? 3 : 0;
}

/** The character at `at` if it takes three bytes, else 0. */
export function threeByteCode(bytes: Uint8Array, at: number): number {
  if (bytes[at] >> 4 !== 0xe) return 0;
  return ((bytes[at] & 0xf) << 12) | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f);
}

export function skipBlanks(bytes: Uint8Array, from: number): number {
  let at = from;
  for (let length = blankLength(bytes, at); length > 0; length = blankLength(bytes, at)) at += length;
  return at;
}

/** Where the blanks that end at `from` begin. */
export function skipBlanksBack(bytes: Uint8Array, from: number): number {
  for (let at = from; ;) {
    let length = 1;
    while (length <= 3 && (at < length || blankLength(bytes, at - length) !== length)) length++;
    if (length > 3) return at;
    at -= length;
  }
}

export function lineStart(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at > 0 && !endsLine(bytes, at - 1)) at--;
  return at;
}

/** Where the line break is, or the end of the file. */
export function lineEnd(bytes: Uint8Array, from: number): number {
  let at = from;
  while (!endsLine(bytes, at)) at++;
  return at;
}

/** The start of the following line, or the end of the file. */
export function nextLine(bytes: Uint8Array, from: number): number {
  const end = lineEnd(bytes, from);
  if (end + 1 >= bytes.length) return bytes.length;
  return bytes[end] === CR && bytes[end + 1] === LF ? end + 2 : end + 1;
}

/** The end of what a line holds from `from` on, before any comment and trailing blanks. It knows no quotes. */
export function contentEnd(bytes: Uint8Array, from: number): number {
  let at = from;
  while (!endsContent(bytes, at)) at++;
  return Math.max(from, skipBlanksBack(bytes, at));
}

/** The first character of the next line, from the one that starts at `from`, that is no comment, directive or blank. */
export function nextContent(bytes: Uint8Array, from: number): number {
  for (let line = from; line < bytes.length;) {
    const first = skipBlanks(bytes, line);
    if (!endsContent(bytes, first) && bytes[first] !== AT) return first;
    line = nextLine(bytes, first);
  }
  return bytes.length;
}

/** The first character of each line that is no comment, directive or blank, from the line at `from` on. */
export function* contentLines(bytes: Uint8Array, from = 0): Generator<number, undefined> {
  for (let at = nextContent(bytes, from); at < bytes.length; at = nextContent(bytes, nextLine(bytes, at))) yield at;
}

/** How many of those lines come after the one that holds `offset`. */
export function contentLinesBelow(bytes: Uint8Array, offset: number): number {
  const lines = contentLines(bytes, nextLine(bytes, offset));
  let count = 0;
  while (!lines.next().done) count++;
  return count;
}

/** The whole number that the bytes spell, or -1. Exact below 2^53. */
export function parseWholeNumber(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return end > start ? value : -1;
}
