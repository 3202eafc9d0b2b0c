// Asks for the value of any rule in the table of options. Null removes the rule, and undefined is the user backing out.
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { counted } from '../../formats/text/wording';
import { type RuleChanges, type RuleName, RULES, type Rules } from '../../problem/options';
import { parseRequirement } from '../../problem/requirement';
import { PERCENTAGE } from '../../problem/ruleTypes';
import type { ValueType } from '../../problem/valueTypes';
import type { GraphFacts } from '../../protocol/actions';
import { lackingRules, OBJECTIVE_CHOICES } from '../../report/objectiveChoices';
import { pickFileOr } from '../preview/dialogs';
import { choose } from './prompts';

const NO_COLUMNS = 'This rule needs a column. Name a table of them with @data first.';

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

export async function askRuleValue(uri: vscode.Uri, name: RuleName, facts: GraphFacts): Promise<unknown> {
  const { keyword, meaning } = RULES[name].directive;
  const title = `Set @${keyword}`;
  const current = printRule(name, facts.rules);
  if (name === 'balance') return askBalances(title, facts);
  if (name === 'objective') return askObjective(facts);
  if (name === 'keepWhole') return askGroups(facts);
  if (name === 'require') return askConditions(title, facts);
  if (name === 'initial') return askInitial(uri, facts);
  const words = name === 'k' ? undefined : typeOf(name).words;
  if (!words) return askValue(typeOf(name), { title, prompt: `Enter ${meaning}.`, value: current });
  const choices = words.map((value) => ({ value, label: value, description: value === current ? 'now' : undefined }));
  return choose<string | null>(undefined, title, [...choices, ...removal(current)]);
}

/** Asks for the plan or the groups that a new objective cannot do without. */
export async function withWhatItNeeds(
  uri: vscode.Uri,
  facts: GraphFacts,
  changes: RuleChanges,
): Promise<RuleChanges | undefined> {
  let complete = changes;
  for (const name of lackingRules({ ...facts.rules, objective: changes.objective ?? undefined })) {
    const value = await askRuleValue(uri, name, facts);
    if (!value) return undefined;
    complete = { ...complete, [name]: value };
  }
  return complete;
}

function removal(current: unknown): { value: null; label: string }[] {
  return current === undefined ? [] : [{ value: null, label: 'Remove the Rule' }];
}

/** The choice goes first, and any later objectives stay. */
async function askObjective({ rules: { objective } }: GraphFacts): Promise<unknown> {
  const choices = Object.entries(OBJECTIVE_CHOICES).map(([value, { answer, meaning }]) => {
    return { value, label: answer, description: value === objective?.[0] ? `${value}, now` : value, detail: meaning };
  });
  const first = await choose<string | null>(undefined, 'What matters most?', [...choices, ...removal(objective)]);
  return first && [...new Set([first, ...(objective?.slice(1) ?? [])])];
}

/** A column that is kept whole already is let go. */
async function askGroups({ rules: { keepWhole = [] }, columns }: GraphFacts): Promise<unknown> {
  if (columns.length === 0) throw new Error(NO_COLUMNS);
  const choices = columns
    .toSorted((a, b) => Number(b.parts !== null) - Number(a.parts !== null))
    .map(({ name, parts }) => {
      const groups = parts === null ? undefined : counted(parts, 'group');
      return {
        value: name,
        label: name,
        description: keepWhole.includes(name) ? 'now; choose it to remove it' : groups,
      };
    });
  const column = await choose(undefined, 'Which column holds the groups to keep whole?', choices);
  if (column === undefined) return undefined;
  const after = keepWhole.includes(column) ? keepWhole.filter((name) => name !== column) : [...keepWhole, column];
  return after.length > 0 ? after : null;
}

async function askConditions(title: string, { rules: { require: texts = [] } }: GraphFacts): Promise<unknown> {
  const choices = [
    { value: texts.length, label: 'Another Condition…' },
    ...texts.map((label, value) => ({ value, label })),
  ];
  const item = texts.length === 0 ? 0 : await choose(undefined, title, choices);
  if (item === undefined) return undefined;
  const typed = await vscode.window.showInputBox({
    title,
    prompt: 'Such as sources >= 1, or BVAP / VAP >= 50% in 9 parts. Leave it empty for none.',
    value: texts.at(item),
    validateInput(text) {
      const parsed = text.trim() === '' ? null : parseRequirement(text);
      return parsed && 'message' in parsed ? parsed.message : undefined;
    },
  });
  if (typed === undefined) return undefined;
  const after = texts.toSpliced(item, 1, ...(typed.trim() === '' ? [] : [typed.trim()]));
  return after.length > 0 ? after : null;
}

async function askInitial(uri: vscode.Uri, { rules, columns }: GraphFacts): Promise<unknown> {
  const plans = columns.flatMap(({ name, parts }) =>
    parts === null ? [] : [{ value: name, label: name, description: `a column with ${counted(parts, 'part')}` }],
  );
  const plan = await pickFileOr<string | null>(uri, 'Which plan is there now?', [...plans, ...removal(rules.initial)]);
  if (!(plan instanceof vscode.Uri)) return plan;
  const path = posix.relative(posix.dirname(uri.path), plan.path);
  if (path.startsWith('../')) throw new Error("The plan must lie in the graph's folder or below it. Copy it there.");
  return path;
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
  const names = facts.columns.filter(({ isNumeric }) => isNumeric).map(({ name }) => name);
  if (names.length === 0 && facts.dialect !== 'metis') throw new Error(NO_COLUMNS);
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
