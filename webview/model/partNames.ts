import type { GraphData } from '../../src/formats/graphData';
import { partName } from '../../src/report/parts';

type Named = Pick<GraphData, 'rules'>;

/** "North", or "Part 0". */
export function partTitle(graph: Named, part: number): string {
  return partName(graph, part) ?? `Part ${part}`;
}

/** "North", or "part 0". */
export function partInSentence(graph: Named, part: number): string {
  return partName(graph, part) ?? `part ${part}`;
}
