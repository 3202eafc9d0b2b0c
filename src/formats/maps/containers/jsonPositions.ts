// Reads JSON's lists of positions from bytes. `JSON.parse` takes four times as long, as it makes an array for each.
import { decodeLatin1 } from '../../text/bytes';
import type { PointList } from '../points';

const OPENING = 0x5b;
const CLOSING = 0x5d;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const POWERS = Float64Array.from({ length: 19 }, (_, i) => Number(`1e${i}`));
/** Digits are gathered in two integers of this many each. */
const HALF = 9;
/** Splits a double into two halves whose products are exact (Dekker, 1971). */
const SPLITTER = 2 ** 27 + 1;

const cursor = { at: 0 };

/**
 * Adds the points of a list such as [[1.5,2],[3,4]], and gives the offset after it. Gives -1, and adds nothing, for
 * anything else: blanks, exponents and heights too.
 */
export function readPositions(bytes: Uint8Array, start: number, points: PointList): number {
  const before = points.length;
  cursor.at = start;
  for (let mark = OPENING; bytes[cursor.at++] === mark && bytes[cursor.at++] === OPENING; mark = COMMA) {
    const x = readNumber(bytes);
    const y = bytes[cursor.at++] === COMMA ? readNumber(bytes) : NaN;
    if (Number.isNaN(x + y) || bytes[cursor.at++] !== CLOSING) break;
    points.push(x, y);
    if (bytes[cursor.at] === CLOSING) return cursor.at + 1;
  }
  points.length = before;
  return -1;
}

/** NaN if there is none at the cursor. */
function readNumber(bytes: Uint8Array): number {
  const first = cursor.at;
  let at = bytes[first] === MINUS ? first + 1 : first;
  let high = 0;
  let low = 0;
  let digits = 0;
  let point = -1;
  for (const { length } = bytes; at < length; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) {
      if (digit !== POINT - ZERO || point >= 0) break;
      point = digits;
    } else if (digits++ < HALF) high = (10 * high + digit) | 0;
    else low = (10 * low + digit) | 0;
  }
  cursor.at = at;
  if (digits === 0) return NaN;
  const size =
    digits > 2 * HALF
      ? NaN
      : quotient(high, POWERS[Math.max(0, digits - HALF)], low, POWERS[point < 0 ? 0 : digits - point]);
  if (Number.isNaN(size)) return Number(decodeLatin1(bytes, first, at));
  return bytes[first] === MINUS ? -size : size;
}

/** The double nearest to (high × shift + low) / scale, or NaN if two are all but equally near. */
function quotient(high: number, shift: number, low: number, scale: number): number {
  const product = high * shift;
  const rest = productError(high, shift, product) + low;
  const guess = product / scale;
  const back = guess * scale;
  const correction = (product - back - productError(guess, scale, back) + rest) / scale;
  const value = guess + correction * (1 + 1e-12);
  return value === guess + correction * (1 - 1e-12) ? value : NaN;
}

/** a × b - product, exactly. */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}
