import {
  AT,
  contentEnd,
  endsLine,
  isCommentMark,
  lineEnd,
  nextLine,
  skipBlanks,
  skipBlanksBack,
} from '../../formats/text/characters';
import { detectDialect } from '../../formats/dialects/detection/detect';
import { Fields } from '../../formats/dialects/edges/fields';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { Statement } from '../../formats/dialects/named/statement';
import type { TextEdit } from '../../formats/text/diagnostic';
import { Source } from '../../formats/text/source';
import { applySplices, insert, replace, type Splice, toTextEdits } from '../../formats/text/splice';

/** Gives the tidy text of a line's content and where that ends, or null to leave it as it is. */
type Tidier = (start: number) => { text: string; end: number } | null;

/** Evens out spacing. Comments, the gap before each, and lines that cannot be read stay as they are. */
export function formatDocument(file: GraphFile): TextEdit[] {
  const { source, dialect, places, syntax } = file;
  if (!syntax) return [];
  const { bytes } = source;
  const tidy = tidierFor(file);
  const keywords = new Map(file.directives.all.map((directive) => [lineEnd(bytes, directive.end), directive]));
  const splices: Splice[] = [];
  let followsBlank = true;
  for (let line = 0; line < bytes.length; line = nextLine(bytes, line)) {
    const [first, end] = [skipBlanks(bytes, line), lineEnd(bytes, line)];
    const isBlank = endsLine(bytes, first);
    // In METIS, a blank line is a vertex.
    if (isBlank && followsBlank && dialect !== 'metis') {
      splices.push(replace({ start: line, end: nextLine(bytes, line) }, ''));
      continue;
    }
    followsBlank = isBlank;

    const directive = keywords.get(end);
    const isStatement = !isBlank && !isCommentMark(bytes[first]) && bytes[first] !== AT && first >= places.top.start;
    const content = directive
      ? { text: source.text({ start: first, end: directive.end }).toLowerCase(), end: directive.end }
      : ((isStatement ? tidy(first) : null) ?? { text: '', end: first });
    const text =
      content.text + source.text({ start: content.end, end: Math.max(content.end, skipBlanksBack(bytes, end)) });
    if (text !== source.text({ start: line, end })) splices.push(replace({ start: line, end }, text));
    if (end === bytes.length) splices.push(insert(end, source.eol));
  }
  return changesDialect(file, splices) ? [] : toTextEdits(source, splices);
}

/** A few lines of numbers can be an edge list by their spacing alone, and METIS without it. */
function changesDialect({ source, dialect }: GraphFile, splices: readonly Splice[]): boolean {
  if (splices.length === 0 || detectDialect(source).dialect !== dialect) return false;
  return detectDialect(new Source(applySplices(source, splices))).dialect !== dialect;
}

function tidierFor({ source, syntax }: GraphFile): Tidier {
  const { bytes } = source;
  if (syntax?.dialect === 'metis') {
    return (start) => {
      const end = contentEnd(bytes, start);
      return { text: source.text({ start, end }).replace(/\s+/g, ' '), end };
    };
  }
  if (syntax?.dialect === 'edges') {
    const fields = new Fields(bytes, syntax);
    return (start) => {
      const spans = Array.from({ length: fields.split(start).count }, (_, index) => fields.span(index));
      if (spans.length === 0 || spans.length > 3 || spans.some((_, index) => fields.isEmpty(index))) return null;
      return { text: spans.map((span) => source.text(span)).join(syntax.separator), end: spans[spans.length - 1].end };
    };
  }
  const statement = new Statement(source);
  return (start) => {
    if (!statement.parse(start).isSound) return null;
    const names = statement
      .groups()
      .map((group) => group.map((index) => source.text(statement.name(index))).join(', '));
    const attributes = statement.attributes.map(
      ({ key, value }) => ` ${source.text(key).toLowerCase()}=${source.text(value).replace(/\s+/g, '')}`,
    );
    return { text: names.join(' -- ') + attributes.join(''), end: statement.end };
  };
}
