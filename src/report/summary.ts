// A result in words. All of it is plain text, in whole sentences unless stated.
import type { GraphData } from '../formats/graphData';
import { counted, mentioned } from '../formats/text/wording';
import { totalWeight } from '../graph/graph';
import { type Assignment, UNASSIGNED } from '../graph/partition';
import { isOnSizes, type Objective } from '../problem/objectives/objectives';
import { headlineIndex, headlineOf, isPlain, type Problem } from '../problem/problem';
import type { Solution } from '../solver/solution';
import { formatAmount, formatDeviation, formatNumber, formatPercent, formatRatio, formatWeight } from './numbers';
import { explainProof } from './objectiveWords';
import { describeParts, type Load, partLabel, type PartRow, partRows, rangeOf } from './parts';
import { conditionByPart } from './score/conditions';
import {
  briefVerdict,
  describeCertificate,
  describeGap,
  describeLimit,
  type Origin,
  type Verdict,
  verdictOn,
} from './verdict';

export { describeRole } from './certificateWords';
export { describeCertificate, describeParts, formatRatio, formatWeight };

export interface ResultWords extends Verdict {
  /** For the status bar: "4 parts, size 25, optimal". */
  readonly short: string;
  /** "4 parts of 25, 25, 24, 24." */
  readonly sizes: string;
  /** "Cut 12." */
  readonly cut: string;
  /** The deviations, the splits, the links, and what the pins and the slack cost, where they apply. */
  readonly notes: readonly string[];
}

type Scale = Pick<GraphData, 'weightDecimals'>;

/** A part that is this many percent further below its target than the slack would suggest is pointed out. */
const NOTABLY_LIGHT = 2;
/** Without slack, so is one that is this many percent below it. */
const TINY = 50;

/** For a valid partition within the rules. */
export function resultWords(
  data: GraphData,
  problem: Problem,
  solution: Solution,
  origin: Origin = 'found',
): ResultWords {
  const rows = partRows(data, problem, solution);
  const costs = origin === 'found' ? [describePinCost(data, solution), describeSlack(data, solution)] : [];
  const notes = [
    ...describeLaterAims(data, problem, solution),
    ...describeBalance(data, problem, rows),
    ...describeConditions(data, problem, solution),
    ...describeSplits(solution),
    describeLinks(problem),
    ...costs,
    describeLightPart(data, problem, rows),
  ];
  return {
    ...verdictOn(data, problem, solution, origin),
    short: shortResult(data, problem, solution, origin),
    sizes: describeParts(data, solution, problem.shares !== null),
    cut: `Cut ${formatAmount(solution.cut, data.edgeWeightDecimals)}.`,
    notes: notes.filter((note) => note !== null),
  };
}

/** "4 parts, size 26, ≤ 1.04 × optimum", or "17 parts within 0.5%, cut 512, the least cut found". */
export function shortResult(data: GraphData, problem: Problem, solution: Solution, origin: Origin = 'found'): string {
  const { figure, headline } = briefVerdict(data, problem, solution, origin);
  const parts =
    counted(solution.k, 'part') +
    (typeof problem.constraints.size?.tolerance !== 'number' ? '' : ` within ${problem.constraints.size.tolerance}%`);
  const verdict = headline.replace(/^The (least|greatest) .* found$/, 'the $1 found').toLowerCase();
  return [parts, figure, verdict].filter(Boolean).join(', ');
}

function describeBalance(data: GraphData, problem: Problem, rows: readonly PartRow[]): string[] {
  const { shares } = problem;
  const tolerance = problem.constraints.size?.tolerance ?? null;
  const { balances } = problem.constraints;
  const spanOf = (loads: readonly Load[]) => {
    const [least, most] = rangeOf(loads, 'deviation');
    return least === most ? 'are all 0%' : `run from ${formatDeviation(least)} to ${formatDeviation(most)}`;
  };
  const within = (percent: number | null) => (percent === null ? '' : `, within the tolerance of ${percent}%`);
  const further = balances.map(({ name, tolerance }, i) => {
    const span = spanOf(rows.map(({ weights }) => weights[i]));
    return `In weight ${mentioned(name)} the deviations ${span}${within(tolerance)}.`;
  });
  if (!problem.constraints.size && !shares) return further;
  const sizes = rows.map(({ size }) => size);
  const absolute = describeSizeLimits(data, problem);
  return [
    ...(tolerance !== null || shares ? [`The deviations ${spanOf(sizes)}${within(tolerance)}.`] : []),
    ...(absolute === null ? [] : [`Every size is ${absolute}.`]),
    ...further,
  ];
}

/** "from 10 to 20", "at least 10" or "at most 20". */
function describeSizeLimits({ weightDecimals }: Scale, { constraints }: Problem): string | null {
  const { minSize = null, maxSize = null } = constraints.size ?? {};
  const [least, most] = [minSize, maxSize].map((size) => (size === null ? null : formatWeight(size, weightDecimals)));
  if (least !== null) return most === null ? `at least ${least}` : `from ${least} to ${most}`;
  return most === null ? null : `at most ${most}`;
}

function describeSplits({ objectives }: Solution): string[] {
  return objectives.flatMap(({ name, column = '', value }) => {
    if (name !== 'splits') return [];
    return value === 0
      ? `No group of ${mentioned(column)} is split.`
      : `The groups of ${mentioned(column)} have ${counted(value, 'split')}.`;
  });
}

