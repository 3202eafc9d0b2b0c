// The library. docs/library.md is its manual.
import { findPlan } from './library/files';
import { type Host, solveWith, verifyWith } from './library/operations';
import type { Graph, Plan, Result, SolveOptions, Verification, VerifyOptions } from './library/types';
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
