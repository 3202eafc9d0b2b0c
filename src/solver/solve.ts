import { isPlain, type Problem } from '../problem/problem';
import { ClaimChecker, type Claimant } from './claimChecker';
import type { Pausable } from './kernel/context';
import { nextTurn } from './nextTurn';
import { PinnedRun } from './rules/pinnedRun';
import { RulesRun } from './rules/rulesRun';
import { Run } from './run';
import type { Outcome, SearchOptions, SolveObserver } from './solution';

/** The longest that `solveLive` works without giving the event loop a turn, unless one step takes longer. */
const TURN_MILLISECONDS = 10;
/** Better results are reported no more often than this, nor so often that checking them slows the search. */
const REPORT_MILLISECONDS = 100;

/** Splits the graph into non-empty connected parts that keep the problem's rules, and proves a bound on its objective. */
export function solve(problem: Problem, options: SearchOptions = {}): Outcome {
  const driver = drive(problem, options, {});
  for (;;) {
    const step = driver.next();
    if (step.done) return step.value;
  }
}

/** The same, with the same result, but it can be watched and cancelled. */
export async function solveLive(problem: Problem, options: SearchOptions, observer: SolveObserver): Promise<Outcome> {
  const driver = drive(problem, options, observer);
  for (let turnEnds = performance.now() + TURN_MILLISECONDS; ;) {
    const step = driver.next();
    if (step.done) return step.value;
    if (performance.now() < turnEnds) continue;
    await nextTurn();
    turnEnds = performance.now() + TURN_MILLISECONDS;
  }
}

function runFor(problem: Problem, options: SearchOptions): Claimant {
  if (!isPlain(problem)) return new RulesRun(problem, options);
  return problem.constraints.pins.length > 0 ? new PinnedRun(problem, options) : new Run(problem, options);
}

/** The clock decides only when to report and, with a time limit, when to stop. */
function* drive(
  problem: Problem,
  options: SearchOptions,
  { signal, onSolution, onProgress }: SolveObserver,
): Pausable<Outcome> {
  if (!Number.isInteger(problem.k) || problem.k < 1)
    throw new RangeError(`k must be a whole number from 1, not ${problem.k}`);
  const timeUp = performance.now() + 1000 * (options.timeLimit ?? Infinity);
  const run = runFor(problem, options);
  const checker = new ClaimChecker(problem, run);
  const execution = run.execute();
  let reportedVersion = 0;
  let nextReport = 0;
  for (;;) {
    const step = execution.next();
    if (step.done) return step.value ? { ok: false, failure: step.value } : checker.outcome(false);
    const now = performance.now();
    if (signal?.aborted || now >= timeUp) {
      if (run.version > 0) return checker.outcome(true);
      if (run.failureSoFar) return { ok: false, failure: run.failureSoFar };
    }

    const version = run.keepsRules === false ? 0 : run.version;
    if (now >= nextReport || (reportedVersion === 0 && version > 0)) {
      if (version !== reportedVersion) onSolution?.(checker.current());
      reportedVersion = version;
      onProgress?.(run.progress);
      nextReport = now + Math.max(REPORT_MILLISECONDS, 10 * (performance.now() - now));
    }
    yield;
  }
}
