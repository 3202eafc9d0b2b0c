import type { Assignment } from '../../../graph/partition';
import { criteriaFor, isBetter } from '../../../problem/compare';
import type { Failure, Solution } from '../../../solver/solution';
import { messageOf } from '../../../protocol/channel';
import { ProcessFault } from '../../process/supervisor';
import type { SolverPool } from '../../solving/pool';
import type { BestSoFar, Presentation, SolveTask } from '../../../protocol/solver';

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

const NOTHING: BestSoFar = { own: null, saved: null };

/** One solve of one graph, from its wait in the queue to its last answer. */
export class SolveJob {
  failure: Failure | null = null;
  /** Why the solver broke down, as a sentence. */
  fault: string | null = null;
  /** From 0 to 1 until the job ends, then null. */
  progress: number | null = 0;
  /** Whether it ran to its end. */
  isComplete = false;
  readonly done: Promise<void>;
  private best: BestSoFar;
  private showsSaved: boolean;
  private readonly controller = new AbortController();

  /** `earlier` is a result for the same task, which is shown until the job has one that is no worse. */
  constructor(
    pool: SolverPool,
    private readonly task: SolveTask,
    private readonly listener: SolveJobListener,
    private readonly earlier: EarlierResult | null = null,
  ) {
    this.best = { ...NOTHING, own: earlier?.shown ?? null };
    this.showsSaved = task.saved !== undefined;
    this.done = this.run(pool);
  }

  get shown(): Presentation | null {
    return this.showsSaved ? this.best.saved : this.best.own;
  }

  /** The solver's result, even while a saved partition is shown. */
  get own(): Presentation | null {
    return this.best.own;
  }

  get isSaved(): boolean {
    return this.showsSaved;
  }

  /** The partition from a file that is shown, if any. */
  get saved(): Assignment | undefined {
    return this.showsSaved ? this.task.saved : undefined;
  }

  /** The solver's result where it beats the saved partition that is shown. */
  get offer(): Solution | null {
    const { own, saved } = this.best;
    if (!this.showsSaved || !own || !saved) return null;
    return this.beats(own.solution, saved.solution) ? own.solution : null;
  }

  acceptOffer(): void {
    if (this.offer) this.showsSaved = false;
  }

  /** The kept partition so far stays. */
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
      if (ending?.stopped) {
        this.keepBest(ending.best);
      } else if (ending) {
        if (this.earlier?.isKeptIfBetter) this.keepBest(ending.best);
        else this.best = ending.best;
        this.failure = this.shown ? null : ending.failure;
        this.isComplete = true;
      }
    } catch (error) {
      if (!this.controller.signal.aborted) {
        this.fault = describeSolverFault(error);
        listener.onFault?.(this.fault);
      }
    }
    this.progress = null;
    listener.onChange();
  }

  /** The slack is measured from the least size that either solve saw, not from a size that already includes it. */
  private beats(challenger: Solution, holder: Solution): boolean {
    const leastSize = Math.min(...[challenger, holder].map(({ size, sizeWithoutSlack }) => sizeWithoutSlack ?? size));
    return isBetter(challenger, holder, criteriaFor(this.task.problem, leastSize));
  }

  /** Keeps the better partition and the higher bound, which may come from different solves. */
  private keepBest(best: BestSoFar): void {
    const [held, found] = [this.best.own, best.own];
    if (!held || !found) {
      this.best = { ...best, own: found ?? held };
      return;
    }
    const kept = this.beats(held.solution, found.solution) ? held : found;
    const proof = found.solution.lowerBound < held.solution.lowerBound ? held : found;
    const { lowerBound, certificate } = proof.solution;
    const solution = { ...kept.solution, lowerBound, certificate };
    this.best = { ...best, own: { ...kept, solution, evidence: proof.evidence } };
  }
}

export function describeSolverFault(error: unknown): string {
  if (!(error instanceof ProcessFault)) return `The solver failed: ${messageOf(error)}`;
  if (error.reason === 'heap-cap')
    return 'The solver ran out of memory, and desktop VS Code caps its heap at 4 GB whatever evenpart.solverMemory says. Solve this file on the command line.';
  if (error.reason === 'memory')
    return 'The solver ran out of memory. Raise the setting evenpart.solverMemory, then solve again.';
  return `The solver ${error.message}, and has been restarted. Edit the file or run Solve to try again.`;
}
