import type { Graph } from '../../src/graph/graph';
import { withLinks } from '../../src/graph/links';
import type { GraphView } from '../../src/protocol/views';
import { memo } from '../memo';

/** The graph in which parts are connected: the file's, and the links between its islands. */
export const linkedGraph = memo(({ graph, links, edgeWeightDecimals }: GraphView): Graph =>
  withLinks(graph, links, 10 ** edgeWeightDecimals),
);
