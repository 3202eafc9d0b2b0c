// Reports where the header and the lines disagree.
import { type FindingLog, type Fix, safeFix, suggestion } from '../findings';
import type { Span } from '../../text/source';
import { commentOut, insertLines, removeLine, replace } from '../../text/splice';
import { counted } from '../../text/wording';
import type { Interpretation } from './interpret';
import { fmtText, type MetisLayout, leadingWords } from './layout';
import { edgeTotal, Entry, entryTotal, type Pairing, unansweredBy } from './pairing';
import { isBlankRow } from './rows';
import { type MetisSyntax, NO_ROW } from './syntax';

/** Offering to add more lines than this would only be a way to freeze the editor. */
const MOST_LINES_ADDED = 100_000;

export function reportHeaderFaults(
  syntax: MetisSyntax,
  { surplus }: Interpretation,
  pairing: Pairing,
  log: FindingLog,
): void {
  if (syntax.base === 0) reportZeroBased(syntax, log);
  const { n, m, layout } = syntax.header;
  const edges = edgeTotal(pairing);
  if (n === null || m === null || !layout || fmtText(layout) !== fmtText(syntax.layout)) {
    reportBadHeader(syntax, edges, log);
    return;
  }

  if (surplus.length > 0) reportSurplus(syntax, surplus, log);
  if (syntax.n > n) reportUncountedLines(syntax, n, edges, log);
  else if (syntax.n < n || syntax.rowOf.includes(NO_ROW)) reportMissingLines(syntax, n, pairing, log);
  else {
    // Any faulty entry may or may not have been counted as an edge.
    const answered = pairing.counts[Entry.Answered];
    if (m < answered / 2 || m > answered / 2 + entryTotal(pairing) - answered) reportEdgeCount(syntax, m, edges, log);
  }
}

export function reportEdgeCount({ header }: MetisSyntax, m: number, edges: number, log: FindingLog): void {
  const span = header.words[1];
  const isDoubled = m === 2 * edges;
  const advice = isDoubled ? ' Each edge is listed at both ends but counts once.' : '';
  log.add(isDoubled ? 'doubled-edge-count' : 'edge-count', {
    span,
    message: `The header says ${counted(m, 'edge')}, but the lines hold ${edges}.${advice}`,
    fixes: [safeFix(`Change to ${edges}`, replace(span, String(edges)))],
  });
}

function reportBadHeader({ source, header, n, layout, rows }: MetisSyntax, edges: number, log: FindingLog): void {
  const { words } = header;
  const meant = `${header.n ?? n} ${edges}${fmtText(layout)}`;
  const fixes = rows.filled > 0 ? [safeFix(`Change the header to "${meant}"`, replace(header.span, meant))] : [];
  const report = (span: Span, message: string) => log.add('bad-header', { span, message, fixes });
  const expected = (index: number, what: string) => {
    const word = words.at(index);
    const found = word ? `found ${source.excerpt(word)}` : 'the line ends';
    report(word ?? header.span, `Expected ${what}, but ${found}. A METIS header is "n m [fmt [ncon]]".`);
  };

  if (header.n === null) expected(0, 'the number of vertices');
  else if (header.m === null) expected(1, 'the number of edges');
  else if (header.layout) {
    const span = words.length > 2 ? { start: words[2].start, end: header.span.end } : header.span;
    if (fmtText(header.layout) === ' 100' && fmtText(layout) === '') {
      const message =
        "In METIS, fmt 100 starts each line with a vertex size, but these lines fit DIMACS10's meaning: a graph with loops or parallel edges. Remove the fmt.";
      log.add('ambiguous-fmt', { span, message, severity: 'error', fixes });
    } else {
      const message = `The header announces ${describeLayout(header.layout)}, but the lines hold ${describeLayout(layout)}.`;
      report(span, `${message} It should read "${meant}".`);
    }
  } else if (!/^0*[01]{1,3}$/.test(source.excerpt(words[2]).slice(1, -1)))
    expected(2, 'fmt, up to three digits that are each 0 or 1');
  else if (words.length > 4) expected(4, 'the end of the header');
  else if (source.wholeNumber(words[2]) % 100 >= 10) expected(3, 'ncon, the number of weights on each line');
  else expected(3, 'no ncon after a fmt without vertex weights');
}

function describeLayout({ hasSizes, weightCount, hasEdgeWeights }: MetisLayout): string {
  const weights = weightCount > 1 ? `${weightCount} weights a vertex` : 'vertex weights';
  const held = [hasSizes && 'vertex sizes', weightCount > 0 && weights, hasEdgeWeights && 'edge weights'];
  return held.filter(Boolean).join(' and ') || 'no weights';
}

