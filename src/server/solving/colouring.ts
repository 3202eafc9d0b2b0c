import type { Graph } from '../../graph/graph';
import type { ShownPlan } from '../../protocol/views';
import { colourParts } from '../../report/colours';

type Coloured = Pick<ShownPlan, 'k' | 'assignment' | 'colours'>;

/** Parts keep their colours. Where two of one colour come to touch, the one that has changed gives way. */
export function coloursAfter(graph: Graph, { k, assignment }: Coloured, previous: Coloured | undefined): Uint8Array {
  const changed = new Set<number>();
  previous?.assignment.forEach((part, v) => {
    if (part !== assignment[v]) changed.add(part).add(assignment[v]);
  });
  return colourParts(graph, k, assignment, previous?.colours, (part) => !changed.has(part));
}
