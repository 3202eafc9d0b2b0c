// Numbers as people and programs spell them: 1,200.5, 1.200,5, 1 200, np.float64(1.5).
import { withoutNumpy } from '../text/decimal';

/** A spelling that a column leaves in doubt. */
export interface Doubt {
  /** Its place in the column. */
  readonly index: number;
  readonly message: string;
}

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WITH_POINT = /^[+-]?([1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/;
const WITH_COMMA = /^[+-]?(([1-9]\d{0,2}(\.\d{3})+)(,\d*)?|\d*,\d+(e[+-]?\d+)?)$/i;
const SPACED = /^[+-]?[1-9]\d{0,2}([ '’\u00a0\u202f\u2009]\d{3})+([.,]\d*)?$/;
/** One mark before three digits may be of either kind. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(|-|\.|\?|na|n\/a|#n\/a|nan|null|none|<na>|\\n)$/i;

/** Whether the cell is empty, or says in a usual way that it has no value. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export function isPlainNumber(cell: string): boolean {
  return PLAIN.test(cell);
}

/** Whether the cell is a number in any of the spellings. */
export function isNumeric(cell: string | undefined): boolean {
  if (cell === undefined) return false;
  const text = unspaced(cell);
  return PLAIN.test(text) || WITH_POINT.test(text) || WITH_COMMA.test(text);
}

function unspaced(cell: string): string {
  const text = withoutNumpy(cell)
    .replace(/^−/, '-')
    .replace(/[０-９．]/g, (wide) => wide.normalize('NFKC'));
  return SPACED.test(text) ? text.replace(/[^\d.,+-]/g, '') : text;
}

/**
 * Respells the numbers of one column as plain decimals, in place. Any cell that can be read in only one way settles
 * the marks for all. Failing that the separator does: spreadsheets use semicolons where the comma is the decimal mark.
 */
export function settleMarks(cells: unknown[], separator: string): Doubt | null {
  let [points, commas, doubtful, isMarked] = [false, false, -1, false];
  cells.forEach((cell, index) => {
    if (typeof cell !== 'string' || /^\d*$/.test(cell)) return;
    const text = unspaced(cell);
    isMarked ||= text !== cell || text.includes(',');
    if (!EITHER.test(text)) {
      if (WITH_COMMA.test(text)) commas = true;
      else if (/[.,]/.test(text) && isNumeric(text)) points = true;
    } else if (doubtful < 0 && (separator === ';') === text.includes('.')) doubtful = index;
    else if (separator === ';') isMarked = true;
  });
  if (doubtful < 0) doubtful = findPointedThousands(cells);
  // The compiler does not see that the loop sets these.
  const marks = { points, commas, isMarked };
  if (!marks.isMarked && !marks.commas && doubtful < 0) return null;

  const isSettled = marks.points !== marks.commas;
  const typed = doubtful < 0 ? '' : String(cells[doubtful]);
  cells.forEach((cell, index) => {
    if (typeof cell !== 'string' || !isNumeric(cell)) return;
    const text = unspaced(cell);
    const hasDecimalComma = !EITHER.test(text)
      ? WITH_COMMA.test(text)
      : isSettled
        ? marks.commas
        : separator === ';' && text.includes(',');
    cells[index] = hasDecimalComma ? text.replaceAll('.', '').replace(',', '.') : text.replaceAll(',', '');
  });
  if (isSettled || doubtful < 0) return null;
  const message = typed.includes('.')
    ? `${typed} was read as a decimal. If points mark thousands, remove them.`
    : `${typed} was read as ${String(cells[doubtful])}. If the comma is a decimal mark, write a point instead.`;
  return { index: doubtful, message };
}

/** A program that writes the decimal 1.200 writes 350.000 too. Beside 350, the point may well mark thousands. */
function findPointedThousands(cells: readonly unknown[]): number {
  const padded = cells.findIndex((cell) => typeof cell === 'string' && cell.endsWith('0') && EITHER.test(cell));
  const has = (whole: RegExp): boolean => cells.some((cell) => typeof cell === 'string' && whole.test(cell));
  return padded >= 0 && has(/^[1-9]\d{0,2}$/) && !has(/^\d{4,}$/) ? padded : -1;
}

/** NaN unless it is a finite decimal number. */
export function toNumber(value: string | number | undefined): number {
  const number =
    typeof value === 'number' ? value : value !== undefined && PLAIN.test(value.trim()) ? Number(value) : NaN;
  return Number.isFinite(number) ? number : NaN;
}
