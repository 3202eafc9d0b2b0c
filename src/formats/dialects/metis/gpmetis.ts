// Warns of what we read but gpmetis would reject or misread.
import { decodeUtf8 } from '../../text/bytes';
import type { Graph } from '../../../graph/graph';
import {
  AT,
  blankLength,
  endsContent,
  endsLine,
  isCommentMark,
  isSeparator,
  lineStart,
  nextLine,
  PERCENT,
  skipBlanks,
  SPACE,
  TAB,
  contentEnd,
} from '../../text/characters';
import { firstPastLimit } from '../../text/decimal';
import { directiveLine, type Directives } from '../directives/directives';
import { type FindingLog, safeFix, suggestion } from '../findings';
import type { Source, Span } from '../../text/source';
import { commentOut, insertLines, removeLine, replace, type Splice } from '../../text/splice';
import { holdsOnlyNeighbours } from './layout';
import { OTHER } from './rows';
import type { MetisSyntax } from './syntax';

const MOST_32_BITS = 2 ** 31 - 1;
const ENCODINGS: Partial<Record<string, string>> = {
  utf8bom: 'UTF-8 with a byte-order mark',
  utf16le: 'UTF-16',
  utf16be: 'UTF-16',
};

export function warnAboutText(syntax: MetisSyntax, strayBlanks: Int32Array, log: FindingLog): void {
  const { source, header, rows } = syntax;
  const { bytes } = source;
  const encoding = ENCODINGS[source.encoding];
  if (encoding) {
    const message = `This file is in ${encoding}, which gpmetis cannot read. Save it as plain UTF-8.`;
    log.add('gpmetis-encoding', { span: header.span, message });
  }
  if (source.eol === '\r') {
    const splices = () => [replace({ start: 0, end: bytes.length }, decodeUtf8(bytes).replace(/\r\n?/g, '\n'))];
    log.add('gpmetis-line-ends', {
      span: header.span,
      message: 'The lines end in CR alone, so gpmetis would see only one. Save the file with LF or CRLF.',
      fixes: [{ title: 'End the lines in LF', safe: true, splices }],
    });
  }

  // gpmetis never reads past the last vertex.
  const headerLine = lineStart(bytes, header.span.start);
  const end = rows.isPlain ? nextLine(bytes, headerLine) : syntax.endOfLines;
  for (let line = 0; line < end; line = nextLine(bytes, line)) {
    const first = skipBlanks(bytes, line);
    if (isCommentMark(bytes[first]) || bytes[first] === AT) warnAboutComment(source, line, first, log);
    else if (line >= headerLine) warnAboutGaps(syntax, line, log);
    else if (endsLine(bytes, first))
      warnAboutBlankLine(source, line, 'gpmetis rejects a blank line above the header.', log);
    else {
      log.add('gpmetis-title', {
        span: { start: first, end: contentEnd(bytes, first) },
        message: 'This line is taken as a title, but gpmetis would take it for the header. Start it with %.',
        fixes: [safeFix('Make it a comment', commentOut(source, first, '%'))],
      });
    }
  }
  for (const row of strayBlanks) {
    warnAboutBlankLine(
      source,
      rows.lineStarts[row],
      'This blank line is skipped, but gpmetis would take it for a vertex.',
      log,
    );
  }
}

function warnAboutBlankLine(source: Source, start: number, message: string, log: FindingLog): void {
  log.add('gpmetis-blank-line', () => ({
    span: { start, end: nextLine(source.bytes, start) },
    message,
    fixes: [safeFix('Remove the blank line', removeLine(source, start))],
  }));
}

function warnAboutComment({ bytes }: Source, line: number, first: number, log: FindingLog): void {
  if (bytes[line] === PERCENT) return;
  const span = { start: first, end: first + 1 };
  if (bytes[first] === AT) {
    log.add('gpmetis-directive', () => ({
      span,
      message: 'gpmetis does not know directives. Put % before this one: it still counts here.',
      fixes: [safeFix('Put % before it', replace({ start: line, end: first }, '% '))],
    }));
  } else {
    log.add('gpmetis-comment', () => ({
      span,
      message: 'gpmetis takes a line for a comment only if it has % in column 1, so it would misread this one.',
      fixes: [safeFix('Start the line with %', replace({ start: line, end: first + 1 }, '%'))],
    }));
  }
}

