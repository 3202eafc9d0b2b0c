// Rules that contradict each other, or that name what the graph lacks.
import { type GraphData, vertexName } from '../formats/graphData';
import { counted, likelyMeant, listed, mentioned } from '../formats/text/wording';
import { amountIn, type Attribute, findAttribute } from '../problem/attributes';
import { type RuleChanges, RULES, type RuleName, type Rules } from '../problem/options';
import { furtherWeight, partsOf, rulesOf, vertexFinder } from '../problem/statedGraph';

export interface RuleFault {
  readonly code: 'conflicting-rules' | 'no-such-column' | 'bad-column' | 'unknown-vertex' | 'no-such-part';
  readonly severity: 'error' | 'warning';
  readonly rule: RuleName;
  /** Which item of a rule that repeats. */
  readonly item: number;
  readonly message: string;
  readonly fixes: readonly { readonly title: string; readonly rules: RuleChanges }[];
}

type Details = Pick<RuleFault, 'message'> & Partial<RuleFault>;

const MOST_COLUMNS_NAMED = 8;

/** `pose` may be called only if none of these is an error. */
export function findRuleFaults(data: GraphData, overrides: Rules = {}): RuleFault[] {
  const rules = rulesOf(data, overrides);
  const faults: RuleFault[] = [];
  const checker: Checker = {
    data,
    rules,
    spelt: (name) => `${overrides[name] === undefined ? '@' : '--'}${RULES[name].flag}`,
    add: (rule, details) =>
      faults.push({ code: 'conflicting-rules', severity: 'error', rule, item: 0, fixes: [], ...details }),
  };
  for (const check of [checkLimits, checkParts, checkColumns, checkSets, checkNamedParts]) check(checker);
  return faults;
}

interface Checker {
  readonly data: GraphData;
  readonly rules: Rules;
  /** The rule as the user gave it: a directive or a flag. */
  readonly spelt: (name: RuleName) => string;
  readonly add: (rule: RuleName, details: Details) => void;
}

function removing(name: RuleName): RuleFault['fixes'][number] {
  return { title: `Remove @${RULES[name].flag}`, rules: { [name]: null } };
}

function checkLimits({ rules, spelt, add }: Checker): void {
  const { slack = 0, minSize, maxSize, objective } = rules;
  const limit = (['tolerance', 'minSize', 'maxSize'] as const).find((name) => rules[name] !== undefined);
  if (slack > 0 && limit) {
    const message = `${spelt('slack')} cannot stand beside ${spelt(limit)}: within a limit on sizes, the cut is lowered anyway. Remove one of them, or set the slack to 0.`;
    add('slack', { message, fixes: [removing('slack'), removing(limit)] });
  } else if (slack > 0 && objective?.[0] === 'cut') {
    const message = `${spelt('slack')} trades balance for a smaller cut, and ${spelt('objective')} cut asks for no balance. Use a tolerance in its place.`;
    add('slack', {
      message,
      fixes: [{ title: `Change to @tolerance ${slack}%`, rules: { slack: null, tolerance: slack } }],
    });
  }
  if (minSize !== undefined && maxSize !== undefined && minSize > maxSize) {
    const message = `${spelt('minSize')} ${minSize} is above ${spelt('maxSize')} ${maxSize}, so no size is allowed.`;
    add('minSize', { message, fixes: [{ title: 'Swap the two', rules: { minSize: maxSize, maxSize: minSize } }] });
  }
}

function checkParts({ rules, spelt, add }: Checker): void {
  const { k, shares, minSize, maxSize } = rules;
  if (shares && k !== undefined && k !== shares.length) {
    const message = `${spelt('shares')} is for ${counted(shares.length, 'part')}, but ${spelt('k')} says ${k}. Give one share for each part.`;
    const fix = { title: `Change the number of parts to ${shares.length}`, rules: { k: shares.length } };
    add('shares', { message, fixes: [fix, removing('shares')] });
  } else if (k === 'auto' && minSize === undefined && maxSize === undefined) {
    const message = `${spelt('k')} auto needs a max-size, to find the fewest parts under it, or a min-size, to find the most parts above it.`;
    add('k', { message });
  }
}

