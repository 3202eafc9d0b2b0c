import { constants, setPriority } from 'node:os';
import { isDeepStrictEqual } from 'node:util';
import { simpleBound } from '../../certificate/bounds';
import type { Bound, Evidence } from '../../certificate/certificate';
import { evidenceFor } from '../../certificate/evidence';
import { importBytes, importFile } from '../../formats/import/importFile';
import { findComponents } from '../../graph/components';
import { pose } from '../../problem/pose';
import { colourParts } from '../../report/colours';
import { poorPartition } from '../../solver/paper/paper';
import { type Solution, solutionOf } from '../../solver/solution';
import { solve, solveLive } from '../../solver/solve';
import type { Channel } from '../../protocol/channel';
import type {
  SolveEnding,
  BestSoFar,
  Presentation,
  SolverEvents,
  SolverService,
  SolveTask,
} from '../../protocol/solver';
import { Throttle } from './throttle';

const SOLUTION_EVERY_MS = 150;
const PROGRESS_EVERY_MS = 200;

export function createSolverService(parent: () => Channel<SolverEvents>): SolverService {
  yieldToEditor();
  let running: AbortController | undefined;
  return {
    solve: (task) => solveTask(task, (running = new AbortController()).signal, parent()),
    stop: () => running?.abort(),
    importGraph: (source, weight) =>
      'path' in source ? importFile(source.path, { weight }) : importBytes(source.bytes, source.name, { weight }),
    trace(graph, k, initial) {
      const hasPartition = k <= graph.n && findComponents(graph).count === 1;
      const start = initial ?? (hasPartition ? poorPartition(graph, k) : undefined);
      const outcome = solve(pose({ graph }, k), { algorithm: 'paper', initial: start, trace: true });
      return outcome.ok ? { steps: outcome.solution.trace ?? [] } : { failure: outcome.failure };
    },
  };
}

/** On few cores, a search that goes on for a better cut would otherwise hold up the drawing of its first result. */
function yieldToEditor(): void {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // The priority is lower already, and raising it is not allowed.
  }
}

async function solveTask(task: SolveTask, signal: AbortSignal, parent: Channel<SolverEvents>): Promise<SolveEnding> {
  const bestWith = createPresenter(task);
  if (task.saved) parent.notify('found', bestWith(null));
  const solutions = new Throttle(SOLUTION_EVERY_MS);
  const progress = new Throttle(PROGRESS_EVERY_MS);
  try {
    const outcome = await solveLive(task.problem, task.options, {
      signal,
      onSolution: (solution) => solutions.run(() => parent.notify('found', bestWith(solution))),
      onProgress: (fraction) => progress.run(() => parent.notify('progress', fraction)),
    });
    if (outcome.ok) return { best: bestWith(outcome.solution), failure: null, stopped: outcome.stopped };
    // A saved partition that keeps the pins outranks the solver's failure to find one.
    return { best: bestWith(null), failure: task.saved ? null : outcome.failure, stopped: signal.aborted };
  } finally {
    solutions.cancel();
    progress.cancel();
  }
}

/** Readies each solution for display, beside the saved partition, which shares the solver's bound. */
function createPresenter({ problem, saved, colours }: SolveTask): (own: Solution | null) => BestSoFar {
  const { graph, k } = problem;
  let known: { bound: Bound; evidence: Evidence } | undefined;
  let lastColours = colours;

  const present = (solution: Solution): Presentation => {
    const bound = { lowerBound: solution.lowerBound, certificate: solution.certificate };
    if (!known || !isDeepStrictEqual(known.bound, bound)) known = { bound, evidence: evidenceFor(graph, k, bound) };
    return { solution, evidence: known.evidence, colours: colourParts(graph, k, solution.assignment, lastColours) };
  };

  return (own) => {
    const best: { own: Presentation | null; saved: Presentation | null } = { own: own && present(own), saved: null };
    if (saved) {
      const solution = solutionOf(problem, k, saved, own ?? simpleBound(graph, k));
      best.saved = present({ ...solution, sizeWithoutPins: own?.sizeWithoutPins });
    }
    lastColours = (best.saved ?? best.own)?.colours;
    return best;
  };
}
