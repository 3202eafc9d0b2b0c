// What the language process and a solver process say to each other.
import type { Imported } from '../formats/import/importFile';
import type { Graph } from '../graph/graph';
import type { Assignment } from '../graph/partition';
import type { Problem } from '../problem/problem';
import type { TraceStep } from '../solver/paper/trace';
import type { Failure, SearchOptions } from '../solver/solution';
import type { ResultView } from './views';

/** A verified partition with what it takes to draw it. */
export type Presentation = Pick<ResultView, 'solution' | 'evidence' | 'colours'>;

export interface SolveTask {
  readonly problem: Problem;
  readonly options: SearchOptions;
  /** A valid partition from a file, to be certified beside the solver's own. */
  readonly saved?: Assignment;
  /** The colours to keep where possible. */
  readonly colours?: Uint8Array;
}

/** The best that a solve has so far. */
export interface BestSoFar {
  readonly own: Presentation | null;
  readonly saved: Presentation | null;
}

export interface SolveEnding {
  readonly best: BestSoFar;
  readonly failure: Failure | null;
  /** Cut short by `stop`. */
  readonly stopped: boolean;
}

export type ImportSource = { readonly path: string } | { readonly bytes: Uint8Array; readonly name: string };

/** A process does one job at a time. */
export interface SolverService {
  solve(task: SolveTask): Promise<SolveEnding>;
  /** Ends the solve with its best partition so far. */
  stop(): void;
  /** The paper's run from `initial`, or from a deliberately poor partition. */
  trace(graph: Graph, k: number, initial: Assignment | null): { steps: readonly TraceStep[] } | { failure: Failure };
  importGraph(source: ImportSource, weight: string | undefined): Promise<Imported>;
}

export interface SolverEvents {
  found(best: BestSoFar): void;
  progress(fraction: number): void;
}
