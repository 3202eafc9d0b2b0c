import { DIRECTIVES, directiveSpan } from '../../formats/dialects/directives/directives';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { hasErrors, type Position, type Range } from '../../formats/text/diagnostic';
import { counted, mentioned } from '../../formats/text/wording';
import { totalWeight } from '../../graph/graph';
import { type Limit, limitsOf, sizeLimitOf, targetsOf } from '../../problem/constraints/sums';
import { poseFor } from '../../problem/pose';
import { firstGroupsOf, autoPartsOf, type Problem } from '../../problem/problem';
import { formatWeight } from '../../report/numbers';
import { diagnoseRules } from '../../report/rules';
import { escapeMarkdown } from './hover';

const MOST_PARTS_LISTED = 8;

/** What the directive under the cursor means, and what it comes to for this graph in k parts. */
export function directiveHover(
  file: GraphFile,
  position: Position,
  k: number,
): { range: Range; markdown: string } | null {
  const { source, directives } = file;
  const offset = source.offset(position);
  const directive = directives.all.findLast(({ start }) => start <= offset);
  const span = directive && directiveSpan(source, directive);
  if (!directive || !span || offset > span.end) return null;
  const { keyword } = directive;
  const { usage, meaning } = DIRECTIVES[keyword];
  const isSound = !hasErrors(file.diagnostics) && !hasErrors(diagnoseRules(file)) && k <= file.graph.n;
  const item = directives.ruleSpans.balance?.findIndex(({ start }) => start > span.start && start < span.end) ?? -1;
  const facts = isSound ? factsOn(keyword, item, file, poseFor(file, k)) : [];
  const paragraphs = [`${meaning[0].toUpperCase()}${meaning.slice(1)}.`, ...facts].map(escapeMarkdown);
  return { range: source.range(span), markdown: [`\`${usage}\``, ...paragraphs].join('\n\n') };
}

function factsOn(keyword: string, item: number, file: GraphFile, problem: Problem): string[] {
  const { links } = problem;
  const autoParts = autoPartsOf(problem);
  const keepWhole = firstGroupsOf(problem);
  if (keyword === 'keep-whole' && keepWhole)
    return [`${mentioned(keepWhole.name)} has ${counted(keepWhole.count, 'group')}.`];
  if (keyword === 'islands' && links.length > 0)
    return [`The components are joined by ${counted(links.length, 'link')}.`];
  // Targets depend on the number of parts.
  if (autoParts) return [];
  if (['parts', 'tolerance', 'min-size', 'max-size', 'shares'].includes(keyword))
    return describeLimit(problem, sizeLimitOf(problem), file.weightDecimals);
  const limit = keyword === 'balance' ? limitsOf(problem).find(({ balance }) => balance === item) : undefined;
  return limit ? describeLimit(problem, limit, problem.constraints.balances[item].decimals) : [];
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
