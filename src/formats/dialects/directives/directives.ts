// Finds the directives of a file, and reads those that hold a single setting. Pins are in pins.ts.
import { decodeLatin1 } from '../../text/bytes';
import {
  AT,
  endsContent,
  endsLine,
  EQUALS,
  isCommentMark,
  isSeparator,
  lineEnd,
  lineStart,
  skipBlanks,
  skipBlanksBack,
} from '../../text/characters';
import { MAX_DECIMALS } from '../../text/decimal';
import { type FindingLog, safeFix, suggestion } from '../findings';
import type { Dialect } from '../../graphData';
import { nameAt, nameEnd } from '../../text/names';
import type { Source, Span } from '../../text/source';
import { insertLines, removeLine, replace, type Splice } from '../../text/splice';
import { likelyMeant, listed } from '../../text/wording';
import { RULE_NAMES, RULES, type Rules } from '../../../problem/options';

export const DIALECTS = ['metis', 'named', 'edges'] as const satisfies readonly Dialect[];

/** The directives that state no rule. Those that do are in the table of options. */
const OTHER_DIRECTIVES = {
  format: { usage: '@format metis|named|edges', meaning: 'the dialect of this file' },
  pin: { usage: '@pin VERTEX PART', meaning: 'one or more vertices, then the part that they must be in, from 0' },
  weight: { usage: '@weight N|population', meaning: 'which vertex weight to balance' },
  name: { usage: '@name NAME', meaning: 'the name of the vertex on the next line of a METIS file' },
  decimals: { usage: '@decimals V [E]', meaning: "the decimal places in a METIS file's vertex and edge weights" },
};

/** By keyword. */
export const DIRECTIVES: Readonly<Record<string, { readonly usage: string; readonly meaning: string }>> = {
  ...Object.fromEntries(Object.values(RULES).map(({ directive }) => [directive.keyword, directive])),
  ...OTHER_DIRECTIVES,
};

export const KEYWORDS = Object.keys(DIRECTIVES);

/** It spans the `@` and the keyword. */
export interface Directive extends Span {
  readonly keyword: string;
  /** Not behind a comment mark. */
  readonly isBare: boolean;
}

export interface Setting<Value> {
  readonly value: Value;
  /** Where the value is. */
  readonly span: Span;
}

export interface Directives {
  readonly all: readonly Directive[];
  readonly rules: Rules;
  readonly format: Setting<Dialect> | null;
  readonly weight: Setting<string> | null;
  readonly decimals: Setting<readonly [vertex: number, edge: number]> | null;
}

/** A comment such as `% @weight is the population` is prose. These four are never taken for it. */
const NEVER_PROSE: readonly string[] = ['parts', 'format', 'pin', 'slack'];
const LONGEST_VALUE = 100;
const COLON = 0x3a;

export function readDirectives(source: Source, log: FindingLog): Directives {
  const all = findDirectives(source, log);
  const setting = <Value>(keyword: string, parse: (text: string) => Value | null) =>
    readSetting(source, all, keyword, parse, log);
  const rules = RULE_NAMES.flatMap((name) => {
    const { directive, type } = RULES[name];
    const rule = setting(directive.keyword, (text) => type.parse(text) ?? null);
    return rule ? [[name, rule.value] as const] : [];
  });
  return {
    all,
    rules: Object.fromEntries(rules),
    format: setting('format', (text) => DIALECTS.find((dialect) => dialect === text) ?? null),
    weight: setting('weight', (text) => (/^(\d+|population)$/.test(text) ? text : null)),
    decimals: setting('decimals', (text) => {
      const [vertex, edge = 0] = text.split(' ').map(Number);
      return /^\d+( \d+)?$/.test(text) && Math.max(vertex, edge) <= MAX_DECIMALS ? ([vertex, edge] as const) : null;
    }),
  };
}

/** The words after the keyword, up to any comment. What is no name, such as an unclosed quote, is one last word. */
export function argumentsOf({ bytes }: Source, directive: Span, most = Infinity): Span[] {
  const words: Span[] = [];
  let start = skipBlanks(bytes, directive.end);
  if (bytes[start] === EQUALS || (start === directive.end && bytes[start] === COLON)) start++;
  while (words.length < most) {
    start = skipBlanks(bytes, start);
    if (endsContent(bytes, start)) break;
    if (isSeparator(bytes[start])) {
      start++;
      continue;
    }
    const end = nameEnd(bytes, start);
    words.push({ start, end: end > start ? end : skipBlanksBack(bytes, lineEnd(bytes, start)) });
    start = words[words.length - 1].end;
  }
  return words;
}

