// The library's `solve` and `verify`: they check what a program passes, and answer in the command line's JSON.
import { writeResult } from '../formats/partitions/result';
import { METHOD, RULES } from '../problem/options';
import type { Solution, SolveObserver } from '../solver/solution';
import { anything, checkOptions, isList, isRecord } from './checkOptions';
import { misuse } from './errors';
import { inFileUnits, type Input, inputOf } from './input';
import { withPins } from './pins';
import { claimedResult, type PlanFile, readStart } from './plans';
import { solveInput } from './solving';
import type { Fault, Graph, Plan, Result, SolveOptions, Verification, VerifyOptions } from './types';
import { judgePartition, verifyResult } from './verifying';

/** Null where there are no files. */
export type PlanReader = ((path: string) => PlanFile) | null;

const PLAN = 'a result, a list of part numbers or the path of a partition file';

const VERIFY_OPTIONS = {
  ...RULES,
  effort: METHOD.effort,
  pins: anything('a list of { vertex, part }', Array.isArray),
  signal: anything('an AbortSignal', (value) => isRecord(value) && typeof value.aborted === 'boolean'),
};

const SOLVE_OPTIONS = {
  ...VERIFY_OPTIONS,
  ...METHOD,
  initial: anything(PLAN, (value) => value !== null),
  onProgress: anything('a function', (value) => typeof value === 'function'),
};

export async function solveWith(read: PlanReader, graph: Graph, options: SolveOptions): Promise<Result> {
  checkOptions('solve', options, SOLVE_OPTIONS);
  const input = withPins(inputOf('solve', graph), options.pins);
  const { initial } = options;
  const start = initial === undefined ? null : readStart(asPlanFile('initial', initial, read), input.data, options);
  const { solution } = await solveInput(input, options, start, observerFor(input, options));
  return asResult(input, solution);
}

export async function verifyWith(
  read: PlanReader,
  graph: Graph,
  plan: Plan,
  options: VerifyOptions,
): Promise<Verification> {
  checkOptions('verify', options, VERIFY_OPTIONS);
  const input = withPins(inputOf('verify', graph), options.pins);
  const passed = (solution: Solution): Verification => ({ ok: true, faults: [], result: asResult(input, solution) });
  const failed = (faults: Fault[]): Verification => ({ ok: false, faults, result: null });
  const file = asPlanFile('verify', plan, read);
  const result = claimedResult(file);
  if (result) {
    const checked = verifyResult(input, result, options);
    return checked.ok
      ? passed(checked.solution)
      : failed(checked.faults.map((message) => ({ code: 'wrong-result', message })));
  }
  const { checked, solution } = await judgePartition(input, file, options, { signal: options.signal });
  return solution ? passed(solution) : failed(checked.diagnostics.map(({ code, message }) => ({ code, message })));
}

/** A value becomes the file that would hold it, so that both are checked by the same code. */
function asPlanFile(name: string, plan: unknown, read: PlanReader): PlanFile {
  const holding = (text: string): PlanFile => ({ path: null, bytes: new TextEncoder().encode(text) });
  if (typeof plan === 'string' && plan !== '' && read) return read(plan);
  if (isRecord(plan) && 'assignment' in plan) return holding(JSON.stringify(plan));
  if (!isList(plan)) throw misuse(name, read ? PLAN : 'a result or a list of part numbers', plan);
  const parts = Array.from(plan);
  const bad = parts.findIndex((part) => !Number.isSafeInteger(part));
  if (bad >= 0) throw misuse(name, `a whole number as the part of vertex ${bad}`, parts[bad]);
  return holding(parts.join('\n'));
}

function asResult({ data, weight }: Input, solution: Solution): Result {
  return JSON.parse(writeResult(data, solution, weight)) as Result;
}

function observerFor({ data }: Input, { signal, onProgress }: SolveOptions): SolveObserver {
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
