// The numbers of the partition that is shown, whoever made it.
import { totalWeight } from '../../src/graph/graph';
import type { Measures } from '../../src/graph/partition';
import { deviationOf, sizeLimitOf, targetsOf } from '../../src/problem/limits';
import { pose } from '../../src/problem/pose';
import type { GraphView } from '../../src/protocol/views';
import { formatRatio, formatWeight } from '../../src/report/numbers';
import { memo } from '../memo';

/** A part's size against its target. The other fields are deviations, in percent. */
export interface PartDeviation {
  readonly deviation: number;
  /** Null where there is no limit on that side. */
  readonly least: number | null;
  readonly most: number | null;
  readonly isOutside: boolean;
}

export type Figure = readonly [name: string, value: string];

const limitsFor = memo(
  ({ graph, weightDecimals, rules: { tolerance, minSize, maxSize, shares } }: GraphView, k: number) => {
    const problem = pose({ graph, weightDecimals, rules: { tolerance, minSize, maxSize, shares } }, k);
    return { targets: targetsOf(problem, totalWeight(graph)), ...sizeLimitOf(problem) };
  },
);

export function deviationsOf(graph: GraphView, { parts }: Measures): PartDeviation[] {
  const { targets, least, most } = limitsFor(graph, parts.length);
  const { tolerance, minSize, maxSize } = graph.rules;
  return parts.map(({ size }, part) => ({
    deviation: deviationOf(size, targets[part]),
    least: (tolerance ?? minSize) === undefined ? null : deviationOf(least[part], targets[part]),
    most: (tolerance ?? maxSize) === undefined ? null : deviationOf(most[part], targets[part]),
    isOutside: size < least[part] || size > most[part],
  }));
}

/** Two decimals, or as many as it takes to show that it is not 0: "+0.25%", "−0.003%". */
export function formatDeviation(percent: number): string {
  if (percent === 0) return '0%';
  const size = Math.abs(percent);
  const digits = size >= 100 ? 0 : size >= 10 ? 1 : Math.min(12, Math.max(2, Math.ceil(-Math.log10(size))));
  return `${percent > 0 ? '+' : '−'}${size.toFixed(digits)}%`;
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
  const worst = deviationsOf(graph, measures).reduce(
    (far, { deviation }) => (Math.abs(deviation) > Math.abs(far) ? deviation : far),
    0,
  );
  const { objective, shares } = graph.rules;
  const sizes: Figure[] =
    objective === 'lightest' ? [['Lightest', weight(lightest)]] : shares ? [] : [['Spread', weight(size - lightest)]];
  return [['Worst deviation', formatDeviation(worst)], ...sizes, ...rest];
}
