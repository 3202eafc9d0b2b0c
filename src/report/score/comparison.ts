// Scores as tables of printed values, which the terminal, the report and the editor lay out in their own ways.
import type { GraphData } from '../../formats/graphData';
import { counted } from '../../formats/text/wording';
import { formatDeviation, formatDeviations, formatNumber, formatScore, formatSums } from '../numbers';
import type { Figure, PartScore, PlanScore } from './types';

export interface ComparisonRow {
  readonly name: string;
  /** One for each plan. */
  readonly values: readonly string[];
  /** The plans that do best in it; none if they all tie, or if no value is better than another. */
  readonly best: readonly number[];
}

export interface PartColumn {
  readonly name: string;
  /** One for each part. */
  readonly values: readonly string[];
  /** The parts whose value breaks a rule. */
  readonly faulty: readonly number[];
}

const NONE = '–';

/** A row for each figure, and in it a value for each plan. */
export function comparisonRows(scores: readonly PlanScore[]): ComparisonRow[] {
  if (scores.length === 0) return [];
  const row = (
    name: string,
    text: (score: PlanScore) => string,
    cost?: (score: PlanScore) => number,
  ): ComparisonRow => {
    const values = scores.map(text);
    const costs = cost ? scores.map(cost) : [];
    const winner = values[costs.indexOf(Math.min(...costs))];
    const best = Array.from(costs.keys()).filter((i) => values[i] === winner);
    return { name, values, best: best.length < scores.length ? best : [] };
  };
  const countRow = (name: string, count: (score: PlanScore) => number): ComparisonRow[] =>
    scores.some(count) ? [row(name, (score) => formatNumber(count(score)), count)] : [];
  const figureRow = ({ title, isMaximised }: Figure): ComparisonRow => {
    const own = ({ objectives }: PlanScore) => objectives.find((figure) => figure.title === title);
    const cost = (score: PlanScore) =>
      isMaximised ? -(own(score)?.value ?? -Infinity) : (own(score)?.value ?? Infinity);
    // The first plan has no change from itself, which is no merit.
    return row(
      title,
      (score) => own(score)?.text ?? NONE,
      own(scores[0])?.name === 'change' && own(scores[0])?.value === 0 ? undefined : cost,
    );
  };
  const figures = new Map(scores.flatMap(({ objectives }) => objectives.map((figure) => [figure.title, figure])));
  const [sample] = scores[0].parts;
  return [
    row('Valid', ({ valid, faults }) => (valid ? 'Yes' : `No: ${counted(faults.length, 'fault')}`)),
    row('Parts', ({ k }) => formatNumber(k)),
    ...countRow('Parts in pieces', ({ parts }) => parts.filter(({ pieces }) => pieces > 1).length),
    ...countRow('Unassigned', ({ unassigned }) => unassigned),
    row(
      'Deviations',
      ({ deviations }) => describeDeviations(deviations),
      ({ deviations: [least, most] }) => Math.max(-least, most),
    ),
    ...[...figures.values()].filter(({ name }) => name !== 'parts').map(figureRow),
    ...sample.conditions.map(({ name }, i) =>
      row(
        name,
        ({ parts }) => `in ${counted(parts.filter(({ conditions }) => conditions.at(i)?.isMet).length, 'part')}`,
      ),
    ),
    ...sample.sums.map(({ name }, i) => row(name, ({ parts }) => describeSums(parts, i))),
  ];
}

/** "−0.4% to +0.31%". */
export function describeDeviations([least, most]: PlanScore['deviations']): string {
  return least === most ? formatDeviation(most) : formatDeviations([least, most]).join(' to ');
}

function describeSums(parts: readonly PartScore[], column: number): string {
  const sums = parts.map((part) => part.sums[column]).filter(({ value }) => value !== null);
  sums.sort((a, b) => Number(a.value) - Number(b.value));
  return [...new Set([sums.at(0)?.text ?? NONE, sums.at(-1)?.text ?? NONE])].join(' to ');
}

/** A column for each of a part's figures, and in it a value for each part. The first column has the labels. */
export function partTable({ weightDecimals }: Pick<GraphData, 'weightDecimals'>, { parts }: PlanScore): PartColumn[] {
  const column = (
    name: string,
    text: (part: PartScore) => string,
    isFaulty?: (part: PartScore) => boolean,
  ): PartColumn => ({
    name,
    values: parts.map(text),
    faulty: isFaulty ? parts.filter(isFaulty).map(({ part }) => part) : [],
  });
  const amounts = (name: string, loadOf: (part: PartScore) => PartScore['size'], decimals: number): PartColumn => {
    const texts = formatSums(parts.map((part) => loadOf(part).amount / 10 ** decimals));
    return column(
      name,
      ({ part }) => texts[part],
      (part) => !loadOf(part).isWithin,
    );
  };
  const deviations = (name: string, loadOf: (part: PartScore) => PartScore['size']): PartColumn => {
    const texts = formatDeviations(parts.map((part) => loadOf(part).deviation));
    return column(
      name,
      ({ part }) => texts[part],
      (part) => !loadOf(part).isWithin,
    );
  };
  const [{ weights, figures, conditions, sums, polsbyPopper }] = parts;
  const isBroken = ({ pieces }: PartScore) => pieces !== 1;
  return [
    column('Part', partHeading),
    amounts('Size', ({ size }) => size, weightDecimals),
    deviations('Deviation', ({ size }) => size),
    column('Vertices', ({ vertices }) => formatNumber(vertices)),
    ...(parts.some(isBroken) ? [column('Pieces', ({ pieces }) => formatNumber(pieces), isBroken)] : []),
    ...(polsbyPopper === null ? [] : [column('Polsby-Popper', (part) => formatScore(part.polsbyPopper ?? 0))]),
    ...weights.flatMap(({ name, decimals }, i) => [
      amounts(name, (part) => part.weights[i], decimals),
      deviations(`${name} deviation`, (part) => part.weights[i]),
    ]),
    ...figures.flatMap(({ name, title }, i) =>
      name === 'compactness' || figures.findIndex((one) => one.title === title) < i
        ? []
        : column(title, (part) => part.figures[i].text),
    ),
    ...conditions.map(({ name }, i) =>
      column(name, ({ conditions: all }) => `${all[i].text}${all[i].isMet && all[i].applies ? ' ✓' : ''}`),
    ),
    ...sums.map(({ name }, i) => column(name, (part) => part.sums[i].text)),
  ];
}

/** "3", "3 North" or "North". */
export function partHeading({ label, name }: Pick<PartScore, 'label' | 'name'>): string {
  return name === null || name === label || !/^\d+$/.test(label) ? label : `${label} ${name}`;
}
