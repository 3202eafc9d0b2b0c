// One solve, from what was asked to a verified solution. The library and the command line both run this.
import { labelsFor, type Plan, planOf, withLabels } from '../formats/partitions/plan';
import type { Diagnostic } from '../formats/text/diagnostic';
import { METHOD, type Method, pickOptions, type Rules } from '../problem/options';
import { pose } from '../problem/pose';
import type { Problem } from '../problem/problem';
import { partsOf } from '../problem/statedGraph';
import { failureDiagnostics } from '../report/failures';
import { lightIslandWarning } from '../report/islands';
import type { MaybeFile } from '../report/rules';
import type { Solution, SolveObserver } from '../solver/solution';
import type { solveLive } from '../solver/solve';
import { BAD_OPTION, errorFrom, EvenpartError } from './errors';
import type { Input } from './input';
import { type OpenedPlan, partsOfStart } from './plans';
import { withRules } from './rules';

/** `solveLive`, or where there are threads, the same on those. */
export type LiveSolver = typeof solveLive;

export interface SolveRequest {
  /** With the options in place of the file's rules. */
  readonly input: Input;
  readonly problem: Problem;
  readonly start: OpenedPlan | null;
  readonly warnings: readonly Diagnostic[];
}

/** The search has ended without a partition that keeps the rules. */
export class NoPartition extends EvenpartError {
  constructor(
    { code, message, diagnostics, file }: EvenpartError,
    readonly nearest: Plan | null,
  ) {
    super(code, message, diagnostics, file);
  }
}

export function prepareTask(given: Input, options: Rules, start: OpenedPlan | null): SolveRequest {
  const stated = partsOf(given.data.rules);
  // An empty graph has no partition for any k, and should be told so rather than asked for one.
  const k =
    partsOf(options) ??
    (stated === 'auto' ? stated : start && partsOfStart(start)) ??
    stated ??
    (given.data.graph.n === 0 ? 1 : null);
  if (k === null) {
    const advice = 'Give -k, such as "-k 4" (the option k in the library), or put "@parts 4" in a .graph file.';
    throw new EvenpartError(BAD_OPTION, `How many parts? ${advice}`);
  }
  // The graph has the initial plan already, under its name.
  const rules = { ...options, initial: undefined };
  const { input, warnings } = withRules(given, k === stated ? rules : { ...rules, k });
  const problem = pose(input.data, k);
  return { input, problem, start, warnings: [...warnings, ...lightIslandWarning(withPlaces(input), problem.k)] };
}

/** `stopped` says that a cancel or the time limit cut the search short. */
export async function runTask(
  search: LiveSolver,
  task: SolveRequest,
  options: Method,
  observer: SolveObserver,
): Promise<{ solution: Solution; stopped: boolean }> {
  const { input, problem } = task;
  const method = pickOptions<Method>(METHOD, options);
  const outcome = await search(problem, method, observer);
  if (outcome.ok) return outcome;
  const { failure } = outcome;
  const labelled = withLabels(withPlaces(input), { labels: labelsOf(task, Math.min(problem.k, problem.graph.n)) });
  const nearest = failure.reason === 'limits' && failure.nearest ? planFrom(task, failure.nearest, 'nearest') : null;
  throw new NoPartition(errorFrom(failureDiagnostics(labelled, problem.k, failure), input.path), nearest);
}

/** What the search found, under the labels of the plan that it started from. */
export function planFrom(task: SolveRequest, { k, assignment }: Solution, kind?: 'nearest'): Plan {
  return planOf({ k, assignment, labels: labelsOf(task, k) }, { kind: kind ?? (task.start ? 'repaired' : 'solved') });
}

function labelsOf({ start }: SolveRequest, k: number): readonly string[] {
  return start ? labelsFor(k, start.plan.labels) : [];
}

/** Only a `.graph` file knows where its vertices and directives stand. */
export function withPlaces({ file, data }: Input): MaybeFile {
  return { ...file, ...data };
}
