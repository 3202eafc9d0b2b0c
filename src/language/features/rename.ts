import { vertexName } from '../../formats/graphData';
import type { Finding } from '../../formats/dialects/findings';
import { readGraph } from '../../formats/dialects/readGraph';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { nameAt, normalName, quotedEnd, quoteName } from '../../formats/text/names';
import type { Position, Range, TextEdit } from '../../formats/text/diagnostic';
import { Source } from '../../formats/text/source';
import type { Mention } from '../../formats/dialects/sourceMap';
import { applySplices, difference, replace, type Splice, toTextEdits } from '../../formats/text/splice';
import { mentioned } from '../../formats/text/wording';
import { refuse, type Refused } from '../edits/applyGraphEdit';
import { keepingDialect } from '../edits/settings';
import { withSafeFixes } from './fixAll';

export function prepareRename(file: GraphFile, position: Position): { ok: true; range: Range; name: string } | Refused {
  const found = renamable(file, position);
  return 'ok' in found ? found : { ok: true, range: found.range, name: vertexName(file, found.vertex) };
}

/** `mergeQuestion` is there if the name is another vertex's: after a yes to it, call again with `merge`. */
export type Renaming =
  { readonly ok: true; readonly edits: TextEdit[] } | (Refused & { readonly mergeQuestion?: string });

/** Pins follow. The new name is quoted where it must be; one that is typed in quotation marks is taken without them. */
export function rename(file: GraphFile, position: Position, typed: string, merge = false): Renaming {
  const found = renamable(file, position);
  if ('ok' in found) return found;
  const { bytes } = new Source(typed.trim());
  const isQuoted = typed.trim().startsWith('"') && quotedEnd(bytes, 0) === bytes.length;
  const name = isQuoted ? nameAt(bytes, { start: 0, end: bytes.length }) : normalName(typed.trim());
  if (name === '') return refuse('A name cannot be empty.');
  const holder = file.vertexNamed(name);
  const isTaken = holder >= 0 && holder !== found.vertex;
  if (isTaken && (!merge || file.dialect === 'metis')) {
    const refusal = refuse(`There is already a vertex ${mentioned(name)}.`);
    const mergeQuestion = `${refusal.message} Merge ${mentioned(vertexName(file, found.vertex))} into it, with its edges?`;
    return file.dialect === 'metis' ? refusal : { ...refusal, mergeQuestion };
  }

  const { source, syntax } = file;
  // In METIS, a number stays a number: a pin by name becomes one too, as the new name might be read as one.
  const splices = file.map.wordsOf(found.vertex).flatMap((word) => {
    if (syntax?.dialect !== 'metis' || word.start === syntax.nameWords.get(found.vertex)?.start)
      return replace(word, quoteName(name));
    return source.wholeNumber(word) >= 0 ? [] : replace(word, String(found.vertex + 1));
  });
  if (isTaken) return { ok: true, edits: toTextEdits(source, [merged(file, splices)]) };
  return { ok: true, edits: toTextEdits(source, file.dialect === 'metis' ? splices : keepingDialect(file, splices)) };
}

/** Without the loop and the repeated edges that two vertices leave when they become one. */
function merged(file: GraphFile, renamed: readonly Splice[]): Splice {
  const isLeftOver = ({ code }: Finding) => code === 'self-loop' || code === 'repeated-edge';
  const text = applySplices(file.source, keepingDialect(file, renamed));
  const mended = withSafeFixes(readGraph(text, { dialect: file.dialect }), {}, isLeftOver);
  return difference(file.source, mended.source);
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
