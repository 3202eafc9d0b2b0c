// From what is typed in a rule's control to the change in the text.
import { withVertexNames } from '../../src/formats/dialects/directives/ruleLines';
import { vertexName } from '../../src/formats/graphData';
import { likelyMeant } from '../../src/formats/text/wording';
import { withConsequences } from '../../src/language/edits/consequences';
import type { RuleChanges } from '../../src/language/edits/graphEdit';
import { findPlace } from '../../src/language/features/placeNames';
import type { Attribute } from '../../src/problem/attributes';
import { RULES, type RuleName, type Rules, type Vertex } from '../../src/problem/options';
import { parseRequirement } from '../../src/problem/requirement';
import { vertexFinder } from '../../src/problem/statedGraph';
import type { ValueType } from '../../src/problem/valueTypes';
import type { GraphView } from '../../src/protocol/views';
import { formatWeight } from '../../src/report/numbers';
import { OBJECTIVE_CHOICES } from '../../src/report/objectiveChoices';

/** In the order of the panel. */
export const RULE_LABELS: Readonly<Record<RuleName, string>> = {
  k: 'Parts',
  tolerance: 'Tolerance %',
  objective: 'What matters most?',
  initial: 'Start from',
  keepWhole: 'Keep whole',
  require: 'Require',
  centre: 'Centres',
  slack: 'Slack %',
  minSize: 'Least size',
  maxSize: 'Greatest size',
  shares: 'Shares',
  balance: 'Also balance',
  together: 'Keep together',
  apart: 'Keep apart',
  lock: 'Locked parts',
  part: 'Part names',
  islands: 'Islands',
};

function typeOf(name: RuleName): ValueType<unknown> {
  return RULES[name].type;
}

/** A rule as its control shows it; for one that repeats, each item. Vertices go by the names that the map shows. */
export function ruleTexts(
  graph: Pick<GraphView, 'rules' | 'names'>,
  name: RuleName,
  places: Attribute | null = null,
): string[] {
  const value = withVertexNames(graph.rules, (v) => String(places?.values[v] ?? '') || vertexName(graph, v))[name];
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
  return withConsequences(rules, { [name]: value === RULES[name].neutral ? null : value });
}

/** The vertices of a typed list, each by its own name or its place's; or why one is not found. */
export function findVertices(graph: GraphView, places: Attribute | null, names: readonly Vertex[]): number[] | string {
  const find = vertexFinder(graph);
  const found = names.map((name) => (find(name) >= 0 ? find(name) : findPlace(graph, places, String(name))));
  return found.find((vertex) => typeof vertex === 'string') ?? (found as number[]);
}

/** An objective goes with the last thing that it needs. */
export function withoutItem(rules: Rules, name: RuleName, index: number): RuleChanges {
  const rest = RULES[name].repeats ? ((rules[name] ?? []) as unknown[]).toSpliced(index, 1) : [];
  if (rest.length > 0) return { [name]: rest };
  const objective = rules.objective?.filter((named) => OBJECTIVE_CHOICES[named].needs !== name) ?? [];
  if (objective.length === (rules.objective?.length ?? 0)) return { [name]: null };
  return withConsequences(rules, { [name]: null, objective: objective.length > 0 ? objective : null });
}

/** Sizes are shown with their digits grouped, and many keyboards type a decimal comma. */
function plainNumber(name: RuleName, text: string): string {
  const isGrouped = (name === 'minSize' || name === 'maxSize') && /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text);
  return isGrouped ? text.replaceAll(',', '') : text.replace(',', '.');
}

/** Catches what would only put an error in the text. */
function faultOf(graph: GraphView, stated: Rules): string | null {
  const { k, shares, balance = [], lock = [], part = [], require: conditions = [] } = stated;
  const { n } = graph.graph;
  const { rules } = graph;
  if (k === 'auto' && (rules.minSize ?? rules.maxSize) === undefined) return 'Set a least or a greatest size first.';
  if (k !== undefined && rules.shares && k !== rules.shares.length)
    return `The shares give ${rules.shares.length} parts. Change or clear them first.`;
  if ((typeof k === 'number' ? k : (shares?.length ?? 0)) > n)
    return `The number of parts is from 1 to ${formatWeight(n, 0)}.`;

  const parts = [...lock, ...part.map((named) => named.part)];
  const summed = balance.map(({ weight }) => weight).filter((name) => graph.dialect !== 'metis' || !/^\d+$/.test(name));
  for (const condition of conditions.map(parseRequirement)) {
    if ('message' in condition) return condition.message;
    const names = [...condition.dividend, ...(condition.divisor ?? [])].map(({ name }) => name);
    summed.push(...names.filter((name) => !/^(size|vertices)$/i.test(name)));
    parts.push(condition.part ?? 0);
  }
  if (rules.k !== 'auto' && parts.some((number) => number >= graph.k))
    return `The parts are numbered from 0 to ${graph.k - 1}.`;
  const columns = graph.columns.filter(({ isNumeric }) => isNumeric).map(({ name }) => name);
  const stray = summed.find((name) => !columns.some((column) => column.toLowerCase() === name.toLowerCase()));
  if (stray === undefined) return null;
  const meant = likelyMeant(stray, columns);
  return `There is no column of numbers called "${stray}".${meant ? ` Did you mean "${meant}"?` : ''}`;
}
