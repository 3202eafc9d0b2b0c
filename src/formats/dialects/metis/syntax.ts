import { contentEnd, lineEnd, nextLine, skipBlanks, skipBlanksBack } from '../../text/characters';
import { lastAtMost } from '../../text/intList';
import type { Source, Span } from '../../text/source';
import { insert, replace, type Splice } from '../../text/splice';
import type { Header } from './header';
import { type MetisLayout, leadingWords, wordsPerEdge } from './layout';
import { type Rows, wordSpan } from './rows';

/** In `rowOf`, for a vertex whose line is missing. */
export const NO_ROW = -1;

/** How the rows of a file are to be taken. */
export interface RowMeaning {
  readonly layout: MetisLayout;
  /** The number of the first vertex: 1, or 0 by mistake. */
  readonly base: number;
  /** The row of each vertex, in rising order. */
  readonly rowOf: Int32Array;
}

/** A METIS text word by word, with the small edits that fixes and commands are made of. Words are indices into `rows`. */
export class MetisSyntax {
  readonly dialect = 'metis';
  readonly n: number;
  readonly layout: MetisLayout;
  readonly base: number;
  readonly rowOf: Int32Array;
  readonly step: number;
  /** The `@name` word of each vertex that has one. */
  readonly nameWords = new Map<number, Span>();
  private readonly leading: number;
  private knownLineStarts: Int32Array | undefined;
  private knownTargets: Int32Array | undefined;

  /** `decimals` is from `@decimals`. */
  constructor(
    readonly source: Source,
    readonly header: Header,
    readonly rows: Rows,
    { layout, base, rowOf }: RowMeaning,
    readonly decimals: readonly [vertex: number, edge: number],
  ) {
    this.n = rowOf.length;
    this.layout = layout;
    this.base = base;
    this.rowOf = rowOf;
    this.leading = leadingWords(layout);
    this.step = wordsPerEdge(layout);
  }

  firstWord(v: number): number {
    return this.rowOf[v] === NO_ROW ? 0 : this.rows.offsets[this.rowOf[v]];
  }

  /** Past `endWord` if the line lacks some of its weights. */
  firstNeighbour(v: number): number {
    return this.firstWord(v) + this.leading;
  }

  endWord(v: number): number {
    return this.rowOf[v] === NO_ROW ? 0 : this.rows.offsets[this.rowOf[v] + 1];
  }

  /** The vertex that each word lists as a neighbour, or -1. */
  get targets(): Int32Array {
    if (this.knownTargets) return this.knownTargets;
    const { n, base, step } = this;
    const { values } = this.rows;
    const targets = new Int32Array(values.length).fill(-1);
    for (let v = 0; v < n; v++) {
      for (let word = this.firstNeighbour(v), end = this.endWord(v); word < end; word += step) {
        if (values[word] >= base && values[word] - base < n) targets[word] = values[word] - base;
      }
    }
    return (this.knownTargets = targets);
  }

  /** A missing line has the place where it belongs. */
  get lineStarts(): Int32Array {
    if (this.knownLineStarts) return this.knownLineStarts;
    const { n, rowOf, rows } = this;
    const lineStarts = new Int32Array(n);
    for (let v = n - 1, next = this.endOfLines; v >= 0; v--) {
      lineStarts[v] = next = rowOf[v] === NO_ROW ? next : rows.lineStarts[rowOf[v]];
    }
    return (this.knownLineStarts = lineStarts);
  }

  /** Where a line for one more vertex belongs. */
  get endOfLines(): number {
    const last = this.rowOf.findLast((row) => row !== NO_ROW);
    return nextLine(this.source.bytes, last === undefined ? this.header.span.end : this.rows.lineStarts[last]);
  }

  /** The vertex on whose line the word stands. */
  ownerOf(word: number): number {
    return lastAtMost(this.lineStarts, this.rows.starts[word]);
  }