function checkColumns({ data, rules, spelt, add }: Checker): void {
  const { attributes = [] } = data;
  const missing = (rule: RuleName, item: number, name: string, changed: (name: string) => RuleChanges) => {
    const meant = likelyMeant(
      name,
      attributes.map((attribute) => attribute.name),
    );
    const message = `There is no column ${mentioned(name)} for ${spelt(rule)}. ${meant ? `Did you mean ${mentioned(meant)}?` : adviceOnColumns(data, rule)}`;
    const fixes = meant ? [{ title: `Change to ${mentioned(meant)}`, rules: changed(meant) }] : [];
    add(rule, { code: 'no-such-column', item, message, fixes });
  };
  const { keepWhole, balance = [] } = rules;
  keepWhole?.forEach((column, item) => {
    if (!findAttribute(attributes, column))
      missing('keepWhole', item, column, (name) => ({ keepWhole: keepWhole.with(item, name) }));
  });
  const seen = new Set<Attribute | string>();
  balance.forEach((further, item) => {
    const { weight } = further;
    const attribute = findAttribute(attributes, weight);
    if (seen.has(attribute ?? weight)) {
      const fix = { title: 'Remove this line', rules: { balance: balance.toSpliced(item, 1) } };
      add('balance', { item, message: `${spelt('balance')} is given twice for ${mentioned(weight)}.`, fixes: [fix] });
    } else if (!furtherWeight(data, weight)) {
      if (attribute) add('balance', { code: 'bad-column', item, message: describeNonAmount(data, attribute) });
      else missing('balance', item, weight, (name) => ({ balance: balance.with(item, { ...further, weight: name }) }));
    }
    seen.add(attribute ?? weight);
  });
}

function adviceOnColumns({ attributes = [], extras }: GraphData, rule: RuleName): string {
  const weights = extras?.weights.length ?? 1;
  if (rule === 'balance' && weights > 1) return `The file's own weights go by their numbers, from 1 to ${weights}.`;
  if (attributes.length === 0) return 'The vertices have no columns: name a table of them with @data or --data.';
  const names = attributes.slice(0, MOST_COLUMNS_NAMED).map(({ name }) => mentioned(name));
  const rest = attributes.length - names.length;
  return `Choose from ${listed(rest > 0 ? [...names, `${rest} more`] : names, 'or')}.`;
}

function describeNonAmount(data: GraphData, { name, values }: Attribute): string {
  const v = values.findIndex((cell) => Number.isNaN(amountIn(cell)));
  if (v < 0) return `The values of ${mentioned(name)} add up to 2^53 or more, so they cannot be summed exactly.`;
  const found = values[v] === null ? 'nothing' : mentioned(String(values[v]));
  return `Vertex ${mentioned(vertexName(data, v))} has ${found} for ${mentioned(name)}. A weight needs a number from 0 up for every vertex.`;
}

function checkSets({ data, rules, spelt, add }: Checker): void {
  const find = vertexFinder(data);
  for (const rule of ['together', 'apart'] as const) {
    rules[rule]?.forEach((set, item) => {
      const seen = new Set<number>();
      const bad = set.find(
        (vertex) => find(vertex) < 0 || (seen.size === seen.add(find(vertex)).size && rule === 'apart'),
      );
      if (bad === undefined) return;
      const quoted = typeof bad === 'string' ? mentioned(bad) : bad;
      if (find(bad) < 0)
        add(rule, { code: 'unknown-vertex', item, message: `There is no vertex ${quoted} to keep ${rule}.` });
      else
        add(rule, {
          item,
          message: `${spelt(rule)} lists ${mentioned(vertexName(data, find(bad)))} twice, and it cannot be apart from itself.`,
        });
    });
  }
}

function checkNamedParts({ data, rules, spelt, add }: Checker): void {
  const k = partsOf(rules);
  const { part: names = [], lock = [] } = rules;
  const [numbers, taken] = [new Set<number>(), new Set<string>()];
  names.forEach(({ part, name }, item) => {
    const fixes = () => [{ title: 'Remove this line', rules: { part: names.toSpliced(item, 1) } }];
    if (numbers.has(part)) add('part', { item, message: `Part ${part} has a name already.`, fixes: fixes() });
    else if (taken.has(name)) add('part', { item, message: `Two parts are named ${mentioned(name)}.`, fixes: fixes() });
    else if (typeof k === 'number' && part >= k) {
      const message = `There is no part ${part} to name: parts count from 0 to ${k - 1}.`;
      add('part', { code: 'no-such-part', severity: 'warning', item, message, fixes: fixes() });
    }
    numbers.add(part);
    taken.add(name);
  });
  lock.forEach((part, item) => {
    if (data.pins.some((pin) => pin.part === part)) return;
    const message = `${spelt('lock')} lets part ${part} hold only its pinned vertices, and it has none. Pin them, or remove the lock.`;
    add('lock', { item, message, fixes: [{ title: 'Remove this line', rules: { lock: lock.toSpliced(item, 1) } }] });
  });
}
