import { checkBound, checkGuarantee, checkPartition } from '../certificate/verify';
import type { Problem } from '../problem/problem';
import type { Pausable } from './kernel/context';
import { nextTurn } from './nextTurn';
import { type Claim, Run } from './run';
import { type Outcome, type SearchOptions, type Solution, solutionOf, type SolveObserver } from './solution';

/** The longest that `solveLive` works without giving the event loop a turn, unless one step takes longer. */
const TURN_MILLISECONDS = 10;
/** Better results are reported no more often than this, nor so often that checking them slows the search. */
const REPORT_MILLISECONDS = 100;

/** Splits the graph into k non-empty connected parts, the heaviest as light as it can, and proves a lower bound. */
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

/** The clock decides only when to report and, with a time limit, when to stop. */
function* drive(
  problem: Problem,
  options: SearchOptions,
  { signal, onSolution, onProgress }: SolveObserver,
): Pausable<Outcome> {
  if (!Number.isInteger(problem.k) || problem.k < 1)
    throw new RangeError(`k must be a whole number from 1, not ${problem.k}`);
  const timeUp = performance.now() + 1000 * (options.timeLimit ?? Infinity);
  const run = new Run(problem, options);
  const checker = new ClaimChecker(problem, run);
  const execution = run.execute();
  let reportedVersion = 0;
  let nextReport = 0;
  for (;;) {
    const step = execution.next();
    if (step.done)
      return step.value
        ? { ok: false, failure: step.value }
        : { ok: true, solution: checker.current(), stopped: false };
    const now = performance.now();
    if (run.version > 0 && (signal?.aborted || now >= timeUp))
      return { ok: true, solution: checker.current(), stopped: true };

    if (now >= nextReport || (reportedVersion === 0 && run.version > 0)) {
      if (run.version !== reportedVersion) onSolution?.(checker.current());
      reportedVersion = run.version;
      onProgress?.(run.progress);
      nextReport = now + Math.max(REPORT_MILLISECONDS, 10 * (performance.now() - now));
    }
    yield;
  }
}

/** Turns a run's claims into solutions, checking each once. A claim that fails is our own bug, so it throws. */
class ClaimChecker {
  private last: { version: number; claim: Claim; solution: Solution } | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly run: Run,
  ) {}

  current(): Solution {
    const { last } = this;
    const { graph, k, pins } = this.problem;
    const { version } = this.run;
    const claim = this.run.claim();
    if (!claim) throw new Error('The solver ended without a partition.');
    if (last?.version === version && last.claim.trace === claim.trace) return last.solution;

    const { assignment, bound, trace, sizeWithoutPins, sizeWithoutSlack } = claim;
    const fault = checkPartition(graph, k, assignment, pins).at(0);
    if (fault) throw new Error(`The solver's partition failed its check: ${fault.kind}.`);
    const measured = solutionOf(this.problem, k, assignment, bound);
    // Checking an exhaustive search would only run it a second time.
    const isChecked = bound === last?.claim.bound || bound.certificate.kind === 'exhaustive';
    const flaw =
      measured.size < bound.lowerBound
        ? 'it is above the size'
        : isChecked
          ? null
          : checkBound(graph, k, bound, this.run.components);
    if (flaw) throw new Error(`The solver's lower bound failed its check: ${flaw}.`);

    // Slack, or staying close to a start, can give up the size that the guarantee was proved for.
    const promise = { guarantee: claim.guarantee, size: measured.size, lowerBound: bound.lowerBound };
    const holds = checkGuarantee(graph, k, promise, this.run.components) === null;
    const solution: Solution = {
      ...measured,
      guarantee: holds ? claim.guarantee : null,
      ...(trace && { trace }),
      ...(sizeWithoutPins !== undefined && { sizeWithoutPins }),
      ...(sizeWithoutSlack !== undefined && { sizeWithoutSlack }),
    };
    this.last = { version, claim, solution };
    return solution;
  }
}
