// Lower bounds on the size of a partition into k parts. The graph has at most k components and at least k vertices.
import { findComponents, type Components } from '../graph/components';
import { ceilDivide, hasUnitWeights, totalWeight, type Graph } from '../graph/graph';
import { BlockTreeCount } from '../exact/blockTreeCount';
import type { Bound } from './certificate';
import { averageRulesOut, strongestPigeonhole } from './counting';
import { leastLimit, roundedBound } from './limit';
import { findSeparator } from './separatorSearch';

/** The better of the `average` and `heaviest` bounds. */
export function simpleBound(graph: Graph, k: number, components: Components = findComponents(graph)): Bound {
  const total = totalWeight(graph);
  const least = leastLimit(averageRulesOut(components.sizes, k), ceilDivide(total, k), total);
  const average = roundedBound(graph, least, { kind: 'average' });
  if (hasUnitWeights(graph)) return average;
  const { size } = strongestPigeonhole(graph, k);
  return size > average.lowerBound ? { lowerBound: size, certificate: { kind: 'heaviest' } } : average;
}

/**
 * The `block-tree` bound if it beats `atLeast`, else `atLeast`. `upper` is the size of a known partition. Where the
 * worst bottleneck alone proves as much, it comes as that `separator`, which is easier to follow.
 */
export function blockTreeBound(graph: Graph, k: number, atLeast: Bound, upper: number): Bound {
  if (atLeast.lowerBound >= upper) return atLeast;
  const count = new BlockTreeCount(graph);
  const least = leastLimit((limit) => count.parts(limit) > k, atLeast.lowerBound, Math.min(upper, totalWeight(graph)));
  if (least === atLeast.lowerBound) return atLeast;
  const worst = count.bottlenecks(least - 1).slice(0, 1);
  const isEnough = findSeparator(graph, k, least - 1, least, 0, [worst]) !== null;
  return roundedBound(graph, least, isEnough ? { kind: 'separator', vertices: worst } : { kind: 'block-tree' });
}

/**
 * The best `separator` bound found if it beats `atLeast`, else `atLeast`. The `hints` are always tried; the search for
 * other separators visits about `steps` vertices and edges.
 */
export function separatorBound(
  graph: Graph,
  k: number,
  atLeast: Bound,
  upper: number,
  steps: number,
  hints: readonly (readonly number[])[] = [],
): Bound {
  const found = findSeparator(graph, k, atLeast.lowerBound, upper, steps, hints);
  return found ? roundedBound(graph, found.lowerBound, { kind: 'separator', vertices: found.vertices }) : atLeast;
}
