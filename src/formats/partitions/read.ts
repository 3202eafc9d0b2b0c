import { type Assignment, UNASSIGNED } from '../../graph/partition';
import { endsContent, lineEnd, nextLine, skipBlanks, skipBlanksBack, wholeNumber } from '../text/characters';
import { parseDecimal } from '../text/decimal';
import type { GraphData } from '../graphData';
import { lastAtMost } from '../text/intList';
import { splitNames } from '../text/names';
import type { Diagnostic, Range } from '../text/diagnostic';
import { Source, type Span } from '../text/source';
import { counted, listVertices, mentioned } from '../text/wording';
import { columnPicker } from './columns';

export interface PartitionFile {
  /** As given, or else one more than the highest part. */
  readonly k: number;
  /** `UNASSIGNED` for a vertex that has no line, or no part below k. */
  readonly assignment: Assignment;
  readonly diagnostics: readonly Diagnostic[];
  /** Where the file gives the vertex its part; null if it does not. */
  readonly rangeOf: (vertex: number) => Range | null;
  /** The vertex of a line, counted from 0; null if it has none. */
  readonly vertexOn: (line: number) => number | null;
  /** The first line with content, where what concerns the whole file is reported. */
  readonly top: Range;
}

/** A file made for another graph is wrong on every line, and its first faults say enough. */
export const MOST_DIAGNOSTICS_OF_A_KIND = 50;
const MOST_HEADINGS = 4;
const LONGEST_LINE_BYTES = 2 ** 16;

/** Reads both forms: one part number a line, in the order of the vertices, or `name part` lines in any order. */
export function readPartition(data: GraphData, input: string | Uint8Array, k: number | null): PartitionFile {
  return new PartitionReader(data, new Source(input), k).read();
}

class PartitionReader {
  private readonly n: number;
  private readonly assignment: Assignment;
  /** Where each vertex's line starts, or -1. */
  private readonly startOf: Int32Array;
  /** The lines that name a vertex, in order, and their vertices. */
  private readonly starts: Int32Array;
  private readonly vertices: Int32Array;
  private placed = 0;
  private split = splitNames;
  private readonly diagnostics: Diagnostic[] = [];
  private readonly counts = new Map<string, number>();
  private vertexByName: Map<string, number> | undefined;

  constructor(
    private readonly data: GraphData,
    private readonly source: Source,
    private readonly k: number | null,
  ) {
    this.n = data.graph.n;
    this.assignment = new Int32Array(this.n).fill(UNASSIGNED);
    this.startOf = new Int32Array(this.n).fill(-1);
    this.starts = new Int32Array(this.n);
    this.vertices = new Int32Array(this.n);
  }

  read(): PartitionFile {
    const { source, assignment, startOf, starts, vertices } = this;
    const top = this.contentFrom(0);
    const first = this.skipHeadings(top);
    if (this.words(first).length > 1) this.readNames(first, top);
    else this.readNumbers(first);

    const k = this.k ?? assignment.reduce((highest, part) => Math.max(highest, part), 0) + 1;
    const rangeAt = (start: number): Range => source.range(this.span(start));
    return {
      k,
      assignment,
      diagnostics: this.diagnostics,
      top: rangeAt(top < source.bytes.length ? top : 0),
      rangeOf: (vertex) => (startOf[vertex] < 0 ? null : rangeAt(startOf[vertex])),
      vertexOn: (line) => {
        const end = lineEnd(source.bytes, source.offset({ line, character: 0 }));
        const index = lastAtMost(starts, end, 0, this.placed);
        return index >= 0 && source.position(starts[index]).line === line ? vertices[index] : null;
      },
    };
  }

  /** Passes titles and a header row, as spreadsheets write them: lines that neither name a vertex nor give a part. */
  private skipHeadings(top: number): number {
    let start = top;
    for (let skipped = 0; skipped < MOST_HEADINGS && start < this.source.bytes.length; skipped++) {
      const words = this.words(start);
      const givesPart = words.length <= 2 && parseDecimal(words.at(-1) ?? '') !== null;
      if (givesPart) break;
      const picker = columnPicker(this.source.text(this.span(start)));
      if (!picker && words.length > 1 && this.find(words.slice(0, -1).join(' ')) >= 0) break;
      this.split = picker ?? this.split;
      start = this.contentAfter(start);
    }
    return start;
  }

