// The columns of a graph's data, and the plans that they may hold.
import type { Attribute, Cell } from '../../../problem/attributes';
import type { ColumnView, Plan } from '../../../protocol/views';

/** A column with more values than this, or with nearly one for each vertex, is a measure or a name. */
const MOST_PARTS = 1000;

const described = new WeakMap<readonly Cell[], ColumnView>();

export function describeColumns(attributes: readonly Attribute[]): ColumnView[] {
  return attributes.map(({ name, values }) => {
    const view = described.get(values) ?? {
      name,
      isNumeric: values.every((cell) => typeof cell !== 'string'),
      parts: labelsIn(values)?.length ?? null,
    };
    described.set(values, view);
    return view;
  });
}

/** Parts are numbered in the order of the column's values. Null if it could not be a plan. */
export function planIn({ values }: Attribute): Plan | null {
  const labels = labelsIn(values);
  if (!labels) return null;
  const partOf = new Map(labels.map((label, part) => [label, part]));
  return { k: labels.length, assignment: Int32Array.from(values, (cell) => partOf.get(String(cell)) ?? 0) };
}

function labelsIn(values: readonly Cell[]): string[] | null {
  const most = Math.min(MOST_PARTS, values.length / 2);
  const labels = new Set<string>();
  for (const cell of values) {
    const isLabel = typeof cell === 'string' ? cell !== '' : Number.isInteger(cell);
    if (!isLabel || labels.add(String(cell)).size > most) return null;
  }
  return labels.size < 2 ? null : [...labels].sort(new Intl.Collator('en', { numeric: true }).compare);
}
