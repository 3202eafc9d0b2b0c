// Reads the values of the directives. Those that list vertices are in vertexLists.ts.
import { RULE_NAMES, RULES, type RuleName } from '../../../problem/options';
import { READING } from '../../../problem/readingOptions';
import type { ValueType } from '../../../problem/valueTypes';
import { DIALECTS } from '../../graphData';
import { PERCENT } from '../../text/characters';
import { MAX_DECIMALS } from '../../text/decimal';
import { nameAt } from '../../text/names';
import type { Source, Span } from '../../text/source';
import { removeLine, replace } from '../../text/splice';
import { likelyMeant } from '../../text/wording';
import { type FindingLog, safeFix, suggestion } from '../findings';
import {
  argumentsOf,
  badDirectiveMessage,
  COMMON_TAGS,
  type Directive,
  type Directives,
  findDirectives,
  type Setting,
} from './directives';
import { namesVertices } from './vertexLists';

interface Grammar<Value> {
  /** `typed` is the text of the words and what lies between them, with any percent sign after them. */
  parse(words: readonly string[], typed: string, isBare: boolean): Value | undefined;
  /** For a guess at a misspelling. */
  readonly words?: readonly string[];
}

/** Behind a comment mark, several words after any other keyword may be a sentence that happens to start with it. */
const NEVER_PROSE: readonly string[] = ['parts', 'format', 'slack'];
const LONGEST_VALUES = 2 ** 20;
/** One more than a directive takes, so that a surplus is seen. */
const MOST_WORDS: Partial<Record<string, number>> = { shares: LONGEST_VALUES, objective: 20, data: 4 };
const OUTSIDE_FOLDER =
  "The file must lie in the graph's folder or below it. Copy it there, and give its path from that folder.";

export function readDirectives(source: Source, log: FindingLog): Directives {
  const all = findDirectives(source, log);
  const each = <Value>(keyword: string, grammar: Grammar<Value>) =>
    all.flatMap((directive) => (directive.keyword === keyword && readSetting(source, directive, grammar, log)) || []);
  const one = <Value>(keyword: string, grammar: Grammar<Value>) => firstOf(source, each(keyword, grammar), log);

  const rules: Record<string, unknown> = {};
  const ruleSpans: Partial<Record<RuleName, Span[]>> = {};
  for (const name of RULE_NAMES.filter((name) => !namesVertices(name))) {
    const { directive, repeats } = RULES[name];
    const grammar = grammarOfRule(name);
    const settings = repeats ? each(directive.keyword, grammar) : [one(directive.keyword, grammar) ?? []].flat();
    if (settings.length === 0) continue;
    rules[name] = repeats ? settings.flatMap(({ value }) => value) : settings[0].value;
    ruleSpans[name] = settings.map(({ span }) => span);
  }

  const [initialSpan] = ruleSpans.initial ?? [];
  if (typeof rules.initial === 'string' && leavesFolder(rules.initial)) {
    log.add('bad-directive', { span: initialSpan, message: OUTSIDE_FOLDER });
    delete rules.initial;
  }

  const data = each('data', fileGrammar(3));
  const shapes = one('shapes', fileGrammar(1));
  const tables = data.flatMap((setting) => {
    const file = pathInFolder(setting, log);
    return file ? { ...file, key: setting.value.at(1), sheet: setting.value.at(2) } : [];
  });
  return {
    all,
    rules,
    ruleSpans,
    format: one('format', {
      parse: (words) => DIALECTS.find((dialect) => dialect === words.join(' ').toLowerCase()),
      words: DIALECTS,
    }),
    weight: one('weight', { parse: (words, _, isBare) => parseWeight(words, isBare || data.length > 0) }),
    missingWeight: one('missing-weight', { parse: (words) => READING.missingWeight.type.parse(words.join(' ')) }),
    tables,
    data: tables.at(0) ?? null,
    shapes: shapes && pathInFolder(shapes, log),
    decimals: one('decimals', { parse: parseDecimals }),
  };
}

function grammarOfRule(name: RuleName): Grammar<unknown> {
  const type: ValueType<unknown> = RULES[name].type;
  return {
    words: type.words,
    parse(words, typed, isBare) {
      // As in `% @require a licence`. What is wrong with a condition is said once its columns are known.
      if (name === 'require')
        return words.length > 0 && (isBare || /[<>=≤≥]/.test(typed)) ? type.parse(typed) : undefined;
      // A size is no percentage, and in `1,5 2,5` the commas would be decimal ones.
      if ((name === 'minSize' || name === 'maxSize') && typed.endsWith('%')) return undefined;
      if (name === 'shares' && /\d,\d/.test(typed) && /[\d%]\s+\d/.test(typed)) return undefined;
      if (!type.parseWords) return type.parse(words.join(' '));
      return type.parseWords(words) ?? (words.length === 1 ? type.parse(words[0]) : undefined);
    },
  };
}

