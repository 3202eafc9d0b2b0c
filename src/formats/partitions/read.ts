import type { GraphData } from '../graphData';
import { lineEnd } from '../text/characters';
import { guessCodePages } from '../text/codePages';
import { recode } from '../text/decode';
import type { Diagnostic, Range } from '../text/diagnostic';
import { lastAtMost } from '../text/intList';
import { Source } from '../text/source';
import { assignParts } from './assignParts';
import type { LabelledPlan } from './labels';
import { Listing } from './listing';
import { listPlainRows } from './plainRows';
import { contentFrom, listLines } from './planLines';
import { listTable } from './planTable';

export { MOST_DIAGNOSTICS_OF_A_KIND } from './listing';

/** `k` is as given, or else what the file uses. A vertex that has no line, no part, or none below k, is `UNASSIGNED`. */
export interface PartitionFile extends LabelledPlan {
  readonly diagnostics: readonly Diagnostic[];
  /** Where the file gives the vertex its part; null if it does not. */
  readonly rangeOf: (vertex: number) => Range | null;
  /** The vertex of a line, counted from 0; null if it has none. */
  readonly vertexOn: (line: number) => number | null;
  /** The first line with content, where what concerns the whole file is reported. */
  readonly top: Range;
}

const MOST_CODE_PAGES = 3;

/**
 * Reads one part a line, `name part` lines, or a table that goes by any unique attribute. `unassigned` is one
 * more label that means no part.
 */
export function readPartition(
  data: GraphData,
  input: string | Uint8Array,
  k: number | null,
  unassigned?: string,
): PartitionFile {
  const listing = listPartition(data, input, unassigned);
  const plan = assignParts(listing, k);
  const { source, startOf, vertices, placed, top, diagnostics } = listing;
  const starts = vertices.subarray(0, placed).map((v) => startOf[v]);
  const rangeAt = (start: number): Range => source.range(listing.span(start));
  return {
    ...plan,
    diagnostics: diagnostics.sort((a, b) => a.range.start.line - b.range.start.line),
    top: rangeAt(top < source.bytes.length ? top : 0),
    rangeOf: (vertex) => (startOf[vertex] < 0 ? null : rangeAt(startOf[vertex])),
    vertexOn: (line) => {
      const index = lastAtMost(starts, lineEnd(source.bytes, source.offset({ line, character: 0 })));
      return index >= 0 && source.position(starts[index]).line === line ? vertices[index] : null;
    },
  };
}

/** The right code page is the one that gives the graph's names. */
export function listPartition(data: GraphData, input: string | Uint8Array, unassigned?: string): Listing {
  let best = list(data, new Source(input), unassigned);
  if (typeof input === 'string' || best.source.encoding !== 'windows1252' || best.diagnostics.length === 0) return best;
  for (const { name } of guessCodePages(input).slice(0, MOST_CODE_PAGES)) {
    const other = list(data, new Source(recode(input, name), 'windows1252'), unassigned);
    if (other.placed > best.placed) best = other;
  }
  return best;
}

/** A header says which columns count. Without one, our own forms come first. */
function list(data: GraphData, source: Source, unassigned?: string): Listing {
  const top = contentFrom(source.bytes, 0);
  const plain = new Listing(data, source, top, unassigned);
  if (listPlainRows(plain)) return plain;
  const lines = new Listing(data, source, top, unassigned);
  const hasHeadings = listLines(lines);
  const isSound = lines.diagnostics.length === 0;
  if (isSound && !hasHeadings) return lines;
  const table = new Listing(data, source, top, unassigned);
  if (!listTable(table)) return lines;
  if (table.diagnostics.length === 0) return table;
  return !isSound && (lines.placed === 0 || table.placed > lines.placed || lines.diagnostics[0].code === 'wrong-length')
    ? table
    : lines;
}
