// Finds what separates the cells of a table, from its first rows.
import { decodeUtf8 } from '../text/bytes';
import { isNumeric } from './numbers';

/** Stands for any run of blanks. */
export const BLANKS = '';
/** Of two that fit alike, the earlier is rarer within a cell. */
const MARKS = ['\t', ';', ',', '|'];
const SAMPLE_BYTES = 2 ** 17;
const SAMPLE_LINES = 200;

/** Excel's hint, on the first line. */
export const SEPARATOR_HINT = /^"?sep=(.)"?[,;\s]*$/i;
/** A Python tuple, which names a vertex of NetworkX's grids. */
export const TUPLE = String.raw`\([^()\n]*(?:\([^()\n]*\)[^()\n]*)*\)`;
/** NetworkX puts a Python dictionary after the two ends. */
export const DICTIONARY = /(?<=[\s,;|])\{(?:'[^\n]*)?\}[ \t]*$/m;
const ENCLOSED = new RegExp(String.raw`(?<=^|[\s,;|])(?:"[^"]*(?:""[^"]*)*"|${TUPLE})(?=$|[\s,;|])`, 'g');

interface Fit {
  readonly separator: string;
  readonly rows: readonly (readonly string[])[];
  /** The shares of the rows that it splits at all, and into the usual number of cells. */
  readonly splits: number;
  readonly agrees: number;
}

/** The separator that gives consistent rows, the header included. What is quoted plays no part. */
export function detectDelimiter(bytes: Uint8Array): string {
  const sample = decodeUtf8(bytes, 0, SAMPLE_BYTES).replace(/\r\n?/g, '\n');
  const hint = SEPARATOR_HINT.exec(sample.trimStart().split('\n', 1)[0])?.[1];
  if (hint && hint !== '"') return hint === ' ' ? BLANKS : hint;

  const lines = sampleLines(sample, bytes.length > SAMPLE_BYTES);
  const blanks = fitOf(lines, BLANKS);
  const fits = MARKS.map((mark) => fitOf(lines, mark));
  const best = fits
    .filter(({ splits }) => splits >= 0.5)
    .sort((a, b) => b.splits + b.agrees - (a.splits + a.agrees) || Number(isProse(a)) - Number(isProse(b)))
    .at(0);
  if (best) return yieldsToBlanks(best, blanks) ? BLANKS : best.separator;
  // Titles may outnumber the rows, and most lines of an adjacency list may hold one vertex.
  const rare = fits.sort((a, b) => b.splits - a.splits)[0];
  const listed = new Set(rare.rows.flatMap((cells) => (cells.length > 1 ? cells : [])));
  if (rare.rows.some((cells) => cells.length === 1 && listed.has(cells[0]))) return rare.separator;
  return rare.splits > 0 &&
    (rare.splits >= blanks.splits || lines.at(-1)?.includes(rare.separator)) &&
    blanks.agrees < 1
    ? rare.separator
    : BLANKS;
}

/** Without comments, and with each quoted cell, tuple and dictionary as one letter. */
function sampleLines(sample: string, isCut: boolean): string[] {
  const lines = sample
    .replace(/^[ \t]*[#%](?:[ #%].*)?$/gm, '')
    .replace(ENCLOSED, 'q')
    .split('\n', 10 * SAMPLE_LINES);
  if (isCut && lines.length > 1) lines.pop();
  const filled = lines.filter((line) => /[^\s,;|]/.test(line)).map((line) => line.replace(DICTIONARY, 'q'));
  const plain = filled.filter((line) => !/^\s*[#%]/.test(line));
  return (plain.length > 1 ? plain : filled).slice(0, SAMPLE_LINES);
}

function fitOf(lines: readonly string[], separator: string): Fit {
  const rows = lines.map((line) => (separator === BLANKS ? line.trim().split(/\s+/) : line.split(separator)));
  const widths = rows.filter((cells) => cells.filter((cell) => cell.trim()).length > 1).map(({ length }) => length);
  const usual = usualOf(widths);
  const share = (count: number): number => count / Math.max(1, rows.length);
  return {
    separator,
    rows,
    splits: share(widths.length),
    agrees: share(widths.filter((width) => width === usual).length),
  };
}

/** The commonest of the numbers; of several, the one that comes last. */
export function usualOf(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  let [usual, most] = [0, 0];
  for (const number of numbers) {
    const count = (counts.get(number) ?? 0) + 1;
    counts.set(number, count);
    if (count >= most) [usual, most] = [number, count];
  }
  return usual;
}

/** A blank follows each mark, as in "Hill, Ann". */
function isProse({ rows }: Fit): boolean {
  return rows.every((cells) => cells.slice(1).every((cell) => /^ \S/.test(cell) && !cell.endsWith(' ')));
}

/** The mark may lie within the cells of a table that blanks separate, as the commas of its numbers do. */
function yieldsToBlanks(marked: Fit, blanks: Fit): boolean {
  const { separator, rows } = marked;
  const cells = blanks.rows.flat().filter((cell) => cell.includes(separator));
  if (separator === '\t')
    return (
      blanks.agrees === 1 && rows.every((row) => row.length < 2 || row.some((cell) => /^[\d.]+ +[\d.]+$/.test(cell)))
    );
  if (cells.some((cell) => cell.startsWith(separator) || cell.endsWith(separator))) return false;
  const withMark = blanks.rows.filter((row) => row.some((cell) => cell.includes(separator)));
  if (cells.every(isNumeric) && withMark.every((row) => row.length > 2 && !row[0].includes(separator))) return true;
  const isBeyondEnds = withMark.every((row) => !row.slice(0, 2).join('').includes(separator));
  return blanks.agrees === 1 && isBeyondEnds && marked.splits < 1;
}
