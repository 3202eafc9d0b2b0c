// From what is typed in a rule's control to the change in the text.
import { vertexName } from '../../src/formats/graphData';
import type { RuleChanges } from '../../src/language/edits/graphEdit';
import { RULES, type RuleName, type Rules, type Vertex } from '../../src/problem/options';
import { vertexFinder } from '../../src/problem/statedGraph';
import type { ValueType } from '../../src/problem/valueTypes';
import type { GraphView } from '../../src/protocol/views';
import { formatWeight } from '../../src/report/numbers';

export const RULE_LABELS: Readonly<Record<RuleName, string>> = {
  k: 'Parts',
  tolerance: 'Tolerance %',
  minSize: 'Least size',
  maxSize: 'Greatest size',
  objective: 'Objective',
  slack: 'Slack %',
  shares: 'Shares',
  balance: 'Also balance',
  together: 'Keep together',
  apart: 'Keep apart',
  require: 'Require',
  centre: 'Centres',
  initial: 'Start from',
  keepWhole: 'Keep whole',
  islands: 'Islands',
  lock: 'Locked parts',
  part: 'Part names',
};

const SIZE_LIMITS = ['tolerance', 'minSize', 'maxSize'] as const;

export function hasSizeLimit(rules: Rules): boolean {
  return SIZE_LIMITS.some((name) => rules[name] !== undefined);
}

function typeOf(name: RuleName): ValueType<unknown> {
  return RULES[name].type;
}

/** A rule as its control shows it; for one that repeats, each item. */
export function ruleTexts(graph: Pick<GraphView, 'rules' | 'names'>, name: RuleName): string[] {
  const { rules } = graph;
  const named = (set: readonly Vertex[]): Vertex[] =>
    set.map((v) => (typeof v === 'number' ? vertexName(graph, v) : v));
  const value = name === 'together' || name === 'apart' ? rules[name]?.map(named) : rules[name];
  if (value === undefined) return [];
  const print = (one: unknown): string => typeOf(name).print(one);
  return RULES[name].repeats ? (value as unknown[]).map((item) => print([item])) : [print(value).replace(/%$/, '')];
}

/** The change that a typed text asks for, or what is wrong with it. It adds to a rule that repeats, and removes any other if empty. */
export function changeFor(graph: GraphView, name: RuleName, typed: string): RuleChanges | string {
  const text = typed.trim();
  const { rules } = graph;
  if (text === '') return { [name]: null };
  const type = typeOf(name);
  const value =
    type.parse(text) ?? type.parse(plainNumber(name, text)) ?? type.parseWords?.(text.split(/(?<=^\S+)\s+/));
  if (value === undefined) return `${RULE_LABELS[name].replace(' %', '')} needs ${type.expected}.`;
  const stated: Rules = { [name]: value };
  const fault = faultOf(graph, stated);
  if (fault !== null) return fault;

  // A part has one name, and a weight one tolerance.
  const earlier: Rules = {
    ...rules,
    part: rules.part?.filter(({ part }) => part !== stated.part?.[0].part),
    balance: rules.balance?.filter(({ weight }) => weight !== stated.balance?.[0].weight),
  };
  if (RULES[name].repeats) return { [name]: [...((earlier[name] ?? []) as unknown[]), ...(value as unknown[])] };
  return {
    [name]: value === RULES[name].neutral ? null : value,
    // Slack is refused beside a limit, and shares give the number of parts.
    ...(hasSizeLimit(stated) && rules.slack !== undefined && { slack: null }),
    ...(stated.shares && rules.k !== undefined && { k: stated.shares.length }),
  };
}

export function withoutItem(rules: Rules, name: RuleName, index: number): RuleChanges {
  const rest = ((rules[name] ?? []) as unknown[]).filter((_, i) => i !== index);
  return { [name]: rest.length > 0 ? rest : null };
}

/** Sizes are shown with their digits grouped, and many keyboards type a decimal comma. */
function plainNumber(name: RuleName, text: string): string {
  const isGrouped = (name === 'minSize' || name === 'maxSize') && /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text);
  return isGrouped ? text.replaceAll(',', '') : text.replace(',', '.');
}

/** Catches what would only put an error in the text. */
function faultOf(graph: GraphView, stated: Rules): string | null {
  const { k, shares, balance = [], together = [], apart = [], lock = [], part = [] } = stated;
  const { n } = graph.graph;
  const { rules } = graph;
  if (k === 'auto' && (rules.minSize ?? rules.maxSize) === undefined) return 'Set a least or a greatest size first.';
  if (k !== undefined && rules.shares && k !== rules.shares.length)
    return `The shares give ${rules.shares.length} parts. Change or clear them first.`;
  if ((typeof k === 'number' ? k : (shares?.length ?? 0)) > n)
    return `The number of parts is from 1 to ${formatWeight(n, 0)}.`;
  if (rules.k !== 'auto' && [...lock, ...part.map((named) => named.part)].some((number) => number >= graph.k))
    return `The parts are numbered from 0 to ${graph.k - 1}.`;
  const isColumn = (weight: string): boolean =>
    graph.columns.some(({ name, isNumeric }) => isNumeric && name.toLowerCase() === weight.toLowerCase());
  const stray = balance.find(({ weight }) => !isColumn(weight) && !(graph.dialect === 'metis' && /^\d+$/.test(weight)));
  if (stray) return `There is no column of numbers called "${stray.weight}".`;
  const find = vertexFinder(graph);
  const unknown = [...together, ...apart].flat().find((vertex) => find(vertex) < 0);
  return unknown === undefined ? null : `There is no vertex "${unknown}".`;
}
