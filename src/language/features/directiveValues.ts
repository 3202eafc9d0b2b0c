import { DIALECTS } from '../../formats/graphData';
import { describeDialect, type GraphFile } from '../../formats/dialects/graphFile';
import { planColumns } from '../../formats/partitions/columnPlans';
import { quoteName } from '../../formats/text/names';
import { counted } from '../../formats/text/wording';
import { amountIn, toGroups } from '../../problem/attributes';
import { RULES } from '../../problem/options';
import { OBJECTIVE_CHOICES } from '../../report/objectiveChoices';
import { asSummand } from '../../report/ruleChecks/conditions';

interface Value {
  readonly label: string;
  readonly text: string;
  readonly detail: string;
}

/** What may be written at the cursor, and the start of it that has been typed. */
interface Offered {
  readonly values: readonly Value[];
  readonly typed: string;
}

const MEANINGS: Readonly<Record<string, string>> = {
  auto: 'the fewest parts under @max-size, or the most above @min-size',
  link: 'join the components by added edges',
  keep: 'give each component parts of its own',
};

const value = (label: string, detail: string, text = quoteName(label)): Value => ({ label, text, detail });

/** `before` is the directive's text from after its keyword to the cursor. */
export function directiveValues(file: GraphFile, keyword: string, before: string): Offered {
  if (keyword === 'require') return inCondition(file, before);
  if (keyword === 'objective') return inObjectives(before);
  return { values: /^("[^"]*|[^\s"]*)$/.test(before) ? firstWords(file, keyword) : [], typed: before };
}

function inObjectives(before: string): Offered {
  const words = before.toLowerCase().split(/[\s,]+/);
  const typed = words.pop() ?? '';
  const left = Object.entries(OBJECTIVE_CHOICES).filter(([name]) => !words.includes(name));
  return { values: /[#%]/.test(before) ? [] : left.map(([name, { meaning }]) => value(name, meaning)), typed };
}

function inCondition({ attributes = [] }: GraphFile, before: string): Offered {
  const masked = before.replace(/"(?:[^"\\]|\\.)*"/g, (name) => '_'.repeat(name.length));
  const start = masked.search(/"[^]*$|(?:[\p{L}_][\p{L}\p{N}_.]*)?$/u);
  const [context, typed] = [masked.slice(0, start), before.slice(start)];
  if (/[<>≤≥]/.test(context)) {
    const scopes = [value('in 1 part', 'in at least so many parts'), value('in part 0', 'in that part')];
    const followsLimit = /[<>≤≥]=?\s*-?[\d.]+%?\s+$/.test(context);
    return { values: followsLimit ? scopes.map((scope) => ({ ...scope, text: scope.label })) : [], typed };
  }
  if (/[\p{L}_)][\p{N}_.]*\s+$/u.test(context)) {
    const signs = { '>=': 'at least', '<=': 'at most', '>': 'above', '<': 'below', '/': 'over another sum' };
    return { values: Object.entries(signs).map(([sign, meaning]) => value(sign, meaning, `${sign} `)), typed };
  }
  const columns = attributes.filter(({ values }) => values.every((cell) => Number.isFinite(Number(cell ?? NaN))));
  const values = [
    ...columns.map(({ name }) => value(name, "its sum over a part's vertices", asSummand(name))),
    value('size', "a part's weight"),
    value('vertices', 'how many vertices a part has'),
  ];
  return {
    values: values.filter(({ label }) => label.toLowerCase().includes(typed.replace('"', '').toLowerCase())),
    typed,
  };
}

function firstWords(file: GraphFile, keyword: string): Value[] {
  const { attributes = [], extras } = file;
  if (keyword === 'format') return DIALECTS.map((dialect) => value(dialect, describeDialect({ dialect })));
  if (keyword === 'initial') return planColumns(file).map((name) => value(name, 'a column that holds a plan'));
  if (keyword === 'keep-whole')
    return attributes.map((column) => value(column.name, counted(toGroups(column).count, 'group')));
  if (keyword === 'weight' || keyword === 'balance') {
    const own = extras && extras.weights.length > 1 ? extras.weights : [];
    const columns = attributes.filter(({ values }) => values.every((cell) => amountIn(cell) >= 0));
    return [
      ...own.map((_, i) => value(String(i + 1), 'a weight in this file')),
      ...columns.map(({ name }) => value(name, 'a column of numbers')),
    ];
  }
  const words = Object.values(RULES).find(({ directive }) => directive.keyword === keyword)?.type.words ?? [];
  return words.map((word) => value(word, MEANINGS[word]));
}
