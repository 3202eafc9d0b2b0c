// Decides from its content which dialect a file is in. Where there is doubt, it picks the one that reports a problem.
import { indexOfText } from '../../text/bytes';
import { contentLinesBelow } from '../../text/characters';
import { namesColumns } from '../edges/headings';
import { describeForeignText } from './foreign';
import type { Dialect } from '../../graphData';
import { LIMITS } from '../../text/limits';
import { findHeaderLine } from '../metis/header';
import { layoutOfFmt, leadingWords, type MetisLayout, PLAIN, wordsPerEdge } from '../metis/layout';
import { type SampleLine, sampleLines } from './sample';
import type { Source } from '../../text/source';

export interface Detection {
  readonly dialect: Dialect;
  /** Another dialect that the text could be in. */
  readonly rival?: Dialect;
  /** An edge list whose first line reads as its counts of vertices and edges. */
  readonly hasCountLine?: boolean;
}

const FIRST_LOOK = 64;
const CLOSE_LOOK = 4000;
const FEW_SLIPS = 5;
const NAMED_SYNTAX = /[^\s-]\s*(--|->)|\S\s+[-–—]\s+\S|\S\s+[\w-]+\s*=/;

export function detectDialect(source: Source): Detection {
  const lines = sampleLines(source, FIRST_LOOK).filter(({ words }) => words.length > 0);
  const count = (test: (line: SampleLine) => boolean) => lines.filter(test).length;
  const named = count(({ text }) => NAMED_SYNTAX.test(text));
  const plain = lines.filter(({ text }) => !NAMED_SYNTAX.test(text));
  const numeric = plain.filter(({ isNumeric }) => isNumeric).length;
  const pairs = plain.filter(({ words }) => words.length > 1);
  const numericPairs = pairs.filter(({ isNumeric }) => isNumeric).length;

  if (pairs.length === 0) {
    // Bare numbers are the start of a METIS file, unless an edge mark follows.
    const isMetis = numeric > 0 && numeric === lines.length && indexOfText(source.bytes, '--') < 0;
    return { dialect: isMetis ? 'metis' : 'named' };
  }
  if (2 * named > (numericPairs > 0 ? numeric : 0) && 4 * named > pairs.length - numericPairs)
    return { dialect: 'named' };
  if (2 * numeric < lines.length) return { dialect: 2 * pairs.length >= lines.length ? 'edges' : 'named' };
  if (namesColumns(lines[0].words)) return { dialect: 'edges' };
  return betweenMetisAndEdges(source, findHeaderLine(source));
}

/** Whether the text is read in this dialect, and without remark, even if it has no `@format`. */
export function isPlainly(dialect: Dialect, source: Source): boolean {
  const detection = detectDialect(source);
  return (
    detection.dialect === dialect && !detection.rival && !detection.hasCountLine && describeForeignText(source) === null
  );
}

/** Nearly every line has two or three words, or the same number as the others. */
function isEdgeShaped(lines: readonly SampleLine[]): boolean {
  const filled = lines.filter(({ words }) => words.length > 0);
  const usual = filled.at(filled.length >> 1)?.words.length ?? 0;
  const fitting = (fits: (length: number) => boolean) => filled.filter(({ words }) => fits(words.length)).length;
  const most = Math.max(
    fitting((length) => length === 2 || length === 3),
    usual > 3 ? fitting((length) => length === usual) : 0,
  );
  return filled.length - most <= (filled.length < 4 ? 0 : Math.max(1, filled.length / 10));
}

