import type { Splice } from '../../formats/text/splice';

export type VertexPair = readonly [u: number, v: number];

export type VertexTest = (vertex: number) => boolean;

export interface NewVertex {
  readonly name: string;
  readonly neighbours: readonly number[];
  readonly at?: readonly [x: number, y: number];
}

/** The edits that each dialect writes in its own way, on a text without errors. Pins and the `.xyz` are not its concern. */
export interface DialectEditor {
  addEdges(edges: readonly VertexPair[]): Splice[];
  deleteEdge(u: number, v: number): Splice[];
  addVertex(vertex: NewVertex): Splice[];
  deleteVertices(isDeleted: VertexTest): Splice[];
}
