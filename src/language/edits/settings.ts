import { nextLine } from '../../formats/text/characters';
import { declareDialect, directiveLine, directiveSpan } from '../../formats/dialects/directives/directives';
import { isPlainly } from '../../formats/dialects/detection/detect';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { Source } from '../../formats/text/source';
import { applySplices, insertLines, removeContent, replace, type Splice } from '../../formats/text/splice';

/** Leaves one directive with this value, or none for null. It works in a text with errors too. */
export function setDirective(
  { source, dialect, directives }: GraphFile,
  keyword: 'parts' | 'slack',
  value: string | null,
): Splice[] {
  const spans = directives.all
    .filter((directive) => directive.keyword === keyword)
    .map((directive) => directiveSpan(source, directive));
  const text = `@${keyword} ${value ?? ''}`;
  if (spans.length > 0 || value === null) {
    return spans.map((span, index) =>
      index === 0 && value !== null ? replace(span, text) : removeContent(source, span),
    );
  }
  const sibling = directives.parts ?? directives.slack ?? directives.format;
  return [insertLines(source, sibling ? nextLine(source.bytes, sibling.span.end) : 0, [directiveLine(dialect, text)])];
}

/** Adds `@format` if the edited text would otherwise be read in another dialect, or with a doubt. */
export function keepingDialect(
  { source, dialect, directives }: GraphFile,
  splices: readonly Splice[],
): readonly Splice[] {
  if (directives.format || isPlainly(dialect, new Source(applySplices(source, splices)))) return splices;
  return [declareDialect(source, dialect), ...splices];
}
