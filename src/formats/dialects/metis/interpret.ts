// Works out how a faulty file was meant, so that one slip (a lost line, a wrong fmt) is not reported on every line.
import { IntList } from '../../text/intList';
import { Lists } from './agreement';
import type { Header } from './header';
import { fmtText, type MetisLayout, layoutOfFmt, leadingWords, PLAIN } from './layout';
import { isBlankRow, type Rows } from './rows';
import { NO_ROW, type RowMeaning } from './syntax';

export interface Interpretation extends RowMeaning {
  /** Blank rows that cannot be meant as isolated vertices. */
  readonly strayBlanks: Int32Array;
  /** Rows that belong to no vertex. */
  readonly surplus: Int32Array;
}

const COMMON_LAYOUTS = [0, 10, 1, 11].flatMap((fmt) => layoutOfFmt(fmt) ?? []);
/** The header is not trusted: vertices without a line are limited to the file's number of words plus this. */
const SPARE_VERTICES = 1000;

/** An interpretation is accepted if more than this share of its entries are answered (see pairing.ts). */
const MOSTLY = 0.8;

export function firstRows(count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

export function interpret(header: Header, rows: Rows): Interpretation {
  const { layout, base, lists } = chooseReading(header, rows);
  const { kept, strayBlanks } = setBlanksAside(rows, header.n, layout, lists);
  const filled = rows.filled - strayBlanks.length;
  // Where lines begin with a weight, a blank one is never a vertex.
  const available = leadingWords(layout) > 0 ? filled : kept.length;
  const n = header.n ?? filled;
  const keptLists = strayBlanks.length > 0 ? new Lists(rows, kept.subarray(0, filled), layout, base) : lists;
  const { at, shift } = findGap(keptLists, n, available, rows.values.length + SPARE_VERTICES);

  const resumeRow = Math.min(available, at + Math.max(0, -shift));
  const resumeVertex = at + Math.max(0, shift);
  const rest = kept.subarray(resumeRow, at < filled ? Math.min(available, resumeRow + n - resumeVertex) : resumeRow);
  const rowOf = new Int32Array(resumeVertex + rest.length).fill(NO_ROW);
  rowOf.set(kept.subarray(0, at));
  rowOf.set(rest, resumeVertex);
  return { layout, base, rowOf, strayBlanks, surplus: kept.subarray(at, resumeRow) };
}

function chooseReading(header: Header, rows: Rows): { layout: MetisLayout; base: number; lists: Lists } {
  const all = firstRows(rows.filled);
  const attempt = (layout: MetisLayout, base: number) => {
    const lists = new Lists(rows, all, layout, base);
    return { layout, base, lists, answered: lists.agreement() / Math.max(1, lists.entries.length) };
  };
  // A header that asks for more weights than the file could hold is wrong, and must not size any array.
  const declared = header.layout && header.layout.weightCount * rows.filled <= 4 * rows.values.length + SPARE_VERTICES;
  let best = attempt(declared ? header.layout : PLAIN, 1);
  if (best.answered > MOSTLY) return best;

  if (best.lists.entries.includes(-1)) {
    const zeroBased = attempt(best.layout, 0);
    if (zeroBased.answered > best.answered) best = zeroBased;
  }
  for (const layout of COMMON_LAYOUTS) {
    if (fmtText(layout) === fmtText(best.layout)) continue;
    const other = attempt(layout, 1);
    const entries = other.lists.entries.length;
    const fitsCount = header.m === null || header.m === entries || Math.abs(entries - 2 * header.m) <= 0.2 * entries;
    // What DIMACS10 marks with fmt 100 has loops, which have no reverse entry.
    const enough = header.layout?.hasSizes ? MOSTLY / 2 : MOSTLY;
    if (fitsCount && other.answered > Math.max(enough, best.answered)) best = other;
  }
  return best;
}

/** While there are lines to spare, a blank one is stray if it would be a vertex that others list, or that needs a weight. */
function setBlanksAside(rows: Rows, n: number | null, layout: MetisLayout, lists: Lists) {
  const isListed = new Uint8Array(rows.filled);
  let highest = 0;
  for (const u of lists.entries) {
    if (u < 0 || u >= rows.filled) continue;
    isListed[u] = 1;
    highest = Math.max(highest, u + 1);
  }
  const needsWeight = leadingWords(layout) > 0;
  const spare = rows.filled - (needsWeight ? (n ?? 0) : highest);
  const [kept, strayBlanks] = [new IntList(rows.count), new IntList()];
  for (let row = 0; row < rows.count; row++) {
    const isStray = row < rows.filled && isBlankRow(rows, row) && strayBlanks.length < spare;
    (isStray && (needsWeight || isListed[kept.length]) ? strayBlanks : kept).push(row);
  }
  return { kept: kept.view(), strayBlanks: strayBlanks.view() };
}

/** The first `at` lists are the first vertices. Then `shift` lines are missing, or -`shift` are too many. */
function findGap(lists: Lists, n: number, available: number, mostMissing: number): { at: number; shift: number } {
  const filled = lists.count;
  if (filled === n) return { at: n, shift: 0 };
  let [best, toBeat] = [null as { at: number; shift: number } | null, lists.agreement()];
  for (const shift of new Set([n - filled, n - available])) {
    if (shift === 0 || shift > mostMissing || (shift < 0 && shift !== n - filled)) continue;
    const { at, agreement } = lists.bestGap(shift);
    // Ties go to the end of the file, so a gap found earlier is better even if its score only equals that of no gap.
    if (agreement >= toBeat && at < Math.min(n, filled)) [best, toBeat] = [{ at, shift }, agreement];
  }
  if (best) return best;

  const listsAny = (from: number, to: number) => lists.entries.some((u) => u >= from && u < to);
  if (filled > n) return listsAny(n, filled) ? { at: filled, shift: 0 } : { at: n, shift: n - filled };
  if (available >= n) return { at: n, shift: 0 };
  return { at: available, shift: listsAny(available, n) ? Math.min(n - available, mostMissing) : 0 };
}
