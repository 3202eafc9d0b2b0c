import { componentVertices, findComponents } from '../../graph/components';
import type { GraphData } from '../graphData';
import { selectVertices } from '../maps/selectVertices';
import { counted, listVertices } from '../text/wording';
import type { Draft } from '../draft/draft';

/** Keeps the component with the most vertices, and of those the heaviest. Vertices keep their names or numbers. */
export function keepLargestComponent(data: GraphData, draft: Pick<Draft, 'note'>): GraphData {
  const components = findComponents(data.graph);
  const { count, starts, sizes, componentOf } = components;
  if (count < 2) return data;
  const lengthOf = (c: number): number => starts[c + 1] - starts[c];
  let largest = 0;
  for (let c = 1; c < count; c++) if ((lengthOf(c) - lengthOf(largest) || sizes[c] - sizes[largest]) > 0) largest = c;
  const dropped = Array.from(componentOf.keys()).filter((v) => componentOf[v] !== largest);
  const message = `Kept the largest component, and dropped ${counted(count - 1, 'other')} with ${listVertices(data, dropped)}.`;
  draft.note('dropped-components', 'information', message, 0);
  return selectVertices(data, componentVertices(components, largest));
}
