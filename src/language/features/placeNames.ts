// On a map, a vertex is named by a code and shown under the name of its place. The user may type either.
import { type GraphData, vertexName } from '../../formats/graphData';
import { splitNames } from '../../formats/text/names';
import { listed, mentioned } from '../../formats/text/wording';
import type { Attribute } from '../../problem/attributes';

const MOST_NAMESAKES_LISTED = 4;

/** The column that holds the vertices' everyday names. */
export function placeNameColumn<Column extends { readonly name: string }>(
  columns: readonly Column[],
  isText: (column: Column) => boolean,
): Column | null {
  return columns.find((column) => /^name/i.test(column.name) && isText(column)) ?? null;
}

/** Case, accents and the Unicode normal form make no difference to a search. */
export function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** The one vertex of that place, or why there is not just one. "Polk" finds "Polk County", unless a place is "Polk". */
export function findPlace(data: Pick<GraphData, 'names'>, places: Attribute | null, typed: string): number | string {
  const wanted = fold(typed);
  const folded = places?.values.map((cell) => fold(String(cell ?? ''))) ?? [];
  const where = (test: (name: string) => boolean): number[] => [...folded.keys()].filter((v) => test(folded[v]));
  const exact = where((name) => name === wanted);
  const found = exact.length > 0 ? exact : where((name) => name.startsWith(`${wanted} `));
  if (found.length === 1) return found[0];
  if (found.length === 0) return `There is no vertex ${mentioned(typed)}.`;
  const codes = found.slice(0, MOST_NAMESAKES_LISTED).map((v) => mentioned(vertexName(data, v)));
  const choices = listed(found.length > codes.length ? [...codes, 'another'] : codes, 'or');
  return `${found.length} vertices are called ${mentioned(typed)}. Give the id of one: ${choices}.`;
}

/** A list as it is typed in a field. Where it has commas, a name may hold spaces without quotation marks. */
export function splitList(text: string): string[] {
  if (!text.includes(',') || /["“]/.test(text)) return splitNames(text);
  return text.split(',').flatMap((name) => name.trim() || []);
}
