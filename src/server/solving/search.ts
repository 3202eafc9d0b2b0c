import type { Problem } from '../../problem/problem';
import type { Outcome, SearchOptions } from '../../solver/solution';

/** One solve on the way to an answer. It shows progress and can be stopped, but reports no partitions. */
export type Search = (problem: Problem, options: SearchOptions) => Promise<Outcome>;
