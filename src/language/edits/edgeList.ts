import { contentEnd, lineStart, nextLine, skipBlanks } from '../../formats/text/characters';
import type { EdgesSyntax } from '../../formats/dialects/edges/read';
import { vertexName } from '../../formats/graphData';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { lastAtMost } from '../../formats/text/intList';
import { quoteName } from '../../formats/text/names';
import { commentOut, type Splice } from '../../formats/text/splice';
import type { DialectEditor, VertexTest } from './dialectEditor';
import { appendStatements, nextMention, replaceStatement, StrandedVertices } from './statements';

export function edgeListEditor(file: GraphFile, { separator, countLine }: EdgesSyntax): DialectEditor {
  const { source, places } = file;
  const { bytes } = source;
  const nameOf = (v: number) => quoteName(vertexName(file, v));
  // Once its counts are wrong, that line would be read as an edge.
  const settled = countLine === undefined ? [] : [commentOut(source, countLine, '#')];
  const append = (lines: readonly string[]) => [...settled, appendStatements(file, lines)];

  function removeLines(isSubject: VertexTest, isDeleted: VertexTest, matches: (ends: Int32Array) => boolean): Splice[] {
    const vertices = places.vertices();
    const stranded = new StrandedVertices(file, isDeleted);
    const lines = [];
    for (let i = nextMention(vertices, 0, isSubject); i >= 0; i = nextMention(vertices, i, isSubject)) {
      const start = skipBlanks(bytes, lineStart(bytes, places.starts[i]));
      i = lastAtMost(places.starts, nextLine(bytes, start) - 1) + 1;
      const ends = vertices.subarray(lastAtMost(places.starts, start), i);
      if (!matches(ends)) continue;
      stranded.replace(ends, []);
      lines.push({ ends, start, end: contentEnd(bytes, places.endOf(places.starts[i - 1])) });
    }
    return [...settled, ...lines.map((line) => replaceStatement(source, line, stranded.take(line.ends)))];
  }

  return {
    addEdges: (edges) => append(edges.map((ends) => ends.map(nameOf).join(separator))),
    deleteEdge: (u, v) =>
      removeLines(
        (end) => end === u,
        () => false,
        (ends) => ends.includes(v),
      ),
    addVertex: ({ name, neighbours }) =>
      append(
        neighbours.length > 0 ? neighbours.map((u) => nameOf(u) + separator + quoteName(name)) : [quoteName(name)],
      ),
    deleteVertices: (isDeleted) => removeLines(isDeleted, isDeleted, () => true),
  };
}
