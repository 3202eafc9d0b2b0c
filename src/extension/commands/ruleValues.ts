// Asks for the value of any rule in the table of options. Null removes the rule, and undefined is the user backing out.
import * as vscode from 'vscode';
import { type RuleName, RULES, type Rules } from '../../problem/options';
import { PERCENTAGE } from '../../problem/ruleTypes';
import type { ValueType } from '../../problem/valueTypes';
import type { GraphFacts } from '../../protocol/actions';
import { choose } from './prompts';

const typeOf = (name: RuleName): ValueType<unknown> => RULES[name].type;

/** As the file has it; undefined if it does not. */
export function printRule(name: RuleName, rules: Rules): string | undefined {
  return rules[name] === undefined ? undefined : typeOf(name).print(rules[name]).replaceAll('\n', ', ');
}

/** A command's argument: a value as the library takes it, a flag's text, or null. */
export function checkedValue(name: RuleName, given: unknown): unknown {
  if (given === null) return null;
  const type = typeOf(name);
  const value = (typeof given === 'string' ? type.parse(given) : undefined) ?? type.coerce?.(given) ?? given;
  if (!type.accepts(value)) throw new Error(`@${RULES[name].directive.keyword} needs ${type.expected}.`);
  return value;
}

export async function askRuleValue(name: RuleName, facts: GraphFacts): Promise<unknown> {
  const { keyword, meaning } = RULES[name].directive;
  const title = `Set @${keyword}`;
  const current = printRule(name, facts.rules);
  if (name === 'balance') return askBalances(title, facts);
  const words = name === 'keepWhole' ? columnNames(facts, () => true) : name === 'k' ? undefined : typeOf(name).words;
  if (!words) return askValue(typeOf(name), { title, prompt: `Enter ${meaning}.`, value: current });
  const choices = words.map((value) => ({ value, label: value, description: value === current ? 'now' : undefined }));
  const none = current === undefined ? [] : [{ value: null, label: 'Remove the Rule' }];
  return choose<string | null>(undefined, title, [...choices, ...none]);
}

/** An empty answer is null. */
export async function askValue<Value>(
  type: ValueType<Value>,
  options: vscode.InputBoxOptions,
): Promise<Value | null | undefined> {
  // A decimal comma is how much of the world types a number, and "1,000" is not one.
  const parse = (text: string) => type.parse(text.trim()) ?? type.parse(text.trim().replace(/,(?=\d\d?\D*$)/, '.'));
  const text = await vscode.window.showInputBox({
    ...options,
    placeHolder: 'Leave it empty for no such rule',
    validateInput: (typed) =>
      typed.trim() === '' || parse(typed) !== undefined ? undefined : `Enter ${type.expected}.`,
  });
  return text === undefined ? undefined : (parse(text) ?? null);
}

async function askBalances(title: string, facts: GraphFacts): Promise<unknown> {
  const { balance = [] } = facts.rules;
  const names = facts.columns.length === 0 ? [] : columnNames(facts, ({ isNumeric }) => isNumeric);
  const choices = names.map((value) => ({ value, label: value }));
  const weight = await (choices.length > 0
    ? choose(undefined, title, choices)
    : vscode.window.showInputBox({ title, prompt: "Which of the METIS file's weights, counted from 1?" }));
  if (!weight) return undefined;
  const value = String(balance.find((rule) => rule.weight === weight)?.tolerance ?? 5);
  const tolerance = await askValue(PERCENTAGE, { title, prompt: 'Within how many percent of its target?', value });
  if (tolerance === undefined) return undefined;
  const balances = [
    ...balance.filter((rule) => rule.weight !== weight),
    ...(tolerance === null ? [] : [{ weight, tolerance }]),
  ];
  return balances.length > 0 ? balances : null;
}

function columnNames({ columns }: GraphFacts, isWanted: (column: GraphFacts['columns'][number]) => boolean): string[] {
  const names = columns.filter(isWanted).map(({ name }) => name);
  if (names.length === 0) throw new Error('This rule needs a column. Name a table of them with @data first.');
  return names;
}
