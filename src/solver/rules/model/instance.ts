// The one form that the search works on: a problem for a fixed k, a region of it, or a coarse level of either.
import { inducedSubgraph } from '../../../graph/build';
import type { Graph } from '../../../graph/graph';
import { type Assignment, UNASSIGNED } from '../../../graph/partition';
import { limitsOf, sizeLimitOf } from '../../../problem/constraints/sums';
import { type Problem } from '../../../problem/problem';
import type { Contraction } from '../../kernel/coarsening/coarsen';
import type { Context } from '../../kernel/context';
import { contractSets, fromLists, listSets, setsOf, type VertexSets } from './sets';

/** What each part may have of one vertex weight. */
export interface PartRanges {
  readonly weights: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** An even part's amount in the whole problem. Excesses of different weights are compared in these. */
  readonly scale: number;
}

/** A start to stay close to. */
export interface Home {
  readonly part: Assignment;
  /** By vertex, what it costs to be in another part, in the units of the cut. */
  readonly prices: Float64Array;
}

/** Its best partition breaks the ranges and the sets least, then has the fewest splits, then the least cut and prices. */
export interface Instance {
  /** Its weights are those of the first range. */
  readonly graph: Graph;
  readonly k: number;
  readonly shares: readonly number[];
  readonly ranges: readonly PartRanges[];
  /** UNASSIGNED for a free vertex; null if all are. */
  readonly pinOf: Assignment | null;
  readonly sets: VertexSets | null;
  readonly home: Home | null;
}

/** Without the locks, which `restrict` takes out. */
export function instanceOf(problem: Problem): Instance {
  const { graph, k, aim: objective } = problem;
  const { pins, balances } = problem.constraints;
  const needsSizes = !problem.constraints.size && (objective !== 'cut' || balances.length === 0);
  const limits = needsSizes ? [sizeLimitOf(problem), ...limitsOf(problem)] : limitsOf(problem);
  const ranges = limits.map(({ weights, least, most }) => ({ weights, least, most, scale: sum(weights) / k || 1 }));
  const pinOf = pins.length > 0 ? new Int32Array(graph.n).fill(UNASSIGNED) : null;
  if (pinOf) for (const { vertex, part } of pins) pinOf[vertex] = part;
  return {
    graph: { ...graph, weights: ranges[0].weights },
    k,
    shares: problem.shares ?? new Array<number>(k).fill(1),
    ranges,
    pinOf,
    sets: setsOf(problem),
    home: null,
  };
}

/** Some of the parts and the vertices that they are to share, each numbered in the order given. */
export function restrict(
  context: Context,
  instance: Instance,
  parts: readonly number[],
  vertices: readonly number[] | Int32Array,
): Instance {
  const { pinOf, sets, home } = instance;
  const graph = inducedSubgraph(instance.graph, vertices, context.localIndex);
  const places = new Map(parts.map((p, i) => [p, i]));
  const renumber = (part: Assignment) => {
    const local = new Int32Array(graph.n);
    for (let i = 0; i < graph.n; i++) local[i] = places.get(part[vertices[i]]) ?? UNASSIGNED;
    return local;
  };
  context.steps += 500 + 10 * graph.n + 2 * graph.offsets[graph.n];
  return {
    graph,
    k: parts.length,
    shares: parts.map((p) => instance.shares[p]),
    ranges: instance.ranges.map(({ weights, least, most, scale }, i) => ({
      weights: i === 0 ? graph.weights : pick(weights, vertices),
      least: pick(least, parts),
      most: pick(most, parts),
      scale,
    })),
    pinOf: pinOf && vertices.some((v) => pinOf[v] !== UNASSIGNED) ? renumber(pinOf) : null,
    sets: sets && fromLists(graph.n, listSets(sets, vertices)),
    home: home && { part: renumber(home.part), prices: pick(home.prices, vertices) },
  };
}

/** No cluster may hold pins of two parts, or vertices with different homes. */
export function contractInstance(instance: Instance, { coarse, clusterOf }: Contraction): Instance {
  const { pinOf, sets, home } = instance;
  const add = (values: Float64Array) => {
    const sums = new Float64Array(coarse.n);
    for (let v = 0; v < clusterOf.length; v++) sums[clusterOf[v]] += values[v];
    return sums;
  };
  return {
    ...instance,
    graph: coarse,
    ranges: instance.ranges.map((range, i) => ({ ...range, weights: i === 0 ? coarse.weights : add(range.weights) })),
    pinOf: pinOf && contractLabels(pinOf, clusterOf, coarse.n),
    sets: sets && contractSets(sets, clusterOf, coarse.n),
    home: home && { part: contractLabels(home.part, clusterOf, coarse.n), prices: add(home.prices) },
  };
}

/** Each cluster takes the label of any member that has one. */
export function contractLabels(labels: Int32Array, clusterOf: Int32Array, count: number): Int32Array {
  const coarse = new Int32Array(count).fill(UNASSIGNED);
  for (let v = 0; v < labels.length; v++) if (labels[v] !== UNASSIGNED) coarse[clusterOf[v]] = labels[v];
  return coarse;
}

/** Makes every range at least `width` mean vertices wide. It gives back the instance itself if all are. */
export function widen(instance: Instance, width: number): Instance {
  const ranges = instance.ranges.map((range) => {
    const { weights, least, most } = range;
    const wanted = (width * sum(weights)) / weights.length;
    const margins = most.map((high, p) => Math.max(0, Math.floor((wanted - high + least[p]) / 2)));
    if (margins.every((margin) => margin === 0)) return range;
    return { ...range, least: least.map((low, p) => low - margins[p]), most: most.map((high, p) => high + margins[p]) };
  });
  return ranges.every((range, i) => range === instance.ranges[i]) ? instance : { ...instance, ranges };
}

/** How far `amount` lies outside the range from `least` to `most`. */
export function excessOf(amount: number, least: number, most: number): number {
  return amount > most ? amount - most : amount < least ? least - amount : 0;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = values.length - 1; i >= 0; i--) total += values[i];
  return total;
}

function pick(values: Float64Array, places: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) picked[i] = values[places[i]];
  return picked;
}
