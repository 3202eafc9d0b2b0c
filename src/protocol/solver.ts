// What the language process and a solver process say to each other.
import type { Imported, ImportSource } from '../formats/import/importFile';
import type { Graph } from '../graph/graph';
import type { Assignment } from '../graph/partition';
import type { Problem } from '../problem/problem';
import type { ReadingOptions } from '../problem/readingOptions';
import type { TraceStep } from '../solver/paper/trace';
import type { Failure, SearchOptions, Solution } from '../solver/solution';
import type { ShownPlan, ResultView } from './views';

/** A verified partition with what it takes to draw it. */
export type Presentation = Pick<ResultView, 'solution' | 'evidence' | 'colours'>;

/** What a solve is for, beyond its problem. Each but `afresh` gives its parts the numbers of `previous`. */
export type Aim =
  | { readonly kind: 'afresh' | 'matched' }
  /** Moves as little of `previous` as the new pins and rules allow, and a little more where that pays. */
  | { readonly kind: 'near' }
  /** Moves the least weight that meets the limits. `leastChange` is the problem that asks for that. */
  | { readonly kind: 'repair'; readonly leastChange: Problem }
  /** A plan that is about as good as `rival`, and unlike all that were `seen`. */
  | { readonly kind: 'another'; readonly rival: Solution; readonly seen: readonly Assignment[] };

export interface SolveTask {
  readonly problem: Problem;
  readonly options: SearchOptions;
  readonly aim?: Aim;
  /** What the user saw last. Its colours are kept where possible. */
  readonly previous?: ShownPlan;
  /** For the result's parts, where they are not those of `previous`. */
  readonly labels?: readonly string[] | null;
}

/** Whether it searches only around `previous`, and so says nothing of plans that are far from it. */
export function isNear({ aim }: SolveTask): boolean {
  return aim?.kind === 'near' || aim?.kind === 'repair';
}

export interface SolveEnding {
  /** Where the limits were not met, the partition that comes nearest to them. */
  readonly found: Presentation | null;
  readonly failure: Failure | null;
  /** Cut short by `stop`. */
  readonly stopped: boolean;
}

/** A process does one job at a time. */
export interface SolverService {
  solve(task: SolveTask): Promise<SolveEnding>;
  /** Ends the solve with its best partition so far. */
  stop(): void;
  /** The paper's run from `initial`, or from a deliberately poor partition. */
  trace(graph: Graph, k: number, initial: Assignment | null): { steps: readonly TraceStep[] } | { failure: Failure };
  importGraph(source: ImportSource, options: ReadingOptions): Promise<Imported>;
}

export interface SolverEvents {
  found(best: Presentation): void;
  progress(fraction: number): void;
}
