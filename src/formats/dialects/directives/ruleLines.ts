import { RULE_NAMES, RULES, type RuleName, type Rules, type RuleValue, type Vertex } from '../../../problem/options';
import { quoteName } from '../../text/names';

/** The same rules, with each vertex under a name in place of its index. */
export function withVertexNames(rules: Rules, nameOf: (vertex: number) => Vertex): Rules {
  const named = (v: Vertex): Vertex => (typeof v === 'number' ? nameOf(v) : v);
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
  const named = withVertexNames({ [name]: value }, (v) => names?.[v] ?? v);
  const text = type.print(named[name] as RuleValue<Name>, quoteName);
  return text === '' ? [] : text.split('\n').map((line) => `@${directive.keyword} ${line}`);
}

export function linesOfRules(rules: Rules, names: readonly string[] | null): string[] {
  return RULE_NAMES.flatMap((name) => (rules[name] === undefined ? [] : ruleLines(name, rules[name], names)));
}