function reportZeroBased(syntax: MetisSyntax, log: FindingLog): void {
  const { targets } = syntax;
  const splices = () =>
    Array.from(targets).flatMap((u, word) => (u < 0 ? [] : [replace(syntax.span(word), String(u + 1))]));
  log.add('zero-based', {
    span: targets.includes(0) ? syntax.span(targets.indexOf(0)) : syntax.header.span,
    message: 'The neighbours in this file count from 0, but METIS counts vertices from 1.',
    fixes: [{ title: 'Add 1 to every neighbour', safe: true, splices }],
  });
}

function reportSurplus(syntax: MetisSyntax, surplus: Int32Array, log: FindingLog): void {
  const { source, rows, header, n } = syntax;
  const filled = () => Array.from(surplus).filter((row) => !isBlankRow(rows, row));
  const isAtEnd = surplus[0] > (syntax.rowOf.at(-1) ?? -1);
  const [these, are] = surplus.length === 1 ? ['this line', 'is'] : [`these ${surplus.length} lines`, 'are'];
  const fixes: Fix[] = [
    {
      title: `Make ${these} a comment`,
      safe: true,
      splices: () =>
        (isAtEnd ? filled() : Array.from(surplus)).map((row) => commentOut(source, rows.lineStarts[row], '%')),
    },
    { title: `Remove ${these}`, splices: () => Array.from(surplus, (row) => removeLine(source, rows.lineStarts[row])) },
  ];
  const total = n + surplus.length;
  if (isAtEnd)
    fixes.push(suggestion(`Change the header to ${total} vertices`, replace(header.words[0], String(total))));
  const first = surplus.find((row) => !isBlankRow(rows, row)) ?? surplus[0];
  log.add('extra-lines', {
    span: { start: syntax.rowSpan(first).start, end: syntax.rowSpan(surplus[surplus.length - 1]).end },
    message: `The header says ${counted(n, 'vertex', 'vertices')}, and ${these} ${are} more than that. ${isAtEnd ? 'No vertex lists any as a neighbour' : 'The others agree with each other otherwise'}.`,
    related: [{ span: header.words[0], message: 'The number of vertices' }],
    fixes,
  });
}

function reportUncountedLines(syntax: MetisSyntax, n: number, edges: number, log: FindingLog): void {
  log.add('extra-lines', {
    span: syntax.header.words[0],
    message: `The header says ${counted(n, 'vertex', 'vertices')}, but there are lines for ${syntax.n}.`,
    related: [{ span: syntax.lineSpan(n), message: `The line of vertex ${n + 1}` }],
    fixes: [safeFix(`Change the header to ${syntax.n} ${edges}`, ...syntax.recount(syntax.n, edges))],
  });
}

function reportMissingLines(syntax: MetisSyntax, n: number, pairing: Pairing, log: FindingLog): void {
  const { source, header, rowOf } = syntax;
  const first = rowOf.indexOf(NO_ROW);
  const present = rowOf.reduce((count, row) => count + Number(row !== NO_ROW), 0);
  const message = `The header says ${counted(n, 'vertex', 'vertices')}, but there ${present === 1 ? 'is a line' : 'are lines'} for only ${present}`;
  const lineOf = (v: number) =>
    [...syntax.defaultLeadingWords, ...Array.from(unansweredBy(pairing, v), (word) => syntax.answerTo(word))].join(' ');

  if (first < 0) {
    const blanks = () => [
      insertLines(source, syntax.endOfLines, Array<string>(n - present).fill(syntax.defaultLeadingWords.join(' '))),
    ];
    const note =
      leadingWords(syntax.layout) > 0
        ? ''
        : ' An isolated vertex needs a blank line, which some editors trim from the end of a file.';
    const fixes = present > 0 ? [safeFix(`Change to ${present}`, ...syntax.recount(present, edgeTotal(pairing)))] : [];
    if (n - present <= MOST_LINES_ADDED) {
      fixes.push({ title: `Add ${counted(n - present, 'isolated vertex', 'isolated vertices')}`, splices: blanks });
    }
    log.add('missing-lines', { span: header.words[0], message: `${message}.${note}`, fixes });
    return;
  }

  const last = rowOf.lastIndexOf(NO_ROW);
  const isAtEnd = last === syntax.n - 1;
  const which =
    first === last ? `line of vertex ${first + 1}` : `lines of vertices ${first + 1} to ${isAtEnd ? n : last + 1}`;
  const lines = () => Array.from({ length: last - first + 1 }, (_, i) => lineOf(first + i));
  const splices = () => [insertLines(source, syntax.lineStarts[first], lines())];
  log.add('missing-lines', {
    span: isAtEnd ? header.words[0] : syntax.lineSpan(last + 1),
    message: `${message}: the ${which} ${first === last ? 'is' : 'are'} missing${isAtEnd ? '' : ' above this one'}.`,
    fixes:
      isAtEnd && syntax.n < n
        ? []
        : [{ title: `Add the ${which}, from what the other lines list`, safe: true, splices }],
  });
}
