// One solve, from what was asked to a verified solution. The library and the command line both run this.
import { FILE_START, type Diagnostic } from '../formats/text/diagnostic';
import { METHOD, type Method, pickOptions, type Rules } from '../problem/options';
import { pose } from '../problem/pose';
import type { Problem } from '../problem/problem';
import { partsOf } from '../problem/statedGraph';
import { failureDiagnostics, failureMessage } from '../report/failures';
import type { Failure, Solution, SolveObserver } from '../solver/solution';
import { solveLive } from '../solver/solve';
import { BAD_OPTION, errorFrom, EvenpartError } from './errors';
import type { Input } from './input';
import type { Start } from './plans';

export interface Solved {
  readonly problem: Problem;
  readonly solution: Solution;
  /** Cut short by a cancel or the time limit. */
  readonly stopped: boolean;
}

export async function solveInput(
  input: Input,
  options: Rules & Method,
  start: Start | null,
  observer: SolveObserver,
): Promise<Solved> {
  const { data } = input;
  // An empty graph has no partition for any k, and should be told so rather than asked for one.
  const k = partsOf(options) ?? start?.k ?? partsOf(data.rules) ?? (data.graph.n === 0 ? 1 : null);
  if (k === null) {
    const advice = 'Give -k, such as "-k 4" (the option k in the library), or put "@parts 4" in a .graph file.';
    throw new EvenpartError(BAD_OPTION, `How many parts? ${advice}`);
  }
  const problem = pose(data, k, options);
  const method = pickOptions<Method>(METHOD, options);
  const outcome = await solveLive(problem, { ...method, initial: start?.assignment }, observer);
  if (!outcome.ok) throw errorFrom(diagnoseFailure(input, problem.k, outcome.failure), input.path);
  return { problem, solution: outcome.solution, stopped: outcome.stopped };
}

/** Only a `.graph` file knows where its vertices and pins stand. */
export function diagnoseFailure({ file, data }: Input, k: number, failure: Failure): Diagnostic[] {
  const code = failure.reason !== 'pins' ? failure.reason : failure.proved ? 'pins-impossible' : 'pins-not-found';
  const diagnostics: Diagnostic[] = file
    ? failureDiagnostics({ ...file, ...data }, k, failure)
    : [{ code, severity: 'error', message: failureMessage(data, failure), range: FILE_START }];
  if (failure.reason !== 'paper-weighted') return diagnostics;
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    message: `${diagnostic.message} --weight none sets them aside.`,
  }));
}
