// What editing the named dialect and an edge list have in common: both are lines that name their vertices.
import { nextLine } from '../../formats/text/characters';
import { vertexName } from '../../formats/graphData';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { quoteName } from '../../formats/text/names';
import type { Source, Span } from '../../formats/text/source';
import { insertLines, removeContent, replace, type Splice } from '../../formats/text/splice';
import type { VertexTest } from './dialectEditor';

/** Below the last statement, so that vertices keep their order and pins stay at the end. */
export function appendStatements({ source, places }: GraphFile, lines: readonly string[]): Splice {
  const last = places.starts.at(-1);
  return insertLines(source, last === undefined ? source.bytes.length : nextLine(source.bytes, last), lines);
}

/** A comment on the line is kept. */
export function replaceStatement(source: Source, statement: Span, lines: readonly string[]): Splice {
  return lines.length > 0 ? replace(statement, lines.join(source.eol)) : removeContent(source, statement);
}

/** The first place, from `start` on, that mentions a vertex which passes the test; -1 if there is none. */
export function nextMention(vertices: Int32Array, start: number, test: VertexTest): number {
  for (let i = start; i < vertices.length; i++) if (test(vertices[i])) return i;
  return -1;
}

/** Finds the vertices that an edit would remove by accident, with the last line that mentions them. */
export class StrandedVertices {
  private readonly mentions: Int32Array;

  constructor(
    private readonly file: GraphFile,
    private readonly isDeleted: VertexTest,
  ) {
    this.mentions = new Int32Array(file.graph.n);
    for (const v of file.places.vertices()) this.mentions[v]++;
  }

  replace(before: Iterable<number>, after: Iterable<number>): void {
    for (const v of before) this.mentions[v]--;
    for (const v of after) this.mentions[v]++;
  }

  /** Lines that declare those of the vertices that nothing else mentions any more. */
  take(vertices: Iterable<number>): string[] {
    const lines: string[] = [];
    for (const v of vertices) {
      if (this.isDeleted(v) || this.mentions[v] > 0) continue;
      this.mentions[v] = 1;
      lines.push(quoteName(vertexName(this.file, v)));
    }
    return lines;
  }
}
