// The library where there are no files. `index.ts` adds those for Node.
import { solveLive } from '../solver/solve';
import { type Host, scoreWith, solveWith, verifyWith } from './operations';
import type { Graph, Plan, Result, ScoreOptions, Scores, SolveOptions, Verification, VerifyOptions } from './types';

export type { Diagnostic } from '../formats/text/diagnostic';
export type { Rules } from '../problem/options';
export type { ReadingOptions } from '../problem/readingOptions';
export { EvenpartError } from './errors';
export { fromEdges } from './fromEdges';
export { parse } from './parse';
export type * from './types';

const BROWSER: Host = { search: solveLive, findPlan: null };

export function solve(graph: Graph, options: SolveOptions = {}): Promise<Result> {
  return solveWith(BROWSER, graph, options);
}

export function verify(graph: Graph, plan: Plan, options: VerifyOptions = {}): Promise<Verification> {
  return verifyWith(BROWSER, graph, plan, options);
}

export function score(graph: Graph, plans: readonly Plan[], options: ScoreOptions = {}): Promise<Scores> {
  return scoreWith(BROWSER, graph, plans, options);
}
