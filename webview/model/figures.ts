// The numbers of the partition that is shown, whoever made it.
import type { Measures } from '../../src/graph/partition';
import { pose } from '../../src/problem/pose';
import type { GraphView } from '../../src/protocol/views';
import { formatDeviation, formatRatio, formatWeight } from '../../src/report/numbers';
import { partRows, type Load } from '../../src/report/parts';
import { clamp } from '../geometry';

export type Figure = readonly [name: string, value: string];

/** Each part's size against its target and its limits. */
export function sizeLoads({ graph, weightDecimals, rules }: GraphView, { parts }: Measures): Load[] {
  const { tolerance, minSize, maxSize } = rules;
  const shares = rules.shares?.length === parts.length ? rules.shares : undefined;
  const problem = pose({ graph, weightDecimals, rules: { tolerance, minSize, maxSize, shares } }, parts.length);
  // Only further weights need the assignment.
  return partRows({ rules }, problem, { parts, assignment: new Int32Array() }).map(({ size }) => size);
}

const BRIEF_DIGITS = 7;

/** Weights that were shared out by area have many decimals, which would crowd out the bars. */
export function briefWeight(value: number, decimals: number): string {
  const dropped = clamp(String(value).length - BRIEF_DIGITS, 0, decimals);
  return formatWeight(Math.round(value / 10 ** dropped), decimals - dropped);
}

export function worstDeviation(loads: readonly Load[]): number {
  return loads.reduce((worst, { deviation }) => (Math.abs(deviation) > Math.abs(worst) ? deviation : worst), 0);
}

/** Those that bear on what the file asks for. `lowerBound` is on the heaviest part. */
export function figuresOf(
  graph: GraphView,
  measures: (Measures & { splits?: number }) | null,
  lowerBound: number | null,
): Figure[] {
  if (!measures) return [];
  const { size, cut, parts, splits } = measures;
  const weight = (value: number): string => formatWeight(value, graph.weightDecimals);
  const rest: Figure[] = [['Cut', formatWeight(cut, graph.edgeWeightDecimals)]];
  if (splits !== undefined) rest.push(['Splits', formatWeight(splits, 0)]);
  if (lowerBound !== null) {
    return [
      ['Size', weight(size)],
      ['Lower bound', weight(lowerBound)],
      ['Ratio', formatRatio(size, lowerBound)],
      ...rest,
    ];
  }
  const lightest = parts.reduce((least, part) => Math.min(least, part.size), size);
  const worst = worstDeviation(sizeLoads(graph, measures));
  const { objective, shares } = graph.rules;
  const sizes: Figure[] =
    objective?.[0] === 'lightest'
      ? [['Lightest', weight(lightest)]]
      : shares
        ? []
        : [['Spread', briefWeight(size - lightest, graph.weightDecimals)]];
  return [['Worst deviation', formatDeviation(worst)], ...sizes, ...rest];
}
