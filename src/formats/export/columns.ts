// The columns of an export, whether it is a table or a map.
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { type Attribute, type Cell, findAttribute } from '../../problem/attributes';
import { sumByPart } from '../../problem/setting';
import { deviationOf, targetsOf } from '../../problem/constraints/sums';
import { inverseScore, measureOutlines } from '../../problem/objectives/compactness';
import { outlinesOf } from '../../problem/outlines';
import type { Problem } from '../../problem/problem';
import { type GraphData, vertexName } from '../graphData';
import { sumColumn } from '../partitions/columnSums';
import type { Labelled } from '../partitions/plan';
import { decimalText } from '../text/decimal';
import type { ExportOptions } from './formats';

/** A partition, with the problem that it answers for exactly its number of parts. */
export interface ExportedPlan {
  readonly data: Labelled<GraphData>;
  readonly problem: Problem;
  readonly assignment: Assignment;
}

export function namesColumn(data: GraphData, name = 'vertex'): Attribute {
  return { name, values: Array.from({ length: data.graph.n }, (_, v) => vertexName(data, v)) };
}

/** What an export calls a part: its label in the plan, or else its number. Null for a vertex without a part. */
export function partCell({ labels }: Labelled<GraphData>, part: number, { firstPart = 0 }: ExportOptions): Cell {
  if (part === UNASSIGNED) return null;
  if (!labels) return part + firstPart;
  return /^(0|-?[1-9]\d{0,14})$/.test(labels[part]) ? Number(labels[part]) : labels[part];
}

/** `part`, and `part_name` if any part has a name or a label, with a row for each of `parts`. */
export function partColumns(data: Labelled<GraphData>, parts: ArrayLike<number>, options: ExportOptions): Attribute[] {
  const names = new Map([
    ...(data.labels?.entries() ?? []),
    ...(data.rules.part ?? []).map(({ part, name }) => [part, name] as const),
  ]);
  const numbers = { name: 'part', values: Array.from(parts, (part) => partCell(data, part, options)) };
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
  const { k } = problem;
  const { balances } = problem.constraints;
  const column = (name: string, values: readonly (number | null)[], digits = 15): Attribute => ({
    name,
    values: values.map((value) =>
      value === null || Number.isInteger(value) ? value : Number(value.toPrecision(digits)),
    ),
  });
  const load = (weights: Float64Array, decimals: number) => {
    const sums = Array.from(sumByPart(weights, k, assignment));
    const targets = targetsOf(
      problem,
      weights.reduce((a, b) => a + b, 0),
    );
    return {
      amounts: sums.map((sum) => Number(decimalText(sum, decimals))),
      targets: targets.map((target) => target / 10 ** decimals),
      deviations: sums.map((sum, part) => deviationOf(sum, targets[part])),
    };
  };
  const size = load(data.graph.weights, data.weightDecimals);
  const outlines = outlinesOf(data);
  const { areas, perimeters } = outlines ? measureOutlines(outlines, k, assignment) : {};
  const ours = [
    ...partColumns(data, Array.from(size.amounts.keys()), options),
    column('vertices', load(new Float64Array(data.graph.n).fill(1), 0).amounts),
    column('size', size.amounts, 17),
    column('target', size.targets),
    column('deviation', size.deviations, 6),
  ];
  const ofShapes =
    areas && perimeters
      ? [
          column('area', Array.from(areas), 9),
          column('perimeter', Array.from(perimeters), 9),
          column(
            'polsby_popper',
            Array.from(areas, (area, part) => 1 / inverseScore(area, perimeters[part])),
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
  const named = (options.columns === 'all' ? [] : (options.columns ?? [])).flatMap(
    (name) => sumColumn(data, name, k, assignment) ?? [],
  );
  const sums = [...new Map(named.map(({ name, values }) => [name, column(name, values)])).values()];
  const further = [...others, ...sums].filter(({ name }) => !balanced.some((known) => known.name === name));
  return [...ours, ...renamedBeside([...ours, ...ofShapes], [...balanced, ...further]), ...ofShapes];
}
