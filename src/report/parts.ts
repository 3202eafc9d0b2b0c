// The parts of a partition, in figures and in words.
import type { GraphData } from '../formats/graphData';
import type { Labelled } from '../formats/partitions/plan';
import { counted, mentioned } from '../formats/text/wording';
import { totalWeight } from '../graph/graph';
import type { Assignment, Measures } from '../graph/partition';
import { sumByPart } from '../problem/setting';
import { deviationOf, limitsOf, targetsOf } from '../problem/constraints/sums';
import { type Problem, withParts } from '../problem/problem';
import { formatAmount } from './numbers';

/** One weight of one part, in that weight's whole numbers. */
export interface Load {
  readonly amount: number;
  readonly target: number;
  /** In percent. */
  readonly deviation: number;
  /** Null where nothing limits it. */
  readonly limits: { readonly least: number; readonly most: number } | null;
  readonly isWithin: boolean;
}

export interface PartRow {
  readonly part: number;
  readonly name: string | null;
  readonly vertices: number;
  readonly isLocked: boolean;
  readonly size: Load;
  /** In the order of `Problem.balances`. */
  readonly weights: readonly (Load & { readonly name: string; readonly decimals: number })[];
}

type Named = Labelled<Pick<GraphData, 'rules'>>;
type MeasuredParts = Pick<Measures, 'parts'> & { readonly assignment: Assignment };

const MOST_SIZES_LISTED = 16;

export function partName({ rules }: Named, part: number): string | null {
  return rules.part?.find((named) => named.part === part)?.name ?? null;
}

/** `part 3` or `part 3 "North"`, and by a plan's own labels `part 003` or `part "North"`. */
export function partLabel(data: Named, part: number): string {
  const label = data.labels?.[part] ?? String(part);
  if (!/^\d+\p{L}?$/u.test(label)) return `part ${mentioned(label)}`;
  const name = partName(data, part);
  return name === null || name === label ? `part ${label}` : `part ${label} ${mentioned(name)}`;
}

/** The same at the start of a sentence. */
export function partTitle(data: Named, part: number): string {
  return partLabel(data, part).replace('p', 'P');
}

/** The parts need not be connected, nor within the limits. */
export function partRows(data: Named, posed: Problem, { parts, assignment }: MeasuredParts): PartRow[] {
  const problem = withParts(posed, parts.length);
  const limits = limitsOf(problem);
  const loadsOf = (balance: number | null, amounts: ArrayLike<number>, total: number): Load[] => {
    const limit = limits.find((limit) => limit.balance === balance);
    return targetsOf(problem, total).map((target, part) => {
      const amount = amounts[part];
      const range = limit ? { least: limit.least[part], most: limit.most[part] } : null;
      const isWithin = !range || (amount >= range.least && amount <= range.most);
      return { amount, target, deviation: deviationOf(amount, target), limits: range, isWithin };
    });
  };
  const sizes = loadsOf(
    null,
    parts.map(({ size }) => size),
    totalWeight(problem.graph),
  );
  const further = problem.constraints.balances.map(({ name, decimals, values }, balance) => {
    const amounts = sumByPart(values, parts.length, assignment);
    return loadsOf(
      balance,
      amounts,
      amounts.reduce((a, b) => a + b, 0),
    ).map((load) => ({ ...load, name, decimals }));
  });
  const names = new Map(data.rules.part?.map(({ part, name }) => [part, name]));
  return parts.map(({ vertices }, part) => ({
    part,
    name: names.get(part) ?? null,
    vertices,
    isLocked: problem.constraints.locked.includes(part),
    size: sizes[part],
    weights: further.map((loads) => loads[part]),
  }));
}

/** "4 parts of 25, 25, 24, 24.", largest first unless `inOrder`, or the range where there are many. */
export function describeParts(
  { weightDecimals }: Pick<GraphData, 'weightDecimals'>,
  { parts }: Pick<Measures, 'parts'>,
  inOrder = false,
): string {
  const sizes = Float64Array.from(parts, (part) => part.size);
  const sorted = sizes.toSorted();
  const format = (size: number): string => formatAmount(size, weightDecimals);
  const [least, most] = [format(sorted[0]), format(sorted[sorted.length - 1])];
  if (sizes.length > MOST_SIZES_LISTED)
    return `${counted(sizes.length, 'part')} of ${least === most ? `${most} each` : `${least} to ${most}`}.`;
  const listed = Array.from(inOrder ? sizes : sorted.reverse(), format);
  return `${counted(sizes.length, 'part')} of ${listed.join(most.includes(',') ? '; ' : ', ')}.`;
}

/** The least and the greatest of one weight over the parts. */
export function rangeOf(loads: readonly Load[], figure: 'amount' | 'deviation'): [least: number, most: number] {
  return loads.reduce<[number, number]>(
    ([least, most], load) => [Math.min(least, load[figure]), Math.max(most, load[figure])],
    [Infinity, -Infinity],
  );
}
