// The one driver: it runs the schedule, and between its pauses reports, and stops if it is asked to.
import { componentsOf } from '../graph/components';
import { autoPartsOf, isPlain, type Problem } from '../problem/problem';
import type { Pausable } from './kernel/context';
import { nextTurn } from './nextTurn';
import { paperStartFault } from './paper/paper';
import { paperAlone } from './phases/ensureGuarantee';
import { packingSteps } from './phases/packParts';
import { ResultChecker } from './resultChecker';
import { begin, improve } from './schedule';
import { Search } from './search';
import type { Failure, Outcome, SearchOptions, SolveObserver } from './solution';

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

/** The clock decides only when to report and, with a time limit, when to stop. */
function* drive(
  problem: Problem,
  options: SearchOptions,
  { signal, onSolution, onProgress }: SolveObserver,
): Pausable<Outcome> {
  const timeUp = performance.now() + 1000 * (options.timeLimit ?? Infinity);
  const refusal = findRefusal(problem, options);
  if (refusal) return { ok: false, failure: refusal };
  const search = new Search(problem, options);
  const { context, incumbent, graph, k, preset } = search;
  const checker = new ResultChecker(search);
  const steps = search.steps + (isPlain(problem) ? preset.sizeSteps + packingSteps(graph, k, preset) : 0);
  // The paper's problem is shown only once its guarantee holds.
  const state = { isReady: !isPlain(problem) };
  const execution = (function* () {
    yield* options.algorithm === 'paper' ? search.run(paperAlone) : begin(search);
    state.isReady = true;
    yield;
    if (options.algorithm !== 'paper') yield* improve(search);
  })();

  for (let reportedVersion = 0, nextReport = 0; ; yield) {
    const { done = false } = execution.next();
    const now = performance.now();
    if (done || signal?.aborted || now >= timeUp) {
      if (incumbent.best && state.isReady) return checker.outcome(!done);
      const failure = incumbent.best ? null : search.routing?.failureSoFar;
      if (failure && (done || !autoPartsOf(problem))) return { ok: false, failure };
      if (done) throw new Error('The solver ended without a partition.');
    }
    const version = state.isReady && incumbent.keepsRules ? incumbent.version : 0;
    if (now >= nextReport || (reportedVersion === 0 && version > 0)) {
      if (version !== reportedVersion) onSolution?.(checker.current());
      reportedVersion = version;
      onProgress?.(Math.min(1, context.steps / steps || 0));
      nextReport = now + Math.max(REPORT_MILLISECONDS, 10 * (performance.now() - now));
    }
  }
}

/** What rules out a search before it begins. */
function findRefusal(problem: Problem, options: SearchOptions): Failure | null {
  const { graph, k } = problem;
  if (!Number.isInteger(k) || k < 1) throw new RangeError(`k must be a whole number from 1, not ${k}`);
  if (graph.n === 0) return { reason: 'empty-graph' };
  const { count } = componentsOf(graph);
  if (!autoPartsOf(problem) && k > graph.n) return { reason: 'too-many-parts', k, n: graph.n };
  if (!autoPartsOf(problem) && count > k) return { reason: 'too-many-components', k };
  if (options.algorithm !== 'paper') return null;
  if (!isPlain(problem)) return { reason: 'paper-rules' };
  if (problem.constraints.pins.length > 0) return { reason: 'paper-pins' };
  if (count > 1) return { reason: 'paper-disconnected' };
  const initial = options.initial ?? problem.initial;
  const detail = initial && paperStartFault(graph, k, initial);
  return detail ? { reason: 'paper-initial', detail } : null;
}
