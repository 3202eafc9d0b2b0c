import { contentEnd, contentLinesBelow, endsContent, isSeparator, skipBlanks } from '../../text/characters';
import type { FindingLog } from '../findings';
import { LIMITS } from '../../text/limits';
import { sampleLines } from '../detection/sample';
import type { Source, Span } from '../../text/source';
import { type MetisLayout, layoutOfFmt } from './layout';
import { wordSpan } from './rows';

export interface Header {
  readonly span: Span;
  /** Each is null where the header does not give it properly. */
  readonly n: number | null;
  readonly m: number | null;
  readonly layout: MetisLayout | null;
  /** n, m, fmt, ncon and one more word to detect extras, as far as they are there. */
  readonly words: readonly Span[];
}

const MOST_TITLE_LINES = 3;

/** Where the header starts, below any title; the end of the file if there is none. */
export function findHeaderLine(source: Source): number {
  const lines = sampleLines(source, MOST_TITLE_LINES + 1).filter(({ words }) => words.length > 0);
  const header = lines.find(({ words, isNumeric }, index) => {
    if (isNumeric && words.length <= 2) return true;
    if (words.every((word) => /^\d/.test(word))) return true;
    // "4 3 vertices edges" is a header and "2020 census" is a title: the first number of a header counts the lines.
    const below = lines.at(index + 1);
    return (
      /^\d+$/.test(words[0]) &&
      !(below && below.words.length > 1 && contentLinesBelow(source.bytes, below.start) === Number(below.words[0]))
    );
  });
  return (header ?? lines.at(0))?.start ?? source.bytes.length;
}

/** Refuses counts past the limits. Its other faults are reported once the lines have shown what it should say. */
export function readHeader(source: Source, start: number, log: FindingLog): Header {
  const { bytes } = source;
  const words: Span[] = [];
  for (let at = start; !endsContent(bytes, at) && words.length < 5;) {
    if (!isSeparator(bytes[at])) words.push(wordSpan(bytes, at));
    at = skipBlanks(bytes, isSeparator(bytes[at]) ? at + 1 : words[words.length - 1].end);
  }
  const [n = -1, m = -1, fmt = 0, ncon = 0] = words.map((word) => source.wholeNumber(word));
  const claim = (word: Span, what: string) => `The header claims ${source.excerpt(word).slice(1, -1)} ${what}`;
  if (n > LIMITS.vertices) log.refuseLimit('vertices', words[0], claim(words[0], 'vertices'));
  else if (m > LIMITS.edges) log.refuseLimit('edges', words[1], claim(words[1], 'edges'));
  return {
    span: { start, end: contentEnd(bytes, start) },
    n: n < 0 ? null : n,
    m: m < 0 ? null : m,
    // Every weight takes a byte, which bounds what a header can make us allocate.
    layout: words.length > 4 || ncon > bytes.length ? null : layoutOfFmt(fmt, ncon),
    words,
  };
}
