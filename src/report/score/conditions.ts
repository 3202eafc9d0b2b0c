// How each part stands to a `@require`.
import type { Assignment } from '../../graph/partition';
import { type Condition, shortfallsOf } from '../../problem/constraints/conditions';
import { parseRequirement, type Summand } from '../../problem/requirement';
import { sum, sumByPart } from '../../problem/setting';
import { formatNumber, formatShare, formatSum } from '../numbers';
import type { ConditionMet } from './types';

/** By part. */
export function conditionByPart(condition: Condition, k: number, assignment: Assignment): ConditionMet[] {
  const { text, columns } = condition;
  const requirement = parseRequirement(text);
  if ('message' in requirement) throw new RangeError(requirement.message);
  const sums = columns.map(({ values }) => sumByPart(values, k, assignment));
  const term = ({ name, factor: [above, below] }: Summand, part: number): number => {
    const exact = columns.findIndex((column) => column.name === name);
    const i = exact >= 0 ? exact : columns.findIndex((column) => column.name.toLowerCase() === name.toLowerCase());
    return (sums[i][part] * Number(above)) / (Number(below) * 10 ** columns[i].decimals);
  };
  const leftSide = (part: number): string => {
    const [dividend, divisor] = [requirement.dividend, requirement.divisor].map(
      (side) => side && sum(side.map((summand) => term(summand, part))),
    );
    if (divisor === null) return formatSum(dividend ?? 0);
    return divisor === 0 ? '–' : (text.includes('%') ? formatShare : formatNumber)((dividend ?? 0) / divisor);
  };
  const name = text.replace(/\s+in\s+(part\s+\d+|(at\s+least\s+)?\d+\s+parts?)\s*$/i, '');
  return shortfallsOf(condition, k, assignment).map((shortfall, part) => ({
    name,
    text: leftSide(part),
    isMet: shortfall === 0,
    applies: part === (condition.part ?? part),
  }));
}