  private readNumbers(first: number): void {
    const { n } = this;
    const { bytes } = this.source;
    let lines = 0;
    let blamed = first < bytes.length ? first : 0;
    for (let start = first; start < bytes.length; start = this.contentAfter(start), lines++) {
      if (lines <= n) blamed = start;
      if (lines >= n) continue;
      const part = wholeNumber(bytes, start, lineEnd(bytes, start));
      this.place(lines, start, part >= 0 ? part : this.words(start).join(' '));
    }
    if (lines === n) return;
    const counts = `The file has ${counted(lines, 'part number')}, but the graph has ${counted(n, 'vertex', 'vertices')}`;
    this.report('wrong-length', blamed, () => `${counts}. It needs one line for each vertex.`);
  }

  private readNames(first: number, top: number): void {
    const { data, startOf } = this;
    for (let start = first; start < this.source.bytes.length; start = this.contentAfter(start)) {
      const words = this.words(start);
      if (words.length === 0) continue;
      // Other tools leave a name with spaces unquoted.
      const name = words.length > 1 ? words.slice(0, -1).join(' ') : words[0];
      const vertex = this.find(name);
      if (vertex < 0 && words.length === 1) {
        this.report('bad-part', start, () => `Expected a name and a part, but found only ${mentioned(name)}.`);
      } else if (vertex < 0) {
        this.report(
          'unknown-name',
          start,
          () => `The graph has no vertex ${mentioned(name)}. Correct the name or delete the line.`,
        );
      } else if (startOf[vertex] >= 0) {
        const earlier = (): number => this.source.position(startOf[vertex]).line + 1;
        this.report(
          'repeated-vertex',
          start,
          () => `${mentioned(name)} has a part already, on line ${earlier()}. Delete one of the two lines.`,
        );
      } else {
        this.place(vertex, start, words.length > 1 ? words[words.length - 1] : '');
      }
    }
    if (this.placed === this.n) return;
    const missing = Array.from(startOf.keys()).filter((v) => startOf[v] < 0);
    this.report(
      'missing-vertex',
      top,
      () => `The file gives no part to ${listVertices(data, missing)}. Each vertex needs a line.`,
    );
  }

  private place(vertex: number, start: number, typed: number | string): void {
    this.startOf[vertex] = this.starts[this.placed] = start;
    this.vertices[this.placed++] = vertex;
    // NumPy and spreadsheets write 3 as 3.0.
    const part = typeof typed === 'number' ? { digits: typed, decimals: 0 } : parseDecimal(typed);
    const parts = this.k ?? this.n;
    if (part?.decimals !== 0) {
      const found = typed === '' ? 'none' : mentioned(String(typed));
      this.report('bad-part', start, () => `Expected a part number, such as 0, but found ${found}.`);
    } else if (part.digits < 0 || part.digits >= parts) {
      const limit =
        this.k === null
          ? `a graph of ${counted(parts, 'vertex', 'vertices')} has at most the parts`
          : `k = ${parts} has the parts`;
      this.report('part-out-of-range', start, () => `There is no part ${part.digits}: ${limit} 0 to ${parts - 1}.`);
    } else {
      this.assignment[vertex] = part.digits;
    }
  }

  /** The vertex of that name, or -1. Without names, a vertex goes by its number. */
  private find(name: string): number {
    const { names } = this.data;
    if (!names) return /^[1-9]\d*$/.test(name) && Number(name) <= this.n ? Number(name) - 1 : -1;
    this.vertexByName ??= new Map(names.map((known, v) => [known, v]));
    // Our CSV puts an apostrophe before a name that a spreadsheet would run as a formula.
    return this.vertexByName.get(name) ?? this.vertexByName.get(name.replace(/^'/, '')) ?? -1;
  }

  private contentAfter(start: number): number {
    return this.contentFrom(nextLine(this.source.bytes, start));
  }

  /** The first character of the next line that is neither blank nor a comment. */
  private contentFrom(lineStart: number): number {
    const { bytes } = this.source;
    let start = skipBlanks(bytes, lineStart);
    while (start < bytes.length && endsContent(bytes, start)) start = skipBlanks(bytes, nextLine(bytes, start));
    return start;
  }

  private span(start: number): Span {
    const { end } = this.source.restOfLine(start, LONGEST_LINE_BYTES);
    return { start, end: Math.max(start, skipBlanksBack(this.source.bytes, end)) };
  }

  private words(start: number): string[] {
    return this.split(this.source.text(this.span(start)));
  }

  private report(code: string, start: number, message: () => string): void {
    const count = (this.counts.get(code) ?? 0) + 1;
    this.counts.set(code, count);
    if (count > MOST_DIAGNOSTICS_OF_A_KIND) return;
    const note = count === MOST_DIAGNOSTICS_OF_A_KIND ? ' Any more problems of this kind are not shown.' : '';
    this.diagnostics.push({
      code,
      severity: 'error',
      message: message() + note,
      range: this.source.range(this.span(start)),
    });
  }
}
