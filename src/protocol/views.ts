// What the background process tells the editor and the preview about a file. All of it is plain data.
import type { Evidence } from '../certificate/certificate';
import type { Dialect, GraphData } from '../formats/graphData';
import type { Plan } from '../formats/partitions/plan';
import type { Link } from '../graph/links';
import type { Assignment } from '../graph/partition';
import type { PlanScore } from '../report/score/types';
import type { WhyNotBetter } from '../report/whyNotBetter';
import type { TraceStep } from '../solver/paper/trace';
import type { Solution } from '../solver/solution';

/** The graph of one error-free text. Its shapes and columns are large, and are fetched apart. */
export interface GraphView extends Omit<GraphData, 'attributes' | 'shapes'> {
  /** Names the text that this came from; never reused, even when a file is reopened. */
  readonly revision: number;
  readonly dialect: Dialect;
  /** Under `@parts auto`, only an estimate: a result says how many parts it has. */
  readonly k: number;
  /** The edges that join the islands, which `graph` lacks. Parts are connected through them. */
  readonly links: readonly Link[];
  readonly columns: readonly ColumnView[];
  /** Each changes when the columns' cells or the shapes do, or their order. Null if there are no shapes. */
  readonly columnsKey: number;
  readonly shapesKey: number | null;
  /** For each vertex, its number in the graph of `previousRevision`, or -1 if it is new. */
  readonly previousVertex: Int32Array | null;
  readonly previousRevision: number | null;
}

/** A plan as the user sees it. */
export interface ShownPlan extends Plan {
  /** For each part, an index into the palette. */
  readonly colours?: Uint8Array;
}

export interface ColumnView {
  readonly name: string;
  /** Whether every cell that is not empty holds a number. */
  readonly isNumeric: boolean;
  /** The number of its distinct values, if it could hold a plan; else null. */
  readonly parts: number | null;
  /** Its own names for those parts, where they are not simply the numbers from 0. */
  readonly labels: readonly string[] | null;
}

/**
 * A `draft` is paint that is still being solved around, or that has left a part in pieces. An `outside` plan breaks a
 * limit or another rule. The other three are valid, and say how the plan stands to `NAME.graph.part.K`.
 */
export type PlanStatus = 'draft' | 'outside' | 'saved' | 'differs' | 'unsaved';

export interface PlanLabel {
  readonly standing: PlanStatus;
  /** "Draft", "Outside the limits", "Breaks a rule", "Saved", "Differs from the saved file" or "Not saved". */
  readonly text: string;
  /** Why the plan is not valid, in sentences; null if it is. */
  readonly faults: string | null;
}

/** A plan to take in place of the one on screen, or to leave. */
export interface Offer {
  readonly size: number;
  readonly cut: number;
  /** How many vertices would change their part. */
  readonly moved: number;
  readonly sentence: string;
}

/** The plan on screen, which Save and the exports write. In a draft, parts may be empty or in pieces. */
export interface ResultView {
  readonly revision: number;
  readonly label: PlanLabel;
  /** A headline: "Optimal", "≤ 1.04 × optimum", "The least cut found", "Draft". */
  readonly verdict: string;
  /** The assignment of the plan on offer, under the same part numbers. */
  readonly offered: Assignment | null;
  /** What the plan calls its parts. */
  readonly labels: readonly string[];
  readonly score: PlanScore;
  /** Null for a plan that no bound speaks of, and while the bounds may still rise. */
  readonly why: WhyNotBetter | null;
  readonly solution: Solution;
  readonly evidence: Evidence;
  /** For each part, an index into the palette. */
  readonly colours: Uint8Array;
  /** The part sizes in words. */
  readonly summary: string;
  /** All the other sentences: the certificate, and what the pins and the slack cost. Beside faults, why no valid plan was found. */
  readonly explanation: string;
}

/** A run of the paper's algorithm, step by step. */
export interface TraceView {
  readonly revision: number;
  readonly steps: readonly TraceStep[];
}
