// The numbers of the partition that is shown, whoever made it.
import { totalWeight } from '../../src/graph/graph';
import type { Measures } from '../../src/graph/partition';
import type { Rules } from '../../src/problem/options';
import { pose } from '../../src/problem/pose';
import { statedAim } from '../../src/problem/poseObjectives';
import type { GraphView } from '../../src/protocol/views';
import { formatAmount, formatDeviation, formatNumber, formatRatio, formatWeight } from '../../src/report/numbers';
import { partRows, type Load } from '../../src/report/parts';
import type { Figure as ScoredFigure, PlanScore } from '../../src/report/score/types';
import type { Layer } from './state';

/** `layer` is what the picture can show of it. */
export type Figure = readonly [name: string, value: string, layer?: Layer];

interface Measured {
  readonly kind?: string;
  readonly measures: Measures | null;
  readonly score?: PlanScore | null;
  readonly lowerBound: number | null;
}

/** Each part's size against its target and its limits. */
export function sizeLoads({ graph, weightDecimals }: GraphView, rules: Rules, { parts }: Measures): Load[] {
  const { tolerance, minSize, maxSize } = rules;
  const shares = rules.shares?.length === parts.length ? rules.shares : undefined;
  const problem = pose({ graph, weightDecimals, rules: { tolerance, minSize, maxSize, shares } }, parts.length);
  // Only further weights need the assignment.
  return partRows({ rules }, problem, { parts, assignment: new Int32Array() }).map(({ size }) => size);
}

export function worstDeviation(loads: readonly Load[]): number {
  return loads.reduce((worst, { deviation }) => (Math.abs(deviation) > Math.abs(worst) ? deviation : worst), 0);
}

/** The one that is being optimised comes first. `lowerBound` is on the heaviest part. */
export function figuresOf(graph: GraphView, { kind, measures, score, lowerBound }: Measured): Figure[] {
  if (!measures) return [];
  const weight = (value: number): string => formatAmount(value, graph.weightDecimals);
  const asked: Figure[] = score?.objectives
    .filter(({ isAsked }) => isAsked)
    .map((figure) => [figure.title, figure.text, layerOf(figure)]) ?? [
    ['Cut', formatWeight(measures.cut, graph.edgeWeightDecimals)],
  ];
  if (kind === 'trace' && lowerBound === null) return [['Size at this step', weight(measures.size)], ...asked];
  if (lowerBound !== null) {
    return [
      [kind === 'trace' ? 'Size at this step' : 'Size', weight(measures.size)],
      ['Lower bound', weight(lowerBound)],
      ['Ratio', formatRatio(measures.size, lowerBound)],
      ...asked.slice(score?.objectives[0].name === 'heaviest' ? 1 : 0),
    ];
  }
  const worst: Figure = ['Worst deviation', formatDeviation(worstDeviation(sizeLoads(graph, graph.rules, measures)))];
  const distance = score?.objectives.find(({ name, isAsked }) => name === 'distance' && isAsked)?.value;
  const total = totalWeight(graph.graph) / 10 ** graph.weightDecimals;
  if (distance && total > 0) asked.push(['Mean distance', formatNumber(distance / total)]);
  return score || statedAim(graph.rules) === 'cut' ? [...asked, worst] : [worst, ...asked];
}

function layerOf({ name, column, value }: ScoredFigure): Layer | undefined {
  if (value === 0) return undefined;
  return name === 'change' ? 'moved' : column === undefined ? undefined : `splits of ${column}`;
}

/** What the last column of the parts' rows can hold beside their sizes. */
export interface PartColumn {
  readonly name: string;
  readonly texts: readonly string[];
  /** Whether it is shown in place of the size without being chosen. */
  readonly isLeading: boolean;
}

/** The first objective's figure comes first, then the conditions, then the later objectives. */
export function partColumnsOf({ parts }: PlanScore): PartColumn[] {
  const [{ figures, conditions }] = parts;
  const ofObjectives = figures.map(({ name, title }, i) => ({
    name: title,
    texts: parts.map((part) => part.figures[i].text),
    isLeading: i === 0 && name !== 'cut',
  }));
  const ofConditions = conditions.map(({ name }, i) => ({
    name,
    texts: parts.map((part) => part.conditions[i].text),
    isLeading: true,
  }));
  return [...ofObjectives, ...ofConditions].sort((a, b) => Number(b.isLeading) - Number(a.isLeading));
}

/** For each part, a tick or a cross for each `@require` that is asked of it. Null without any. */
export function ticksOf({ parts }: PlanScore): string[] | null {
  if (parts[0].conditions.length === 0) return null;
  return parts.map(({ conditions }) =>
    conditions.map(({ applies, isMet }) => (!applies ? '' : isMet ? '✓' : '✗')).join(''),
  );
}
