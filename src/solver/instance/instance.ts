// The one form that a local search works on: a problem for a fixed k, a region of it, or a coarse level of either.
import { inducedSubgraph } from '../../graph/build';
import type { Graph } from '../../graph/graph';
import { type Assignment, type Pin, UNASSIGNED } from '../../graph/partition';
import type { Condition } from '../../problem/constraints/conditions';
import { furtherLimitsOf, sizeLimitOf, targetsOf } from '../../problem/constraints/sums';
import { isOnSizes } from '../../problem/objectives/objectives';
import type { Problem } from '../../problem/problem';
import { sum } from '../../problem/setting';
import { type Term, type TermData, termOf, trackingOf } from '../../problem/terms';
import { type Projection, projectParts, projectSums } from '../../problem/tracking/tracker';
import { fromLists } from '../../problem/tracking/vertexSets';
import type { Contraction } from '../kernel/coarsening/coarsen';
import type { Context } from '../kernel/context';

/** What each part may have of one vertex weight. A condition's weights may be negative, and its ends infinite. */
export interface PartRanges {
  readonly weights: Float64Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** An even part's amount in the whole problem. Excesses of different weights are compared in these. */
  readonly scale: number;
  /** An index into `Instance.quotas`, where only so many of the parts need be within it. */
  readonly quota?: number;
}

/** A term, and how it counts. With neither a cap nor a price it is ranked, after those before it. */
export interface Criterion {
  /** Null is the cut. */
  readonly term: Term | null;
  /** Its place among the problem's objectives, if it is one. */
  readonly objective?: number;
  /** A cost above this breaks the rules. */
  readonly cap?: number;
  /** It is added, times this, to the first ranked criterion that is no count. */
  readonly price?: number;
}

/** Its best partition breaks the ranges and the caps least, and then has the least costs, in their order. */
export interface Instance {
  /** Its weights are those of the first range. */
  readonly graph: Graph;
  readonly k: number;
  /** In proportion to what each part should weigh. */
  readonly shares: readonly number[];
  readonly ranges: readonly PartRanges[];
  /** How many parts, whichever they are, must be within all the ranges that name the quota. */
  readonly quotas: readonly number[];
  /** UNASSIGNED for a free vertex; null if all are. */
  readonly pinOf: Assignment | null;
  readonly criteria: readonly Criterion[];
}

/** Without the locks, which `freePartsOf` takes out, and without the objectives on sizes, which become ranges. */
export function instanceOf(problem: Problem): Instance {
  const { graph, k, objectives, constraints } = problem;
  const { size, balances, conditions, pins } = constraints;
  const sizes = sizeLimitOf(problem);
  const further = conditions.filter((condition) => !narrowSizes(sizes, condition));
  const needsSizes =
    size ?? (balances.length === 0 || further.length < conditions.length || objectives.some(isOnSizes));
  const limits = [...(needsSizes ? [sizes] : []), ...furtherLimitsOf(problem)];
  const quotas: number[] = [];
  const ranges = [...limits, ...further.flatMap((condition) => rangesOf(condition, k, quotas))].map((range) => ({
    ...range,
    scale: magnitudeOf(range.weights) / k || 1,
  }));
  const [{ weights, least, most }] = ranges;
  const fitted = () =>
    targetsOf(problem, sum(weights)).map((target, p) => Math.max(least[p], Math.min(target, most[p])) || 1);
  const pinOf = pins.length > 0 ? new Int32Array(graph.n).fill(UNASSIGNED) : null;
  if (pinOf) for (const { vertex, part } of pins) pinOf[vertex] = part;
  const rules = (['together', 'apart'] as const)
    .filter((name) => constraints[name].length > 0)
    .map((name) => ({ term: { name, data: fromLists(graph.n, constraints[name]) }, cap: 0 }));
  const ranked = objectives.flatMap((own, objective) => {
    const term = termOf(own, problem);
    return term || own.name === 'cut' ? [{ term, objective }] : [];
  });
  return {
    graph: { ...graph, weights },
    k,
    shares: problem.shares ?? (further.length < conditions.length ? fitted() : new Array<number>(k).fill(1)),
    ranges,
    quotas,
    pinOf,
    criteria: [...rules, ...ranked],
  };
}

/** Takes a condition on the size alone into the limits, where balancing can meet it. Returns whether it is one. */
function narrowSizes(sizes: Omit<PartRanges, 'scale'>, { columns, inequalities, part, count }: Condition): boolean {
  if (count !== null || inequalities.length > 1 || columns.length > 1 || columns[0].values !== sizes.weights)
    return false;
  const [{ least, exact }] = inequalities;
  sizes.least.forEach((_, p) => {
    if (p !== (part ?? p)) return;
    if (exact.factors[0] === '1') sizes.least[p] = Math.max(sizes.least[p], least);
    if (exact.factors[0] === '-1') sizes.most[p] = Math.min(sizes.most[p], -least);
  });
  return true;
}

