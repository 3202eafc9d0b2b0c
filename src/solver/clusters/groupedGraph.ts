import { buildGraph } from '../../graph/build';
import { findComponents } from '../../graph/components';
import type { Graph } from '../../graph/graph';
import type { VertexSets } from '../../problem/tracking/vertexSets';
import type { Context } from '../kernel/context';
import type { Instance, PartRanges } from '../instance/instance';

/** What trees are drawn on: some of an instance's vertices, with some of its groups contracted. */
export interface GroupedGraph {
  readonly graph: Graph;
  readonly ranges: readonly PartRanges[];
  readonly groupOf: Int32Array;
}

export interface Excerpt extends GroupedGraph {
  /** In step with the vertices that it was made of: the vertex that each has become. */
  readonly places: Int32Array;
}

/** The graph on `vertices`. Those with the same label, unless it is negative, are connected and become one. */
export function excerpt(
  context: Context,
  whole: GroupedGraph,
  vertices: readonly number[],
  labelOf: (v: number) => number = () => -1,
): Excerpt {
  const { localIndex: placeOf } = context;
  const places = new Int32Array(vertices.length);
  const firsts: number[] = [];
  vertices.forEach((v, i) => {
    const label = labelOf(v);
    if (label >= 0 && placeOf[label] >= 0) places[i] = placeOf[label];
    else places[i] = firsts.push(v) - 1;
    if (label >= 0) placeOf[label] = places[i];
  });
  const groupOf = new Int32Array(firsts.length);
  firsts.forEach((v, i) => {
    groupOf[i] = whole.groupOf[v];
    if (labelOf(v) >= 0) placeOf[labelOf(v)] = -1;
  });
  const ranges = whole.ranges.map((range) => {
    const weights = new Float64Array(firsts.length);
    for (let i = 0; i < vertices.length; i++) weights[places[i]] += range.weights[vertices[i]];
    return { ...range, weights };
  });
  const { offsets, neighbours } = whole.graph;
  const ends: number[] = [];
  for (let i = 0; i < vertices.length; i++) placeOf[vertices[i]] = places[i];
  for (const v of vertices) {
    for (let e = offsets[v]; e < offsets[v + 1]; e++)
      if (placeOf[neighbours[e]] > placeOf[v]) ends.push(placeOf[v], placeOf[neighbours[e]]);
    context.steps += 10 + offsets[v + 1] - offsets[v];
  }
  for (const v of vertices) placeOf[v] = -1;
  context.steps += 1500 + 4 * ends.length;
  const graph = { ...buildGraph(firsts.length, ends), weights: ranges[0].weights };
  return { graph, ranges, groupOf, places };
}

/** A whole instance. A vertex that is in none of the sets is a group by itself. */
export interface Grouping extends GroupedGraph {
  readonly groups: number;
  /** A group may be in several connected pieces. */
  readonly pieceOf: Int32Array;
}

export function groupingOf({ graph, ranges }: Instance, { sizes, offsets, ids }: VertexSets): Grouping {
  let groups = sizes.length;
  const groupOf = offsets.subarray(1).map((end, v) => (offsets[v] < end ? ids[offsets[v]] : groups++));
  return { graph, ranges, groupOf, groups, pieceOf: findComponents(graph, groupOf).componentOf };
}
