// The library's `solve` and `verify`: they check what a program passes, and answer in the command line's JSON.
import type { GraphData } from '../formats/graphData';
import { METHOD, RULES, type Rules } from '../problem/options';
import { checkResult } from '../report/resultFile';
import type { Solution, SolveObserver } from '../solver/solution';
import { anything, checkedOptions, isList, isRecord } from './checkOptions';
import { misuse } from './errors';
import { inFileUnits, type Input, inputOf, resultText } from './input';
import { withPins } from './pins';
import { claimedResult, type GivenPlan, type PlanFile, readStart } from './plans';
import { prepareTask, runTask, type LiveSolver } from './solving';
import type { Fault, Graph, Plan, Result, SolveOptions, Verification, VerifyOptions } from './types';
import { judgePartition } from './verifying';

/** What Node has and a browser lacks. */
export interface Host {
  readonly search: LiveSolver;
  /** Null where there are no files. */
  readonly findPlan: ((word: string, data: GraphData) => GivenPlan) | null;
}

/** Once they are checked, the rules are each in one form. */
type Checked<Options> = Omit<Options, keyof Rules> & Rules;

const PLAN = 'a result, a list of part numbers, { column } or the path of a partition file';

const FUNCTION = anything('a function', (value) => typeof value === 'function');

const VERIFY_OPTIONS = {
  ...RULES,
  effort: METHOD.effort,
  threads: METHOD.threads,
  pins: anything('a list of { vertex, part }', Array.isArray),
  signal: anything('an AbortSignal', (value) => isRecord(value) && typeof value.aborted === 'boolean'),
};

const SOLVE_OPTIONS = {
  ...VERIFY_OPTIONS,
  ...METHOD,
  initial: anything(PLAN, (value) => value !== null),
  onProgress: FUNCTION,
  onWarning: FUNCTION,
};

export async function solveWith(host: Host, graph: Graph, given: SolveOptions): Promise<Result> {
  const options = checkedOptions('solve', given, SOLVE_OPTIONS) as Checked<SolveOptions>;
  const input = withPins(inputOf('solve', graph), options.pins);
  const { initial, onWarning } = options;
  const start = initial === undefined ? null : readStart(asPlan(host, 'initial', initial, input), input.data, options);
  const task = prepareTask(input, options, start);
  for (const warning of [...(start?.warnings ?? []), ...task.warnings]) onWarning?.(warning);
  const { solution } = await runTask(host.search, task, options, observerFor(input, options));
  return asResult(task.input, solution);
}

export async function verifyWith(host: Host, graph: Graph, plan: Plan, given: VerifyOptions): Promise<Verification> {
  const options = checkedOptions('verify', given, VERIFY_OPTIONS) as Checked<VerifyOptions>;
  const input = withPins(inputOf('verify', graph), options.pins);
  const passed = (posed: Input, solution: Solution): Verification => ({
    ok: true,
    faults: [],
    result: asResult(posed, solution),
  });
  const failed = (faults: Fault[]): Verification => ({ ok: false, faults, result: null });
  const file = asPlan(host, 'verify', plan, input);
  const result = claimedResult(file);
  if (result) {
    const checked = checkResult(input.data, result, options);
    if (checked.ok) return passed({ ...input, data: checked.posed }, checked.solution);
    return failed(checked.faults.map((message) => ({ code: 'wrong-result', message })));
  }
  const judged = await judgePartition(host.search, input, file, options, { signal: options.signal });
  if (judged.solution) return passed(judged.input, judged.solution);
  const errors = judged.checked.diagnostics.filter(({ severity }) => severity === 'error');
  return failed(errors.map(({ code, message }) => ({ code, message })));
}

/** A value becomes the file that would hold it, so that both are checked by the same code. */
function asPlan({ findPlan: read }: Host, name: string, plan: unknown, input: Input): GivenPlan {
  const holding = (text: string): PlanFile => ({ path: null, bytes: new TextEncoder().encode(text) });
  if (typeof plan === 'string' && plan !== '' && read) return read(plan, input.data);
  if (isRecord(plan) && typeof plan.column === 'string') return { path: null, column: plan.column };
  if (isRecord(plan) && 'assignment' in plan) return holding(JSON.stringify(plan));
  if (!isList(plan)) throw misuse(name, read ? PLAN : 'a result or a list of part numbers', plan);
  const parts = Array.from(plan);
  const bad = parts.findIndex((part) => !Number.isSafeInteger(part));
  if (bad >= 0) throw misuse(name, `a whole number as the part of vertex ${bad}`, parts[bad]);
  return holding(parts.join('\n'));
}

function asResult(input: Input, solution: Solution): Result {
  return JSON.parse(resultText(input, solution)) as Result;
}

function observerFor({ data }: Input, { signal, onProgress }: Checked<SolveOptions>): SolveObserver {
  if (!onProgress) return { signal };
  let best: Parameters<typeof onProgress>[1] = null;
  return {
    signal,
    onSolution({ size, lowerBound, cut }) {
      best = {
        size: inFileUnits(size, data.weightDecimals),
        lowerBound: inFileUnits(lowerBound, data.weightDecimals),
        cut: inFileUnits(cut, data.edgeWeightDecimals),
      };
    },
    onProgress: (fraction) => onProgress(fraction, best),
  };
}
