// Finds the directives of a file, and the words of each.
import { RULES, type RuleName, type Rules } from '../../../problem/options';
import type { Dialect } from '../../graphData';
import { decodeLatin1 } from '../../text/bytes';
import {
  AT,
  endsContent,
  EQUALS,
  HYPHEN,
  isCommentMark,
  isSeparator,
  lineEnd,
  lineStart,
  PERCENT,
  skipBlanks,
  skipBlanksBack,
} from '../../text/characters';
import { nameEnd } from '../../text/names';
import type { Source, Span } from '../../text/source';
import { insertLines, replace, type Splice } from '../../text/splice';
import { likelyMeant, listed } from '../../text/wording';
import { type FindingLog, safeFix } from '../findings';

/** The directives that state no rule. Those that do are in the table of options. */
const OTHER_DIRECTIVES = {
  format: { usage: '@format metis|named|edges', meaning: 'the dialect of this file' },
  pin: { usage: '@pin VERTEX PART', meaning: 'one or more vertices, then the part that they must be in, from 0' },
  weight: { usage: '@weight N|COLUMN|population', meaning: 'which vertex weight to balance' },
  data: {
    usage: '@data FILE [KEY [SHEET]]',
    meaning: 'a CSV or a workbook with a row for each vertex, then perhaps the column that names them, and the sheet',
  },
  'missing-weight': {
    usage: '@missing-weight N',
    meaning: "the weight of a vertex whose cell in @weight's column is empty",
  },
  shapes: { usage: '@shapes FILE', meaning: 'a TopoJSON or GeoJSON file with a feature for each vertex' },
  name: { usage: '@name NAME', meaning: 'the name of the vertex on the next line of a METIS file' },
  decimals: { usage: '@decimals V [E]', meaning: "the decimal places in a METIS file's vertex and edge weights" },
};

/** By keyword. */
export const DIRECTIVES: Readonly<Record<string, { readonly usage: string; readonly meaning: string }>> = {
  ...Object.fromEntries(Object.values(RULES).map(({ directive }) => [directive.keyword, directive])),
  ...OTHER_DIRECTIVES,
};

export const KEYWORDS = Object.keys(DIRECTIVES);

/** Comments use these as tags too, as in `% @data from the census`, so there only a sound directive counts. */
export const COMMON_TAGS: readonly string[] = ['weight', 'data', 'shapes', 'name', 'decimals', 'part', 'lock'];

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

export interface DataSetting extends Setting<string> {
  readonly key?: string;
  readonly sheet?: string;
}

export interface Directives {
  readonly all: readonly Directive[];
  /** Without `together`, `apart` and `centre`, whose vertices are known only once the graph has been read. */
  readonly rules: Rules;
  /** Where each rule's value is. One that repeats has a span for each item. */
  readonly ruleSpans: Readonly<Partial<Record<RuleName, readonly Span[]>>>;
  readonly format: Setting<Dialect> | null;
  /** A number, `population`, or with `data` a column. */
  readonly weight: Setting<string> | null;
  readonly missingWeight: Setting<number> | null;
  /** These and `shapes` are relative paths with forward slashes, which stay in the graph's folder or below it. */
  readonly tables: readonly DataSetting[];
  /** The first of the tables. */
  readonly data: DataSetting | null;
  readonly shapes: Setting<string> | null;
  readonly decimals: Setting<readonly [vertex: number, edge: number]> | null;
}

const LONGEST_KEYWORD = 100;
const LONGEST_CONDITION = 100_000;
const COLON = 0x3a;
const UNDERSCORE = 0x5f;

function keywordOf(typed: string): string {
  const word = typed.toLowerCase();
  return word === 'center' ? 'centre' : word;
}

