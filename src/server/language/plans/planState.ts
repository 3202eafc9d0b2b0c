// What a graph shows, and why. The solver replaces only its own plans and the paint that it was asked to solve around.
import { isDeepStrictEqual } from 'node:util';
import { planOf, type PlanOrigin } from '../../../formats/partitions/plan';
import { isBetterSolution } from '../../../problem/compare';
import type { Presentation } from '../../../protocol/solver';
import type { ShownPlan } from '../../../protocol/views';
import type { Entry } from '../history/entry';
import { type SolveJob, withBoundsOf } from '../sessions/solveJob';
import type { JudgedPlan } from './judgedPlan';

/**
 * | state     | on screen                                     | the job's result          | after an edit               |
 * | --------- | --------------------------------------------- | ------------------------- | --------------------------- |
 * | following | the job's best so far                         | is shown                  | solved again                |
 * | recalled  | the solver's plan from an earlier visit       | is offered, if better     | solved again                |
 * | draft     | the pins, painted over `base`                 | is shown if few move      | painted over `base` again   |
 * | kept      | a plan that the user chose, painted or opened | is offered, if better     | stays                       |
 * | declined  | the same                                      | has been turned down      | stays, and offers come anew |
 */
export type PlanState = Following | Holding | Draft;

export interface Following {
  readonly kind: 'following';
  readonly job: SolveJob;
  /** Who asked. The result of a thorough solve is then kept. */
  readonly cause: 'automatic' | 'solved' | 'thorough';
}

export interface Holding {
  readonly kind: 'recalled' | 'kept' | 'declined';
  readonly job: SolveJob;
  readonly held: JudgedPlan;
  readonly entry: Entry;
}

export interface Draft extends Omit<Holding, 'kind'> {
  readonly kind: 'draft';
  /** Erasing a stroke brings back what this has under it. */
  readonly base: Entry;
}

/** Where the rules cannot be met, the plan that comes nearest. */
export function resultOf({ best, nearest }: SolveJob): Presentation | null {
  return best ?? nearest;
}

/** A job's parts are matched to the plan that it started from, and so take that plan's labels. */
export function planFrom(
  { task, best }: SolveJob,
  { solution, colours }: Presentation,
  origin?: PlanOrigin,
): ShownPlan {
  const labels = task.labels ?? task.previous?.labels;
  return { ...planOf({ ...solution, labels }, best ? (origin ?? { kind: 'solved' }) : { kind: 'nearest' }), colours };
}

export function shownPlan(state: PlanState): ShownPlan | null {
  if (state.kind !== 'following') return state.held.plan;
  const result = resultOf(state.job);
  return result && planFrom(state.job, result);
}

export function isValid(state: PlanState): boolean {
  return state.kind === 'following' ? state.job.best !== null : state.held.faults.length === 0;
}

/** The job's result, where the user might want it in place of the plan on screen. */
export function improvement(state: PlanState): Presentation | null {
  if (state.kind === 'following') return null;
  const { job, held } = state;
  const found = resultOf(job);
  if (!found || isDeepStrictEqual(found.solution.assignment, held.whole.solution.assignment)) return null;
  if (held.faults.length === 0 && !job.best) return null;
  // The comparison knows the limits, and takes the rest for granted.
  const isUnfit = held.faults.some(({ code }) => job.best !== null || code !== 'outside-limits');
  return isUnfit || isBetterSolution(job.task.problem, found.solution, held.whole.solution) ? found : null;
}

/** What is about to replace a draft by itself is no offer. */
export function offerIn(state: PlanState): Presentation | null {
  const isOpen =
    state.kind === 'draft' ? state.job.hasAnswer || state.job.progress === null : state.kind !== 'declined';
  return isOpen ? improvement(state) : null;
}

/** The plan on screen with the strongest bounds that are known. Every vertex has a part in it. */
export function wholeOf(state: PlanState): Presentation | null {
  const { job } = state;
  if (state.kind === 'following') return resultOf(job);
  return job.best ? withBoundsOf(job.task.problem, state.held.whole, job.best) : state.held.whole;
}
