// What the parts are called on the page.
import type { GraphData } from '../../src/formats/graphData';

export interface Labelled {
  /** For each part, its name, or the number under which its plan knows it. */
  readonly labels: readonly string[];
}

export function isNumbering(label: string): boolean {
  return /^\d+\p{L}?$/u.test(label);
}

/** A `@part` name stands in for a number, but not for a name that the plan has given. */
export function labelsOf({ rules }: Pick<GraphData, 'rules'>, k: number, own: readonly string[] = []): string[] {
  const names = new Map(rules.part?.map(({ part, name }) => [part, name]));
  return Array.from({ length: k }, (_, part) => {
    const label = own.at(part) ?? String(part);
    return isNumbering(label) ? (names.get(part) ?? label) : label;
  });
}

/** "North", or "part 0". */
export function partInSentence({ labels }: Labelled, part: number): string {
  const label = labels.at(part) ?? String(part);
  return isNumbering(label) ? `part ${label}` : label;
}

/** "North", or "Part 0". */
export function partTitle({ labels }: Labelled, part: number): string {
  const label = labels.at(part) ?? String(part);
  return isNumbering(label) ? `Part ${label}` : label;
}

const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });

/** A plan's parts are matched to the pins, so their indices need not follow their numbers. Names keep their order. */
export function inOrderOfLabels({ labels }: Labelled, parts: Iterable<number>): number[] {
  const isNumbered = labels.every(isNumbering);
  return [...parts].sort((a, b) => (isNumbered ? NATURAL_ORDER.compare(labels[a], labels[b]) : a - b));
}
