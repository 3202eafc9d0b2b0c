import { type Pin, UNASSIGNED } from '../../../graph/partition';
import type { Source } from '../../text/source';
import { removeLine } from '../../text/splice';
import { mentioned } from '../../text/wording';
import type { Body } from '../body';
import { type FindingLog, suggestion } from '../findings';
import { argumentsOf, badDirectiveMessage, type Directive } from './directives';
import { type ListContext, listWords, MOST_REPEATED_VERTICES, readVertexList, type VertexLine } from './vertexLists';

export interface PinLine extends VertexLine {
  readonly part: number;
}

export function readPins(context: ListContext, directives: readonly Directive[]): { pins: Pin[]; pinLines: PinLine[] } {
  const { source, body, log } = context;
  const pinLines = directives.flatMap((directive) =>
    directive.keyword === 'pin' ? (readPinLine(context, directive) ?? []) : [],
  );
  return { pins: pinLines.length > 0 ? collectPins(source, pinLines, body, log) : [], pinLines };
}

function readPinLine(context: ListContext, directive: Directive): PinLine | null {
  const { source, log } = context;
  const spans = argumentsOf(source, directive);
  const last = spans.pop();
  const part = last ? source.wholeNumber(last) : -1;
  if (!last || spans.length === 0 || part < 0 || part >= 2 ** 31) {
    const found = last ? (spans.length > 0 ? '' : 'only ') + source.excerpt(last) : 'no value';
    log.add('bad-directive', { span: last ?? directive, message: badDirectiveMessage('pin', found) });
    return null;
  }
  const words = readVertexList(context, directive, spans);
  return words && { directive, words, part, end: last.end };
}

function collectPins(source: Source, pinLines: readonly PinLine[], { graph, names }: Body, log: FindingLog): Pin[] {
  const pins: Pin[] = [];
  const words = pinLines.flatMap((line) => line.words.map((word) => ({ word, line })));
  const pinnedBy = new Int32Array(graph.n).fill(UNASSIGNED);
  let repeats = 0;
  for (const [index, { word, line }] of words.entries()) {
    if (repeats > MOST_REPEATED_VERTICES) {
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
      for (const word of listWords(vertices, names)) {
        const last = lists.length - 1;
        if (last >= 0 && lists[last].length + word.length < LINE_WIDTH) lists[last] += `, ${word}`;
        else lists.push(word);
      }
      return lists.map((list) => `@pin ${list} ${part}`);
    });
}
