import { ceilDivide, totalWeight } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import type { Context } from '../kernel/context';
import { ForestCutter } from './forestCutter';
import type { Region } from './region';
import { SpanningForest } from './spanningForest';

/**
 * ReCom (DeFord, Duchin and Solomon), for two or more parts.
 * The most even division of a region from up to `forests` random spanning forests; null if all are above `most`.
 * One at or below `enough` is taken at once.
 */
export function divideByForests(
  context: Context,
  region: Region,
  forests: number,
  enough: number,
  most: number,
): Assignment | null {
  const { graph, pinOf, current, parts } = region;
  // Forests that keep most edges inside the present parts give small changes, which tree-like regions need.
  const keepProbability = context.random.below(2) === 0 ? 0 : context.random.fraction();
  const forest = new SpanningForest(
    context,
    graph,
    (u, v) =>
      current[u] === current[v] &&
      ((pinOf !== null && pinOf[u] >= 0 && pinOf[v] >= 0) || context.random.fraction() < keepProbability),
  );
  const cutter = new ForestCutter(context, forest, parts.length, pinOf);
  const least = ceilDivide(totalWeight(graph), parts.length);
  let best: Assignment | null = null;
  for (let i = 0, limit = most; i < forests && limit >= least; i++) {
    const division = cutter.cutNext(least, limit);
    if (!division || !region.respectsPins(division)) continue;
    best = division;
    if (cutter.size <= enough) break;
    limit = cutter.size - 1;
  }
  return best;
}
