import { DIALECTS } from '../../formats/dialects/directives/directives';
import { describeDialect, type GraphFile } from '../../formats/dialects/graphFile';
import { counted } from '../../formats/text/wording';
import { amountIn, toGroups } from '../../problem/attributes';
import { RULES } from '../../problem/options';

const MEANINGS: Readonly<Record<string, string>> = {
  auto: 'the fewest parts under @max-size, or the most above @min-size',
  heaviest: 'the least heaviest part',
  lightest: 'the greatest lightest part',
  spread: 'the least difference between the heaviest and the lightest part',
  cut: 'the least cut',
  link: 'join the components by added edges',
  keep: 'give each component parts of its own',
};

/** What the first word after a keyword may be. */
export function directiveValues(file: GraphFile, keyword: string): { value: string; detail: string }[] {
  const { attributes = [], extras } = file;
  if (keyword === 'format')
    return DIALECTS.map((dialect) => ({ value: dialect, detail: describeDialect({ dialect }) }));
  if (keyword === 'keep-whole')
    return attributes.map((column) => ({ value: column.name, detail: counted(toGroups(column).count, 'group') }));
  if (keyword === 'weight' || keyword === 'balance') {
    const own = extras && extras.weights.length > 1 ? extras.weights : [];
    const columns = attributes.filter(({ values }) => values.every((cell) => amountIn(cell) >= 0));
    return [
      ...own.map((_, i) => ({ value: String(i + 1), detail: 'a weight in this file' })),
      ...columns.map(({ name }) => ({ value: name, detail: 'a column of numbers' })),
    ];
  }
  const words = Object.values(RULES).find(({ directive }) => directive.keyword === keyword)?.type.words ?? [];
  return words.map((value) => ({ value, detail: MEANINGS[value] }));
}
