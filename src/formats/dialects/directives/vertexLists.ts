// The lists of vertices in `@pin`, `@centre`, `@together` and `@apart`.
import type { Pin } from '../../../graph/partition';
import type { RuleName, Rules } from '../../../problem/options';
import type { Dialect } from '../../graphData';
import { skipBlanks } from '../../text/characters';
import { nameAt, quoteName } from '../../text/names';
import type { Source, Span } from '../../text/source';
import { removeLine, replace } from '../../text/splice';
import { likelyMeant, mentioned } from '../../text/wording';
import type { Body } from '../body';
import { type FindingDetails, type FindingLog, suggestion } from '../findings';
import { argumentsOf, badDirectiveMessage, type Directive, DIRECTIVES } from './directives';

/** One word of a list: a vertex, or in METIS a range of them. Both ends are included and count from 0. */
export interface ListWord extends Span {
  readonly first: number;
  readonly last: number;
}

export interface VertexLine {
  readonly directive: Directive;
  readonly words: readonly ListWord[];
  /** The part that follows the vertices, in a pin or a centre. */
  readonly part?: number;
  /** Where the directive's last word ends. */
  readonly end: number;
}

export interface ListContext {
  readonly source: Source;
  readonly dialect: Dialect;
  readonly body: Body;
  readonly log: FindingLog;
}

const MOST_NAMES_COMPARED = 20_000;
const MOST_GUESSES = 20;
/** Ranges could otherwise make a short file take quadratic time. */
export const MOST_REPEATED_VERTICES = 10_000_000;

export function namesVertices(rule: RuleName): rule is 'together' | 'apart' | 'centre' {
  return rule === 'together' || rule === 'apart' || rule === 'centre';
}

/** The lines of the rules that name vertices. */
export function readVertexSets(context: ListContext, directives: readonly Directive[]): VertexLine[] {
  const { source, body, log } = context;
  let room = body.graph.n + MOST_REPEATED_VERTICES;
  return directives.flatMap((directive) => {
    const { keyword, isBare } = directive;
    if (keyword === 'centre') return readCentre(context, directive) ?? [];
    if (keyword !== 'together' && keyword !== 'apart') return [];
    const spans = argumentsOf(source, directive);
    // As in `% @apart from the islands`.
    if (!isBare && spans.length > 1 && !wordAt(context, spans[0]) && lacksComma(source, spans[0], spans[1])) return [];
    const words = readVertexList(context, directive, spans);
    if (!words || words.length < spans.length) return [];
    const count = words.reduce((sum, { first, last }) => sum + last - first + 1, 0);
    if (count > 1 && (room -= count) >= 0) return { directive, words, end: spans[spans.length - 1].end };
    const found = count > 1 ? 'too many vertices' : count === 1 ? `only ${source.excerpt(spans[0])}` : 'no value';
    log.add('bad-directive', { span: spans.at(0) ?? directive, message: badDirectiveMessage(keyword, found) });
    return [];
  });
}

function readCentre(context: ListContext, directive: Directive): VertexLine | null {
  const { source, log } = context;
  const spans = argumentsOf(source, directive, 3);
  const last = spans.at(-1);
  const part = last ? source.wholeNumber(last) : -1;
  // As in `% @center of the map`.
  if (!directive.isBare && part < 0 && spans.length > 1 && !wordAt(context, spans[0])) return null;
  const words = spans.length === 2 && part >= 0 && part < 2 ** 31 && readVertexList(context, directive, [spans[0]]);
  if (words && words.length === 0) return null;
  if (words && words[0].first === words[0].last) return { directive, words, part, end: spans[1].end };
  const span = last ? { start: spans[0].start, end: last.end } : directive;
  log.add('bad-directive', { span, message: badDirectiveMessage('centre', last ? source.excerpt(span) : 'no value') });
  return null;
}

