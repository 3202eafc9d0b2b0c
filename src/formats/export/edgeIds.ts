// METIS has no place for the ids of edges, so they go into a column of the table beside it.
import type { Attribute } from '../../problem/attributes';
import { vertexFinder } from '../../problem/statedGraph';
import { type GraphData, vertexName } from '../graphData';
import { quoteName, splitNames } from '../text/names';

/** A cell lists the vertex's later neighbours, each with its edge's id: `2=P1 5=P7`. */
export const EDGE_IDS_COLUMN = 'evenpart_edge_ids';

export function edgeIdsColumn(data: GraphData, ids: readonly string[]): Attribute {
  const { n, offsets, neighbours } = data.graph;
  const values = Array.from({ length: n }, (_, v) => {
    const pairs: string[] = [];
    for (let e = offsets[v]; e < offsets[v + 1]; e++)
      if (neighbours[e] > v && ids[e]) pairs.push([vertexName(data, neighbours[e]), ids[e]].map(quoteName).join('='));
    return pairs.join(' ') || null;
  });
  return { name: EDGE_IDS_COLUMN, values };
}

/** `strays` counts the ids whose edges the graph no longer has. */
export function edgeIdsFrom(
  data: GraphData,
  cells: readonly (string | number | undefined)[],
): { edgeIds: string[]; strays: number } {
  const { offsets, neighbours } = data.graph;
  const find = vertexFinder(data);
  const byVertex = Array.from(cells, (cell) => {
    const words = splitNames(String(cell ?? ''));
    return new Map(words.flatMap((word, i) => (i % 2 ? [[find(words[i - 1]), word] as const] : [])));
  });
  let strays = byVertex.reduce((sum, { size }) => sum + size, 0);
  const edgeIds = byVertex.flatMap((own, v) =>
    Array.from(neighbours.subarray(offsets[v], offsets[v + 1]), (u) => {
      if (own.has(u)) strays--;
      return own.get(u) ?? byVertex[u].get(v) ?? '';
    }),
  );
  return { edgeIds, strays };
}
