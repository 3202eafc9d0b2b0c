import { isDeepStrictEqual } from 'node:util';
import { planOf } from '../../../formats/partitions/plan';
import { isBetterSolution } from '../../../problem/compare';
import { isPlain } from '../../../problem/problem';
import { isNear } from '../../../protocol/solver';
import type { Origin } from '../../../report/verdict';
import type { Solution } from '../../../solver/solution';
import type { Revision } from '../sessions/revision';
import type { SolveJob } from '../sessions/solveJob';
import { judge } from './judgedPlan';
import { type PlanState, wholeOf } from './planState';

/** The best plan that any solve has shown or offered, for as long as it keeps the rules. No worse one is called the best found. */
export class BestSeen {
  private best: { readonly revision: Revision; readonly solution: Solution } | null = null;

  note(revision: Revision, { best, task }: SolveJob): void {
    if (!best) return;
    const rival = this.under(revision, best.solution.k);
    if (!rival || isBetterSolution(task.problem, best.solution, rival))
      this.best = { revision, solution: best.solution };
  }

  /** To be called the best found takes a search of the whole graph, which found no better. */
  originOf(revision: Revision, state: PlanState): Origin {
    const { job } = state;
    const { problem } = job.task;
    const shown = wholeOf(state)?.solution;
    const rivals = shown ? [job.best?.solution, this.under(revision, shown.k)] : [];
    if (shown && rivals.some((rival) => rival && isBetterSolution(problem, rival, shown))) return 'beaten';
    // What is said of a plain problem's result is its ratio to the bound, however it was found.
    if (isNear(job.task))
      return isPlain(problem) && job.best?.solution.assignment === shown?.assignment ? 'found' : 'given';
    return state.kind === 'following' || (job.best && job.progress === null) ? 'found' : 'given';
  }

  private under(revision: Revision, k: number): Solution | null {
    const { best } = this;
    if (!best || (best.solution.k !== k && revision.parts !== 'auto')) return null;
    if (best.revision === revision) return best.solution;
    const isSameGraph = isDeepStrictEqual(best.revision.problem.graph, revision.problem.graph);
    const judged = isSameGraph && judge(revision, planOf(best.solution, { kind: 'solved' }), { bound: best.solution });
    this.best = judged && judged.faults.length === 0 ? { revision, solution: judged.whole.solution } : null;
    return this.best?.solution ?? null;
  }
}