function betweenMetisAndEdges(source: Source, headerStart: number): Detection {
  const glance = sampleLines(source, FIRST_LOOK, headerStart);
  const [n, m, ...rest] = glance.at(0)?.words.map((word) => (/^\d+$/.test(word) ? Number(word) : NaN)) ?? [];
  const layout = rest.length > 2 ? null : layoutOfFmt(rest.at(0) ?? 0, rest.at(1) ?? 0);
  const isFullHeader = n >= 0 && m >= 0 && layout !== null;
  if (!isEdgeShaped(glance) || (n === 0 && m === 0 && glance.length === 1)) return { dialect: 'metis' };
  if (!glance[0].isNumeric)
    return { dialect: glance[0].words.length === glance.at(1)?.words.length ? 'edges' : 'metis' };

  const isLong = glance.length >= FIRST_LOOK;
  const rowLayout = layout ?? PLAIN;
  const listed = (lines: readonly SampleLine[]) => lines.slice(1).map((line) => neighboursIn(line, rowLayout));
  const meanDegree = listed(glance).flat().length / Math.max(1, glance.length - 1);
  const fitsDegree = isFullHeader && Math.abs(Math.log2((meanDegree * n) / (2 * m))) < 1.2;
  // A long METIS file that looks like no edge list in its header's place needs no closer look.
  if (isLong && fitsDegree && n > FIRST_LOOK && glance[0].words.length !== glance[1].words.length && meanDegree > 3) {
    return { dialect: 'metis' };
  }

  const lines = isLong ? sampleLines(source, CLOSE_LOOK, headerStart) : glance;
  while (lines.at(-1)?.words.length === 0) lines.pop();
  const filled = lines.filter(({ words }) => words.length > 0);
  const isTable = filled.every(({ words, isNumeric }) => isNumeric && words.length === filled[0].words.length);
  const metis: Detection = {
    dialect: 'metis',
    rival: isTable && m > 0 && filled[0].words.length <= 3 ? 'edges' : undefined,
  };

  // A mistake such as a stray blank line or counting from 0 must not turn a METIS file into an edge list.
  const rows = listed(lines);
  const readings = [rows, listed(filled), rows.map((row) => row.map((u) => u + 1))];
  if (readings.some((reading) => agreement(reading, n) > 0)) return metis;

  const values = rows.flat();
  if (isTable && rest.length === 0 && values.every((value) => value <= n) && countsItsLines(source, filled, n, m)) {
    return { dialect: 'edges', hasCountLine: true };
  }
  const fitsHeader = isFullHeader && (m > 0 || values.length === 0) && m <= n * (n - 1) && (!isLong || fitsDegree);
  const mayBeUnfinished = fitsHeader && rows.length <= n;
  const inRange = values.filter((value) => value >= 1 && value <= n).length;
  // Ids from a map or a database run past any number of vertices.
  if (values.some((value) => value > LIMITS.vertices) && isTable) return { dialect: 'edges' };
  if (mayBeUnfinished && inRange === values.length && inRange <= 2 * m + 1) return metis;
  // Lines of uneven length are the rule in METIS and the exception in an edge list.
  if (!isTable && fitsHeader && rows.length <= 1.5 * n && 2 * inRange >= values.length) return metis;
  const isInDoubt = mayBeUnfinished && 2 * inRange >= values.length && agreement(rows, n) >= -FEW_SLIPS;
  return { dialect: 'edges', rival: isInDoubt ? 'metis' : undefined };
}

function neighboursIn({ words }: SampleLine, layout: MetisLayout): number[] {
  return words
    .slice(leadingWords(layout))
    .filter((_, index) => index % wordsPerEdge(layout) === 0)
    .map(Number);
}

/** The listed neighbours that fit METIS, less those that do not. Rows count from 0, neighbours from 1. */
function agreement(rows: readonly (readonly number[])[], n: number): number {
  let balance = 0;
  for (const [v, row] of rows.entries()) {
    for (const u of row) {
      if (u >= 1 && u <= rows.length) balance += u !== v + 1 && rows[u - 1]?.includes(v + 1) ? 1 : -1;
      else if (!(u >= 1 && u <= n)) balance--;
    }
    // A short edge list can agree with itself by chance, but then its first line seldom counts the others.
    if (v >= n) balance -= 2;
  }
  return balance;
}

/** Whether `n m` is followed by m lines that use about n ids. */
function countsItsLines(source: Source, lines: readonly SampleLine[], n: number, m: number): boolean {
  if (lines.length < CLOSE_LOOK) {
    const ids = new Set(lines.slice(1).flatMap(({ words }) => words.slice(0, 2)));
    return m === lines.length - 1 && m > 1 && ids.size === n;
  }
  return contentLinesBelow(source.bytes, lines[0].start) === m;
}
