import { type Assignment, measure, UNASSIGNED } from '../../graph/partition';
import { numberedLike as renumber } from '../../problem/numbering';
import { findObjective, type Problem } from '../../problem/problem';
import type { Solution } from '../../solver/solution';

/** The same solution under the part numbers that agree most with `reference`. Under `change` they are the initial plan's. */
export function numberedLike(problem: Problem, solution: Solution, reference: Assignment): Solution {
  if (findObjective(problem, 'change')) return solution;
  const assignment = renumber(problem, solution.k, solution.assignment, reference);
  return { ...solution, assignment, parts: measure(problem.graph, solution.k, assignment).parts };
}

/** How many vertices have another part in `after`, of those that have one in `before`. */
export function countMoved(before: Assignment, after: Assignment): number {
  let moved = 0;
  for (let v = 0; v < after.length; v++) if (before[v] !== after[v] && before[v] !== UNASSIGNED) moved++;
  return moved;
}
