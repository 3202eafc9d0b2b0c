import { directiveLine } from '../../formats/dialects/directives/directives';
import type { MetisSyntax } from '../../formats/dialects/metis/syntax';
import { quoteName } from '../../formats/text/names';
import { insertLines, removeLine, replace, type Splice } from '../../formats/text/splice';
import { degree, edgeCount, type Graph } from '../../graph/graph';
import type { DialectEditor } from './dialectEditor';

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

    deleteVertex(vertex) {
      const name = nameWords.get(vertex);
      const splices: Splice[] = [
        ...syntax.recount(n - 1, m - degree(graph, vertex)),
        removeLine(source, syntax.lineStarts[vertex]),
      ];
      if (name) splices.push(removeLine(source, name.start));
      for (let v = 0; v < n; v++) {
        if (v === vertex) continue;
        const lost: number[] = [];
        for (const word of syntax.neighbourWords(v)) {
          if (targets[word] === vertex) lost.push(word);
          else if (targets[word] > vertex) splices.push(replace(syntax.span(word), String(targets[word])));
        }
        for (const splice of syntax.removeEntries(lost)) splices.push(splice);
      }
      return splices;
    },
  };
}
