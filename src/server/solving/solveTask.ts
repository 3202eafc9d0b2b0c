import { isDeepStrictEqual } from 'node:util';
import type { Bound, Evidence } from '../../certificate/certificate';
import { evidenceFor } from '../../certificate/evidence';
import type { Problem } from '../../problem/problem';
import type { Channel } from '../../protocol/channel';
import { isNear, type Presentation, type SolveEnding, type SolverEvents, type SolveTask } from '../../protocol/solver';
import { type Outcome, type Solution, solutionOf, type SolveObserver } from '../../solver/solution';
import { solveOnThreads } from '../../threads/solveOnThreads';
import { findAnother } from './another';
import { coloursAfter } from './colouring';
import { withLaterBounds } from './laterBounds';
import { numberedLike } from './numbering';
import type { SolveSeries } from './solveSeries';
import { Throttle } from './throttle';

const SOLUTION_EVERY_MS = 150;
const PROGRESS_EVERY_MS = 200;
/** Left to the editor. */
const SPARE_CORES = 1;

export async function solveTask(
  task: SolveTask,
  signal: AbortSignal,
  parent: Channel<SolverEvents>,
): Promise<SolveEnding> {
  const present = createPresenter(task);
  const solutions = new Throttle(SOLUTION_EVERY_MS);
  const progress = new Throttle(PROGRESS_EVERY_MS);
  // The first result says that work is under way, and a message before it would only delay it.
  progress.run(() => undefined);
  try {
    const outcome = await pursue(task, {
      signal,
      onSolution: (solution) => solutions.run(() => parent.notify('found', present(solution))),
      onProgress: (fraction) => progress.run(() => parent.notify('progress', fraction)),
    });
    if (!outcome) return { found: null, failure: null, stopped: signal.aborted };
    if (outcome.ok) return { found: present(outcome.solution), failure: null, stopped: outcome.stopped };
    const { failure } = outcome;
    if (failure.reason !== 'limits' || !failure.nearest) return { found: null, failure, stopped: signal.aborted };
    const found = present(failure.nearest);
    return { found, failure: { ...failure, nearest: found.solution }, stopped: signal.aborted };
  } finally {
    solutions.cancel();
    progress.cancel();
  }
}

/** Null where another plan was asked for, and none was found. */
async function pursue(task: SolveTask, observer: SolveObserver): Promise<Outcome | null> {
  const { problem, options, aim, previous } = task;
  const { signal, onProgress } = observer;
  // It is not known how many searches there will be, so each gets half of what is left of the bar.
  let left = 1;
  const search: SolveSeries = {
    isStopped: () => signal?.aborted === true,
    async solve(posed, method) {
      const watcher = { signal, onProgress: (fraction: number) => onProgress?.(1 - left + (left * fraction) / 2) };
      const outcome = await solveOnThreads(posed, { ...method, without: ['relax'] }, watcher, SPARE_CORES);
      left /= 2;
      return outcome;
    },
  };

  if (aim?.kind === 'another') {
    const solution = await findAnother(problem, options, aim.rival, aim.seen, search);
    return solution && { ok: true, solution, stopped: search.isStopped() };
  }
  if (!previous || !isNear(task)) return solveOnThreads(problem, options, observer, SPARE_CORES);
  const outcome =
    aim?.kind === 'repair'
      ? restated(problem, await search.solve(aim.leastChange, options))
      : await search.solve(problem, { ...options, initial: previous.assignment, steady: true });
  if (!outcome.ok || outcome.stopped) return outcome;
  return {
    ...outcome,
    solution: await withLaterBounds(problem, outcome.solution, options.effort ?? 'normal', observer),
  };
}

/** The outcome for other objectives under the same constraints, measured by those of `problem`. */
function restated(problem: Problem, outcome: Outcome): Outcome {
  const measured = (found: Solution) => solutionOf(problem, found.k, found.assignment, found);
  if (outcome.ok) return { ...outcome, solution: measured(outcome.solution) };
  const { failure } = outcome;
  return failure.reason === 'limits' && failure.nearest
    ? { ok: false, failure: { ...failure, nearest: measured(failure.nearest) } }
    : outcome;
}

/** Readies each solution for display. */
function createPresenter({ problem, aim, previous }: SolveTask): (found: Solution) => Presentation {
  const { graph } = problem;
  let known: { k: number; bound: Bound; evidence: Evidence } | undefined;
  let reference: Parameters<typeof coloursAfter>[2] = previous;
  return (found) => {
    const { k, lowerBound, certificate } = found;
    const bound = { lowerBound, certificate };
    if (known?.k !== k || !isDeepStrictEqual(known.bound, bound))
      known = { k, bound, evidence: evidenceFor(graph, k, bound) };
    const isMatched = previous && aim && aim.kind !== 'afresh';
    const solution = isMatched ? numberedLike(problem, found, previous.assignment) : found;
    const colours = coloursAfter(graph, solution, reference);
    if (!previous?.colours) reference = { k, assignment: solution.assignment, colours };
    return { solution, evidence: known.evidence, colours };
  };
}
