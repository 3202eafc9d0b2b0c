// A graph's plans: those of its history, of its files and of its columns.
import type { Assignment } from '../graph/partition';

/** Where to find a plan. */
export type PlanRef =
  | { readonly kind: 'history'; readonly id: string }
  | { readonly kind: 'file'; readonly uri: string }
  | { readonly kind: 'column'; readonly column: string }
  /** The plan on screen, and the one that is offered in its place. */
  | { readonly kind: 'current' | 'offer' };

/** A row of the Plans view. */
export interface ListedPlan {
  readonly ref: PlanRef;
  readonly name: string;
  /** Whether the user gave it that name, which keeps it in the history for good. */
  readonly isNamed: boolean;
  readonly isCurrent: boolean;
  /** When it entered the history, in milliseconds since 1970; null for a file or a column. */
  readonly time: number | null;
  /** "17 parts, ±0.48%, cut 512"; empty if it cannot be read. */
  readonly brief: string;
  readonly figures: readonly { readonly name: string; readonly value: string }[];
  /** The first few rules that it breaks, or why it cannot be read. */
  readonly faults: readonly string[];
}

/** Plans side by side, valid or not. */
export interface PlansComparison {
  readonly revision: number;
  readonly plans: readonly ComparedPlan[];
  readonly figures: readonly ComparedFigure[];
}

export interface ComparedPlan {
  readonly ref: PlanRef;
  readonly name: string;
  readonly k: number;
  /** With its parts matched to the first plan's. -1 is no part. */
  readonly assignment: Assignment;
  readonly labels: readonly string[];
  /** For each part, an index into the palette. */
  readonly colours: Uint8Array;
  /** In sentences; none if it is valid. */
  readonly faults: readonly string[];
}

export interface ComparedFigure {
  readonly name: string;
  /** As printed, one for each plan. */
  readonly values: readonly string[];
  /** The plans that do best in it; none if they all tie. */
  readonly best: readonly number[];
}
