// One verification, of a result or of another tool's partition. The library and the command line both run this.
import { simpleBound } from '../certificate/bounds';
import type { ClaimedResult } from '../formats/partitions/readResult';
import type { Method, Rules } from '../problem/options';
import { pose } from '../problem/pose';
import { type CheckedPartition, checkPartitionFile } from '../report/partitionFile';
import { type CheckedResult, checkResult } from '../report/resultFile';
import { type Solution, solutionOf, type SolveObserver } from '../solver/solution';
import { solveLive } from '../solver/solve';
import type { Input } from './input';
import { partsOfPlan, type PlanFile } from './plans';

export interface JudgedPartition {
  readonly checked: CheckedPartition;
  /** The partition with our lower bound; null unless it is valid. */
  readonly solution: Solution | null;
  /** What the solver makes of the same problem. */
  readonly ours: Solution | null;
  readonly stopped: boolean;
}

export function verifyResult({ data }: Input, result: ClaimedResult, { k = result.k }: Rules): CheckedResult {
  return k === result.k
    ? checkResult(data, result)
    : { ok: false, faults: [`The result is for k = ${result.k}, not ${k}.`] };
}

/** A valid partition is measured against a bound, which takes a solve. */
export async function judgePartition(
  { data }: Input,
  plan: PlanFile,
  options: Rules & Pick<Method, 'effort'>,
  observer: SolveObserver,
): Promise<JudgedPartition> {
  const checked = checkPartitionFile(data, plan.bytes, partsOfPlan(plan, data, options));
  const { k, assignment, measures } = checked;
  if (!checked.feasible || !measures) return { checked, solution: null, ours: null, stopped: false };

  // The search may find no way to keep the pins, although the file has one.
  const problem = pose(data, k, options);
  const outcome = await solveLive(problem, { effort: options.effort }, observer);
  const ours = outcome.ok ? outcome.solution : null;
  const solution = solutionOf(problem, k, assignment, ours ?? simpleBound(problem.graph, k));
  return { checked, solution, ours, stopped: outcome.ok && outcome.stopped };
}
