// The result JSON. Sizes and cuts are in the units that the graph's weights were typed in.
import type { ObjectiveResult } from '../../certificate/proof';
import { edgeCount, totalWeight } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import { findAttribute } from '../../problem/attributes';
import { toPublicRules } from '../../problem/options';
import { sumByPart } from '../../problem/setting';
import { deviationOf, targetsOf } from '../../problem/constraints/sums';
import { measureOutlines, inverseScore } from '../../problem/objectives/compactness';
import { findCentres } from '../../problem/objectives/distance';
import { isOnSizes, kindOf, type Objective, type ObjectiveName } from '../../problem/objectives/objectives';
import { outlinesOf } from '../../problem/outlines';
import { linksIslands, poseFor } from '../../problem/pose';
import { autoPartsOf, findObjective, headlineOf, type Problem, withParts } from '../../problem/problem';
import type { ReadingOptions } from '../../problem/readingOptions';
import type { Solution } from '../../solver/solution';
import type { GraphData } from '../graphData';
import { decimalText } from '../text/decimal';
import type { Labelled } from './plan';

export const RESULT_VERSION = 1;

/** Each field with its JSON text. The decimals are written out by hand, as a float could round their last digit. */
export type Fields = Record<string, string | undefined>;

type Scales = Pick<GraphData, 'weightDecimals' | 'edgeWeightDecimals'>;

const json = JSON.stringify;

/** `reading` records how the file was read, so that `verify` reads it the same way. */
export function resultFields(data: Labelled<GraphData>, solution: Solution, reading: ReadingOptions = {}): Fields {
  const { k, size, lowerBound, parts, objective, trace } = solution;
  const problem = poseFor(data, k);
  const amount = (value: number): string => amountText(value, data.weightDecimals);
  const certificateText = (certificate: object | null): string => {
    if (!certificate || !('divisor' in certificate) || typeof certificate.divisor !== 'number')
      return json(certificate);
    return json({ ...certificate, divisor: undefined }).replace(/}$/, `,"divisor":${amount(certificate.divisor)}}`);
  };
  const shapes = { centres: centresOf(problem, solution), polsbyPoppers: polsbyPoppers(data, solution) };
  const { head, tail } = planFields(data, problem, solution, reading);
  const objectiveText = (
    posed: Objective,
    { name, column, value, bound, optimal, certificate }: ObjectiveResult,
  ): string =>
    objectText({
      name: json(name),
      column: column === undefined ? undefined : json(column),
      value: objectiveAmount(data, posed, value),
      bound: bound === null ? 'null' : objectiveAmount(data, posed, bound),
      optimal: json(optimal),
      certificate: certificateText(certificate),
    });
  const objectives = solution.objectives.map((result, i) => `\n    ${objectiveText(problem.objectives[i], result)}`);
  return {
    ...head,
    size: amount(size),
    lowerBound: amount(lowerBound),
    ratio: json(size === lowerBound ? 1 : size / lowerBound),
    optimal: json(size === lowerBound),
    guarantee: json(solution.guarantee),
    cut: decimalText(solution.cut, data.edgeWeightDecimals),
    lightest: amount(parts.reduce((least, part) => Math.min(least, part.size), Infinity)),
    splits: solution.splits === undefined ? undefined : json(solution.splits),
    objective: objectiveText(headlineOf(problem), objective),
    objectives: `[${objectives.join(',')}\n  ]`,
    certificate: certificateText(solution.certificate),
    parts: `[${partFields(data, problem, solution, shapes).map(objectText).join(',')}]`,
    ...tail,
    trace:
      trace &&
      `[${trace.map((step) => `\n    ${json({ ...step, sizes: step.sizes.map((size) => Number(amount(size))) })}`).join(',')}\n  ]`,
  };
}

interface Parts {
  readonly k: number;
  readonly assignment: Assignment;
}

/** What says which plan it is and what it answers, to stand before and after its figures. */
export function planFields(
  data: Labelled<GraphData>,
  problem: Problem,
  { k, assignment }: Parts,
  { weight, ...reading }: ReadingOptions,
): Record<'head' | 'tail', Fields> {
  return {
    head: {
      version: json(RESULT_VERSION),
      vertices: json(data.graph.n),
      edges: json(edgeCount(data.graph)),
      k: json(k),
      weight: weight === undefined ? undefined : json(weight),
    },
    tail: {
      problem: json(posedAs(data, problem, reading)),
      labels: data.labels && json(data.labels),
      assignment: `[${assignment.join(',')}]`,
      links: linksIslands(data, data.rules) ? json(problem.links) : undefined,
      names: data.names ? json(data.names) : undefined,
    },
  };
}

