import type { GraphData } from '../graphData';
import type { Span } from '../text/source';

/** Where the vertices stand in the text, apart from directives. */
export interface Places {
  /** The header, or the first statement. */
  readonly top: Span;
  /** Where each word that may mention a vertex starts, in the order of the text. */
  readonly starts: Int32Array;
  /** The vertex that each of those words mentions, or -1. Worked out when first asked for. */
  vertices(): Int32Array;
  endOf(start: number): number;
  definitionOf(v: number): Span;
  /** In METIS, where each vertex's line starts. A missing line has the start of the next one. */
  readonly lineStarts: Int32Array | null;
}

/** What the reader of a dialect makes of the lines that are not directives. */
export interface Body extends Omit<GraphData, 'rules' | 'pins'> {
  readonly places: Places;
  /** The vertex with this name, or -1. */
  readonly vertexNamed: (name: string) => number;
}
