// Reads JSON's lists of positions from bytes. `JSON.parse` takes four times as long, as it makes an array for each.
import { decodeLatin1 } from '../../text/bytes';
import type { PointList } from '../points';

const [OPENING, CLOSING, COMMA, MINUS, POINT, ZERO] = Array.from('[],-.0', (character) => character.charCodeAt(0));
const POWERS = Float64Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));
/** So many digits always fit a double. A few more are gathered apart. */
const [EXACT_DIGITS, MOST_DIGITS] = [15, 19];
/** Splits a double into two halves whose products are exact (Dekker, 1971). */
const SPLITTER = 2 ** 27 + 1;

/**
 * Adds the points of a list such as [[1.5,2],[3,4]], and gives the offset after it. Gives -1, and adds nothing, for
 * anything else: blanks, exponents and heights too.
 */
export function readPositions(bytes: Uint8Array, start: number, points: PointList): number {
  const before = points.length;
  let at = start;
  let x = 0;
  for (
    let isY = false;
    isY ? bytes[at] === COMMA : bytes[at] === (at === start ? OPENING : COMMA) && bytes[++at] === OPENING;
    isY = !isY
  ) {
    const first = ++at;
    const isNegative = bytes[at] === MINUS;
    if (isNegative) at++;
    let high = 0;
    let low = 0;
    let digits = 0;
    let point = -1;
    for (; ; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (digits++ < EXACT_DIGITS) high = 10 * high + digit;
        else low = 10 * low + digit;
      } else if (bytes[at] === POINT && point < 0) point = digits;
      else break;
    }
    if (digits === 0) break;
    const scale = POWERS[point < 0 ? 0 : Math.min(MOST_DIGITS, digits - point)];
    const size =
      digits <= EXACT_DIGITS
        ? high / scale
        : quotient(high, POWERS[Math.min(MOST_DIGITS, digits) - EXACT_DIGITS], low, scale);
    const value =
      digits > MOST_DIGITS || Number.isNaN(size) ? Number(decodeLatin1(bytes, first, at)) : isNegative ? -size : size;
    if (!isY) x = value;
    else if (bytes[at++] !== CLOSING) break;
    else {
      points.push(x, value);
      if (bytes[at] === CLOSING) return at + 1;
    }
  }
  points.length = before;
  return -1;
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
