import { decodeLatin1 } from '../../text/bytes';
import type { Body } from '../body';
import { takeCensus } from '../detection/census';
import { findCrowding } from '../detection/crowding';
import {
  contentEnd,
  HYPHEN,
  lineEnd,
  lineStart,
  nextContent,
  nextLine,
  QUOTE,
  skipBlanks,
} from '../../text/characters';
import { declareDialect } from '../directives/directives';
import { type FindingLog, suggestion } from '../findings';
import { EdgeCollector, type EdgeSpelling } from '../common/edgeCollector';
import { isNumber, sampleLines } from '../detection/sample';
import type { Source, Span } from '../../text/source';
import { commentOut, removeContent } from '../../text/splice';
import { readWeight } from '../common/weights';
import { mentioned } from '../../text/wording';
import { Fields, findSeparation, type Separation } from './fields';
import { countHeadings } from './headings';

export interface EdgesSyntax extends Separation {
  readonly dialect: 'edges';
  /** Where the line starts that is taken for the numbers of vertices and edges, if one is. */
  readonly countLine: number | undefined;
}

const SAMPLE_LINES = 1000;
const RARE_SHARE = 0.05;
const OPENING_BRACE = 0x7b;

/** Hears of each line: a vertex alone, or the two ends of an edge and perhaps its weight. */
export type OnLine = (fields: Fields, weight: Span | null) => void;

/** `hasCountLine` skips a first line that holds the numbers of vertices and edges. */
export function readEdges(
  source: Source,
  hasCountLine: boolean,
  log: FindingLog,
): { body: Body; syntax: EdgesSyntax } | null {
  const layout = findLayout(source, hasCountLine, log);
  const { first, ...syntax } = layout;
  const collector = new EdgeCollector(source, edgeListSpelling(source, new Fields(source.bytes, syntax)), log);
  scanLines(source, layout, log, ({ starts, ends, count }, span) => {
    const from = collector.mention(starts.items[0], ends.items[0]);
    if (count === 1) return;
    const to = collector.mention(starts.items[1], ends.items[1]);
    collector.connect(from, to, to + 1, { weight: span && readWeight(source, span, 'edge weight', log) });
  });
  if (log.refusal) return null;
  const body = collector.finish({ start: first, end: contentEnd(source.bytes, first) });
  reportOddIds(body, log);
  return { body, syntax };
}

/** `first` is where the first edge starts. */
export function findLayout(source: Source, hasCountLine: boolean, log: FindingLog): EdgesSyntax & { first: number } {
  const { bytes } = source;
  const lines = sampleLines(source, SAMPLE_LINES).filter(({ words }) => words.length > 0);
  const separation = findSeparation(lines);
  const fields = new Fields(bytes, separation);
  const headings = countHeadings(source, lines, fields);
  for (const { start } of lines.slice(0, headings)) {
    log.add('skipped-line', {
      span: { start, end: contentEnd(bytes, start) },
      message: 'This line is taken as a heading, not an edge, and skipped.',
      fixes: [suggestion('Make it a comment', commentOut(source, start, '#'))],
    });
  }
  const countLine = hasCountLine ? lines.at(headings) : undefined;
  if (countLine) {
    log.add('ambiguous-dialect', {
      span: { start: countLine.start, end: contentEnd(bytes, countLine.start) },
      message:
        'This line is taken as the numbers of vertices and edges, above a list of edges. It could also be an edge, or a METIS header.',
      fixes: [
        suggestion('It is the counts: make it a comment', commentOut(source, countLine.start, '#')),
        suggestion('It is an edge: add @format edges', declareDialect(source, 'edges')),
        suggestion('It is a header: add @format metis', declareDialect(source, 'metis')),
      ],
    });
  }

  const first = lines.at(headings + Number(hasCountLine))?.start ?? bytes.length;
  return { dialect: 'edges', countLine: countLine?.start, first, ...separation };
}

export function scanLines(
  source: Source,
  { first, ...separation }: Separation & { first: number },
  log: FindingLog,
  onLine: OnLine,
): void {
  const { bytes } = source;
  const fields = new Fields(bytes, separation);
  const crowded = findCrowding(bytes, separation.separator, [0, 1]);
  if (crowded) log.refuseLimit(crowded, { start: first, end: contentEnd(bytes, first) });
  else takeCensus(bytes, first, (at) => fields.split(at), 2, log);
  for (let at = first; at < bytes.length && !log.refusal;) {
    readLine(source, fields.split(at), onLine, log);
    at = nextContent(bytes, nextLine(bytes, fields.count > 0 ? fields.ends.items[fields.count - 1] : at));
  }
}