/** Where each condition holds. */
function describeConditions(data: GraphData, { constraints }: Problem, { k, assignment }: Solution): string[] {
  return constraints.conditions.map((condition) => {
    const byPart = conditionByPart(condition, k, assignment);
    const met = byPart.filter(({ isMet }) => isMet).length;
    const where =
      condition.part !== null ? partLabel(data, condition.part) : met === k ? 'every part' : counted(met, 'part');
    return `${mentioned(byPart[0].name)} holds in ${where}.`;
  });
}

/** The objectives that were named after the first, but for those whose figures are always said. */
function describeLaterAims(data: GraphData, problem: Problem, { objectives }: Solution): string[] {
  return problem.objectives.flatMap((objective, i) =>
    i <= headlineIndex(problem) || isAlwaysSaid(objective) ? [] : describeGap(data, problem, i, objectives[i]),
  );
}

function isAlwaysSaid(objective: Objective): boolean {
  return ['parts', 'cut', 'splits'].includes(objective.name) || isOnSizes(objective);
}

/** A result's sentences in the order of their importance, so that the figure that was optimised comes first. */
export function resultLines(data: GraphData, problem: Problem, solution: Solution, origin: Origin): string[] {
  const { sizes, cut, proof, notes } = resultWords(data, problem, solution, origin);
  const headline = headlineOf(problem);
  if (headline.name === 'splits') {
    const [splits] = describeSplits(solution);
    return [`${splits} ${proof}`, `${sizes} ${cut}`, ...notes.filter((note) => note !== splits)];
  }
  return isAlwaysSaid(headline) ? [`${sizes} ${cut}`, proof, ...notes] : [proof, `${sizes} ${cut}`, ...notes];
}

function describeLinks({ links }: Problem): string | null {
  return links.length === 0 ? null : `Islands are joined by ${counted(links.length, 'link')}.`;
}

function describeLightPart(data: GraphData, problem: Problem, rows: readonly PartRow[]): string | null {
  if (!isPlain(problem)) return null;
  const { part, size } = rows.reduce((lightest, row) => (row.size.amount < lightest.size.amount ? row : lightest));
  if (-size.deviation <= (problem.slack > 0 ? problem.slack + NOTABLY_LIGHT : TINY)) return null;
  const shortfall = `${partLabel(data, part)} is ${formatPercent(-size.deviation)} below its target`;
  if (problem.slack === 0)
    return `Only the heaviest part is limited, and ${shortfall}. The objective "heaviest, lightest" evens the others.`;
  return `Slack limits only the heaviest part, and ${shortfall}. A tolerance limits both sides.`;
}

type Concessions = Pick<Solution, 'size' | 'sizeWithoutPins' | 'sizeWithoutSlack'>;

/** What the pins cost, slack aside. It is called a cost only where both sizes are proved least. */
export function describePinCost(
  { weightDecimals }: Scale,
  solution: Concessions & Pick<Solution, 'lowerBound' | 'objective'>,
): string | null {
  const { size, lowerBound, objective, sizeWithoutPins, sizeWithoutSlack: pinned = size } = solution;
  if (sizeWithoutPins === undefined) return null;
  if (pinned === lowerBound) return 'The pins cost nothing: no size is smaller without them.';
  if (pinned <= sizeWithoutPins) return 'No smaller size was found without the pins.';
  const [cost, best] = [pinned - sizeWithoutPins, sizeWithoutPins].map((value) => formatWeight(value, weightDecimals));
  if (sizeWithoutPins === lowerBound && pinned === objective.bound)
    return `The pins cost ${cost}: the best size without them is ${best}.`;
  return `The best size found without the pins is ${best}, which is ${cost} less than with them.`;
}

/** What slack added to the size; null where it added nothing. */
export function describeSlack(
  { weightDecimals }: Scale,
  { size, sizeWithoutSlack = size }: Concessions,
): string | null {
  if (sizeWithoutSlack >= size) return null;
  const [spent, best] = [size - sizeWithoutSlack, sizeWithoutSlack].map((value) => formatWeight(value, weightDecimals));
  return `Slack adds ${spent} to the best size found, ${best}, for a smaller cut.`;
}

/** The worst case of the method; null where none is proved. */
export function describeGuarantee({ guarantee }: Pick<Solution, 'guarantee'>): string | null {
  if (guarantee === null) return null;
  const promise = guarantee === '1' ? 'is exact' : `never exceeds ${guarantee} times the optimum`;
  return `Guarantee: on this kind of graph, the method ${promise}.`;
}

/** Each bound of a valid plan, with its reason. */
export function describeBounds(data: GraphData, problem: Problem, { objectives }: Solution): string[] {
  return objectives.map((result, i) => {
    const { bound, certificate } = result;
    const gap = describeGap(data, problem, i, result);
    if (bound === null || !certificate || describeLimit(data, problem, i, result) === null) return gap;
    return `${gap.slice(0, -1)}: ${explainProof(data, problem, i, { bound, certificate }, result.value)}.`;
  });
}

/** What a repair has changed. Parts go by their numbers, and giving a vertex its first part counts as a move. */
export function describeMoves({ graph, weightDecimals }: GraphData, before: Assignment, after: Assignment): string {
  let [count, weight] = [0, 0];
  before.forEach((part, v) => {
    if (part === after[v]) return;
    count++;
    if (part !== UNASSIGNED) weight += graph.weights[v];
  });
  const moved = `Moved ${formatNumber(count)} of ${counted(graph.n, 'vertex', 'vertices')} from the initial partition`;
  if (weight === 0) return `${moved}.`;
  const share = formatPercent((100 * weight) / totalWeight(graph));
  return `${moved}, and with them a weight of ${formatAmount(weight, weightDecimals)} (${share}).`;
}
