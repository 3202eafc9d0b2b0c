import { DIRECTIVES, directiveSpan } from '../../formats/dialects/directives/directives';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { hasErrors, type Position, type Range } from '../../formats/text/diagnostic';
import type { Span } from '../../formats/text/source';
import { counted, listed, mentioned } from '../../formats/text/wording';
import { totalWeight } from '../../graph/graph';
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { findAttribute, toGroups } from '../../problem/attributes';
import type { Condition } from '../../problem/constraints/conditions';
import { type Limit, limitsOf, sizeLimitOf, targetsOf } from '../../problem/constraints/sums';
import { columnOf } from '../../problem/objectives/objectives';
import { poseFor } from '../../problem/pose';
import { autoPartsOf, findObjective, type Problem } from '../../problem/problem';
import { formatAmount, formatWeight } from '../../report/numbers';
import { OBJECTIVE_CHOICES } from '../../report/objectiveChoices';
import { diagnoseRules } from '../../report/rules';
import { escapeMarkdown } from './hover';

const MOST_PARTS_LISTED = 8;

/** What the directive under the cursor means, and what it comes to for this graph in k parts. */
export function directiveHover(
  file: GraphFile,
  position: Position,
  k: number,
): { keyword: string; range: Range; markdown: string } | null {
  const { source, directives } = file;
  const offset = source.offset(position);
  const directive = directives.all.findLast(({ start }) => start <= offset);
  const span = directive && directiveSpan(source, directive);
  if (!directive || !span || offset > span.end) return null;
  const { keyword } = directive;
  const { usage, meaning } = DIRECTIVES[keyword];
  const isSound = !hasErrors(file.diagnostics) && !hasErrors(diagnoseRules(file)) && k <= file.graph.n;
  const isWithin = ({ start }: Span) => start > span.start && start < span.end;
  // Which of its rule's lines this is.
  const item = Math.max(-1, ...Object.values(directives.ruleSpans).map((spans) => spans.findIndex(isWithin)));
  const facts = isSound ? factsOn(keyword, item, file, poseFor(file, k)) : [];
  const paragraphs = [`${meaning[0].toUpperCase()}${meaning.slice(1)}.`, ...facts].map(escapeMarkdown);
  return { keyword, range: source.range(span), markdown: [`\`${usage}\``, ...paragraphs].join('\n\n') };
}

function factsOn(keyword: string, item: number, file: GraphFile, problem: Problem): string[] {
  const { links, constraints, initial } = problem;
  if (keyword === 'objective') return describePriorities(problem);
  if (keyword === 'require' && item >= 0) return describeCondition(constraints.conditions[item]);
  if (keyword === 'initial' && initial) return describeInitial(initial);
  if (keyword === 'centre' && !findObjective(problem, 'distance', 'inertia'))
    return ['It only pins the vertex, until the objective is distance or inertia.'];
  if (keyword === 'keep-whole') {
    const column = findAttribute(file.attributes ?? [], file.rules.keepWhole?.[item] ?? '');
    return column ? [`${mentioned(column.name)} has ${counted(toGroups(column).count, 'group')}.`] : [];
  }
  if (keyword === 'islands' && links.length > 0)
    return [`The components are joined by ${counted(links.length, 'link')}.`];
  // Targets depend on the number of parts.
  if (autoPartsOf(problem)) return [];
  if (['parts', 'tolerance', 'min-size', 'max-size', 'shares'].includes(keyword))
    return describeLimit(problem, sizeLimitOf(problem), file.weightDecimals);
  const limit = keyword === 'balance' ? limitsOf(problem).find(({ balance }) => balance === item) : undefined;
  return limit ? describeLimit(problem, limit, constraints.balances[item].decimals) : [];
}

/** The implied objectives too. */
function describePriorities({ objectives }: Problem): string[] {
  return objectives.map((objective, rank) => {
    const meaning =
      objective.name === 'parts' ? `the ${objective.best} parts` : OBJECTIVE_CHOICES[objective.name].meaning;
    const column = columnOf(objective);
    return `${rank === 0 ? 'First' : 'Then'} ${meaning}${column === undefined ? '' : `, by ${mentioned(column)}`}.`;
  });
}

function describeCondition({ columns, part, count }: Condition): string[] {
  const scope = part !== null ? `Part ${part}` : count !== null ? `At least ${counted(count, 'part')}` : 'Every part';
  const totals = columns.map(({ name, values, decimals }) => {
    const total = values.reduce((sum, value) => sum + value, 0);
    return `${mentioned(name)} adds up to ${formatAmount(total, decimals)}`;
  });
  return [`${scope} must meet it. Over the whole graph, ${listed(totals, 'and')}.`];
}

function describeInitial(initial: Assignment): string[] {
  const free = initial.filter((part) => part === UNASSIGNED).length;
  const parts = counted(new Set(initial).size - Math.sign(free), 'part');
  return [`It has ${parts}${free > 0 ? `, and leaves ${counted(free, 'vertex', 'vertices')} free` : ''}.`];
}

function describeLimit(problem: Problem, { weights, least, most }: Limit, decimals: number): string[] {
  const total = totalWeight({ ...problem.graph, weights });
  const format = (value: number) => formatWeight(value, decimals);
  return targetsOf(problem, total)
    .slice(0, problem.shares ? MOST_PARTS_LISTED : 1)
    .map((target, part) => {
      const range =
        least[part] > 0 || most[part] < total
          ? `, and may weigh from ${format(least[part])} to ${format(most[part])}`
          : '';
      return `${problem.shares ? `Part ${part}` : 'Each part'} has a target of ${format(target)}${range}.`;
    });
}
