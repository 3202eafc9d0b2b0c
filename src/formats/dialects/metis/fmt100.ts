// fmt 100 means vertex sizes in METIS, and numbered lines in Chaco. DIMACS10's third meaning shows as a wrong header.
import { declareDialect } from '../directives/directives';
import { type FindingLog, type Fix, safeFix, suggestion } from '../findings';
import type { Source } from '../../text/source';
import { removeLine, replace } from '../../text/splice';
import type { Header } from './header';
import { fmtText, type MetisLayout } from './layout';
import { isBlankRow, type Rows, wordSpan } from './rows';
import type { MetisSyntax } from './syntax';

/** `isSettled` is for a file that says `@format metis`. */
export function reportSizes({ source, header, layout, rows }: MetisSyntax, isSettled: boolean, log: FindingLog): void {
  const span = header.words[2];
  const settle = suggestion('Keep the sizes: add @format metis', declareDialect(source, 'metis'));
  const lines = numberedLines(rows);
  if (lines && lines.length === header.n && lines.length > 1) {
    const fix: Fix = {
      ...safeFix("Remove Chaco's vertex numbers"),
      splices: () => unnumber(source, header, layout, rows, lines),
    };
    if (lines.some((parts) => parts.length > 1)) {
      const message =
        "This is Chaco's fmt 100, in which lines start with their vertex's number and a vertex may have several. METIS has one line for each vertex, without its number.";
      log.refuse('ambiguous-fmt', { span, message, fixes: [fix] });
      return;
    }
    const message =
      "Each line starts with its own number, as Chaco's fmt 100 has it. METIS takes those numbers for vertex sizes, which are not balanced; the graph is the same either way.";
    if (!isSettled) log.add('ambiguous-fmt', { span, message, fixes: [fix, settle] });
  } else if (layout.weightCount === 0 && !isSettled) {
    const asWeights = fmtText({ ...layout, hasSizes: false, weightCount: 1 }).trim();
    log.add('ambiguous-fmt', {
      span,
      severity: 'information',
      message:
        "The first number on each line is read as METIS's vertex size, which is not a weight: every vertex weighs 1. Chaco and DIMACS10 mean other things by fmt 100.",
      fixes: [settle, suggestion(`Balance them: change fmt to ${asWeights}`, replace(span, asWeights))],
    });
  }
}

/** The rows of each vertex, if the rows start with 1, 2, 3 and so on, where a number may repeat. */
function numberedLines(rows: Rows): number[][] | null {
  const lines: number[][] = [];
  for (let row = 0; row < rows.filled; row++) {
    if (isBlankRow(rows, row)) continue;
    const number = rows.values[rows.offsets[row]];
    if (number === lines.length + 1) lines.push([row]);
    else if (number === lines.length && number > 0) lines[number - 1].push(row);
    else return null;
  }
  return lines;
}

function unnumber(source: Source, header: Header, layout: MetisLayout, rows: Rows, lines: readonly number[][]) {
  const spansOf = (row: number) =>
    Array.from(rows.starts.subarray(rows.offsets[row], rows.offsets[row + 1]), (start) =>
      wordSpan(source.bytes, start),
    );
  const fmt = replace({ start: header.words[1].end, end: header.span.end }, fmtText({ ...layout, hasSizes: false }));
  return lines
    .flatMap(([first, ...others]) => {
      const spans = spansOf(first);
      const words = [first, ...others].flatMap((row) => spansOf(row).slice(1)).map((span) => source.text(span));
      const { end } = spans[spans.length - 1];
      const line = replace(
        { start: spans[0].start, end },
        words.join(' ') + (end === source.bytes.length ? source.eol : ''),
      );
      return [line, ...others.map((row) => removeLine(source, rows.lineStarts[row]))];
    })
    .concat(fmt);
}
