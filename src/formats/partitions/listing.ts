// What the lines of a partition file say, before their parts are given a meaning.
import type { GraphData } from '../graphData';
import { BLANKS } from '../tables/separator';
import { skipBlanksBack } from '../text/characters';
import type { Diagnostic } from '../text/diagnostic';
import type { Source, Span } from '../text/source';
import { listVertices, mentioned } from '../text/wording';

/** A file made for another graph is wrong on every line, and its first faults say enough. */
export const MOST_DIAGNOSTICS_OF_A_KIND = 50;
const LONGEST_LINE_BYTES = 2 ** 16;

/** Where a row has what. Columns count from 0. */
export interface Layout {
  readonly separator: string;
  readonly width: number;
  /** Null in our own forms, where the part is the last word of its line. */
  readonly part: number | null;
  readonly partName: number | null;
  readonly key: number;
  /** The attribute that `key` holds; null for the vertices' names. */
  readonly keyName: string | null;
}

export class Listing {
  layout: Layout = { separator: BLANKS, width: 2, part: null, partName: null, key: 0, keyName: null };
  /** Where the lines start that name no vertex. */
  readonly unknown: number[] = [];
  /** Where each vertex's line starts, or -1. */
  readonly startOf: Int32Array;
  /** The vertices that have a line, in the order of the lines. */
  readonly vertices: Int32Array;
  placed = 0;
  /** Each vertex's part as it was typed; a number where that is plain digits. */
  readonly typed: (number | string)[];
  readonly diagnostics: Diagnostic[] = [];
  private readonly counts = new Map<string, number>();

  /** `top` is where the first line with content starts, and `unassigned` one more label that means no part. */
  constructor(
    readonly data: GraphData,
    readonly source: Source,
    readonly top: number,
    readonly unassigned?: string,
  ) {
    const { n } = data.graph;
    this.startOf = new Int32Array(n).fill(-1);
    this.vertices = new Int32Array(n);
    this.typed = new Array<number | string>(n).fill(0);
  }

  place(vertex: number, start: number, part: number | string): void {
    this.startOf[vertex] = start;
    this.vertices[this.placed++] = vertex;
    this.typed[vertex] = part;
  }

  /** `vertex` is that of `name`, or -1. */
  placeNamed(vertex: number, name: string, start: number, part: string): void {
    if (vertex < 0) {
      this.unknown.push(start);
      this.report(
        'unknown-name',
        start,
        () => `The graph has no vertex ${mentioned(name)}. Correct the name or delete the line.`,
      );
    } else if (this.startOf[vertex] >= 0) {
      const earlier = (): number => this.source.position(this.startOf[vertex]).line + 1;
      this.report(
        'repeated-vertex',
        start,
        () => `${mentioned(name)} has a part already, on line ${earlier()}. Delete one of the two lines.`,
      );
    } else {
      this.place(vertex, start, part);
    }
  }

  reportMissing(): void {
    const { data, startOf } = this;
    if (this.placed === data.graph.n) return;
    const missing = Array.from(startOf.keys()).filter((v) => startOf[v] < 0);
    // Real plans leave out the water.
    if (missing.every((v) => data.graph.weights[v] === 0) && this.placed > 0) return;
    this.report(
      'missing-vertex',
      this.top,
      () => `The file gives no part to ${listVertices(data, missing)}. Each vertex needs a line.`,
    );
  }

  span(start: number): Span {
    const { end } = this.source.restOfLine(start, LONGEST_LINE_BYTES);
    return { start, end: Math.max(start, skipBlanksBack(this.source.bytes, end)) };
  }

  report(code: string, start: number, message: () => string): void {
    const count = (this.counts.get(code) ?? 0) + 1;
    this.counts.set(code, count);
    if (count > MOST_DIAGNOSTICS_OF_A_KIND) return;
    const note = count === MOST_DIAGNOSTICS_OF_A_KIND ? ' Any more problems of this kind are not shown.' : '';
    this.diagnostics.push({
      code,
      severity: 'error',
      message: message() + note,
      range: this.source.range(this.span(start)),
    });
  }
}
