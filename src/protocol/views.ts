// What the background process tells the editor and the preview about a file. All of it is plain data.
import type { Evidence } from '../certificate/certificate';
import type { Dialect, GraphData } from '../formats/graphData';
import type { Assignment, Measures } from '../graph/partition';
import type { TraceStep } from '../solver/paper/trace';
import type { Solution } from '../solver/solution';

/** The graph of one error-free text. */
export interface GraphView extends GraphData {
  /** Names the text that this came from; never reused, even when a file is reopened. */
  readonly revision: number;
  readonly dialect: Dialect;
  readonly k: number;
  /** For each vertex, its number in the graph of `previousRevision`, or -1 if it is new. */
  readonly previousVertex: Int32Array | null;
  readonly previousRevision: number | null;
}

export interface ResultView {
  readonly revision: number;
  readonly solution: Solution;
  readonly evidence: Evidence;
  /** For each part, an index into the palette. */
  readonly colours: Uint8Array;
  /** The part sizes in words. */
  readonly summary: string;
  /** The certificate in words. */
  readonly explanation: string;
}

/** A run of the paper's algorithm, step by step. */
export interface TraceView {
  readonly revision: number;
  readonly steps: readonly TraceStep[];
}

/** A partition file beside our own result. Its parts may be empty or in pieces. */
export interface ComparisonView extends Measures {
  readonly revision: number;
  readonly fileName: string;
  readonly k: number;
  readonly assignment: Assignment;
  /** Our own partition for the same k, renumbered to match the file's. */
  readonly ours: ResultView | null;
}