/** Ids are names, so a mistyped number would otherwise silently become a new vertex. */
function reportOddIds({ names, places, vertexNamed }: Body, log: FindingLog): void {
  if (!names) return;
  const isOdd = (name: string) => !/^\d+$/.test(name);
  const areRare = names.reduce((count, name) => count + Number(isOdd(name)), 0) <= names.length * RARE_SHARE;
  for (const [v, name] of names.entries()) {
    const plain = isOdd(name) && isNumber(name) ? String(Number(name)) : name;
    const hasTwin = plain !== name && vertexNamed(plain) >= 0;
    if (!hasTwin && !(areRare && isOdd(name))) continue;
    log.add('odd-id', () => ({
      span: places.definitionOf(v),
      message: `${mentioned(name)} is ${hasTwin ? `not spelt as ${plain} is` : 'not a whole number, as the other ids are'}, so it is a vertex of its own. Correct it if that is a slip.`,
    }));
  }
}

function readLine(source: Source, fields: Fields, onLine: OnLine, log: FindingLog): void {
  const { count, unclosed } = fields;
  if (unclosed >= 0) {
    log.add('unclosed-quote', {
      span: { start: unclosed, end: lineEnd(source.bytes, unclosed) },
      message: 'This name has no closing quotation mark.',
    });
    return;
  }
  if (count === 0) return;
  const missing = isNoName(source, fields, 0) ? 0 : count > 1 && isNoName(source, fields, 1) ? 1 : -1;
  if (missing >= 0) {
    const { start, end } = fields.span(missing);
    const span = { start, end: Math.max(end, start + 1) };
    log.add('expected-name', () => ({
      span,
      message: `Expected a vertex, but found ${source.excerpt(span)}. A line of an edge list is "u v [weight]".`,
    }));
    return;
  }

  if (count === 1) {
    log.add('lone-vertex', () => ({
      span: fields.span(0),
      message: `${source.excerpt(fields.span(0))} stands alone, so it is read as a vertex, not an edge. A line of an edge list is "u v [weight]".`,
    }));
  }
  onLine(fields, count > 2 ? findWeight(source, fields, log) : null);
}

/** An empty field, or an edge mark that has strayed in from the named dialect. */
function isNoName(source: Source, fields: Fields, index: number): boolean {
  if (fields.isEmpty(index)) return true;
  return source.bytes[fields.starts.items[index]] === HYPHEN && /^"-[->]"$/.test(source.excerpt(fields.span(index)));
}

function findWeight(source: Source, fields: Fields, log: FindingLog): Span | null {
  if (fields.count > 3 && source.bytes[fields.starts.items[2]] !== OPENING_BRACE && log.count('extra-columns') === 0) {
    log.add('extra-columns', {
      span: fields.span(3),
      message: 'An edge list has the columns "u v [weight]". Any further ones are ignored.',
    });
  }
  return weightSpan(source, fields);
}

function weightSpan(source: Source, fields: Fields): Span | null {
  if (fields.isEmpty(2)) return null;
  const { start, end } = fields.span(2);
  if (source.bytes[start] === QUOTE) return { start: start + 1, end: end - 1 };
  if (source.bytes[start] !== OPENING_BRACE) return { start, end };
  // NetworkX writes an edge's attributes as {'weight': 3}.
  const match = /(['"]weight['"]: *)([^,}]*)/.exec(decodeLatin1(source.bytes, start, lineEnd(source.bytes, start)));
  if (!match) return null;
  const from = start + match.index + match[1].length;
  return { start: from, end: from + match[2].length };
}

function edgeListSpelling(source: Source, fields: Fields): EdgeSpelling {
  const { bytes } = source;
  const splitLine = (offset: number) => fields.split(skipBlanks(bytes, lineStart(bytes, offset)));
  return {
    allowsBothWays: true,
    endOf: (start) => fields.endOf(start),
    weightSpan: (start) => weightSpan(source, splitLine(start)) ?? { start, end: start },
    removal: (from, to, keepsVertex) =>
      keepsVertex ? removeContent(source, { start: from, end: contentEnd(bytes, fields.endOf(to)) }) : null,
  };
}
