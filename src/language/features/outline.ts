import { decimalText } from '../../formats/text/decimal';
import { directiveSpan } from '../../formats/dialects/directives/directives';
import { vertexName } from '../../formats/graphData';
import type { GraphFile } from '../../formats/dialects/graphFile';
import type { Range } from '../../formats/text/diagnostic';
import { counted } from '../../formats/text/wording';
import { degree, edgeCount, hasUnitWeights } from '../../graph/graph';

export interface OutlineEntry {
  /** Never blank. */
  readonly name: string;
  readonly detail: string;
  readonly kind: 'directive' | 'header' | 'vertex';
  readonly range: Range;
}

/** The editor builds the outline in its own process, so a long one would block it. */
const MOST_VERTICES = 1000;
const MOST_DIRECTIVES = 100;

/** The directives, a METIS header and the first vertices, in the order of the text. */
export function outline(file: GraphFile): OutlineEntry[] {
  const { source, graph, syntax, map } = file;
  const entries = file.directives.all
    .filter(({ keyword }) => keyword !== 'name')
    .slice(0, MOST_DIRECTIVES)
    .map((directive): OutlineEntry => {
      const span = directiveSpan(source, directive);
      const detail = source.excerpt({ start: directive.end, end: span.end }).slice(1, -1).trim();
      return { name: `@${directive.keyword}`, detail, kind: 'directive', range: source.range(span) };
    });
  if (syntax?.dialect === 'metis') {
    const detail = `${counted(graph.n, 'vertex', 'vertices')}, ${counted(edgeCount(graph), 'edge')}`;
    entries.push({ name: 'header', detail, kind: 'header', range: source.range(syntax.header.span) });
  }
  const isWeighted = file.weightDecimals > 0 || !hasUnitWeights(graph);
  for (let v = 0; v < Math.min(graph.n, MOST_VERTICES); v++) {
    const name = vertexName(file, v);
    const weight = isWeighted ? `weight ${decimalText(graph.weights[v], file.weightDecimals)}, ` : '';
    const detail = weight + counted(degree(graph, v), 'neighbour');
    entries.push({ name: name.trim() === '' ? `"${name}"` : name, detail, kind: 'vertex', range: map.rangeOf(v) });
  }
  return entries.sort(
    (a, b) => a.range.start.line - b.range.start.line || a.range.start.character - b.range.start.character,
  );
}
