import { leaderOf } from '../../graph/unionFind';
import type { Context } from '../kernel/context';
import type { Region } from './region';

/** Sets of clusters are bit masks, which stay small integers up to this many. */
const MAX_CLUSTERS = 30;

/** A region with neighbours in the same part joined at random, until it is small enough to search through. */
export interface CoarseRegion {
  /** For each of the region's vertices. */
  readonly clusterOf: Int32Array;
  readonly weights: Float64Array;
  readonly adjacent: Int32Array;
  /** The clusters of each part as it is now. */
  readonly parts: Int32Array;
  readonly pinned: number;
}

export function coarsenRegion(context: Context, region: Region): CoarseRegion {
  const { graph, current, pinOf } = region;
  const { n, offsets, neighbours } = graph;
  const { clusterOf, count } = joinAtRandom(context, region);
  const weights = new Float64Array(count);
  const adjacent = new Int32Array(count);
  const parts = new Int32Array(region.parts.length);
  let pinned = 0;
  for (let v = 0; v < n; v++) {
    const cluster = clusterOf[v];
    weights[cluster] += graph.weights[v];
    parts[current[v]] |= 1 << cluster;
    if (pinOf && pinOf[v] >= 0) pinned |= 1 << cluster;
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) adjacent[cluster] |= 1 << clusterOf[neighbours[e]];
  }
  context.steps += 400 + 10 * n + 4 * offsets[n];
  return { clusterOf, weights, adjacent, parts, pinned };
}

/** The clusters are numbered at random too, since a search that is cut short sees the low numbers first. */
function joinAtRandom({ random }: Context, { graph, current }: Region): { clusterOf: Int32Array; count: number } {
  const { n, offsets, neighbours } = graph;
  const leader = new Int32Array(n);
  for (let v = 0; v < n; v++) leader[v] = v;

  let count = n;
  if (n > MAX_CLUSTERS) {
    const edges: number[] = [];
    for (let v = 0; v < n; v++) {
      for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
        if (neighbours[e] > v && current[neighbours[e]] === current[v]) edges.push(v * n + neighbours[e]);
      }
    }
    random.shuffle(edges);
    for (let i = 0; count > MAX_CLUSTERS; i++) {
      const a = leaderOf(leader, Math.floor(edges[i] / n));
      const b = leaderOf(leader, edges[i] % n);
      if (a === b) continue;
      leader[a] = b;
      count--;
    }
  }

  const numbers = Array.from({ length: count }, (_, i) => i);
  random.shuffle(numbers);
  const clusterOf = new Int32Array(n);
  for (let v = 0, next = 0; v < n; v++) if (leader[v] === v) clusterOf[v] = numbers[next++];
  for (let v = 0; v < n; v++) clusterOf[v] = clusterOf[leaderOf(leader, v)];
  return { clusterOf, count };
}
