import { RULE_NAMES, RULES, type RuleName, type Rules, type RuleValue, type Vertex } from '../../../problem/options';
import { quoteName } from '../../text/names';

/** The same rules, with each vertex under its name where there are `names`. */
export function withVertexNames(rules: Rules, names: readonly string[] | null): Rules {
  const named = (v: Vertex): Vertex => (typeof v === 'number' && names ? names[v] : v);
  return {
    ...rules,
    together: rules.together?.map((set) => set.map(named)),
    apart: rules.apart?.map((set) => set.map(named)),
    centre: rules.centre?.map(({ vertex, part }) => ({ vertex: named(vertex), part })),
  };
}

/** The directives that state a rule, such as "@slack 3%". Without `names`, vertices go by their numbers. */
export function ruleLines<Name extends RuleName>(
  name: Name,
  value: RuleValue<Name>,
  names: readonly string[] | null,
): string[] {
  const { directive, type } = RULES[name];
  const text = type.print(withVertexNames({ [name]: value }, names)[name] as RuleValue<Name>, quoteName);
  return text === '' ? [] : text.split('\n').map((line) => `@${directive.keyword} ${line}`);
}

export function linesOfRules(rules: Rules, names: readonly string[] | null): string[] {
  return RULE_NAMES.flatMap((name) => (rules[name] === undefined ? [] : ruleLines(name, rules[name], names)));
}
