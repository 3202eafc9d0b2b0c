import type { Places } from './body';
import { lineStart } from '../text/characters';
import { lastAtMost } from '../text/intList';
import type { Position, Range } from '../text/diagnostic';
import type { Source, Span } from '../text/source';

export interface Mention {
  readonly vertex: number;
  readonly range: Range;
  readonly isDefinition: boolean;
}

/** A word in a directive that stands for a vertex. */
export interface VertexWord extends Span {
  readonly vertex: number;
}

/** More results than a screen or a list can usefully show. */
const MOST_MENTIONS = 5000;

/** Finds vertices in the text, and the text of vertices. It does no work until it is asked. */
export class SourceMap {
  private readonly wordStarts: readonly number[];

  /** `words` are in the order of the text. */
  constructor(
    private readonly source: Source,
    private readonly places: Places,
    private readonly words: readonly VertexWord[],
    private readonly topSpan: Span,
  ) {
    this.wordStarts = words.map(({ start }) => start);
  }

  /** Where a remark on the whole graph belongs: on `@parts`, the header or the first statement. */
  get top(): Range {
    return this.source.range(this.topSpan);
  }

  /** Builds the indexes now, so that the first look-up is fast. */
  prepare(): void {
    this.places.vertices();
    this.vertexAt(this.source.position(this.source.bytes.length));
  }

  /** The vertex's line in METIS; else its declaration or first mention. */
  rangeOf(vertex: number): Range {
    return this.source.range(this.places.definitionOf(vertex));
  }

  /** The name or number at this position, either end included. */
  mentionAt(position: Position): Mention | null {
    const word = this.wordAt(this.source.offset(position));
    return word && this.toMention(word);
  }

  /** The vertex mentioned here, or else the one whose METIS line this is. */
  vertexAt(position: Position): number | null {
    const offset = this.source.offset(position);
    const word = this.wordAt(offset);
    const { lineStarts } = this.places;
    if (word || !lineStarts) return word?.vertex ?? null;
    const start = lineStart(this.source.bytes, offset);
    const vertex = lastAtMost(lineStarts, start);
    return vertex >= 0 && lineStarts[vertex] === start && start < this.source.bytes.length ? vertex : null;
  }

  /** A METIS line counts as a mention of its vertex, with an empty range at its start. Those come first. */
  mentionsIn(range: Range): Mention[] {
    const { start, end } = this.source.span(range);
    const { starts } = this.places;
    const words: VertexWord[] = [];
    for (let i = lastAtMost(starts, start - 1) + 1; starts[i] <= end && words.length < MOST_MENTIONS; i++) {
      if (this.places.vertices()[i] >= 0) words.push(this.bodyWord(i));
    }
    const [first, last] = [lastAtMost(this.wordStarts, start - 1) + 1, lastAtMost(this.wordStarts, end)];
    words.push(...this.words.slice(first, Math.min(last + 1, first + MOST_MENTIONS)));
    return [...this.linesIn(range), ...words.map((word) => this.toMention(word))];
  }

  /** The METIS lines that the range touches, as empty ranges at their starts. */
  linesIn(range: Range): Mention[] {
    const { source } = this;
    const { lineStarts } = this.places;
    if (!lineStarts) return [];
    const first = lastAtMost(lineStarts, source.offset({ line: range.start.line, character: 0 }) - 1) + 1;
    const last = Math.min(lastAtMost(lineStarts, source.offset(range.end)), first + MOST_MENTIONS);
    const lines: Mention[] = [];
    for (let vertex = first; vertex <= last; vertex++) {
      const start = lineStarts[vertex];
      const isMissing = start === lineStarts[vertex + 1] || start === source.bytes.length;
      if (!isMissing) lines.push({ vertex, range: source.range({ start, end: start }), isDefinition: true });
    }
    return lines;
  }

  /** In the order of the text, after the vertex's own line in METIS. */
  mentionsOf(vertex: number): Mention[] {
    const mentions = this.wordsOf(vertex, MOST_MENTIONS).map((word) => this.toMention(word));
    return this.places.lineStarts
      ? [{ vertex, range: this.rangeOf(vertex), isDefinition: true }, ...mentions]
      : mentions;
  }

  wordsOf(vertex: number, most = Infinity): VertexWord[] {
    const vertices = this.places.vertices();
    const words = this.words.filter((word) => word.vertex === vertex);
    for (let i = vertices.indexOf(vertex); i >= 0 && words.length < most; i = vertices.indexOf(vertex, i + 1)) {
      words.push(this.bodyWord(i));
    }
    return words.sort((a, b) => a.start - b.start);
  }

  private wordAt(offset: number): VertexWord | null {
    const i = lastAtMost(this.places.starts, offset);
    const inBody = i >= 0 && this.places.vertices()[i] >= 0 ? this.bodyWord(i) : null;
    if (inBody && offset <= inBody.end) return inBody;
    const j = lastAtMost(this.wordStarts, offset);
    return j >= 0 && offset <= this.words[j].end ? this.words[j] : null;
  }

  private bodyWord(index: number): VertexWord {
    const start = this.places.starts[index];
    return { start, end: this.places.endOf(start), vertex: this.places.vertices()[index] };
  }

  private toMention(word: VertexWord): Mention {
    const { places } = this;
    const isDefinition = !places.lineStarts && places.definitionOf(word.vertex).start === word.start;
    return { vertex: word.vertex, range: this.source.range(word), isDefinition };
  }
}
