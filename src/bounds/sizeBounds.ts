// Lower bounds on the heaviest part under no rules that take a search to find. Each yields between its passes.
import type { Bound } from '../certificate/certificate';
import { bisectLimits, roundedBound } from '../certificate/limit';
import { BlockTreeCount } from '../exact/blockTreeCount';
import type { Resumable } from '../exact/stepCounter';
import { type Graph, totalWeight } from '../graph/graph';
import { findSeparator } from './separatorSearch';

/**
 * The `block-tree` bound if it beats `atLeast`, else `atLeast`. `upper` is the size of a known partition. Where the
 * worst bottleneck alone proves as much, it comes as that `separator`, which is easier to follow.
 */
export function* blockTreeBound(graph: Graph, k: number, atLeast: Bound, upper: number): Resumable<Bound> {
  if (atLeast.lowerBound >= upper) return atLeast;
  const count = new BlockTreeCount(graph);
  const least = yield* bisectLimits(
    (limit) => count.parts(limit) > k,
    atLeast.lowerBound,
    Math.min(upper, totalWeight(graph)),
  );
  if (least === atLeast.lowerBound) return atLeast;
  const worst = count.bottlenecks(least - 1).slice(0, 1);
  const isEnough = (yield* findSeparator(graph, k, least - 1, least, 0, [worst])) !== null;
  return roundedBound(graph, least, isEnough ? { kind: 'separator', vertices: worst } : { kind: 'block-tree' });
}

/**
 * The best `separator` bound found if it beats `atLeast`, else `atLeast`. The `hints` are always tried; the search for
 * other separators visits about `steps` vertices and edges.
 */
export function* separatorBound(
  graph: Graph,
  k: number,
  atLeast: Bound,
  upper: number,
  steps: number,
  hints: readonly (readonly number[])[] = [],
): Resumable<Bound> {
  const found = yield* findSeparator(graph, k, atLeast.lowerBound, upper, steps, hints);
  return found ? roundedBound(graph, found.lowerBound, { kind: 'separator', vertices: found.vertices }) : atLeast;
}
