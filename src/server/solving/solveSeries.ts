import type { Problem } from '../../problem/problem';
import type { Outcome, SearchOptions } from '../../solver/solution';

/** Runs the solves on the way to one answer. They show progress and can be stopped, but report no partitions, and leave out the costly bounds. */
export interface SolveSeries {
  solve(problem: Problem, options: SearchOptions): Promise<Outcome>;
  isStopped(): boolean;
}
