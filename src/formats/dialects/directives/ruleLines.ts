import { RULE_NAMES, RULES, type RuleName, type Rules, type RuleValue, type Vertex } from '../../../problem/options';
import { quoteName } from '../../text/names';

/** The directives that state a rule, such as "@slack 3%". Without `names`, vertices go by their numbers. */
export function ruleLines<Name extends RuleName>(
  name: Name,
  value: RuleValue<Name>,
  names: readonly string[] | null,
): string[] {
  const { directive, type } = RULES[name];
  const withNames = (sets: readonly (readonly Vertex[])[]) =>
    sets.map((set) => set.map((v) => (typeof v === 'number' && names ? names[v] : v)));
  const shown = name === 'together' || name === 'apart' ? withNames(value as RuleValue<'apart'>) : value;
  const text = type.print(shown as RuleValue<Name>, quoteName);
  return text === '' ? [] : text.split('\n').map((line) => `@${directive.keyword} ${line}`);
}

export function linesOfRules(rules: Rules, names: readonly string[] | null): string[] {
  return RULE_NAMES.flatMap((name) => (rules[name] === undefined ? [] : ruleLines(name, rules[name], names)));
}