/** From the `@` to the last argument. */
export function directiveSpan(source: Source, directive: Directive): Span {
  const end = argumentsOf(source, directive).at(-1)?.end ?? directive.end;
  const hasPercent =
    DIRECTIVES[directive.keyword].usage.endsWith('%') && source.text({ start: end, end: end + 1 }) === '%';
  return { start: directive.start, end: hasPercent ? end + 1 : end };
}

/** Behind a comment mark in METIS and edge lists, which other tools must still be able to read. */
export function directiveLine(dialect: Dialect, text: string): string {
  return { metis: '% ', named: '', edges: '# ' }[dialect] + text;
}

export function declareDialect(source: Source, dialect: Dialect): Splice {
  return insertLines(source, 0, [directiveLine(dialect, `@format ${dialect}`)]);
}

export function badDirectiveMessage(keyword: string, found: string): string {
  const { usage, meaning } = DIRECTIVES[keyword];
  return `Found ${found}, but ${usage} takes ${meaning}.`;
}

function findDirectives(source: Source, log: FindingLog): Directive[] {
  const { bytes } = source;
  const directives: Directive[] = [];
  for (let start = bytes.indexOf(AT); start >= 0; start = bytes.indexOf(AT, lineEnd(bytes, start))) {
    const first = skipBlanks(bytes, lineStart(bytes, start));
    let at = first;
    while (isCommentMark(bytes[at])) at = skipBlanks(bytes, at + 1);
    if (at !== start) continue;

    let end = start + 1;
    while (!endsLine(bytes, end) && end - start < LONGEST_VALUE && isLetter(bytes[end])) end++;
    const word = decodeLatin1(bytes, start + 1, end).toLowerCase();
    const keyword = KEYWORDS.find((known) => known === word);
    const isBare = first === start;
    if (keyword) directives.push({ keyword, start, end, isBare });
    else reportUnknown(source, { start, end }, word, isBare, log);
  }
  return directives;
}

function reportUnknown(source: Source, span: Span, word: string, isBare: boolean, log: FindingLog): void {
  // In a comment, only a near miss is suspect: `% @author` is no mistake.
  if (!isBare && !likelyMeant(word, NEVER_PROSE)) return;
  log.add('unknown-directive', () => {
    const meant = word === 'k' ? 'parts' : likelyMeant(word, KEYWORDS);
    const known = KEYWORDS.map((keyword) => `@${keyword}`);
    const advice = meant ? `Did you mean @${meant}?` : `The directives are ${listed(known, 'and')}.`;
    return {
      span,
      message: `${source.excerpt(span)} is not a directive${isBare ? '' : ', so this line is only a comment'}. ${advice}`,
      severity: isBare ? 'error' : 'warning',
      fixes: meant ? [safeFix(`Change to @${meant}`, replace(span, `@${meant}`))] : [],
    };
  });
}

function readSetting<Value>(
  source: Source,
  all: readonly Directive[],
  keyword: string,
  parse: (text: string) => Value | null,
  log: FindingLog,
): Setting<Value> | null {
  let setting: Setting<Value> | null = null;
  for (const directive of all) {
    if (directive.keyword !== keyword) continue;
    const words = argumentsOf(source, directive, 3);
    const span = words.length > 0 ? { start: words[0].start, end: words[words.length - 1].end } : directive;
    const text = span.end - span.start > LONGEST_VALUE ? '' : words.map((word) => nameAt(source.bytes, word)).join(' ');
    const value = parse(text.toLowerCase());
    if (value === null) {
      if (!directive.isBare && !NEVER_PROSE.includes(keyword)) continue;
      log.add('bad-directive', () => {
        const meant = keyword === 'format' ? likelyMeant(text, DIALECTS) : null;
        const message = badDirectiveMessage(keyword, words.length > 0 ? source.excerpt(span) : 'no value');
        return { span, message, fixes: meant ? [safeFix(`Change to ${meant}`, replace(span, meant))] : [] };
      });
    } else if (setting) {
      const fix = String(value) === String(setting.value) ? safeFix : suggestion;
      log.add('repeated-directive', {
        span: { start: directive.start, end: directive.end },
        message: `@${keyword} is given more than once. The first counts.`,
        related: [{ span: setting.span, message: 'The value that counts' }],
        fixes: [fix('Remove this line', removeLine(source, directive.start))],
      });
    } else setting = { value, span };
  }
  return setting;
}

function isLetter(byte: number): boolean {
  return (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
}
