import { vertexName } from '../../formats/graphData';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { nameAt, normalName, quotedEnd, quoteName } from '../../formats/text/names';
import type { Position, Range, TextEdit } from '../../formats/text/diagnostic';
import { Source } from '../../formats/text/source';
import type { Mention } from '../../formats/dialects/sourceMap';
import { replace, toTextEdits } from '../../formats/text/splice';
import { mentioned } from '../../formats/text/wording';
import { refuse, type Refused } from '../edits/applyGraphEdit';
import { keepingDialect } from '../edits/settings';

export function prepareRename(file: GraphFile, position: Position): { ok: true; range: Range; name: string } | Refused {
  const found = renamable(file, position);
  return 'ok' in found ? found : { ok: true, range: found.range, name: vertexName(file, found.vertex) };
}

/** Pins follow. The new name is quoted where it must be; one that is typed in quotation marks is taken without them. */
export function rename(file: GraphFile, position: Position, typed: string): { ok: true; edits: TextEdit[] } | Refused {
  const found = renamable(file, position);
  if ('ok' in found) return found;
  const { bytes } = new Source(typed.trim());
  const isQuoted = typed.trim().startsWith('"') && quotedEnd(bytes, 0) === bytes.length;
  const name = isQuoted ? nameAt(bytes, { start: 0, end: bytes.length }) : normalName(typed.trim());
  if (name === '') return refuse('A name cannot be empty.');
  const holder = file.vertexNamed(name);
  if (holder >= 0 && holder !== found.vertex) return refuse(`There is already a vertex ${mentioned(name)}.`);

  const { source, syntax } = file;
  // In METIS, a number stays a number: a pin by name becomes one too, as the new name might be read as one.
  const splices = file.map.wordsOf(found.vertex).flatMap((word) => {
    if (syntax?.dialect !== 'metis' || word.start === syntax.nameWords.get(found.vertex)?.start)
      return replace(word, quoteName(name));
    return source.wholeNumber(word) >= 0 ? [] : replace(word, String(found.vertex + 1));
  });
  return { ok: true, edits: toTextEdits(source, file.dialect === 'metis' ? splices : keepingDialect(file, splices)) };
}

function renamable({ map, syntax, options }: GraphFile, position: Position): Mention | Refused {
  const mention = map.mentionAt(position);
  if (syntax?.dialect === 'metis' && !(mention && syntax.nameWords.has(mention.vertex))) {
    return refuse('METIS vertices are known by their line. Convert the graph to the named dialect to name them.');
  }
  if (syntax?.dialect === 'edges' && (options.xyz ?? options.population) !== undefined) {
    return refuse(
      'A file beside this one refers to the vertices by their ids. Convert the graph to the named dialect first.',
    );
  }
  return mention ?? refuse('Only a vertex can be renamed.');
}
