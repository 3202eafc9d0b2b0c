// Tells what was lost in making a listing of edges into a simple undirected graph.
import { counted, mentioned } from '../wording';
import type { Draft } from './draft';

interface Tally {
  count: number;
  /** The index of the first such edge. */
  first: number;
}

/** `kept` is the number of edges in the graph that was built. */
export function noteDroppedEdges(draft: Draft, kept: number): void {
  const { listing, ends, edgePlaces } = draft;
  const { loops, repeats } = tallyEdges(draft);
  const end = (index: number): string => mentioned(draft.idOf(ends.items[index]));
  const firstWeight = draft.edgeWeights.length > 0 ? ' Each keeps the weight that was listed first.' : '';

  const bothWays = edgePlaces.length - loops.count - repeats.count - kept;
  if (listing === 'directed' || (bothWays > 0 && bothWays < kept)) {
    const merged =
      bothWays > 0 ? ` ${counted(bothWays, 'pair')} of opposite edges became one edge each.${firstWeight}` : '';
    draft.note('dropped-directions', 'information', `The edges have directions, which were dropped.${merged}`, 0);
  }
  if (loops.count > 0) {
    const message = `Dropped ${counted(loops.count, 'loop')}, the first at ${end(2 * loops.first)}.`;
    draft.note('dropped-loops', 'information', message, edgePlaces.items[loops.first]);
  }
  if (repeats.count > 0) {
    const pair = `${end(2 * repeats.first)} and ${end(2 * repeats.first + 1)}`;
    const message = `Dropped ${counted(repeats.count, 'repeated edge')}, the first between ${pair}.${firstWeight}`;
    draft.note('dropped-repeats', 'information', message, edgePlaces.items[repeats.first]);
  }
}

function tallyEdges({ n, listing, ends: { items: ends }, edgePlaces }: Draft): { loops: Tally; repeats: Tally } {
  const loops = { count: 0, first: 0 };
  const repeats = { count: 0, first: edgePlaces.length };
  const tailOf = (e: number): number =>
    listing === 'undirected' ? Math.min(ends[2 * e], ends[2 * e + 1]) : ends[2 * e];

  // The edges of each tail, chained in the file's order.
  const firstOf = new Int32Array(n).fill(-1);
  const next = new Int32Array(edgePlaces.length);
  for (let e = edgePlaces.length - 1; e >= 0; e--) {
    if (ends[2 * e] === ends[2 * e + 1]) {
      loops.count++;
      loops.first = e;
    } else {
      next[e] = firstOf[tailOf(e)];
      firstOf[tailOf(e)] = e;
    }
  }
  const reachedFrom = new Int32Array(n).fill(-1);
  for (let tail = 0; tail < n; tail++) {
    for (let e = firstOf[tail]; e >= 0; e = next[e]) {
      const head = ends[2 * e] + ends[2 * e + 1] - tail;
      if (reachedFrom[head] === tail) {
        repeats.count++;
        repeats.first = Math.min(repeats.first, e);
      }
      reachedFrom[head] = tail;
    }
  }
  return { loops, repeats };
}
