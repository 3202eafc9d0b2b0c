// Warnings on a table that was read: it has no list of vertices, so any slip silently becomes a new one.
import type { Draft } from '../draft/draft';
import { mentioned } from '../text/wording';
import type { TableTop } from './edgeHeader';
import { isMissing } from './numbers';

export function noteSimilarNames(draft: Draft): void {
  const { ids } = draft;
  const odd = new Map<string, number>();
  let words = 0;
  ids.forEach((id, v) => {
    if (/^[1-9]\d*$/.test(id)) return;
    const number = /^(\d+)(?:\.0*)?$/.exec(id)?.[1].replace(/^0+(?=\d)/, '');
    const plain = number ?? id.toLowerCase();
    if (number === undefined) words++;
    if (plain === id) return;
    const other = odd.get(plain) ?? draft.find(plain);
    odd.set(plain, v);
    if (other < 0) return;
    const [earlier, later] = [Math.min(v, other), Math.max(v, other)];
    const message = `${mentioned(ids[earlier])} and ${mentioned(ids[later])} differ only by ${number === undefined ? 'case' : 'zeros'}, and were read as two vertices.`;
    draft.note('similar-names', 'warning', message, draft.placeOf(later));
  });
  // NA is also Namibia, and North America.
  const areCodes = words > 2 && ids.some((id) => id !== 'NA' && /^[A-Z]{2}$/.test(id));
  const gap = words > 0 ? ids.findIndex((id) => isMissing(id) && !(areCodes && id === 'NA')) : -1;
  if (gap < 0) return;
  const message = `${mentioned(ids[gap])} was read as a vertex. If it marks a missing value, delete its rows.`;
  draft.note('odd-id', 'warning', message, draft.placeOf(gap));
}

/** A first row that was read as an edge, but could be a header or the counts of vertices and edges. */
export function noteLikelyHeader(draft: Draft, { titles, skipped, body }: TableTop): void {
  if (titles || skipped.length > 0 || draft.n <= 2) return;
  const { text, cells, line } = body[0];
  // The first row's ends are the vertices 0 and 1.
  const isIsland = draft.ends
    .view()
    .subarray(2)
    .every((v) => v > 1);
  const first = mentioned(text.trim());
  const rows = draft.edgePlaces.length + (draft.loops?.count ?? 0) - 1;
  if (isIsland && (/\p{L}/u.test(cells[0] + cells[1]) || `${cells[0]},${cells[1]}` === '0,1')) {
    const message = `${first} was read as an edge, but its ends are in no other row. If it is a header, give --ends with its two titles.`;
    draft.note('possible-header', 'warning', message, line);
  } else if (
    cells.length === 2 &&
    rows > 2 &&
    cells[1] === String(rows) &&
    [0, 1, 2].includes(draft.n - Number(cells[0]))
  ) {
    draft.note(
      'possible-header',
      'warning',
      `${first} was read as an edge. If it counts the vertices and edges, put # before it.`,
      line,
    );
  }
}
