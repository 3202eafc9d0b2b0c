import type { Adjacency } from '../common/adjacency';
import { holdsOnlyNeighbours, type MetisLayout, leadingWords, wordsPerEdge } from './layout';
import type { Rows } from './rows';

/** Lists up to this long are sorted by insertion. */
const SHORT_LIST = 48;
/** More than a list can hold, and small enough for a vertex times this to stay exact. */
const LONGEST_LIST = 2 ** 28;

/**
 * The fast way, for a file with nothing to report: the edges of the first n rows, or null at the first irregularity.
 * Where the rows hold nothing but neighbours, it uses up `rows.values`.
 */
export function cleanAdjacency(rows: Rows, n: number, layout: MetisLayout): Adjacency | null {
  const offsets = listOffsets(rows, n, layout);
  if (!offsets) return null;
  const neighbours = holdsOnlyNeighbours(layout) ? rows.values : new Int32Array(offsets[n]);
  const edgeWeights = layout.hasEdgeWeights ? new Float64Array(offsets[n]) : null;
  const adjacency = { offsets, neighbours, edgeWeights };
  const leading = leadingWords(layout);
  for (let v = 0; v < n; v++) {
    const first = rows.offsets[v] + leading;
    if (offsets[v + 1] - offsets[v] <= SHORT_LIST) copyShortList(rows.values, first, v, adjacency);
    else copyLongList(rows.values, first, v, adjacency);
  }
  return isSymmetric(n, adjacency) ? adjacency : null;
}

function listOffsets(rows: Rows, n: number, layout: MetisLayout): Int32Array | null {
  const [leading, step] = [leadingWords(layout), wordsPerEdge(layout)];
  if (holdsOnlyNeighbours(layout)) return rows.count === n ? rows.offsets : rows.offsets.slice(0, n + 1);
  const offsets = new Int32Array(n + 1);
  for (let v = 0; v < n; v++) {
    const words = rows.offsets[v + 1] - rows.offsets[v] - leading;
    if (words < 0 || words % step !== 0) return null;
    offsets[v + 1] = offsets[v] + words / step;
  }
  return offsets;
}

function copyShortList(values: Int32Array, first: number, v: number, adjacency: Adjacency): void {
  const { offsets, neighbours, edgeWeights } = adjacency;
  const start = offsets[v];
  for (let filled = start, end = offsets[v + 1], word = first; filled < end; filled++) {
    const u = values[word++] - 1;
    let slot = filled;
    for (; slot > start && neighbours[slot - 1] > u; slot--) {
      neighbours[slot] = neighbours[slot - 1];
      if (edgeWeights) edgeWeights[slot] = edgeWeights[slot - 1];
    }
    neighbours[slot] = u;
    if (edgeWeights) edgeWeights[slot] = values[word++];
  }
}

function copyLongList(values: Int32Array, first: number, v: number, adjacency: Adjacency): void {
  const { offsets, neighbours, edgeWeights } = adjacency;
  const step = edgeWeights ? 2 : 1;
  const keys = new Float64Array(offsets[v + 1] - offsets[v]);
  const words = values.slice(first, first + step * keys.length);
  let isSorted = true;
  for (let i = 0; i < keys.length; i++) {
    keys[i] = Math.min(Math.max(0, words[step * i]), offsets.length) * LONGEST_LIST + i;
    isSorted &&= i === 0 || keys[i - 1] < keys[i];
  }
  if (!isSorted) keys.sort();
  for (let i = 0; i < keys.length; i++) {
    const word = step * (keys[i] - Math.floor(keys[i] / LONGEST_LIST) * LONGEST_LIST);
    neighbours[offsets[v] + i] = words[word] - 1;
    if (edgeWeights) edgeWeights[offsets[v] + i] = words[word + 1];
  }
}

/**
 * In sorted lists, the vertices that list u are visited in the order in which u lists them. So each entry for a higher
 * vertex must match that vertex's next unmatched entry, and a vertex's unmatched entries must all be higher than it.
 */
function isSymmetric(n: number, { offsets, neighbours, edgeWeights }: Adjacency): boolean {
  const next = offsets.slice(0, n);
  for (let v = 0; v < n; v++) {
    const end = offsets[v + 1];
    if (next[v] > end) return false;
    for (let slot = next[v], previous = v; slot < end; slot++) {
      const u = neighbours[slot];
      if (u <= previous || u >= n) return false;
      const answer = next[u]++;
      if (neighbours[answer] !== v) return false;
      if (edgeWeights && (edgeWeights[slot] <= 0 || edgeWeights[slot] !== edgeWeights[answer])) return false;
      previous = u;
    }
  }
  return true;
}
