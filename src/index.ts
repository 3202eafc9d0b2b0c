// The library. docs/library.md is its manual.
import { findPlan } from './library/findPlan';
import { type Host, scoreWith, solveWith, verifyWith } from './library/operations';
import type {
  Graph,
  Plan,
  Result,
  ScoreOptions,
  Scores,
  SolveOptions,
  Verification,
  VerifyOptions,
} from './library/types';
import { solveOnThreads } from './threads/solveOnThreads';

export * from './library/browser';
export { load } from './library/files';

const NODE: Host = { search: solveOnThreads, findPlan };

/** Splits the graph into connected parts, and proves a bound. The result equals the command line's JSON. */
export function solve(graph: Graph, options: SolveOptions = {}): Promise<Result> {
  return solveWith(NODE, graph, options);
}

/** Recomputes a result from the graph, or judges another tool's partition. */
export function verify(graph: Graph, plan: Plan, options: VerifyOptions = {}): Promise<Verification> {
  return verifyWith(NODE, graph, plan, options);
}

/** Measures any plans, valid or not, side by side under the same rules. It equals the JSON of `evenpart score`. */
export function score(graph: Graph, plans: readonly Plan[], options: ScoreOptions = {}): Promise<Scores> {
  return scoreWith(NODE, graph, plans, options);
}
