import type { Bound } from '../certificate/certificate';
import type { Assignment, Measures } from '../graph/partition';
import type { Algorithm, Effort } from '../problem/options';
import type { TraceStep } from './paper/trace';

/** How to search, as opposed to what for. */
export interface SearchOptions {
  /** `auto` by default. */
  readonly algorithm?: Algorithm;
  /** `normal` by default. */
  readonly effort?: Effort;
  /** 1 by default. */
  readonly seed?: number;
  /** In seconds. The first partition is always completed. */
  readonly timeLimit?: number;
  /**
   * A start to stay close to, part numbers included. `auto` takes anything: parts may be empty or in pieces, and a
   * vertex whose part is outside 0..k-1 counts as unassigned. `paper` needs a feasible partition.
   */
  readonly initial?: Assignment;
  /** For a start that the user is looking at: give up a little size rather than move many vertices. */
  readonly steady?: boolean;
  /** Record the paper's operations. */
  readonly trace?: boolean;
}

/** A partition and its bound, as recomputed by the verifier. */
export interface Solution extends Measures, Bound {
  readonly k: number;
  readonly assignment: Assignment;
  /** The worst-case ratio proved for the method on this kind of input, such as "3/2" or "1"; null if there is none. */
  readonly guarantee: string | null;
  readonly trace?: readonly TraceStep[];
  /** With pins: the best size found without them. */
  readonly sizeWithoutPins?: number;
  /** Where slack was spent: the least size found. */
  readonly sizeWithoutSlack?: number;
}

/** Why there is no partition to show. */
export type Failure =
  | { readonly reason: 'empty-graph' }
  | { readonly reason: 'too-many-parts'; readonly k: number; readonly n: number }
  | { readonly reason: 'too-many-components'; readonly k: number }
  | { readonly reason: 'paper-weighted' | 'paper-pins' | 'paper-disconnected' }
  | { readonly reason: 'paper-initial'; readonly detail: string }
  | {
      readonly reason: 'pins';
      /** Whether the pins are proved impossible, rather than no partition found. */
      readonly proved: boolean;
      /** Indices into `Problem.pins` of the pins at fault. */
      readonly pins: readonly number[];
      /** The cause, as a clause that names parts but no vertices. */
      readonly detail: string;
    };

export type Outcome =
  | {
      readonly ok: true;
      readonly solution: Solution;
      /** Cut short by a cancel or the time limit. */ readonly stopped: boolean;
    }
  | { readonly ok: false; readonly failure: Failure };

export interface SolveObserver {
  /** Aborting ends the search with the best partition so far. */
  readonly signal?: AbortSignal;
  /** Called with the first partition as soon as there is one, then with better ones or better bounds. */
  readonly onSolution?: (solution: Solution) => void;
  /** Called with the share of the effort that has been spent, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}
