// The library's `solve`, `verify` and `score`: they check what a program passes, and answer in the command line's JSON.
import { NO_PART } from '../formats/partitions/labels';
import { planOf } from '../formats/partitions/plan';
import { UNASSIGNED } from '../graph/partition';
import { METHOD, RULES, type Rules } from '../problem/options';
import { anyText } from '../problem/valueTypes';
import { checkResult } from '../report/resultFile';
import { writeScores } from '../report/score/json';
import { scorePlans } from '../report/score/score';
import type { SolveObserver } from '../solver/solution';
import { anything, checkedOptions, isList, isRecord } from './checkOptions';
import { misuse } from './errors';
import { inFileUnits, type Input, inputOf, planText } from './input';
import { withPins } from './pins';
import { type GivenPlan, type PlanFile, type PlanFinder, type PlanOptions, savedJson, withInitial } from './plans';
import { prepareScoring } from './scoring';
import { planFrom, prepareTask, runTask, type LiveSolver } from './solving';
import type {
  Fault,
  Graph,
  Plan,
  Result,
  ScoreOptions,
  Scores,
  SolveOptions,
  Verification,
  VerifyOptions,
} from './types';
import { judgePartition, underRulesOf } from './verifying';

/** What Node has and a browser lacks. */
export interface Host {
  readonly search: LiveSolver;
  /** Null where there are no files. */
  readonly findPlan: PlanFinder | null;
}

/** Once they are checked, the rules are each in one form. */
type Checked<Options> = Omit<Options, keyof Rules | keyof PlanOptions> & Rules & PlanOptions;

const PLAN = 'a result, a list of part numbers, { column } or the path of a partition file';

const FUNCTION = anything('a function', (value) => typeof value === 'function');

const PROBLEM_OPTIONS = {
  ...RULES,
  pins: anything('a list of { vertex, part }', Array.isArray),
  initial: anything(PLAN, (value) => value !== null),
  unassigned: {
    type: { ...anyText('a label'), coerce: (value: unknown) => (typeof value === 'number' ? String(value) : value) },
  },
  sheet: { type: anyText("a table's name") },
};

const SCORE_OPTIONS = {
  ...PROBLEM_OPTIONS,
  columns: {
    type: {
      ...anything(
        'a list of columns',
        (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
      ).type,
      coerce: (value: unknown) => (typeof value === 'string' ? value.split(',').map((name) => name.trim()) : value),
    },
  },
  onWarning: FUNCTION,
};

const VERIFY_OPTIONS = {
  ...PROBLEM_OPTIONS,
  effort: METHOD.effort,
  threads: METHOD.threads,
  signal: anything('an AbortSignal', (value) => isRecord(value) && typeof value.aborted === 'boolean'),
};

const SOLVE_OPTIONS = { ...VERIFY_OPTIONS, ...METHOD, onProgress: FUNCTION, onWarning: FUNCTION };

export async function solveWith(host: Host, graph: Graph, given: SolveOptions): Promise<Result> {
  const options = checkedOptions('solve', given, SOLVE_OPTIONS) as Checked<SolveOptions>;
  const { input, start } = await withStart(host, withPins(inputOf('solve', graph), options.pins), options);
  const task = prepareTask(input, options, start);
  for (const warning of [...(start?.warnings ?? []), ...task.warnings]) options.onWarning?.(warning);
  const { solution } = await runTask(host.search, task, options, observerFor(input, options));
  return JSON.parse(planText(task.input, planFrom(task, solution), solution)) as Result;
}

export async function verifyWith(host: Host, graph: Graph, plan: Plan, given: VerifyOptions): Promise<Verification> {
  const options = checkedOptions('verify', given, VERIFY_OPTIONS) as Checked<VerifyOptions>;
  const input = withPins(inputOf('verify', graph), options.pins);
  const passed = (text: string): Verification => ({ ok: true, faults: [], result: JSON.parse(text) as Result });
  const failed = (faults: Fault[]): Verification => ({ ok: false, faults, result: null });
  const source = await asPlan(host, 'verify', plan, input, options);
  const saved = savedJson(source);
  if (saved && 'certificate' in saved) {
    const checked = checkResult(input.data, saved, { ...options, initial: undefined });
    if (!checked.ok) return failed(checked.faults.map((message) => ({ code: 'wrong-result', message })));
    const { posed, solution } = checked;
    return passed(
      planText({ ...input, data: posed }, planOf({ ...solution, labels: saved.labels }, { kind: 'given' }), solution),
    );
  }
  const posed = underRulesOf((await withStart(host, input, options)).input, saved);
  const judged = await judgePartition(host.search, posed, source, options, { signal: options.signal });
  if (judged.plan && judged.checked.feasible) return passed(planText(judged.input, judged.plan, judged.solution));
  const errors = judged.checked.diagnostics.filter(({ severity }) => severity === 'error');
  return failed(errors.map(({ code, message }) => ({ code, message })));
}

export async function scoreWith(
  host: Host,
  graph: Graph,
  listed: readonly Plan[],
  given: ScoreOptions,
): Promise<Scores> {
  const options = checkedOptions('score', given, SCORE_OPTIONS) as Checked<ScoreOptions> & { columns?: string[] };
  const { input: posed, start } = await withStart(host, withPins(inputOf('score', graph), options.pins), {
    ...options,
    k: undefined,
  });
  if (!Array.isArray(listed) || listed.length === 0 || typeof listed[0] === 'number')
    throw misuse('score', 'a list of plans', listed);
  const sources: GivenPlan[] = [];
  for (const plan of listed) sources.push(await asPlan(host, 'score', plan, posed, options));
  const { input, plans, initial, opened, warnings } = prepareScoring(posed, sources, start, options);
  for (const warning of [...warnings, ...opened.flatMap((plan) => plan.warnings)]) options.onWarning?.(warning);
  return JSON.parse(
    writeScores(input.data, scorePlans(input.data, plans, { initial, columns: options.columns })),
  ) as Scores;
}

async function withStart(host: Host, input: Input, options: Rules & PlanOptions): ReturnType<typeof withInitial> {
  const initial =
    options.initial === undefined ? undefined : await asPlan(host, 'initial', options.initial, input, options);
  return withInitial(host.findPlan, input, initial, options);
}

/** A value becomes the file that would hold it, so that both are checked by the same code. */
async function asPlan(
  { findPlan }: Host,
  name: string,
  plan: unknown,
  input: Input,
  options: PlanOptions,
): Promise<GivenPlan> {
  const holding = (text: string): PlanFile => ({ path: null, bytes: new TextEncoder().encode(text) });
  if (typeof plan === 'string' && plan !== '' && findPlan) return findPlan(plan, input.data, options);
  if (isRecord(plan) && typeof plan.column === 'string') return { path: null, column: plan.column };
  if (isRecord(plan) && 'assignment' in plan) return holding(JSON.stringify(plan));
  if (!isList(plan)) throw misuse(name, findPlan ? PLAN : 'a result or a list of part numbers', plan);
  const parts = Array.from(plan);
  const bad = parts.findIndex((part) => !Number.isSafeInteger(part));
  if (bad >= 0) throw misuse(name, `a whole number as the part of vertex ${bad}`, parts[bad]);
  return holding(parts.map((part) => (part === UNASSIGNED ? NO_PART : part)).join('\n'));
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
