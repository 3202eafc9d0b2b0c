// The syntax of one line of the named dialect: groups of names, joined by `--`, and then attributes.
import { indexOfText } from '../../text/bytes';
import {
  blankLength,
  COMMA,
  contentEnd,
  endsContent,
  EQUALS,
  GREATER,
  HYPHEN,
  lineEnd,
  lineStart,
  SEMICOLON,
  skipBlanks,
  skipBlanksBack,
  threeByteCode,
} from '../../text/characters';
import { type Code, type FindingLog, type FindingDetails, safeFix, suggestion } from '../findings';
import { IntList } from '../../text/intList';
import { nameEnd, opensQuote, quoteName } from '../../text/names';
import type { Source, Span } from '../../text/source';
import { insert, replace } from '../../text/splice';

export interface KeyValue {
  readonly key: Span;
  readonly value: Span;
}

const LESS = 0x3c;
const [EN_DASH, EM_DASH] = [0x2013, 0x2014];
const MOST_ATTRIBUTES = 16;

/** Reused from line to line, so that a million lines cost no objects. */
export class Statement {
  /** Where each name starts and ends. */
  readonly starts = new IntList();
  readonly ends = new IntList();
  /** For each group, the index after its last name. */
  readonly groupEnds = new IntList();
  attributes: KeyValue[] = [];
  start = 0;
  /** After the last thing that was understood. */
  end = 0;
  isSound = true;

  constructor(
    private readonly source: Source,
    private readonly log?: FindingLog,
  ) {}

  /** The statement on the line that holds this offset. */
  static around(source: Source, offset: number): Statement {
    return new Statement(source).parse(skipBlanks(source.bytes, lineStart(source.bytes, offset)));
  }

  name(index: number): Span {
    return { start: this.starts.items[index], end: this.ends.items[index] };
  }

  /** The indices of the names in each group. */
  groups(): number[][] {
    return Array.from(this.groupEnds.view(), (end, group) => {
      const start = group > 0 ? this.groupEnds.items[group - 1] : 0;
      return Array.from({ length: end - start }, (_, i) => start + i);
    });
  }

  attribute(key: string): KeyValue | undefined {
    return this.attributes.find((attribute) => this.keyOf(attribute) === key);
  }

  keyOf({ key }: KeyValue): string {
    return this.source.excerpt(key).slice(1, -1).toLowerCase();
  }

  /** Reads from the first character of a line up to its first fault. */
  parse(start: number): this {
    this.starts.length = this.ends.length = this.groupEnds.length = 0;
    if (this.attributes.length > 0) this.attributes = [];
    this.start = this.end = start;
    this.isSound = true;
    const isWhole = this.parseNames();
    const grouped = this.groupEnds.length > 0 ? this.groupEnds.items[this.groupEnds.length - 1] : 0;
    if (this.starts.length > grouped) this.groupEnds.push(this.starts.length);
    if (isWhole) this.parseAttributes();
    return this;
  }

  private parseNames(): boolean {
    const { bytes } = this.source;
    for (let at = this.start, previous = at; ;) {
      const end = nameEnd(bytes, at);
      const next = end < 0 ? at : skipBlanks(bytes, end);
      if (end <= at || (next < bytes.length && bytes[next] === EQUALS)) {
        this.reportNoName(at, end, previous);
        return false;
      }
      this.starts.push(at);
      this.ends.push(end);
      this.end = end;
      if (endsContent(bytes, next)) return true;

      const markEnd = bytes[next] === COMMA ? next + 1 : edgeMarkEnd(bytes, next);
      if (markEnd === next) return true;
      if (bytes[next] !== COMMA) {
        this.groupEnds.push(this.starts.length);
        if (markEnd !== next + 2 || bytes[next] !== HYPHEN || bytes[next + 1] !== HYPHEN)
          this.reportEdgeMark({ start: next, end: markEnd });
      }
      previous = next;
      at = skipBlanks(bytes, markEnd);
    }
  }

  private parseAttributes(): void {
    const { bytes } = this.source;
    for (let at = skipBlanks(bytes, this.end); !endsContent(bytes, at); at = skipBlanks(bytes, this.end)) {
      // A final semicolon is a harmless habit from DOT.
      if (bytes[at] === SEMICOLON && endsContent(bytes, skipBlanks(bytes, at + 1))) {
        this.end = at + 1;
        return;
      }
      const keyEnd = nameEnd(bytes, at);
      const equals = keyEnd > at ? skipBlanks(bytes, keyEnd) : at;
      if (keyEnd <= at || bytes[equals] !== EQUALS || this.attributes.length === MOST_ATTRIBUTES) {
        this.reportUnexpected(at, keyEnd);
        return;
      }
      const start = skipBlanks(bytes, equals + 1);
      const value = endsContent(bytes, start)
        ? { start: equals + 1, end: equals + 1 }
        : { start, end: valueEnd(bytes, start) };
      this.attributes.push({ key: { start: at, end: keyEnd }, value });
      this.end = value.end;
    }
  }

  private fault(code: Code, report: () => FindingDetails): void {
    this.isSound = false;
    this.log?.add(code, report);
  }