function rangesOf({ inequalities, part, count }: Condition, k: number, quotas: number[]): Omit<PartRanges, 'scale'>[] {
  const quota = count !== null && count < k ? quotas.push(count) - 1 : undefined;
  return inequalities.map(({ amounts, least }) => ({
    weights: amounts,
    least: Float64Array.from({ length: k }, (_, p) => (p === (part ?? p) ? least : -Infinity)),
    most: new Float64Array(k).fill(Infinity),
    quota,
  }));
}

/**
 * Some of the parts and the vertices that they are to share, each numbered in the order given. It keeps the caps and
 * the quotas of the whole: `TrackedPartition.region` leaves the region its share of them.
 */
export function restrict(
  context: Context,
  instance: Instance,
  parts: readonly number[],
  vertices: ArrayLike<number>,
): Instance {
  const { localIndex } = context;
  const graph = inducedSubgraph(instance.graph, vertices, localIndex);
  context.steps += 500 + 10 * graph.n + 2 * graph.offsets[graph.n];
  for (let i = 0; i < graph.n; i++) localIndex[vertices[i]] = i;
  const region = project(instance, graph, { imageOf: localIndex, members: vertices, count: graph.n, parts });
  for (let i = 0; i < graph.n; i++) localIndex[vertices[i]] = -1;
  return region;
}

export function projectionOf({ coarse: { n: count }, clusterOf }: Contraction): Projection {
  const next = new Int32Array(count + 1);
  for (const cluster of clusterOf) next[cluster + 1]++;
  for (let cluster = 0; cluster < count; cluster++) next[cluster + 1] += next[cluster];
  const members = new Int32Array(clusterOf.length);
  for (let v = 0; v < clusterOf.length; v++) members[next[clusterOf[v]]++] = v;
  return { imageOf: clusterOf, members, count, parts: null };
}

/** No cluster may hold pins of two parts, or vertices that a criterion other than a count labels differently. */
export function project(instance: Instance, graph: Graph, projection: Projection): Instance {
  const { parts } = projection;
  const byPart = (values: Float64Array) => (parts ? Float64Array.from(parts, (p) => values[p]) : values);
  const pinOf = instance.pinOf && projectParts(instance.pinOf, projection);
  return {
    graph,
    k: parts?.length ?? instance.k,
    shares: parts?.map((p) => instance.shares[p]) ?? instance.shares,
    ranges: instance.ranges.map((range, i) => ({
      ...range,
      weights: i === 0 ? graph.weights : projectSums(range.weights, projection),
      least: byPart(range.least),
      most: byPart(range.most),
    })),
    quotas: instance.quotas,
    pinOf: pinOf?.some((p) => p !== UNASSIGNED) ? pinOf : null,
    criteria: instance.criteria.map(({ term, ...role }) => ({
      ...role,
      term: term && ({ name: term.name, data: trackingOf(term).project(term.data, projection) } as Term),
    })),
  };
}

export function findTerm<Name extends keyof TermData>({ criteria }: Instance, name: Name): TermData[Name] | undefined {
  return criteria.find(({ term }) => term?.name === name)?.term?.data as TermData[Name] | undefined;
}

export function isCount({ term }: Criterion): boolean {
  return term !== null && trackingOf(term).isCount;
}

export function isRanked({ cap, price }: Criterion): boolean {
  return cap === undefined && price === undefined;
}

/** Whether moving little comes before any other measure, so that a plan made from nothing is of no use. */
export function leadsWithChange({ criteria }: Instance): boolean {
  return criteria.find((criterion) => isRanked(criterion) && !isCount(criterion))?.term?.name === 'change';
}

export function listPins({ pinOf }: Instance): Pin[] {
  const pins: Pin[] = [];
  pinOf?.forEach((part, vertex) => part !== UNASSIGNED && pins.push({ vertex, part }));
  return pins;
}

/** Makes every range at least `width` mean vertices wide. It gives back the instance itself if all are. */
export function widen(instance: Instance, width: number): Instance {
  const ranges = instance.ranges.map((range) => {
    const { weights, least, most } = range;
    const wanted = (width * magnitudeOf(weights)) / weights.length;
    // A range that is open on one side is still narrow where the parts together have little room.
    const total = sum(weights);
    const room = range.quota === undefined ? Math.min(sum(most) - total, total - sum(least)) : Infinity;
    const shared = room < 0 ? Infinity : (2 * room) / instance.k;
    const margins = most.map((high, p) => Math.max(0, Math.floor((wanted - Math.min(high - least[p], shared)) / 2)));
    if (margins.every((margin) => margin === 0)) return range;
    return { ...range, least: least.map((low, p) => low - margins[p]), most: most.map((high, p) => high + margins[p]) };
  });
  return ranges.every((range, i) => range === instance.ranges[i]) ? instance : { ...instance, ranges };
}

/** How far `amount` lies outside the range from `least` to `most`. */
export function excessOf(amount: number, least: number, most: number): number {
  return amount > most ? amount - most : amount < least ? least - amount : 0;
}

export function magnitudeOf(weights: Float64Array): number {
  let total = 0;
  for (let v = 0; v < weights.length; v++) total += Math.abs(weights[v]);
  return total;
}