export function findDirectives(source: Source, log: FindingLog): Directive[] {
  const { bytes } = source;
  const directives: Directive[] = [];
  for (let start = bytes.indexOf(AT); start >= 0; start = bytes.indexOf(AT, lineEnd(bytes, start))) {
    const first = skipBlanks(bytes, lineStart(bytes, start));
    let at = first;
    while (isCommentMark(bytes[at])) at = skipBlanks(bytes, at + 1);
    if (at !== start) continue;

    let end = start + 1;
    while (end - start < LONGEST_KEYWORD && continuesKeyword(bytes, end)) end++;
    const keyword = keywordOf(decodeLatin1(bytes, start + 1, end));
    const directive = { keyword, start, end, isBare: first === start };
    const isMisspeltParts = keyword === 'part' && argumentsOf(source, directive, 2).length === 1;
    if (KEYWORDS.includes(keyword) && !isMisspeltParts) directives.push(directive);
    else reportUnknown(source, directive, log);
  }
  return directives;
}

/** The words after the keyword, up to any comment. What is no name, such as an unclosed quote, is one last word. */
export function argumentsOf({ bytes }: Source, directive: Span & { keyword?: string }, most = Infinity): Span[] {
  const words: Span[] = [];
  let start = skipBlanks(bytes, directive.end);
  if (bytes[start] === EQUALS || (start === directive.end && bytes[start] === COLON)) start++;
  if (directive.keyword === 'require') return conditionAt(bytes, skipBlanks(bytes, start));
  while (words.length < most) {
    // In `@shares 50% 25% 25%` the first mark starts no comment.
    if (directive.keyword === 'shares' && start === words.at(-1)?.end && bytes[start] === PERCENT) start++;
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

/** A condition has a syntax of its own, so it is one word. A percent sign after a number starts no comment. */
function conditionAt(bytes: Uint8Array, start: number): Span[] {
  const line = decodeLatin1(bytes, start, Math.min(lineEnd(bytes, start), start + LONGEST_CONDITION));
  const length = /^(?:"(?:[^"\\]|\\.)*"|'[^']*'|[\d.]%|\d %(?= in\b|\s*$)|[^#%])*/.exec(line)?.[0].length ?? 0;
  return length > 0 ? [{ start, end: skipBlanksBack(bytes, start + length) }] : [];
}

/** From the `@` to the last argument, with its percent sign. */
export function directiveSpan(source: Source, directive: Directive): Span {
  const end = argumentsOf(source, directive).at(-1)?.end ?? directive.end;
  const takesPercent = directive.keyword === 'shares' || DIRECTIVES[directive.keyword].usage.endsWith('%');
  return { start: directive.start, end: takesPercent && source.bytes[end] === PERCENT ? end + 1 : end };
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

function reportUnknown(source: Source, directive: Directive, log: FindingLog): void {
  const { keyword: word, start, end, isBare } = directive;
  const span = { start, end };
  // In a comment, only a near miss is suspect: `% @author` is no mistake.
  const candidates = KEYWORDS.filter((keyword) => keyword !== word && (isBare || !COMMON_TAGS.includes(keyword)));
  if (!isBare && !likelyMeant(word, candidates)) return;
  log.add('unknown-directive', () => {
    const meant = word === 'k' ? 'parts' : likelyMeant(word, candidates);
    const known = KEYWORDS.map((keyword) => `@${keyword}`);
    const advice = meant ? `Did you mean @${meant}?` : `The directives are ${listed(known, 'and')}.`;
    const fault = word === 'part' ? 'needs a number and a name' : 'is not a directive';
    return {
      span,
      message: `${source.excerpt(span)} ${fault}${isBare ? '' : ', so this line is only a comment'}. ${advice}`,
      severity: isBare ? 'error' : 'warning',
      fixes: meant ? [safeFix(`Change to @${meant}`, replace(span, `@${meant}`))] : [],
    };
  });
}

function continuesKeyword(bytes: Uint8Array, at: number): boolean {
  const isLetter = (byte: number) => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
  return isLetter(bytes[at]) || ((bytes[at] === HYPHEN || bytes[at] === UNDERSCORE) && isLetter(bytes[at + 1]));
}