/** `weight` records which of the file's weights was balanced, where the user chose one. */
export function writeResult(
  data: GraphData,
  solution: Solution,
  weight: string | null = null,
  reading: ReadingOptions = {},
): string {
  return documentText(resultFields(data, solution, { ...reading, weight: weight ?? undefined }));
}

export function documentText(fields: Fields): string {
  const lines = present(fields).map(([name, text]) => `  "${name}": ${text}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}

/** An objective's value or bound, from the graph's whole numbers to the user's units. */
export function objectiveAmount(data: Scales, objective: Objective, value: number): string {
  return amountText(
    isOnSizes(objective) ? value / objective.equalShare : value,
    objectiveDecimals(data, objective.name),
  );
}

export function objectiveDecimals({ weightDecimals, edgeWeightDecimals }: Scales, name: ObjectiveName): number {
  return { weight: weightDecimals, 'edge-weight': edgeWeightDecimals, count: 0, score: 0 }[kindOf({ name }).unit];
}

/** The library's options that pose the same problem, with every default spelt out. */
function posedAs(data: GraphData, problem: Problem, reading: ReadingOptions): object {
  const listed = <Item>(items: readonly Item[]) => (items.length > 0 ? items : undefined);
  return {
    ...toPublicRules({ ...data.rules, objective: data.rules.objective ?? [problem.aim] }),
    k: autoPartsOf(problem) ? 'auto' : problem.k,
    islands: linksIslands(data, data.rules) ? 'link' : 'keep',
    shares: data.rules.shares?.length === problem.k ? data.rules.shares : undefined,
    together: listed(problem.constraints.together),
    apart: listed(problem.constraints.apart),
    pins: listed(problem.constraints.pins),
    centre: listed(problem.centres),
    initial: data.initial && Array.from(data.initial),
    reading: Object.keys(reading).length > 0 ? reading : undefined,
  };
}

/** Each part's centre where an objective measures distances to it, and else those that are stated. */
function centresOf(problem: Problem, { k, assignment }: Parts): (number | null)[] {
  const objective = findObjective(problem, 'distance', 'inertia');
  if (objective) return findCentres(objective, problem.graph, k, assignment).map(({ vertex }) => vertex);
  return Array.from({ length: k }, (_, part) => problem.centres.find((centre) => centre.part === part)?.vertex ?? null);
}

export function partFields(
  data: Labelled<GraphData>,
  problem: Problem,
  { k, parts, assignment }: Pick<Solution, 'k' | 'parts' | 'assignment'>,
  { centres, polsbyPoppers: scores }: { centres: readonly (number | null)[]; polsbyPoppers: ArrayLike<number> | null },
): Fields[] {
  const { balances, conditions } = problem.constraints;
  const targets = targetsOf(withParts(problem, k), totalWeight(data.graph));
  const names = new Map(data.rules.part?.map(({ part, name }) => [part, name]));
  const required = conditions
    .flatMap(({ columns }) => columns)
    .filter(({ name }) => findAttribute(data.attributes ?? [], name)?.name === name);
  const further = [...balances, ...required].map((column) => ({
    ...column,
    sums: sumByPart(column.values, k, assignment),
  }));
  return parts.map(({ size, vertices }, part) => ({
    size: amountText(size, data.weightDecimals),
    vertices: json(vertices),
    target: amountText(targets[part], data.weightDecimals),
    deviation: json(deviationOf(size, targets[part])),
    name: names.has(part) || data.labels ? json(names.get(part) ?? data.labels?.[part]) : undefined,
    centre: centres[part] === null ? undefined : json(centres[part]),
    polsbyPopper: scores && Number.isFinite(scores[part]) ? json(scores[part]) : undefined,
    weights:
      further.length === 0
        ? undefined
        : objectText(
            Object.fromEntries(further.map(({ name, sums, decimals }) => [name, decimalText(sums[part], decimals)])),
          ),
  }));
}

/** By part; null where the graph has no shapes. */
export function polsbyPoppers(data: GraphData, { k, assignment }: Parts): Float64Array | null {
  const outlines = outlinesOf(data);
  if (!outlines) return null;
  const { areas, perimeters } = measureOutlines(outlines, k, assignment);
  return areas.map((area, part) => 1 / inverseScore(area, perimeters[part]));
}

/** A target, or a size over its share, need not be whole. */
export function amountText(value: number, decimals: number): string {
  return Number.isSafeInteger(value) ? decimalText(value, decimals) : json(value / 10 ** decimals);
}

export function objectText(fields: Fields): string {
  return `{${present(fields)
    .map(([name, text]) => `${json(name)}:${text}`)
    .join(',')}}`;
}

function present(fields: Fields): [string, string][] {
  return Object.entries(fields).filter((field): field is [string, string] => field[1] !== undefined);
}
