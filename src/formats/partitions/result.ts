// The result JSON. Sizes and cuts are in the units that the graph's weights were typed in.
import { edgeCount, totalWeight } from '../../graph/graph';
import { sumByPart } from '../../problem/setting';
import { deviationOf, targetsOf } from '../../problem/constraints/sums';
import type { ObjectiveName } from '../../problem/objectives/objectives';
import { linksIslands, poseFor } from '../../problem/pose';
import { autoPartsOf, type Problem, withParts } from '../../problem/problem';
import type { ReadingOptions } from '../../problem/readingOptions';
import type { Solution } from '../../solver/solution';
import type { GraphData } from '../graphData';
import { measureParts } from '../maps/measureParts';
import { decimalText } from '../text/decimal';

export const RESULT_VERSION = 1;

/** Each field with its JSON text. The decimals are written out by hand, as a float could round their last digit. */
type Fields = Record<string, string | undefined>;

const json = JSON.stringify;

/** `reading` records how the file was read, so that `verify` reads it the same way. */
export function resultFields(data: GraphData, solution: Solution, reading: ReadingOptions = {}): Fields {
  const { k, size, lowerBound, parts, objective, trace } = solution;
  const { weight, ...otherReading } = reading;
  const problem = poseFor(data, k);
  const amount = (value: number): string => amountText(value, data.weightDecimals);
  const certificateText = (certificate: object | null): string => {
    if (!certificate || !('divisor' in certificate) || typeof certificate.divisor !== 'number')
      return json(certificate);
    return json({ ...certificate, divisor: undefined }).replace(/}$/, `,"divisor":${amount(certificate.divisor)}}`);
  };
  const decimals = objectiveDecimals(data, objective.name);
  return {
    version: json(RESULT_VERSION),
    vertices: json(data.graph.n),
    edges: json(edgeCount(data.graph)),
    k: json(k),
    weight: weight === undefined ? undefined : json(weight),
    size: amount(size),
    lowerBound: amount(lowerBound),
    ratio: json(size === lowerBound ? 1 : size / lowerBound),
    optimal: json(size === lowerBound),
    guarantee: json(solution.guarantee),
    cut: decimalText(solution.cut, data.edgeWeightDecimals),
    lightest: amount(parts.reduce((least, part) => Math.min(least, part.size), Infinity)),
    splits: solution.splits === undefined ? undefined : json(solution.splits),
    objective: objectText({
      name: json(objective.name),
      value: amountText(objective.value, decimals),
      bound: objective.bound === null ? 'null' : amountText(objective.bound, decimals),
      optimal: json(objective.optimal),
      certificate: certificateText(objective.certificate),
    }),
    problem: json(posedAs(data, problem, otherReading)),
    parts: `[${partFields(data, withParts(problem, k), solution).map(objectText).join(',')}]`,
    assignment: `[${solution.assignment.join(',')}]`,
    links: linksIslands(data, data.rules) ? json(problem.links) : undefined,
    certificate: certificateText(solution.certificate),
    names: data.names ? json(data.names) : undefined,
    trace:
      trace &&
      `[${trace.map((step) => `\n    ${json({ ...step, sizes: step.sizes.map((size) => Number(amount(size))) })}`).join(',')}\n  ]`,
  };
}

/** `weight` records which of the file's weights was balanced, where the user chose one. */
export function writeResult(
  data: GraphData,
  solution: Solution,
  weight: string | null = null,
  reading: ReadingOptions = {},
): string {
  const lines = present(resultFields(data, solution, { ...reading, weight: weight ?? undefined }));
  return `{\n${lines.map(([name, text]) => `  "${name}": ${text}`).join(',\n')}\n}\n`;
}

export function objectiveDecimals({ weightDecimals, edgeWeightDecimals }: GraphData, name: ObjectiveName): number {
  return name === 'parts' ? 0 : name === 'cut' ? edgeWeightDecimals : weightDecimals;
}

/** The library's options that pose the same problem, with every default spelt out. */
function posedAs(data: GraphData, problem: Problem, reading: ReadingOptions): object {
  const listed = <Item>(items: readonly Item[]) => (items.length > 0 ? items : undefined);
  return {
    ...data.rules,
    k: autoPartsOf(problem) ? 'auto' : problem.k,
    objective: data.rules.objective?.[1] ? data.rules.objective : problem.aim,
    keepWhole: data.rules.keepWhole?.[1] ? data.rules.keepWhole : data.rules.keepWhole?.[0],
    islands: linksIslands(data, data.rules) ? 'link' : 'keep',
    shares: data.rules.shares?.length === problem.k ? data.rules.shares : undefined,
    together: listed(problem.constraints.together.filter((set) => set.length > 1)),
    apart: listed(problem.constraints.apart),
    pins: listed(problem.constraints.pins),
    reading: Object.keys(reading).length > 0 ? reading : undefined,
  };
}

function partFields(data: GraphData, problem: Problem, { k, parts, assignment }: Solution): Fields[] {
  const targets = targetsOf(problem, totalWeight(data.graph));
  const names = new Map(data.rules.part?.map(({ part, name }) => [part, json(name)]));
  const further = problem.constraints.balances.map((balance) => ({
    ...balance,
    sums: sumByPart(balance.values, k, assignment),
  }));
  const shapes = data.shapes && measureParts(data.shapes, k, assignment);
  return parts.map(({ size, vertices }, part) => ({
    size: amountText(size, data.weightDecimals),
    vertices: json(vertices),
    target: amountText(targets[part], data.weightDecimals),
    deviation: json(deviationOf(size, targets[part])),
    name: names.get(part),
    polsbyPopper: shapes && Number.isFinite(shapes[part].polsbyPopper) ? json(shapes[part].polsbyPopper) : undefined,
    weights:
      further.length === 0
        ? undefined
        : objectText(
            Object.fromEntries(further.map(({ name, sums, decimals }) => [name, decimalText(sums[part], decimals)])),
          ),
  }));
}

/** A target, or a size over its share, need not be whole. */
function amountText(value: number, decimals: number): string {
  return Number.isSafeInteger(value) ? decimalText(value, decimals) : json(value / 10 ** decimals);
}

function objectText(fields: Fields): string {
  return `{${present(fields)
    .map(([name, text]) => `${json(name)}:${text}`)
    .join(',')}}`;
}

function present(fields: Fields): [string, string][] {
  return Object.entries(fields).filter((field): field is [string, string] => field[1] !== undefined);
}
