import { expect } from 'vitest';
import { checkPartition } from '../../src/certificate/verify';
import { buildGraph } from '../../src/graph/build';
import type { Graph } from '../../src/graph/graph';
import { findBreaches } from '../../src/problem/constraints/constraints';
import type { Problem } from '../../src/problem/problem';
import type { SearchOptions, Solution } from '../../src/solver/solution';
import { solve } from '../../src/solver/solve';

/** Square grids, with no edge between them. In each, the vertex in row r and column c is r * side + c. */
export function grids(...sides: number[]): Graph {
  const ends: number[] = [];
  let first = 0;
  for (const side of sides) {
    for (let v = 0; v < side * side; v++) {
      if ((v + 1) % side !== 0) ends.push(first + v, first + v + 1);
      if (v + side < side * side) ends.push(first + v, first + v + side);
    }
    first += side * side;
  }
  return buildGraph(first, ends);
}

/** Divides a grid into squares of `width`, numbered row by row. */
export function squares(side: number, width: number): Int32Array {
  const squareOf = (v: number) => Math.floor(v / side / width) * (side / width) + Math.floor((v % side) / width);
  return Int32Array.from({ length: side * side }, (_, v) => squareOf(v));
}

/** At `quick`, unless the options say otherwise. */
export function solveWithinRules(problem: Problem, options: SearchOptions = {}): Solution {
  const outcome = solve(problem, { effort: 'quick', ...options });
  if (!outcome.ok) throw new Error(`There is no plan: ${outcome.failure.reason}.`);
  const { k, assignment } = outcome.solution;
  expect(checkPartition(problem.graph, k, assignment, problem.constraints.pins)).toEqual([]);
  expect(findBreaches(problem, k, assignment)).toEqual([]);
  return outcome.solution;
}