/** The words that name a vertex; null if the list itself is malformed. */
export function readVertexList(context: ListContext, directive: Directive, spans: readonly Span[]): ListWord[] | null {
  const { source, log } = context;
  const words: ListWord[] = [];
  for (const [index, span] of spans.entries()) {
    // Without this, `@pin 1 0 2 1` would pass for three vertices in part 1.
    if (index > 0 && lacksComma(source, spans[index - 1], span)) {
      const usage = directive.keyword === 'pin' ? '@pin a, b PART' : DIRECTIVES[directive.keyword].usage;
      const message = `Expected a comma before ${source.excerpt(span)}. Write ${usage}, and quote a name that holds a space.`;
      log.add('bad-directive', { span, message });
      return null;
    }
    const word = wordAt(context, span);
    if (word) words.push(word);
    else log.add('unknown-vertex', () => unknownVertex(context, directive, span, spans.length === 1));
  }
  return words;
}

/** The rules that those lines state. */
export function rulesOfLines(lines: readonly VertexLine[]): Rules {
  const rules: { together?: number[][]; apart?: number[][]; centre?: Pin[] } = {};
  for (const line of lines) {
    const { directive, words, part } = line;
    if (part !== undefined) (rules.centre ??= []).push({ vertex: words[0].first, part });
    else (rules[directive.keyword === 'apart' ? 'apart' : 'together'] ??= []).push(verticesOfLine(line));
  }
  return rules;
}

export function verticesOfLine({ words }: VertexLine): number[] {
  return words.flatMap(({ first, last }) => Array.from({ length: last - first + 1 }, (_, i) => first + i));
}

/** The words that name these vertices in a list. Without names, runs of numbers become ranges. */
export function listWords(vertices: readonly number[], names: readonly string[] | null): string[] {
  const sorted = Int32Array.from(vertices).sort();
  if (names) return Array.from(sorted, (v) => quoteName(names[v]));
  const words: string[] = [];
  for (let first = 0, last = 0; first < sorted.length; first = ++last) {
    while (sorted[last + 1] === sorted[last] + 1) last++;
    words.push(last > first ? `${sorted[first] + 1}-${sorted[last] + 1}` : String(sorted[first] + 1));
  }
  return words;
}

function lacksComma({ bytes }: Source, before: Span, word: Span): boolean {
  return skipBlanks(bytes, before.end) === word.start;
}

function rangeIn(dialect: Dialect, name: string): RegExpExecArray | null {
  return dialect === 'metis' ? /^(\d+)(?:-(\d+))?$/.exec(name) : null;
}

function wordAt({ source, dialect, body }: ListContext, span: Span): ListWord | null {
  const name = nameAt(source.bytes, span);
  const range = rangeIn(dialect, name);
  const first = range ? Number(range[1]) - 1 : body.vertexNamed(name);
  const last = range?.[2] ? Number(range[2]) - 1 : first;
  return first >= 0 && first <= last && last < body.graph.n ? { ...span, first, last } : null;
}

function unknownVertex(context: ListContext, { keyword }: Directive, span: Span, isAlone: boolean): FindingDetails {
  const { source, dialect, body, log } = context;
  const { n } = body.graph;
  const name = nameAt(source.bytes, span);
  const names = rangeIn(dialect, name) ? null : body.names;
  const message = `There is no vertex ${mentioned(name)} to ${{ pin: 'pin', centre: 'make a centre' }[keyword] ?? `keep ${keyword}`}`;
  const removal = isAlone && keyword === 'pin' ? [suggestion('Remove this pin', removeLine(source, span.start))] : [];
  if (!names) return { span, message: `${message}: vertices run from 1 to ${n}.`, fixes: removal };
  const mayGuess = n <= MOST_NAMES_COMPARED && log.count('unknown-vertex') <= MOST_GUESSES;
  const meant = mayGuess ? likelyMeant(name, names) : null;
  if (meant === null) return { span, message: `${message}.`, fixes: removal };
  const fixes = [suggestion(`Change to ${mentioned(meant)}`, replace(span, quoteName(meant))), ...removal];
  return { span, message: `${message}. Did you mean ${mentioned(meant)}?`, fixes };
}
