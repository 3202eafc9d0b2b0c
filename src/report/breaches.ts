// How a partition breaks the rules, and how near it comes to them.
import type { GraphData } from '../formats/graphData';
import { counted, listed, listVertices, mentioned } from '../formats/text/wording';
import type { Condition, UnmetCondition } from '../problem/constraints/conditions';
import { type Breach, findBreaches } from '../problem/constraints/constraints';
import type { Problem } from '../problem/problem';
import type { Solution } from '../solver/solution';
import { formatAmount, formatPercent, formatWeight } from './numbers';
import { type Load, partLabel, partRows, partTitle, rangeOf } from './parts';
import { conditionByPart } from './score/conditions';

const MOST_PARTS_NAMED = 4;

export function describeBreach(
  data: GraphData,
  problem: Problem,
  breach: Breach,
  plan: Pick<Solution, 'k' | 'assignment'>,
): string {
  switch (breach.kind) {
    case 'outside-limits': {
      const { part, balance, amount, least, most } = breach;
      const further = balance === null ? null : problem.constraints.balances[balance];
      const decimals = further?.decimals ?? data.weightDecimals;
      const isClose = formatAmount(amount, decimals) === formatAmount(amount < least ? least : most, decimals);
      const format = (value: number) => (isClose ? formatWeight : formatAmount)(value, decimals);
      const has = further ? `${format(amount)} of weight ${mentioned(further.name)}` : `size ${format(amount)}`;
      const limit = amount < least ? `below the limit of ${format(least)}` : `above the limit of ${format(most)}`;
      return `${partTitle(data, part)} has ${has}, ${limit}.`;
    }
    case 'unmet-requirement':
      return describeUnmet(data, problem.constraints.conditions[breach.condition], breach, plan);
    case 'not-together':
      return `The ${listVertices(data, breach.vertices)} must be together, but are in different parts.`;
    case 'not-apart':
      return `The ${listVertices(data, breach.vertices)} must be apart, but are in one part.`;
    case 'broken-lock':
      return `${partTitle(data, breach.part)} is locked, but has gained ${listVertices(data, [breach.vertex])}.`;
  }
}

function describeUnmet(
  data: GraphData,
  condition: Condition,
  { parts, met }: UnmetCondition,
  { k, assignment }: Pick<Solution, 'k' | 'assignment'>,
): string {
  const byPart = conditionByPart(condition, k, assignment);
  const name = mentioned(byPart[0].name);
  if (condition.count !== null) return `${name} holds in ${counted(met, 'part')}, and must in ${condition.count}.`;
  if (parts.length === 0) return `There is no part ${condition.part ?? 0} to meet ${name}.`;
  const named = parts.slice(0, MOST_PARTS_NAMED).map((part) => `${partLabel(data, part)} (${byPart[part].text})`);
  const rest = parts.length - named.length;
  return `${name} does not hold in ${listed(rest > 0 ? [...named, `${rest} more`] : named, 'and')}.`;
}

/** The tightest limits that a partition outside the rules does keep, in sentences. */
export function describeNearest(data: GraphData, problem: Problem, nearest: Solution): string {
  const rows = partRows(data, problem, nearest);
  const toleranceOf = (loads: readonly Load[]) => formatPercent(Math.max(...rangeOf(loads, 'deviation').map(Math.abs)));
  const sizes = rows.map(({ size }) => size);
  const [least, most] = rangeOf(sizes, 'amount').map((size) => formatWeight(size, data.weightDecimals));
  const reached = [
    `sizes from ${least} to ${most}, which is a tolerance of ${toleranceOf(sizes)}`,
    ...problem.constraints.balances.map(
      ({ name }, i) => `weight ${mentioned(name)} within ${toleranceOf(rows.map(({ weights }) => weights[i]))}`,
    ),
  ];
  const other = findBreaches(problem, nearest.k, nearest.assignment).find(({ kind }) => kind !== 'outside-limits');
  const sentence = `The nearest partition found has ${listed(reached, 'and')}.`;
  return other ? `${sentence} ${describeBreach(data, problem, other, nearest)}` : sentence;
}
