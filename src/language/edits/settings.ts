import { nextLine } from '../../formats/text/characters';
import { declareDialect, directiveLine, directiveSpan } from '../../formats/dialects/directives/directives';
import { isPlainly } from '../../formats/dialects/detection/detect';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { Source } from '../../formats/text/source';
import { applySplices, insertLines, removeContent, replace, type Splice } from '../../formats/text/splice';
import { ruleLines } from '../../formats/dialects/directives/ruleLines';
import { RULE_NAMES, type RuleChanges, RULES, type RuleName, type RuleValue } from '../../problem/options';

/** The settings at the top of a file, which a new one joins. */
const SETTINGS = [...Object.values(RULES).map(({ directive }) => directive.keyword), 'format'];

/** Leaves the directives that state this value, or none for null or a neutral value. It works in a text with errors too. */
export function setRule<Name extends RuleName>(
  { source, dialect, directives, names }: GraphFile,
  name: Name,
  value: RuleValue<Name> | null,
): Splice[] {
  const { directive: own, neutral } = RULES[name];
  const spans = directives.all
    .filter(({ keyword }) => keyword === own.keyword)
    .map((directive) => directiveSpan(source, directive));
  const lines = value === null || value === neutral ? [] : ruleLines(name, value, dialect === 'metis' ? null : names);
  const changes = spans.map((span, i) => (i < lines.length ? replace(span, lines[i]) : removeContent(source, span)));
  const added = lines.slice(spans.length).map((line) => directiveLine(dialect, line));
  if (added.length === 0) return changes;
  const sibling = SETTINGS.flatMap((setting) => directives.all.find(({ keyword }) => keyword === setting) ?? []).at(0);
  const last = spans.at(-1) ?? sibling;
  return [...changes, insertLines(source, last ? nextLine(source.bytes, last.end) : 0, added)];
}

export function setRules(file: GraphFile, changes: RuleChanges): Splice[] {
  return RULE_NAMES.flatMap((name) => (changes[name] === undefined ? [] : setRule(file, name, changes[name])));
}

/** Adds `@format` if the edited text would otherwise be read in another dialect, or with a doubt. */
export function keepingDialect(
  { source, dialect, directives }: GraphFile,
  splices: readonly Splice[],
): readonly Splice[] {
  if (directives.format || isPlainly(dialect, new Source(applySplices(source, splices)))) return splices;
  return [declareDialect(source, dialect), ...splices];
}
