import { type SortedEdges, sortEdges } from '../dialects/common/adjacency';
import { counted, mentioned } from '../text/wording';
import type { Draft } from '../draft/draft';

/** Makes a simple undirected graph of the listed edges, and notes what that loses. */
export function simplify(draft: Draft): SortedEdges {
  const { directedness, loops, edgePlaces } = draft;
  const ends = draft.ends.view();
  const hasOpposite = new Uint8Array(edgePlaces.length);
  let [opposites, repeats, firstRepeat] = [0, 0, Infinity];
  const sorted = sortEdges(draft.n, ends, (first, again) => {
    if (directedness !== 'undirected' && ends[2 * again] !== ends[2 * first] && !hasOpposite[first]) {
      hasOpposite[first] = 1;
      opposites++;
    } else {
      repeats++;
      firstRepeat = Math.min(firstRepeat, again);
    }
  });

  const id = (v: number): string => mentioned(draft.idOf(v));
  const firstWeight = draft.edgeWeights.length > 0 ? ' Each keeps the weight that was listed first.' : '';
  if (directedness === 'directed' || (opposites > 0 && 2 * opposites < sorted.neighbours.length)) {
    const merged =
      opposites > 0 ? ` ${counted(opposites, 'pair')} of opposite edges became one edge each.${firstWeight}` : '';
    draft.note('dropped-directions', 'information', `The edges have directions, which were dropped.${merged}`, 0);
  }
  if (loops)
    draft.note(
      'dropped-loops',
      'information',
      `Dropped ${counted(loops.count, 'loop')}, the first at ${id(loops.vertex)}.`,
      loops.at,
    );
  if (repeats > 0) {
    const pair = `${id(ends[2 * firstRepeat])} and ${id(ends[2 * firstRepeat + 1])}`;
    const message = `Dropped ${counted(repeats, 'repeated edge')}, the first between ${pair}.${firstWeight}`;
    draft.note('dropped-repeats', 'information', message, edgePlaces.items[firstRepeat]);
  }
  return sorted;
}