  private reportEdgeMark(span: Span): void {
    this.fault('bad-edge-mark', () => ({
      span,
      message: `Found ${this.source.excerpt(span)}, but an edge is written "--" and has no direction.`,
      fixes: [safeFix('Change to --', replace(span, '--'))],
    }));
  }

  private reportUnclosed(start: number): void {
    const { bytes } = this.source;
    this.fault('unclosed-quote', () => {
      const span = { start, end: skipBlanksBack(bytes, lineEnd(bytes, start)) };
      const mark = indexOfText(bytes.subarray(start, span.end), ' --');
      const closing = insert(mark < 0 ? span.end : start + mark, bytes[start] < 0x80 ? '"' : '”');
      return {
        span,
        message: 'This name has no closing quotation mark.',
        fixes: [suggestion('Close the quotation', closing)],
      };
    });
  }

  /** `previous` is where the comma or edge mark before it starts. */
  private reportNoName(at: number, end: number, previous: number): void {
    const { source } = this;
    if (end < 0) {
      this.reportUnclosed(at);
      return;
    }
    this.fault('expected-name', () => {
      if (endsContent(source.bytes, at)) {
        const span = { start: previous, end: skipBlanksBack(source.bytes, at) };
        const mark = source.excerpt(span);
        return {
          span,
          message: `Expected a vertex after ${mark}.`,
          fixes: [suggestion(`Remove ${mark}`, replace({ start: this.end, end: span.end }, ''))],
        };
      }
      const span = { start: at, end: end > at ? end : Math.max(at + 1, edgeMarkEnd(source.bytes, at)) };
      const found = `${end > at ? 'the attribute ' : ''}${source.excerpt(span)}`;
      return {
        span,
        message: `Expected a vertex, but found ${found}. Put a name with punctuation in quotation marks.`,
      };
    });
  }

  private reportUnexpected(at: number, wordEnd: number): void {
    const { source } = this;
    const { bytes } = source;
    if (wordEnd < 0) {
      this.reportUnclosed(at);
      return;
    }
    this.fault('unexpected-text', () => {
      const span = { start: at, end: wordEnd > at ? wordEnd : Math.max(at + 1, edgeMarkEnd(bytes, at)) };
      const found = `Found ${source.excerpt(span)} where`;
      if (this.attributes.length > 0)
        return {
          span,
          message: `${found} an attribute such as weight=2 or the end of the line was expected. Attributes come last.`,
        };
      const message = `${found} "--", a comma or an attribute such as weight=2 was expected.`;
      if (wordEnd === at) return { span, message };

      const last = this.name(this.starts.length - 1);
      const fixes = [suggestion('Join them with --', replace({ start: last.end, end: at }, ' -- '))];
      const whole = { start: last.start, end: wordsEnd(bytes, at) };
      if (!opensQuote(bytes, last.start) && whole.end > at) {
        fixes.unshift(
          suggestion(`Make ${source.excerpt(whole)} one name`, replace(whole, quoteName(source.text(whole)))),
        );
      }
      if (source.number(span) && contentEnd(bytes, at) === span.end)
        fixes.unshift(suggestion('Make it a weight', insert(at, 'weight=')));
      return { span, message: `${message} Put a name with spaces in quotation marks.`, fixes };
    });
  }
}

/** The end of `--`, or of something meant for it, such as `->` or a dash; `start` if there is none. */
function edgeMarkEnd(bytes: Uint8Array, start: number): number {
  let [at, dashes] = [start, 0];
  while (at < bytes.length) {
    const code = bytes[at] < 0x80 ? bytes[at] : threeByteCode(bytes, at);
    if (code === HYPHEN || code === EN_DASH || code === EM_DASH) dashes++;
    else if (code !== (at === start ? LESS : GREATER)) break;
    at += code < 0x80 ? 1 : 3;
  }
  const isSign = at === start + 1 && !endsContent(bytes, at) && blankLength(bytes, at) === 0;
  return dashes === 0 || isSign ? start : at;
}

/** A value is in quotation marks, or one word, or several with commas between them. */
function valueEnd(bytes: Uint8Array, start: number): number {
  if (opensQuote(bytes, start) && nameEnd(bytes, start) > start) return nameEnd(bytes, start);
  for (let at = start; ;) {
    while (!endsContent(bytes, at) && blankLength(bytes, at) === 0 && bytes[at] !== COMMA && bytes[at] !== SEMICOLON)
      at++;
    const comma = skipBlanks(bytes, at);
    if (comma >= bytes.length || bytes[comma] !== COMMA) return at;
    at = skipBlanks(bytes, comma + 1);
    if (endsContent(bytes, at)) return comma + 1;
  }
}

/** The end of a run of bare words that are no attributes. */
function wordsEnd(bytes: Uint8Array, start: number): number {
  for (let end = start; ;) {
    const at = skipBlanks(bytes, end);
    const next = opensQuote(bytes, at) || edgeMarkEnd(bytes, at) > at ? at : nameEnd(bytes, at);
    if (next === at || bytes[skipBlanks(bytes, next)] === EQUALS) return end;
    end = next;
  }
}
