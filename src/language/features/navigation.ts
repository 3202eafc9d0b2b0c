import type { GraphFile } from '../../formats/dialects/graphFile';
import type { Position, Range } from '../../formats/text/diagnostic';
import type { Mention } from '../../formats/dialects/sourceMap';

export function definitionAt({ map }: GraphFile, position: Position): Range | null {
  const mention = map.mentionAt(position);
  return mention && map.rangeOf(mention.vertex);
}

/** For Find References and for highlighting. Anywhere on a METIS line but a neighbour stands for its vertex. */
export function referencesAt({ map }: GraphFile, position: Position): Mention[] {
  const vertex = map.vertexAt(position);
  return vertex === null ? [] : map.mentionsOf(vertex);
}