  /** The words in a neighbour's place on the line of v. */
  neighbourWords(v: number): number[] {
    const words: number[] = [];
    for (let word = this.firstNeighbour(v), end = this.endWord(v); word < end; word += this.step) words.push(word);
    return words;
  }

  span(word: number): Span {
    return wordSpan(this.source.bytes, this.rows.starts[word]);
  }

  text(word: number): string {
    return this.source.text(this.span(word));
  }

  /** The words of a vertex's line; empty, at its start, if there are none. */
  lineSpan(v: number): Span {
    const [first, end] = [this.firstWord(v), this.endWord(v)];
    if (first === end) return { start: this.lineStarts[v], end: this.lineStarts[v] };
    return { start: this.rows.starts[first], end: this.span(end - 1).end };
  }

  rowSpan(row: number): Span {
    const start = skipBlanks(this.source.bytes, this.rows.lineStarts[row]);
    return { start, end: contentEnd(this.source.bytes, start) };
  }

  /** The size and weights of a vertex for which none are known. */
  get defaultLeadingWords(): string[] {
    const weights = Array<string>(this.layout.weightCount).fill(`1${'0'.repeat(this.decimals[0])}`);
    return this.layout.hasSizes ? ['1', ...weights] : weights;
  }

  get defaultEdgeWeight(): string {
    return `1${'0'.repeat(this.decimals[1])}`;
  }

  /** How u is listed as a neighbour. */
  entry(u: number, weight = this.defaultEdgeWeight): string {
    return this.layout.hasEdgeWeights ? `${u + this.base} ${weight}` : String(u + this.base);
  }

  /** The weight of the edge that is listed at `word`, as written. */
  edgeWeightText(word: number): string {
    const isGiven = this.layout.hasEdgeWeights && word + 1 < this.endWord(this.ownerOf(word));
    return isGiven ? this.text(word + 1) : this.defaultEdgeWeight;
  }

  /** The entry that answers the one at `word` from the edge's other end. */
  answerTo(word: number): string {
    return this.entry(this.ownerOf(word), this.edgeWeightText(word));
  }

  append(v: number, words: readonly string[]): Splice {
    const { start, end } = this.lineSpan(v);
    return insert(end, (end > start ? ' ' : '') + words.join(' '));
  }

  /** Removes neighbours of one vertex, given in order, with their weights. The line stays even if it becomes blank. */
  removeEntries(words: readonly number[]): Splice[] {
    if (words.length === 0) return [];
    const { source, step } = this;
    const v = this.ownerOf(words[0]);
    const [first, end] = [this.firstWord(v), this.endWord(v)];
    if (words.length * step >= end - first && words[0] === first) return [this.emptyLine(v)];
    return words.map((word, index) => {
      const { start } = this.span(word);
      // Those that open the line take the gap after them, and the others the gap before.
      if (word === first + index * step) return replace({ start, end: this.rows.starts[word + step] }, '');
      return replace(
        { start: skipBlanksBack(source.bytes, start), end: this.span(Math.min(word + step, end) - 1).end },
        '',
      );
    });
  }

  private emptyLine(v: number): Splice {
    const { source } = this;
    const { bytes, eol } = source;
    const rest = contentEnd(bytes, this.lineSpan(v).end);
    const comment = source.text({ start: rest, end: lineEnd(bytes, rest) }).trim();
    // A comment that is alone on the line would no longer count as the vertex, so it moves up.
    return replace(
      { start: this.lineStarts[v], end: nextLine(bytes, rest) },
      (comment && `%${comment.slice(1)}${eol}`) + eol,
    );
  }

  /** The edits that put these counts in the header. */
  recount(n: number, m: number): Splice[] {
    const { header } = this;
    if (header.n === null || header.m === null) return [];
    const changes = [
      header.n !== n && replace(header.words[0], String(n)),
      header.m !== m && replace(header.words[1], String(m)),
    ];
    return changes.filter((change) => change !== false);
  }
}
