import { nextLine } from '../../formats/text/characters';
import { declareDialect, directiveLine, directiveSpan } from '../../formats/dialects/directives/directives';
import { isPlainly } from '../../formats/dialects/detection/detect';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { Source } from '../../formats/text/source';
import { applySplices, insertLines, removeContent, replace, type Splice } from '../../formats/text/splice';
import { RULES, ruleDirective, type RuleName, type RuleValue } from '../../problem/options';

/** The settings at the top of a file, which a new one joins. */
const SETTINGS = [...Object.values(RULES).map(({ directive }) => directive.keyword), 'format'];

/** Leaves one directive with this value, or none for null or a neutral value. It works in a text with errors too. */
export function setRule<Name extends RuleName>(
  { source, dialect, directives }: GraphFile,
  name: Name,
  value: RuleValue<Name> | null,
): Splice[] {
  const { directive: own, neutral } = RULES[name];
  const spans = directives.all
    .filter(({ keyword }) => keyword === own.keyword)
    .map((directive) => directiveSpan(source, directive));
  if (value === null || value === neutral) return spans.map((span) => removeContent(source, span));
  const text = ruleDirective(name, value);
  if (spans.length > 0)
    return spans.map((span, index) => (index === 0 ? replace(span, text) : removeContent(source, span)));
  const sibling = SETTINGS.flatMap((setting) => directives.all.find(({ keyword }) => keyword === setting) ?? []).at(0);
  return [insertLines(source, sibling ? nextLine(source.bytes, sibling.end) : 0, [directiveLine(dialect, text)])];
}

/** Adds `@format` if the edited text would otherwise be read in another dialect, or with a doubt. */
export function keepingDialect(
  { source, dialect, directives }: GraphFile,
  splices: readonly Splice[],
): readonly Splice[] {
  if (directives.format || isPlainly(dialect, new Source(applySplices(source, splices)))) return splices;
  return [declareDialect(source, dialect), ...splices];
}
