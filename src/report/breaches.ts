// How a partition breaks the rules, and how near it comes to them.
import type { GraphData } from '../formats/graphData';
import { listed, listVertices, mentioned } from '../formats/text/wording';
import { type Breach, findBreaches } from '../problem/constraints/constraints';
import type { Problem } from '../problem/problem';
import type { Solution } from '../solver/solution';
import { formatPercent, formatWeight } from './numbers';
import { type Load, partRows, partTitle, rangeOf } from './parts';

export function describeBreach(data: GraphData, problem: Problem, breach: Breach): string {
  switch (breach.kind) {
    case 'outside-limits': {
      const { part, balance, amount, least, most } = breach;
      const further = balance === null ? null : problem.constraints.balances[balance];
      const format = (value: number) => formatWeight(value, further?.decimals ?? data.weightDecimals);
      const has = further ? `${format(amount)} of weight ${mentioned(further.name)}` : `size ${format(amount)}`;
      const limit = amount < least ? `below the limit of ${format(least)}` : `above the limit of ${format(most)}`;
      return `${partTitle(data, part)} has ${has}, ${limit}.`;
    }
    case 'unmet-requirement':
      return `${mentioned(problem.constraints.conditions[breach.condition].text)} is not met.`;
    case 'not-together':
      return `The ${listVertices(data, breach.vertices)} must be together, but are in different parts.`;
    case 'not-apart':
      return `The ${listVertices(data, breach.vertices)} must be apart, but are in one part.`;
    case 'broken-lock':
      return `${partTitle(data, breach.part)} is locked, but has gained ${listVertices(data, [breach.vertex])}.`;
  }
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
  return other ? `${sentence} ${describeBreach(data, problem, other)}` : sentence;
}