/** Reports the first comma, semicolon or unusual space of a line. The fix mends them all. */
function warnAboutGaps({ source, layout, header }: MetisSyntax, line: number, log: FindingLog): void {
  const { bytes } = source;
  const gaps = function* (): Generator<Span> {
    for (let at = line; !endsContent(bytes, at); at++) {
      const length = isSeparator(bytes[at]) ? 1 : bytes[at] === SPACE || bytes[at] === TAB ? 0 : blankLength(bytes, at);
      if (length > 0) yield { start: at, end: at + length };
    }
  };
  const { value: span } = gaps().next() as IteratorResult<Span, undefined>;
  if (!span) return;
  const splices = () =>
    Array.from(gaps(), (gap) => replace(gap, bytes[gap.end] === SPACE || endsLine(bytes, gap.end) ? '' : ' '));
  if (isSeparator(bytes[span.start])) {
    // Beside a weight, a comma between digits could be a decimal point.
    const isWeighted = layout.weightCount > 0 || layout.hasEdgeWeights;
    const safe =
      !isWeighted ||
      !/\d,\d/.test(source.text(source.restOfLine(line, 1000))) ||
      source.text(header.span).includes(',');
    log.add('bad-separator', () => ({
      span,
      message: `Found ${source.excerpt(span)}, but METIS separates numbers with spaces${safe ? '' : ', and a decimal has a point'}.`,
      fixes: [{ title: 'Separate the numbers with spaces', safe, splices }],
    }));
  } else {
    log.add('gpmetis-space', () => ({
      span,
      message: 'This is a non-breaking or other special space, at which gpmetis would stop reading the line.',
      fixes: [{ title: 'Use plain spaces', safe: true, splices }],
    }));
  }
}

/** `decimals` are the places that the typed weights have. */
export function warnAboutNumbers(
  syntax: MetisSyntax,
  { graph, columns, decimals }: { graph: Graph; columns: readonly Float64Array[]; decimals: readonly [number, number] },
  directives: Directives,
  log: FindingLog,
): void {
  const { source, header, rows } = syntax;
  if (graph.n > 0 && graph.neighbours.length === 0) {
    log.add('gpmetis-no-edges', { span: header.words[1], message: 'gpmetis rejects a graph without edges.' });
  }
  const isTooLarge =
    columns.some((column) => firstPastLimit(column, MOST_32_BITS) >= 0) ||
    (graph.edgeWeights !== null && firstPastLimit(graph.edgeWeights, 2 * MOST_32_BITS) >= 0);
  const decimal =
    !holdsOnlyNeighbours(syntax.layout) && rows.values.includes(OTHER)
      ? findWeights(syntax).find(({ word }) => rows.values[word] === OTHER && source.wholeNumber(syntax.span(word)) < 0)
      : undefined;
  if (decimal) {
    const span = syntax.span(decimal.word);
    const isScaled = decimals[0] + decimals[1] > 0;
    const title = isScaled
      ? 'Scale the weights to whole numbers, and note that in @decimals'
      : 'Write the weights as whole numbers';
    log.add('gpmetis-decimal', {
      span,
      message: `gpmetis reads only whole numbers, and would drop the rest of the line after ${source.excerpt(span)}.`,
      fixes: [
        { ...(isTooLarge ? suggestion : safeFix)(title), splices: () => wholeWeights(syntax, decimals, directives) },
      ],
    });
  } else if (isTooLarge) {
    const message =
      'The weights add up to 2^31 or more. They are exact here, but overflow in the usual 32-bit gpmetis.';
    log.add('gpmetis-overflow', { span: header.span, message });
  }
}

/** Every size and weight, with the index of its scale in `decimals`; a size has none. */
function findWeights(syntax: MetisSyntax): { word: number; scale: number }[] {
  const words = [];
  for (let v = 0; v < syntax.n; v++) {
    const [first, neighbours] = [syntax.firstWord(v), syntax.firstNeighbour(v)];
    for (let word = first; word < neighbours; word++)
      words.push({ word, scale: syntax.layout.hasSizes && word === first ? 2 : 0 });
    if (!syntax.layout.hasEdgeWeights) continue;
    for (let word = neighbours + 1; word < syntax.endWord(v); word += 2) words.push({ word, scale: 1 });
  }
  return words;
}

function wholeWeights(syntax: MetisSyntax, decimals: readonly [number, number], directives: Directives): Splice[] {
  const { source } = syntax;
  const splices = findWeights(syntax).flatMap(({ word, scale }) => {
    const span = syntax.span(word);
    const weight = source.number(span);
    return weight
      ? [replace(span, String(Number(`${weight.digits}e${(decimals.at(scale) ?? 0) - weight.decimals}`)))]
      : [];
  });
  if (decimals[0] + decimals[1] === 0) return splices;
  const value = decimalsText(decimals[0] + syntax.decimals[0], decimals[1] + syntax.decimals[1]);
  if (directives.decimals) return [...splices, replace(directives.decimals.span, value)];
  const headerLine = lineStart(source.bytes, syntax.header.span.start);
  return [...splices, insertLines(source, headerLine, [directiveLine('metis', `@decimals ${value}`)])];
}

export function decimalsText(vertex: number, edge: number): string {
  return edge > 0 ? `${vertex} ${edge}` : String(vertex);
}
