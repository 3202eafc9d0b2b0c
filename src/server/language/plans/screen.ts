import { isBetterSolution } from '../../../problem/compare';
import { isPlain } from '../../../problem/problem';
import type { Presentation } from '../../../protocol/solver';
import type { ShownPlan } from '../../../protocol/views';
import type { Origin } from '../../../report/verdict';
import { countMoved } from '../../solving/numbering';
import { type SolveJob, withBoundsOf } from '../sessions/solveJob';
import type { HeldPlan } from './heldPlan';

/** A result is offered, and not simply shown, if it moves more than this many vertices and this share of them. */
const MANY_MOVES = { vertices: 20, share: 0.05 } as const;

/** What is shown for one problem: a plan that the user holds, else the solver's result. */
export class Screen {
  constructor(
    readonly job: SolveJob,
    public held: HeldPlan | null = null,
    /** Whether the user has turned the job's result down, or has chosen the held plan over it. */
    public isDeclined = false,
  ) {}

  /** The one partition of the picture, the text, the status bar and every export. */
  get shown(): Presentation | null {
    const { held, job } = this;
    if (!held) return job.best ?? job.nearest;
    return job.best ? withBoundsOf(job.task.problem, held.shown, job.best) : held.shown;
  }

  /** What is shown, without any paint that is yet to be solved around. */
  get plan(): ShownPlan | null {
    const { held, shown } = this;
    return held?.base ?? (shown && planOf(shown));
  }

  get isValid(): boolean {
    return this.held?.isValid ?? this.job.best !== null;
  }

  /** Whether it may be called the best found, which takes a search of the whole graph that found no better. */
  get origin(): Origin {
    const { held, job } = this;
    const { problem, aim } = job.task;
    // What is said of a plain problem's result is its ratio to the bound, however it was found.
    if (!held) return aim?.kind === 'near' && !isPlain(problem) ? 'given' : 'found';
    const found = aim?.kind === 'near' || job.progress !== null ? null : job.best;
    return found && !isBetterSolution(problem, found.solution, held.shown.solution) ? 'found' : 'given';
  }

  /** The job's result, where the user might want it in place of the held plan. */
  get offer(): Presentation | null {
    const { held, job } = this;
    const found = job.best ?? job.nearest;
    if (!held || !found || this.isDeclined) return null;
    const isBetter = held.faults.length > 0 || isBetterSolution(job.task.problem, found.solution, held.shown.solution);
    return isBetter ? found : null;
  }

  /** Whether it shows paint that the solver or the user has yet to decide on. */
  get isPending(): boolean {
    return this.held?.hasPaint === true && (this.job.progress !== null || this.offer !== null);
  }

  /** To be called when the job has news, or the offer is declined. */
  settle(): void {
    const { held } = this;
    if (!held || held.isFirm || !this.job.isComplete) return;
    const { offer } = this;
    if (!offer) {
      this.keepShown();
      return;
    }
    const { assignment } = offer.solution;
    const many = Math.max(MANY_MOVES.vertices, MANY_MOVES.share * assignment.length);
    if (countMoved(held.shown.solution.assignment, assignment) <= many) this.held = null;
  }

  /** Stops the solver from replacing a valid plan, as when that has been saved. */
  keepShown(): void {
    const { shown } = this;
    if (!shown || !this.isValid) return;
    this.held = { base: planOf(shown), shown, faults: [], isValid: true, hasPaint: false, isFirm: true };
  }
}

export function planOf({ solution: { k, assignment }, colours }: Presentation): ShownPlan {
  return { k, assignment, colours };
}
