import { directiveLine } from '../../formats/dialects/directives/directives';
import type { MetisSyntax } from '../../formats/dialects/metis/syntax';
import { quoteName } from '../../formats/text/names';
import { insertLines, removeLine, replace, type Splice } from '../../formats/text/splice';
import { edgeCount, type Graph, neighboursOf } from '../../graph/graph';
import type { DialectEditor, VertexTest } from './dialectEditor';

/** Keeps both ends of each edge, the header and the numbering in step. */
export function metisEditor(syntax: MetisSyntax, graph: Graph): DialectEditor {
  const { source, n, targets, nameWords } = syntax;
  const m = edgeCount(graph);
  const entriesFor = (v: number, u: number) => syntax.neighbourWords(v).filter((word) => targets[word] === u);

  return {
    addEdges(edges) {
      const added = new Map<number, string[]>();
      for (const [u, v] of edges.flatMap(([a, b]) => [
        [a, b],
        [b, a],
      ]))
        added.set(u, [...(added.get(u) ?? []), syntax.entry(v)]);
      return [
        ...syntax.recount(n, m + edges.length),
        ...Array.from(added, ([v, entries]) => syntax.append(v, entries)),
      ];
    },

    deleteEdge: (u, v) => [
      ...syntax.recount(n, m - 1),
      ...syntax.removeEntries(entriesFor(u, v)),
      ...syntax.removeEntries(entriesFor(v, u)),
    ],

    addVertex({ name, neighbours }) {
      const line = [...syntax.defaultLeadingWords, ...neighbours.map((u) => syntax.entry(u))].join(' ');
      const lines = nameWords.size > 0 ? [directiveLine('metis', `@name ${quoteName(name)}`), line] : [line];
      return [
        ...syntax.recount(n + 1, m + neighbours.length),
        ...neighbours.map((u) => syntax.append(u, [syntax.entry(n)])),
        insertLines(source, syntax.endOfLines, lines),
      ];
    },

    deleteVertices(isDeleted) {
      const after = numbersAfterDeleting(n, isDeleted);
      const splices: Splice[] = [];
      let [vertices, ends] = [0, 0];
      for (let v = 0; v < n; v++) {
        if (after[v] < 0) {
          const name = nameWords.get(v);
          splices.push(removeLine(source, syntax.lineStarts[v]), ...(name ? [removeLine(source, name.start)] : []));
          continue;
        }
        vertices++;
        for (const u of neighboursOf(graph, v)) if (after[u] >= 0) ends++;
        const lost: number[] = [];
        for (const word of syntax.neighbourWords(v)) {
          const u = targets[word];
          if (after[u] < 0) lost.push(word);
          else if (after[u] < u) splices.push(replace(syntax.span(word), String(after[u] + 1)));
        }
        for (const splice of syntax.removeEntries(lost)) splices.push(splice);
      }
      splices.push(...syntax.recount(vertices, ends / 2));
      return splices;
    },
  };
}

/** Each vertex's new index, or -1. */
export function numbersAfterDeleting(n: number, isDeleted: VertexTest): Int32Array {
  let kept = 0;
  return Int32Array.from({ length: n }, (_, v) => (isDeleted(v) ? -1 : kept++));
}
