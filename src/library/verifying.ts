// The verification of another tool's partition. The library and the command line both run this.
import { simpleBound } from '../certificate/bounds';
import { type Plan, planOf, withLabels } from '../formats/partitions/plan';
import type { ClaimedPlan } from '../formats/partitions/readResult';
import type { Method, Rules } from '../problem/options';
import { type CheckedPartition, checkPlan, withBounds } from '../report/partitionFile';
import { posedBy } from '../report/resultFile';
import type { Solution, SolveObserver } from '../solver/solution';
import type { Input } from './input';
import { type GivenPlan, originOf, type PlanOptions, readPlan } from './plans';
import { withRules } from './rules';
import type { LiveSolver } from './solving';

export interface JudgedPartition {
  /** With the options in place of the file's rules, and with the plan's labels. */
  readonly input: Input;
  readonly checked: CheckedPartition;
  /** Null if it cannot be read. */
  readonly plan: Plan | null;
  /** The partition with our bounds; null unless it is valid, and one that our bounds are about. */
  readonly solution: Solution | null;
  /** What the solver makes of the same problem. */
  readonly ours: Solution | null;
  readonly stopped: boolean;
}

/** A saved plan without certificates is judged as any partition is, under the rules that it records. */
export function underRulesOf(input: Input, saved: ClaimedPlan | null): Input {
  if (!saved?.problem) return input;
  const { data } = input;
  const posed = posedBy(data, saved);
  const pins = [...data.pins, ...posed.pins.filter(({ vertex }) => vertex < data.graph.n)];
  const initial = posed.initial?.length === data.graph.n ? posed.initial : data.initial;
  return { ...input, data: { ...data, pins, initial, rules: { ...data.rules, ...posed.rules } } };
}

/** A valid partition is measured against a bound, which takes a solve. */
export async function judgePartition(
  search: LiveSolver,
  given: Input,
  source: GivenPlan,
  options: Rules & PlanOptions & Pick<Method, 'effort' | 'threads'>,
  observer: SolveObserver,
): Promise<JudgedPartition> {
  const file = readPlan(source, given.data, options);
  const ruled = withRules(given, { ...options, initial: undefined }).input;
  const checked = checkPlan(ruled.data, file);
  const plan = checked.measures && planOf(checked, originOf(source));
  const input = plan ? { ...ruled, data: withLabels(ruled.data, plan) } : ruled;
  if (!checked.feasible || !checked.isAsPosed)
    return { input, checked, plan, solution: null, ours: null, stopped: false };

  // The search may find no way to keep the rules, although the file has one.
  const { problem, k } = checked;
  const outcome = await search(problem, { effort: options.effort, threads: options.threads }, observer);
  const ours = outcome.ok ? outcome.solution : null;
  const solution = withBounds(checked, ours ?? simpleBound(problem.graph, k));
  return { input, checked, plan, solution, ours, stopped: outcome.ok && outcome.stopped };
}
