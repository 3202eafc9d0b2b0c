import type { Adjacency } from '../adjacency';
import { type Layout, leadingWords, wordsPerEdge } from './layout';
import type { Rows } from './rows';

/**
 * The fast way, for a file with nothing to report: the edges of the first n rows, or null at the first irregularity.
 * Transposing the lists sorts them, and a list that equals its transpose has no one-way edge.
 */
export function cleanAdjacency(rows: Rows, n: number, layout: Layout): Adjacency | null {
  const offsets = listOffsets(rows, n, layout);
  if (!offsets) return null;
  const neighbours = new Int32Array(offsets[n]);
  const edgeWeights = layout.hasEdgeWeights ? new Float64Array(offsets[n]) : null;
  const adjacency = { offsets, neighbours, edgeWeights };
  const scratch = offsets.slice(0, n);
  const leading = leadingWords(layout);
  for (let v = 0; v < n; v++) if (!transposeRow(rows, v, leading, adjacency, scratch)) return null;
  scratch.fill(-1);
  for (let v = 0; v < n; v++) if (!equalsTranspose(rows, v, leading, adjacency, scratch)) return null;
  return adjacency;
}

function listOffsets(rows: Rows, n: number, layout: Layout): Int32Array | null {
  const [leading, step] = [leadingWords(layout), wordsPerEdge(layout)];
  if (leading === 0 && step === 1) return rows.offsets.slice(0, n + 1);
  const offsets = new Int32Array(n + 1);
  for (let v = 0; v < n; v++) {
    const words = rows.offsets[v + 1] - rows.offsets[v] - leading;
    if (words < 0 || words % step !== 0) return null;
    offsets[v + 1] = offsets[v] + words / step;
  }
  return offsets;
}

function transposeRow(rows: Rows, v: number, leading: number, adjacency: Adjacency, next: Int32Array): boolean {
  const { values } = rows;
  const { offsets, neighbours, edgeWeights } = adjacency;
  for (let word = rows.offsets[v] + leading, end = rows.offsets[v + 1]; word < end; word++) {
    const u = values[word] - 1;
    if (u < 0 || u >= next.length || u === v) return false;
    const slot = next[u]++;
    if (slot >= offsets[u + 1]) return false;
    neighbours[slot] = v;
    if (edgeWeights && (edgeWeights[slot] = values[++word]) <= 0) return false;
  }
  return true;
}

/** The two are equally long, so it is enough that the transpose has no repeat and lies within the row. */
function equalsTranspose(rows: Rows, v: number, leading: number, adjacency: Adjacency, wordOf: Int32Array): boolean {
  const { values } = rows;
  const { offsets, neighbours, edgeWeights } = adjacency;
  const first = rows.offsets[v] + leading;
  for (let word = first, end = rows.offsets[v + 1]; word < end; word += edgeWeights ? 2 : 1) {
    wordOf[values[word] - 1] = word;
  }
  for (let slot = offsets[v], end = offsets[v + 1], previous = -1; slot < end; slot++) {
    const u = neighbours[slot];
    if (u === previous || wordOf[u] < first) return false;
    if (edgeWeights && edgeWeights[slot] !== values[wordOf[u] + 1]) return false;
    previous = u;
  }
  return true;
}
