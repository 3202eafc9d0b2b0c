// The columns of an export, whether it is a table or a map.
import type { Assignment } from '../../graph/partition';
import { type Attribute, findAttribute } from '../../problem/attributes';
import { sumByPart } from '../../problem/breaches';
import { deviationOf, targetsOf } from '../../problem/limits';
import type { Problem } from '../../problem/problem';
import { type GraphData, vertexName } from '../graphData';
import { measureParts } from '../maps/measureParts';
import { decimalText } from '../text/decimal';
import type { ExportOptions } from './formats';

/** A partition, with the problem that it answers for exactly its number of parts. */
export interface ExportedPlan {
  readonly data: GraphData;
  readonly problem: Problem;
  readonly assignment: Assignment;
}

export function namesColumn(data: GraphData, name = 'vertex'): Attribute {
  return { name, values: Array.from({ length: data.graph.n }, (_, v) => vertexName(data, v)) };
}

/** `part`, and `part_name` if any part has a name, with a row for each of `parts`. */
export function partColumns(
  { rules }: GraphData,
  parts: ArrayLike<number>,
  { firstPart = 0 }: ExportOptions,
): Attribute[] {
  const names = new Map(rules.part?.map(({ part, name }) => [part, name]));
  const numbers = { name: 'part', values: Array.from(parts, (part) => part + firstPart) };
  if (names.size === 0) return [numbers];
  return [numbers, { name: 'part_name', values: Array.from(parts, (part) => names.get(part) ?? null) }];
}

export function chosenColumns(
  { attributes = [] }: GraphData,
  columns: ExportOptions['columns'] = [],
): readonly Attribute[] {
  return columns === 'all'
    ? attributes
    : [...new Set(columns.flatMap((name) => findAttribute(attributes, name) ?? []))];
}

/** The user's columns, renamed where one of ours has the name. Many programs ignore its case. */
export function renamedBeside(ours: readonly Attribute[], theirs: readonly Attribute[]): Attribute[] {
  const reserved = new Set(ours.map(({ name }) => name.toLowerCase()));
  const taken = new Set([...reserved, ...theirs.map(({ name }) => name.toLowerCase())]);
  return theirs.map((column) => {
    if (!reserved.has(column.name.toLowerCase())) return column;
    let copy = 2;
    while (taken.has(`${column.name.toLowerCase()}_${copy}`)) copy++;
    taken.add(`${column.name.toLowerCase()}_${copy}`);
    return { ...column, name: `${column.name}_${copy}` };
  });
}

/** A row for each part. */
export function summaryColumns({ data, problem, assignment }: ExportedPlan, options: ExportOptions): Attribute[] {
  const { k, balances } = problem;
  const column = (name: string, values: readonly number[], digits = 15): Attribute => ({
    name,
    values: values.map((value) => (Number.isInteger(value) ? value : Number(value.toPrecision(digits)))),
  });
  const load = (weights: Float64Array, decimals: number) => {
    const sums = Array.from(sumByPart(weights, k, assignment));
    const total = sums.reduce((a, b) => a + b, 0);
    const targets = targetsOf(problem, total);
    return {
      amounts: sums.map((sum) => Number(decimalText(sum, decimals))),
      targets: targets.map((target) => target / 10 ** decimals),
      deviations: sums.map((sum, part) => deviationOf(sum, targets[part])),
    };
  };
  const size = load(data.graph.weights, data.weightDecimals);
  const outlines = data.shapes && measureParts(data.shapes, k, assignment);
  const ours = [
    ...partColumns(data, Array.from(size.amounts.keys()), options),
    column('vertices', load(new Float64Array(data.graph.n).fill(1), 0).amounts),
    column('size', size.amounts, 17),
    column('target', size.targets),
    column('deviation', size.deviations, 6),
  ];
  const ofShapes = outlines
    ? [
        column(
          'area',
          outlines.map(({ area }) => area),
          9,
        ),
        column(
          'perimeter',
          outlines.map(({ perimeter }) => perimeter),
          9,
        ),
        column(
          'polsby_popper',
          outlines.map(({ polsbyPopper }) => polsbyPopper),
          6,
        ),
      ]
    : [];
  const balanced = balances.flatMap(({ name, values, decimals }) => {
    const { amounts, deviations } = load(values, decimals);
    const title = /^\d+$/.test(name) ? `weight_${name}` : name;
    return [column(title, amounts, 17), column(`${title}_deviation`, deviations, 6)];
  });
  const others = (data.extras?.weights ?? []).flatMap((weights, i) =>
    i === data.extras?.balanced ? [] : column(`weight_${i + 1}`, load(weights, data.weightDecimals).amounts, 17),
  );
  const sums = chosenColumns(data, options.columns === 'all' ? [] : options.columns)
    .filter(({ values }) => values.every((cell) => typeof cell !== 'string'))
    .map(({ name, values }) => column(name, Array.from(sumByPart(Float64Array.from(values, Number), k, assignment))));
  const further = [...others, ...sums].filter(({ name }) => !balanced.some((known) => known.name === name));
  return [...ours, ...renamedBeside([...ours, ...ofShapes], [...balanced, ...further]), ...ofShapes];
}
