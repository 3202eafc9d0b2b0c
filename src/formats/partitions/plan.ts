// A plan as a value: whatever makes or changes one gives a new one.
import type { Assignment } from '../../graph/partition';

export type PlanOrigin =
  | { readonly kind: 'file'; readonly path: string }
  | { readonly kind: 'column'; readonly column: string }
  /** `nearest` is the closest that the search came to rules that it could not meet; `given` was passed by a program. */
  | { readonly kind: 'solved' | 'repaired' | 'painted' | 'nearest' | 'given' };

/** Plain data, so it can cross processes. It need not be valid, nor keep any rule. */
export interface Plan {
  readonly k: number;
  /** Each vertex's index into `labels`, or `UNASSIGNED`. Never written to. */
  readonly assignment: Assignment;
  /** What the plan calls each of its k parts, such as "1", "001" or "North". No two are the same. */
  readonly labels: readonly string[];
  readonly origin: PlanOrigin;
  /** What the user calls it. Without one, `planName` goes by the origin. */
  readonly name?: string;
}

/** A graph's data while one plan is spoken of or written: its parts then go by these labels. */
export type Labelled<Data> = Data & { readonly labels?: readonly string[] };

/** Without `labels`, or where they are for another k, the parts are numbered from 0. */
export function planOf(
  { k, assignment, labels }: Pick<Plan, 'k' | 'assignment'> & { readonly labels?: readonly string[] | null },
  origin: PlanOrigin,
): Plan {
  return { k, assignment, labels: labelsFor(k, labels ?? []), origin };
}

export function countFrom(first: number, k: number): string[] {
  return Array.from({ length: k }, (_, part) => String(first + part));
}

/** `labels` for another number of parts: the first k, or all of them and then the next numbers, as wide as theirs. */
export function labelsFor(k: number, labels: readonly string[]): readonly string[] {
  if (labels.length >= k) return labels.length === k ? labels : labels.slice(0, k);
  const numbers = labels.filter((label) => /^\d{1,15}$/.test(label));
  const width = numbers.find((label) => /^0\d/.test(label))?.length ?? 1;
  const next = numbers.reduce(
    (least, label) => Math.max(least, Number(label) + 1),
    numbers.length > 0 ? 0 : labels.length,
  );
  return [...labels, ...countFrom(next, k - labels.length).map((label) => label.padStart(width, '0'))];
}

/** Whether they are anything but the parts' indices. */
export function areOwnLabels(labels: readonly string[] | null | undefined): labels is readonly string[] {
  return labels?.some((label, part) => label !== String(part)) ?? false;
}

/** Pass the result to whatever words or exports the plan. */
export function withLabels<Data extends object>(data: Data, { labels }: Pick<Plan, 'labels'>): Labelled<Data> {
  return { ...data, labels: areOwnLabels(labels) ? labels : undefined };
}

const NAME_OF_ORIGIN = {
  solved: 'Evenpart',
  repaired: 'Repaired',
  painted: 'Painted',
  nearest: 'Nearest',
  given: 'Plan',
};

export function planName({ name, origin }: Pick<Plan, 'name' | 'origin'>): string {
  if (name !== undefined) return name;
  if (origin.kind === 'file') return origin.path.replace(/^.*[\\/]/s, '');
  return origin.kind === 'column' ? origin.column : NAME_OF_ORIGIN[origin.kind];
}
