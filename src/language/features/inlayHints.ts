import type { GraphFile } from '../../formats/dialects/graphFile';
import type { Position, Range } from '../../formats/text/diagnostic';

export interface InlayHint {
  readonly position: Position;
  readonly label: string;
}

/** The number of each vertex line of a METIS file, padded with figure spaces so that the lines stay aligned. */
export function inlayHints({ map, graph }: GraphFile, range: Range): InlayHint[] {
  const width = String(graph.n).length;
  return map
    .linesIn(range)
    .map((line) => ({ position: line.range.start, label: `${String(line.vertex + 1).padStart(width, '\u2007')}:` }));
}
