// Turns the labels that other tools give parts into numbers from 0.
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { parseDecimal } from '../text/decimal';
import { areOwnLabels } from './plan';

export interface LabelledPlan {
  readonly k: number;
  /** `UNASSIGNED` for a vertex without a label. */
  readonly assignment: Assignment;
  /** What the plan calls each part. Null where that is the part's own number. */
  readonly labels: readonly string[] | null;
}

/** The label as a whole number, or null. NumPy and spreadsheets write 3 as 3.0. */
export function labelNumber(label: string): number | null {
  const number = parseDecimal(label);
  return number?.decimals === 0 ? number.digits : null;
}

/** What tells one part from another: "3", "03" and "3.0" are the same. */
export function labelIdentity(label: string): string | number {
  return labelNumber(label) ?? label;
}

/** How our own files say that a vertex has no part. The Census Bureau's say it so of water. */
export const NO_PART = 'ZZ';

/** `unassigned` is one more such label, which the user has named. */
export function meansNoPart(label: string, unassigned?: string): boolean {
  return /^(Z{2,})?$/.test(label) || (unassigned !== undefined && labelIdentity(label) === labelIdentity(unassigned));
}

/** Numbers go in their order, and then other labels in the alphabet's. `names` are those that the graph gives parts. */
export function numberLabels(
  typed: readonly (string | null)[],
  names: ReadonlyMap<string, number> = new Map(),
): LabelledPlan {
  const spellings = new Map<string | number, string>();
  const identities = new Map<string | null, string | number>();
  for (const label of new Set(typed)) {
    if (label === null) continue;
    const identity = labelIdentity(label);
    identities.set(label, identity);
    if (!spellings.has(identity)) spellings.set(identity, /^\d+$/.test(label) ? label : String(identity));
  }
  const k = spellings.size;
  const { compare } = new Intl.Collator('en', { numeric: true });
  const order = [...spellings.keys()].sort((a, b) =>
    typeof a === 'number' && typeof b === 'number' ? a - b : compare(String(a), String(b)),
  );
  const named = order.map((identity) => names.get(spellings.get(identity) ?? '') ?? k);
  const isNamed = named.every((part) => part < k) && new Set(named).size === k;
  const parts = new Map(order.map((identity, index) => [identity, isNamed ? named[index] : index]));
  const labels: string[] = [];
  for (const [identity, part] of parts) labels[part] = spellings.get(identity) ?? '';
  const partOf = new Map(Array.from(identities, ([label, identity]) => [label, parts.get(identity)]));
  const assignment = new Int32Array(typed.length);
  typed.forEach((label, v) => (assignment[v] = partOf.get(label) ?? UNASSIGNED));
  return {
    k,
    assignment,
    labels: areOwnLabels(labels) ? labels : null,
  };
}
