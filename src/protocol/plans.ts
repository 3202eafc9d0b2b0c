// A graph's plans: those of its history, of its files and of its columns.
import type { Assignment } from '../graph/partition';
import type { ComparisonRow } from '../report/score/comparison';

/** Where to find a plan. */
export type PlanRef =
  | { readonly kind: 'history'; readonly id: string }
  | { readonly kind: 'file'; readonly uri: string }
  | { readonly kind: 'column'; readonly column: string }
  /** The plan on screen, and the one that is offered in its place. */
  | { readonly kind: 'current' | 'offer' }
  /** What the solver finds for this number of parts. */
  | { readonly kind: 'solver'; readonly k: number };

/** None of these edits the text. A request that cannot be met rejects, with a message for the user. */
export interface PlanActions {
  /** The history, newest first, then these partition files, then the columns. Null if the graph is not followed. */
  listPlans(uri: string, files: readonly string[]): Promise<ListedPlan[] | null>;
  /** If it is not valid, its repair is offered. */
  showPlan(uri: string, plan: PlanRef): Promise<void>;
  showSavedPlan(uri: string): Promise<void>;
  previousPlan(uri: string): Promise<void>;
  nextPlan(uri: string): Promise<void>;
  acceptOffer(uri: string): void;
  declineOffer(uri: string): void;
  /** Shows a different plan that is about as good. Gives false if none was found. */
  anotherPlan(uri: string): Promise<boolean>;
  /** An empty name takes the old one away. */
  namePlan(uri: string, plan: PlanRef, name: string): Promise<void>;
  deletePlans(uri: string, ids: readonly string[]): Promise<void>;
  /** One plan alone is compared with the plan on screen, or else with the solver's. */
  comparePlans(uri: string, plans: readonly PlanRef[]): Promise<PlansComparison>;
  /** `text` is the file's. Null if it was cancelled before it had a partition. */
  repair(uri: string, partitionFile: string, text?: string): Promise<RepairedText | null>;
}

export interface RepairedText {
  /** Null if nothing better was found. */
  readonly text: string | null;
  readonly message: string;
}

/** A row of the Plans view. */
export interface ListedPlan {
  readonly ref: PlanRef;
  readonly name: string;
  /** Whether the user gave it that name, which keeps it in the history for good. */
  readonly isNamed: boolean;
  readonly isCurrent: boolean;
  /** When it entered the history, in milliseconds since 1970; null for a file or a column. */
  readonly time: number | null;
  /** Null if there was no time to measure it: ask again. */
  readonly figures: {
    /** "cut 512 · +0.48% · 17 parts". */
    readonly brief: string;
    readonly all: readonly { readonly name: string; readonly value: string }[];
    /** The rules that it breaks, or why it cannot be read. Null if it is valid. */
    readonly faults: string | null;
  } | null;
}

/** Plans side by side, valid or not. */
export interface PlansComparison {
  readonly revision: number;
  readonly plans: readonly ComparedPlan[];
  readonly figures: readonly ComparisonRow[];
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
