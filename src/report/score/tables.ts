// The tables of split groups and of cut edges.
import { type GraphData, vertexName } from '../../formats/graphData';
import type { Plan } from '../../formats/partitions/plan';
import { decimalText } from '../../formats/text/decimal';
import { neighboursOf } from '../../graph/graph';
import { UNASSIGNED } from '../../graph/partition';
import type { Attribute, Cell } from '../../problem/attributes';
import type { Problem } from '../../problem/problem';
import type { PlanScore } from './types';

/** A row for each split group and part. */
export function splitGroupColumns({ weightDecimals }: GraphData, { plan, splitGroups }: PlanScore): Attribute[] {
  const rows = splitGroups.flatMap(({ column, groups }) =>
    groups.flatMap(({ name, pieces }) =>
      pieces.map(({ part, size, vertices }) => [
        column,
        name,
        labelCell(plan.labels[part]),
        amountCell(size, weightDecimals),
        vertices,
      ]),
    ),
  );
  return asColumns(['column', 'group', 'part', 'weight', 'vertices'], rows);
}

/** A row for each cut edge. A link to an island counts in the cut too, and has the id `link`. */
export function cutEdgeColumns(data: GraphData, { links }: Problem, { assignment, labels }: Plan): Attribute[] {
  const { graph, edgeIds, edgeWeightDecimals } = data;
  const rows: Cell[][] = [];
  const add = (u: number, v: number, weight: number, id: string | undefined): void => {
    const parts = [assignment[u], assignment[v]];
    if (parts[0] === parts[1] || parts.includes(UNASSIGNED)) return;
    const ends = [vertexName(data, u), vertexName(data, v)];
    rows.push([
      ...ends,
      ...parts.map((part) => labelCell(labels[part])),
      amountCell(weight, edgeWeightDecimals),
      id ?? null,
    ]);
  };
  for (let u = 0; u < graph.n; u++) {
    const first = graph.offsets[u];
    neighboursOf(graph, u).forEach(
      (v, i) => u < v && add(u, v, graph.edgeWeights?.[first + i] ?? 1, edgeIds?.[first + i]),
    );
  }
  for (const [u, v] of links) add(u, v, 10 ** edgeWeightDecimals, 'link');
  return asColumns(['from', 'to', 'from_part', 'to_part', 'weight', 'id'], rows);
}

/** The tables of several plans, one below another, after a column that says which. */
export function stacked(tables: readonly (readonly Attribute[])[], names: readonly string[]): readonly Attribute[] {
  if (tables.length === 1) return tables[0];
  const titles = new Set(tables.flat().map(({ name }) => name));
  const column = (name: string, valuesOf: (table: number) => readonly Cell[] | Cell): Attribute => ({
    name,
    values: tables.flatMap(([first], i) => {
      const values = valuesOf(i);
      return typeof values === 'object' && values !== null ? values : first.values.map(() => values);
    }),
  });
  return [
    column('plan', (i) => names[i]),
    ...Array.from(titles, (title) =>
      column(title, (i) => tables[i].find(({ name }) => name === title)?.values ?? null),
    ),
  ];
}

function asColumns(titles: readonly string[], rows: readonly (readonly Cell[])[]): Attribute[] {
  return titles.map((name, i) => ({ name, values: rows.map((row) => row[i]) }));
}

function labelCell(label: string): Cell {
  return String(Number(label)) === label ? Number(label) : label;
}

function amountCell(value: number, decimals: number): number {
  return Number(decimalText(value, decimals));
}
