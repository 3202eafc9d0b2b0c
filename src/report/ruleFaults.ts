// Rules that contradict each other, or that name what the graph lacks.
import type { GraphData } from '../formats/graphData';
import { RULES, type Rules } from '../problem/options';
import { rulesOf } from '../problem/statedGraph';
import type { Checker, RuleFault } from './ruleChecks/checker';
import { checkBalances, checkGroups } from './ruleChecks/columns';
import { checkConditions } from './ruleChecks/conditions';
import { checkLimits, checkParts, checkSlack } from './ruleChecks/limits';
import { checkObjectives } from './ruleChecks/objectives';
import { checkCentres, checkNamedParts, checkSets } from './ruleChecks/vertices';

export type { RuleFault };

const CHECKS = [
  checkSlack,
  checkLimits,
  checkParts,
  checkGroups,
  checkBalances,
  checkObjectives,
  checkConditions,
  checkSets,
  checkCentres,
  checkNamedParts,
];

/** `pose` may be called only if none of these is an error. */
export function findRuleFaults(data: GraphData, overrides: Rules = {}): RuleFault[] {
  const faults: RuleFault[] = [];
  const rules = rulesOf(data, overrides);
  const checker: Checker = {
    data,
    rules,
    spelt: (name, like = name) => `${overrides[like] === undefined ? '@' : '--'}${RULES[name].flag}`,
    add: (rule, details) =>
      faults.push({ code: 'conflicting-rules', severity: 'error', rule, item: 0, fixes: [], ...details }),
  };
  for (const check of CHECKS) check(checker);
  return faults;
}
