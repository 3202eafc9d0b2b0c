import { pose } from '../../src/problem/pose';
import { solve } from '../../src/solver/solve';

/** Solves with the problem's rules and the search's options in one object. */
export function solveGraph(graph, { k, pins = [], ...options }) {
  return solve(pose({ graph, pins }, k, options), options);
}
