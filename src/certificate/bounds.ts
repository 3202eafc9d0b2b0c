// The lower bound that counting gives on the size of a partition into k parts. The graph has at most k components and at least k vertices.
import { componentsOf, type Components } from '../graph/components';
import { ceilDivide, hasUnitWeights, totalWeight, type Graph } from '../graph/graph';
import type { Bound } from './certificate';
import { averageRulesOut, strongestPigeonhole } from './counting';
import { leastLimit, roundedBound } from './limit';

/** The better of the `average` and `heaviest` bounds. */
export function simpleBound(graph: Graph, k: number, components: Components = componentsOf(graph)): Bound {
  const total = totalWeight(graph);
  const least = leastLimit(averageRulesOut(components.sizes, k), ceilDivide(total, k), total);
  const average = roundedBound(graph, least, { kind: 'average' });
  if (hasUnitWeights(graph)) return average;
  const { size } = strongestPigeonhole(graph, k);
  return size > average.lowerBound ? { lowerBound: size, certificate: { kind: 'heaviest' } } : average;
}