function parseWeight(words: readonly string[], mayBeColumn: boolean): string | undefined {
  if (words.length !== 1) return undefined;
  if (/^(\d+|population)$/i.test(words[0])) return words[0].toLowerCase();
  return mayBeColumn ? words[0] : undefined;
}

function parseDecimals(words: readonly string[]): readonly [vertex: number, edge: number] | undefined {
  const [vertex, edge = 0] = words.map(Number);
  return /^\d+( \d+)?$/.test(words.join(' ')) && Math.max(vertex, edge) <= MAX_DECIMALS ? [vertex, edge] : undefined;
}

function fileGrammar(mostWords: number): Grammar<readonly string[]> {
  return {
    parse(words, _, isBare) {
      const isFile = isBare || /^(?!\w+:\/\/).*\.(csv|tsv|txt|xlsx|xlsm|zip|\w*json)(\.gz)?$/i.test(words.at(0) ?? '');
      return isFile && words.length > 0 && words.length <= mostWords ? words : undefined;
    },
  };
}

/** A graph from someone else must not be able to read the user's other files. */
function leavesFolder(path: string): boolean {
  const segments = path.split(/[\\/]/);
  return segments[0] === '' || /[:\0]/.test(path) || segments.some((name) => /^\.\.[. ]*$/.test(name));
}

function pathInFolder({ value, span }: Setting<readonly string[]>, log: FindingLog): Setting<string> | null {
  const segments = value[0].split(/[\\/]/).filter((segment) => segment !== '.' && segment !== '');
  if (segments.length > 0 && !leavesFolder(value[0])) return { value: segments.join('/'), span };
  log.add('bad-directive', { span, message: OUTSIDE_FOLDER });
  return null;
}

function readSetting<Value>(
  source: Source,
  directive: Directive,
  grammar: Grammar<Value>,
  log: FindingLog,
): (Setting<Value> & { readonly directive: Directive }) | null {
  const { keyword, isBare } = directive;
  const spans = argumentsOf(source, directive, MOST_WORDS[keyword] ?? 3);
  const { start, end } = spans.length > 0 ? { start: spans[0].start, end: spans[spans.length - 1].end } : directive;
  const span = { start, end };
  const isShort = end - start <= LONGEST_VALUES;
  const words = isShort ? spans.map((word) => nameAt(source.bytes, word)) : [];
  const typed = isShort ? source.text({ start, end: source.bytes[end] === PERCENT ? end + 1 : end }) : '';
  const value = grammar.parse(words, typed, isBare);
  if (value !== undefined) return { value, span, directive };
  if (!isBare && COMMON_TAGS.includes(keyword)) return null;

  const mayBeProse =
    !isBare && !NEVER_PROSE.includes(keyword) && (keyword === 'require' || (words.length > 1 && !/\d/.test(typed)));
  log.add('bad-directive', () => {
    const meant = respelt(words, grammar);
    const message = badDirectiveMessage(keyword, spans.length > 0 ? source.excerpt(span) : 'no value');
    if (mayBeProse) return { span, severity: 'warning', message: `${message} The line is read as a comment.` };
    return { span, message, fixes: meant ? [safeFix(`Change to ${meant}`, replace(span, meant))] : [] };
  });
  return null;
}

/** The words, each as it was likely meant; null unless they then make a value. */
function respelt(words: readonly string[], grammar: Grammar<unknown>): string | null {
  const known = grammar.words ?? [];
  const whole = likelyMeant(words.join(' '), known);
  if (whole !== null) return whole;
  const meant = [...new Set(words.map((word) => likelyMeant(word, known) ?? word))];
  return known.length > 0 && grammar.parse(meant, meant.join(', '), true) !== undefined ? meant.join(', ') : null;
}

function firstOf<Value>(
  source: Source,
  settings: readonly (Setting<Value> & { readonly directive: Directive })[],
  log: FindingLog,
): Setting<Value> | null {
  if (settings.length === 0) return null;
  const [first, ...repeats] = settings;
  for (const { value, directive } of repeats) {
    const fix = String(value) === String(first.value) ? safeFix : suggestion;
    log.add('repeated-directive', () => ({
      span: { start: directive.start, end: directive.end },
      message: `@${directive.keyword} is given more than once. The first counts.`,
      related: [{ span: first.span, message: 'The value that counts' }],
      fixes: [fix('Remove this line', removeLine(source, directive.start))],
    }));
  }
  return { value: first.value, span: first.span };
}
