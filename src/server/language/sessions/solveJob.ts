import { isBetterSolution } from '../../../problem/compare';
import { proofsOf } from '../../../certificate/proof';
import type { Problem } from '../../../problem/problem';
import type { Failure } from '../../../solver/solution';
import { messageOf } from '../../../protocol/channel';
import { ProcessFault } from '../../process/supervisor';
import type { SolverPool } from '../../solving/pool';
import { withProofs } from '../../solving/proofs';
import { isNear, type Presentation, type SolveEnding, type SolveTask } from '../../../protocol/solver';

export interface SolveJobListener {
  readonly isUrgent: () => boolean;
  readonly onChange: () => void;
  readonly onProgress?: (fraction: number) => void;
  readonly onFault?: (message: string) => void;
}

export interface EarlierResult {
  readonly shown: Presentation;
  /** If false, the job's final answer replaces it even when that is worse. */
  readonly isKeptIfBetter: boolean;
}

/** One solve of one graph, from its wait in the queue to its last answer. */
export class SolveJob {
  /** The best valid partition so far. */
  best: Presentation | null;
  /** Where there is none: the one that comes nearest to the limits. */
  nearest: Presentation | null = null;
  failure: Failure | null = null;
  /** Why the solver broke down, as a sentence. */
  fault: string | null = null;
  /** From 0 to 1 until the job ends, then null. */
  progress: number | null = 0;
  /** Whether it ran to its end. */
  isComplete = false;
  readonly done: Promise<void>;
  private readonly controller = new AbortController();

  /** `earlier` is a result for the same task, which is shown until the job has one that is no worse. */
  constructor(
    pool: SolverPool,
    readonly task: SolveTask,
    private readonly listener: SolveJobListener,
    private readonly earlier: EarlierResult | null = null,
  ) {
    this.best = earlier?.shown ?? null;
    this.done = this.run(pool);
  }

  /** Whether its partition will change no more, though its bounds may. A search near a plan reports only its last. */
  get hasAnswer(): boolean {
    return this.progress === null ? this.isComplete : this.best !== null && !this.earlier && isNear(this.task);
  }

  /** The best partition so far stays. */
  cancel(): void {
    this.controller.abort();
  }

  private async run(pool: SolverPool): Promise<void> {
    const { task, listener } = this;
    try {
      const ending = await pool.run({
        run: (solver) => solver.call('solve', task),
        size: task.problem.graph.n + task.problem.graph.neighbours.length,
        isUrgent: listener.isUrgent,
        signal: this.controller.signal,
        events: {
          found: (best) => {
            this.keepBest(best);
            listener.onChange();
          },
          progress: (fraction) => {
            this.progress = fraction;
            listener.onProgress?.(fraction);
          },
        },
      });
      if (ending) this.end(ending);
    } catch (error) {
      if (!this.controller.signal.aborted) {
        this.fault = describeSolverFault(error);
        listener.onFault?.(this.fault);
      }
    }
    this.progress = null;
    listener.onChange();
  }

  private end({ found, failure, stopped }: SolveEnding): void {
    this.isComplete = !stopped;
    if (failure && !this.best) {
      this.nearest = found;
      this.failure = stopped ? null : failure;
    }
    if (failure || !found) return;
    if (stopped || this.earlier?.isKeptIfBetter) this.keepBest(found);
    else this.best = found;
  }

  /** Keeps the better partition and the stronger bounds, which may come from different solves. */
  private keepBest(found: Presentation): void {
    const { best: held, task } = this;
    if (!held) {
      this.best = found;
      return;
    }
    // A tie goes to a partition that the user has been looking at since before this solve.
    const isKept = this.earlier?.isKeptIfBetter
      ? !isBetterSolution(task.problem, found.solution, held.solution)
      : isBetterSolution(task.problem, held.solution, found.solution);
    this.best = isKept ? withBoundsOf(task.problem, held, found) : withBoundsOf(task.problem, found, held);
  }
}

/** A partition with whichever bounds are stronger: its own, or those of another for the same problem. */
export function withBoundsOf(problem: Problem, kept: Presentation, other: Presentation): Presentation {
  const [ours, theirs] = [kept.solution, other.solution];
  const proof = theirs.k === ours.k && theirs.lowerBound > ours.lowerBound ? other : kept;
  const { lowerBound, certificate } = proof.solution;
  const solution = { ...withProofs(problem, ours, proofsOf(theirs.objectives)), lowerBound, certificate };
  return { ...kept, solution, evidence: proof.evidence };
}

export function describeSolverFault(error: unknown): string {
  if (!(error instanceof ProcessFault)) return `The solver failed: ${messageOf(error)}`;
  if (error.reason === 'heap-cap')
    return 'The solver ran out of memory, and desktop VS Code caps its heap at 4 GB whatever evenpart.solverMemory says. Solve this file on the command line.';
  if (error.reason === 'memory')
    return 'The solver ran out of memory. Raise the setting evenpart.solverMemory, then solve again.';
  return `The solver ${error.message}, and has been restarted. Edit the file or run Solve to try again.`;
}
