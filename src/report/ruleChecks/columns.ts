// The rules that name columns.
import { type GraphData, vertexName } from '../../formats/graphData';
import { likelyMeant, listed, mentioned } from '../../formats/text/wording';
import { amountIn, type Attribute, findAttribute, toGroups } from '../../problem/attributes';
import type { RuleChanges, RuleName } from '../../problem/options';
import { furtherWeight } from '../../problem/statedGraph';
import { type Checker, removingLine, type RuleFault } from './checker';

const MOST_COLUMNS_NAMED = 8;

export function checkGroups(checker: Checker): void {
  const { data, rules, spelt, add } = checker;
  const { keepWhole = [] } = rules;
  const columns = keepWhole.map((name) => findAttribute(data.attributes ?? [], name));
  columns.forEach((column, item) => {
    const name = keepWhole[item];
    const warning = { item, severity: 'warning', fixes: [removingLine('keepWhole', keepWhole, item)] } as const;
    if (!column) {
      const changed = (meant: string) => ({ keepWhole: keepWhole.with(item, meant) });
      add('keepWhole', { item, ...missingColumn(checker, 'keepWhole', name, changed) });
    } else if (columns.indexOf(column) < item) {
      add('keepWhole', { ...warning, message: `${spelt('keepWhole')} is given twice for ${mentioned(name)}.` });
    } else if (data.graph.n > 1 && toGroups(column).count === data.graph.n) {
      const message = `No two vertices have the same value for ${mentioned(name)}, so there is no group to keep whole. Name a column whose values they share, such as the county.`;
      add('keepWhole', { ...warning, code: 'no-groups', message });
    }
  });
}

export function checkBalances(checker: Checker): void {
  const { data, rules, spelt, add } = checker;
  const { balance = [] } = rules;
  const seen = new Set<Attribute | string>();
  balance.forEach((further, item) => {
    const { weight } = further;
    const attribute = findAttribute(data.attributes ?? [], weight);
    if (seen.has(attribute ?? weight)) {
      const message = `${spelt('balance')} is given twice for ${mentioned(weight)}.`;
      add('balance', { item, message, fixes: [removingLine('balance', balance, item)] });
    } else if (attribute && !furtherWeight(data, weight)) {
      const vertex = attribute.values.findIndex((cell) => Number.isNaN(amountIn(cell)));
      const message = describeBadCell(data, attribute, vertex, 'A weight needs a number from 0 up for every vertex.');
      add('balance', { code: 'bad-column', item, message });
    } else if (!attribute && !furtherWeight(data, weight)) {
      const changed = (meant: string) => ({ balance: balance.with(item, { ...further, weight: meant }) });
      add('balance', { item, ...missingColumn(checker, 'balance', weight, changed) });
    }
    seen.add(attribute ?? weight);
  });
}

/** `changed` gives the rule with another column in this one's place. */
export function missingColumn(
  { data, spelt }: Checker,
  rule: RuleName,
  name: string,
  changed: (meant: string) => RuleChanges,
): Pick<RuleFault, 'code' | 'message' | 'fixes'> {
  const names = (data.attributes ?? []).map((attribute) => attribute.name);
  const meant = likelyMeant(name, rule === 'require' ? [...names, 'size', 'vertices'] : names);
  const advice = meant ? `Did you mean ${mentioned(meant)}?` : adviceOnColumns(data, rule);
  return {
    code: 'no-such-column',
    message: `There is no column ${mentioned(name)} for ${spelt(rule)}. ${advice}`,
    fixes: meant ? [{ title: `Change to ${mentioned(meant)}`, rules: changed(meant) }] : [],
  };
}

function adviceOnColumns({ attributes = [], extras }: GraphData, rule: RuleName): string {
  const weights = extras?.weights.length ?? 1;
  if (rule === 'balance' && weights > 1) return `The file's own weights go by their numbers, from 1 to ${weights}.`;
  if (attributes.length === 0) return 'The vertices have no columns: name a table of them with @data or --data.';
  const names = attributes.slice(0, MOST_COLUMNS_NAMED).map(({ name }) => mentioned(name));
  const rest = attributes.length - names.length;
  return `Choose from ${listed(rest > 0 ? [...names, `${rest} more`] : names, 'or')}.`;
}

/** `vertex` is -1 where every cell is sound, and only their sum is not. */
export function describeBadCell(data: GraphData, { name, values }: Attribute, vertex: number, advice: string): string {
  if (vertex < 0) return `The values of ${mentioned(name)} add up to 2^53 or more, so they cannot be summed exactly.`;
  const found = values[vertex] === null ? 'nothing' : mentioned(String(values[vertex]));
  return `Vertex ${mentioned(vertexName(data, vertex))} has ${found} for ${mentioned(name)}. ${advice}`;
}
