import { type Pin, UNASSIGNED } from '../../../graph/partition';
import type { Body } from '../body';
import { skipBlanks } from '../../text/characters';
import { argumentsOf, badDirectiveMessage, type Directive } from './directives';
import { type FindingLog, type FindingDetails, suggestion } from '../findings';
import type { Dialect } from '../../graphData';
import { nameAt, quoteName } from '../../text/names';
import type { Source, Span } from '../../text/source';
import { removeLine, replace } from '../../text/splice';
import { likelyMeant, mentioned } from '../../text/wording';

/** One word of a `@pin` line: a vertex, or in METIS a range of them. Both ends are included and count from 0. */
export interface PinWord extends Span {
  readonly first: number;
  readonly last: number;
}

export interface PinLine {
  readonly directive: Directive;
  readonly words: readonly PinWord[];
  readonly part: number;
  /** Where the part number ends. */
  readonly end: number;
}

/** Overlapping ranges could otherwise make a short file take quadratic time. */
const MOST_REPEATED_PINS = 10_000_000;
const MOST_NAMES_COMPARED = 20_000;
const MOST_GUESSES = 20;

export function readPins(
  source: Source,
  directives: readonly Directive[],
  dialect: Dialect,
  body: Body,
  log: FindingLog,
): { pins: Pin[]; pinLines: PinLine[] } {
  const pinLines = directives.flatMap((directive) =>
    directive.keyword === 'pin' ? (readPinLine(source, directive, dialect, body, log) ?? []) : [],
  );
  return { pins: pinLines.length > 0 ? collectPins(source, pinLines, body, log) : [], pinLines };
}

function readPinLine(
  source: Source,
  directive: Directive,
  dialect: Dialect,
  body: Body,
  log: FindingLog,
): PinLine | null {
  const spans = argumentsOf(source, directive);
  const last = spans.pop();
  const part = last ? source.wholeNumber(last) : -1;
  if (!last || spans.length === 0 || part < 0 || part >= 2 ** 31) {
    const found = last ? (spans.length > 0 ? '' : 'only ') + source.excerpt(last) : 'no value';
    log.add('bad-directive', { span: last ?? directive, message: badDirectiveMessage('pin', found) });
    return null;
  }

  const words: PinWord[] = [];
  for (const [index, span] of spans.entries()) {
    // Without this, `@pin 1 0 2 1` would pass for three vertices in part 1.
    if (index > 0 && skipBlanks(source.bytes, spans[index - 1].end) === span.start) {
      const message = `Expected a comma before ${source.excerpt(span)}. Write @pin a, b PART, and quote a name that holds a space.`;
      log.add('bad-directive', { span, message });
      return null;
    }
    const name = nameAt(source.bytes, span);
    const range = dialect === 'metis' ? /^(\d+)(?:-(\d+))?$/.exec(name) : null;
    const first = range ? Number(range[1]) - 1 : body.vertexNamed(name);
    const word = { ...span, first, last: range?.[2] ? Number(range[2]) - 1 : first };
    if (first >= 0 && first <= word.last && word.last < body.graph.n) words.push(word);
    else {
      log.add('unknown-vertex', () => {
        const report = unknownVertex(span, name, range ? null : body.names, body.graph.n, log);
        const removal = suggestion('Remove this pin', removeLine(source, span.start));
        return spans.length > 1 ? report : { ...report, fixes: [...(report.fixes ?? []), removal] };
      });
    }
  }
  return { directive, words, part, end: last.end };
}

function unknownVertex(span: Span, name: string, names: Body['names'], n: number, log: FindingLog): FindingDetails {
  const message = `There is no vertex ${mentioned(name)} to pin`;
  if (!names) return { span, message: `${message}: vertices run from 1 to ${n}.` };
  const mayGuess = n <= MOST_NAMES_COMPARED && log.count('unknown-vertex') <= MOST_GUESSES;
  const meant = mayGuess ? likelyMeant(name, names) : null;
  if (meant === null) return { span, message: `${message}.` };
  const fixes = [suggestion(`Change to ${mentioned(meant)}`, replace(span, quoteName(meant)))];
  return { span, message: `${message}. Did you mean ${mentioned(meant)}?`, fixes };
}

function collectPins(source: Source, pinLines: readonly PinLine[], { graph, names }: Body, log: FindingLog): Pin[] {
  const pins: Pin[] = [];
  const words = pinLines.flatMap((line) => line.words.map((word) => ({ word, line })));
  const pinnedBy = new Int32Array(graph.n).fill(UNASSIGNED);
  let repeats = 0;
  for (const [index, { word, line }] of words.entries()) {
    if (repeats > MOST_REPEATED_PINS) {
      log.add('bad-directive', { span: word, message: 'The pins repeat each other too often. Pin each vertex once.' });
      break;
    }
    let conflict = -1;
    for (let vertex = word.first; vertex <= word.last; vertex++) {
      if (pinnedBy[vertex] === UNASSIGNED) {
        pinnedBy[vertex] = index;
        pins.push({ vertex, part: line.part });
        continue;
      }
      repeats++;
      if (conflict < 0 && words[pinnedBy[vertex]].line.part !== line.part) conflict = vertex;
    }
    if (conflict < 0) continue;
    const earlier = words[pinnedBy[conflict]];
    const vertex = names ? mentioned(names[conflict]) : `vertex ${conflict + 1}`;
    const isAlone = line.words.length === 1 && word.first === word.last;
    log.add('pin-conflict', () => ({
      span: word,
      message: `These pins are impossible: ${vertex} is pinned to both part ${earlier.line.part} and part ${line.part}.`,
      related: [{ span: earlier.word, message: `Pinned to part ${earlier.line.part}` }],
      fixes: isAlone ? [suggestion('Remove this pin', removeLine(source, word.start))] : [],
    }));
  }
  return pins;
}

const LINE_WIDTH = 100;

/** The words that name these vertices on a `@pin` line. Without names, runs of numbers become ranges. */
export function pinWords(vertices: readonly number[], names: readonly string[] | null): string[] {
  const sorted = Int32Array.from(vertices).sort();
  if (names) return Array.from(sorted, (v) => quoteName(names[v]));
  const words: string[] = [];
  for (let first = 0, last = 0; first < sorted.length; first = ++last) {
    while (sorted[last + 1] === sorted[last] + 1) last++;
    words.push(last > first ? `${sorted[first] + 1}-${sorted[last] + 1}` : String(sorted[first] + 1));
  }
  return words;
}

/** `@pin` directives for all the pins, part by part, wrapped to a readable width. */
export function pinDirectives(pins: readonly Pin[], names: readonly string[] | null): string[] {
  const byPart = new Map<number, number[]>();
  for (const { vertex, part } of pins) {
    const vertices = byPart.get(part);
    if (vertices) vertices.push(vertex);
    else byPart.set(part, [vertex]);
  }
  return [...byPart]
    .sort(([p], [q]) => p - q)
    .flatMap(([part, vertices]) => {
      const lists: string[] = [];
      for (const word of pinWords(vertices, names)) {
        const last = lists.length - 1;
        if (last >= 0 && lists[last].length + word.length < LINE_WIDTH) lists[last] += `, ${word}`;
        else lists.push(word);
      }
      return lists.map((list) => `@pin ${list} ${part}`);
    });
}
