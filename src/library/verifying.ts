// The verification of another tool's partition. The library and the command line both run this.
import { simpleBound } from '../certificate/bounds';
import type { Method, Rules } from '../problem/options';
import { type CheckedPartition, checkPlan, withBounds } from '../report/partitionFile';
import type { Solution, SolveObserver } from '../solver/solution';
import type { Input } from './input';
import { type GivenPlan, namedBy, readPlan } from './plans';
import { withRules } from './rules';
import type { LiveSolver } from './solving';

export interface JudgedPartition {
  /** With the options in place of the file's rules. */
  readonly input: Input;
  readonly checked: CheckedPartition;
  /** The partition with our bounds; null unless it is valid. */
  readonly solution: Solution | null;
  /** What the solver makes of the same problem. */
  readonly ours: Solution | null;
  readonly stopped: boolean;
}

/** A valid partition is measured against a bound, which takes a solve. */
export async function judgePartition(
  search: LiveSolver,
  given: Input,
  plan: GivenPlan,
  options: Rules & Pick<Method, 'effort' | 'threads'>,
  observer: SolveObserver,
): Promise<JudgedPartition> {
  const file = readPlan(plan, given.data, options);
  const { input } = withRules(given, namedBy(file, given.data, options));
  const checked = checkPlan(input.data, file);
  if (!checked.feasible) return { input, checked, solution: null, ours: null, stopped: false };

  // The search may find no way to keep the rules, although the file has one.
  const { problem, k } = checked;
  const outcome = await search(problem, { effort: options.effort, threads: options.threads }, observer);
  const ours = outcome.ok ? outcome.solution : null;
  const solution = withBounds(checked, ours ?? simpleBound(problem.graph, k));
  return { input, checked, solution, ours, stopped: outcome.ok && outcome.stopped };
}
