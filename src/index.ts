// The library. docs/library.md is its manual.
import { readPlanFile } from './library/files';
import { solveWith, verifyWith } from './library/operations';
import type { Graph, Plan, Result, SolveOptions, Verification, VerifyOptions } from './library/types';

export * from './library/browser';
export { load } from './library/files';

/** Splits the graph into connected parts, and proves a bound. The result equals the command line's JSON. */
export function solve(graph: Graph, options: SolveOptions = {}): Promise<Result> {
  return solveWith(readPlanFile, graph, options);
}

/** Recomputes a result from the graph, or judges another tool's partition. */
export function verify(graph: Graph, plan: Plan, options: VerifyOptions = {}): Promise<Verification> {
  return verifyWith(readPlanFile, graph, plan, options);
}
