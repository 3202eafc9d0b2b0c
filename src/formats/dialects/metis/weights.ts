// Reads the sizes and weights of a METIS file, and the edges of one that is not clean.
import { type Adjacency, sortEdges, withEdgeWeights } from '../common/adjacency';
import { DecimalList, firstPastLimit } from '../../text/decimal';
import type { FindingLog } from '../findings';
import { IntList } from '../../text/intList';
import { isSameDecimal, readWeight, unequalWeights } from '../common/weights';
import { Entry, type Pairing } from './pairing';
import { OTHER } from './rows';
import type { MetisSyntax } from './syntax';

export interface VertexWeights {
  /** At least one, all at one scale. */
  readonly weights: Float64Array[];
  readonly decimals: number;
  readonly sizes: Float64Array | null;
}

export function readVertexWeights(syntax: MetisSyntax, log: FindingLog): VertexWeights {
  const { n, layout } = syntax;
  const firstWeight = Number(layout.hasSizes);
  const columns = Array.from({ length: layout.weightCount }, (_, i) =>
    readColumn(syntax, firstWeight + i, 'vertex weight', log),
  );
  const decimals = columns.reduce((most, column) => Math.max(most, column.decimals), 0);
  const weights = columns.map((column) => column.scaled(n, decimals));
  const sizes = layout.hasSizes ? readColumn(syntax, 0, 'vertex size', log).scaled(n) : null;
  for (const column of sizes ? [...weights, sizes] : weights) {
    const past = firstPastLimit(column);
    if (past >= 0) log.refuseLimit('totalWeight', syntax.lineSpan(past));
  }
  return { weights: weights.length > 0 ? weights : [new Float64Array(n).fill(1)], decimals, sizes };
}

function readColumn(
  syntax: MetisSyntax,
  column: number,
  kind: 'vertex weight' | 'vertex size',
  log: FindingLog,
): DecimalList {
  const { values } = syntax.rows;
  const list = new DecimalList(1);
  for (let v = 0; v < syntax.n; v++) {
    const word = syntax.firstWord(v) + column;
    if (word >= syntax.endWord(v)) continue;
    if (values[word] !== OTHER) list.set(v, values[word], 0);
    else {
      const weight = readWeight(syntax.source, syntax.span(word), kind, log);
      if (weight) list.set(v, weight.digits, weight.decimals);
    }
  }
  return list;
}

/** Takes every edge that is listed at either end. `isExplained` marks entries whose weights are not to be judged. */
export function readListedEdges(
  syntax: MetisSyntax,
  { kinds, partners }: Pairing,
  isExplained: (word: number) => boolean,
  log: FindingLog,
): { adjacency: Adjacency; decimals: number } {
  const { n, step, targets, layout } = syntax;
  const ends = new IntList(targets.length);
  const weights = new DecimalList(1);
  for (let v = 0; v < n; v++) {
    for (let word = syntax.firstNeighbour(v), end = syntax.endWord(v); word < end; word += step) {
      const isAnswered = kinds[word] === Entry.Answered;
      if (isAnswered ? targets[word] < v : kinds[word] !== Entry.OneWay) continue;
      const words = isAnswered ? [word, partners[word]] : [word];
      const weight = layout.hasEdgeWeights && !words.some(isExplained) ? readEntryWeight(syntax, words, log) : null;
      if (weight) weights.set(ends.length / 2, weight.digits, weight.decimals);
      ends.push(v);
      ends.push(targets[word]);
    }
  }
  const scaled = layout.hasEdgeWeights ? weights.scaled(ends.length / 2) : null;
  const past = scaled ? firstPastLimit(scaled) : -1;
  if (past >= 0) log.refuseLimit('totalWeight', syntax.lineSpan(ends.items[2 * past]));
  return { adjacency: withEdgeWeights(sortEdges(n, ends.view()), scaled), decimals: weights.decimals };
}

/** `entries` are the one or two places that list an edge. */
function readEntryWeight(syntax: MetisSyntax, entries: readonly number[], log: FindingLog) {
  const { source } = syntax;
  const spans = entries.map((word) => syntax.span(word + 1));
  const weights = spans.map((span) => source.number(span));
  const sound = weights.findIndex((weight) => weight !== null && weight.digits > 0);
  const [first, second = first] = weights;
  if (first && second && first.digits > 0 && second.digits > 0) {
    if (!isSameDecimal(first, second)) {
      const ends = () => entries.map((word) => syntax.ownerOf(word) + syntax.base).join(' and ');
      log.add('unequal-weights', () => unequalWeights(source, `between ${ends()}`, spans[0], spans[1]));
    }
    return first;
  }
  // The same bad weight at both ends is one mistake: the other end is mended with it.
  const [faulty, known] = sound < 0 ? [spans[0], undefined] : [spans[1 - sound], source.text(spans[sound])];
  readWeight(source, faulty, 'edge weight', log, known, sound < 0 ? spans.at(1) : undefined);
  return sound < 0 ? null : weights[sound];
}
