import type { GraphFile } from '../formats/graphFile';
import type { Position, Range } from '../formats/problem';
import type { Mention } from '../formats/sourceMap';

export function definitionAt({ map }: GraphFile, position: Position): Range | null {
  const mention = map.mentionAt(position);
  return mention && map.rangeOf(mention.vertex);
}

/** For Find References and for highlighting. Anywhere on a METIS line but a neighbour stands for its vertex. */
export function referencesAt({ map }: GraphFile, position: Position): Mention[] {
  const vertex = map.vertexAt(position);
  return vertex === null ? [] : map.mentionsOf(vertex);
}
