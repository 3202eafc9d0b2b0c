import { type Assignment, measure, UNASSIGNED } from '../../graph/partition';
import type { Problem } from '../../problem/problem';
import type { Solution } from '../../solver/solution';

/**
 * The same solution under the part numbers that agree most with `reference`, largest overlaps first. A part with a pin
 * keeps its number, and the others trade numbers only with parts of the same share.
 */
export function numberedLike(problem: Problem, solution: Solution, reference: Assignment): Solution {
  const { graph, shares } = problem;
  const { pins } = problem.constraints;
  const { k, assignment } = solution;
  const numbers = new Int32Array(k).fill(UNASSIGNED);
  const isTaken = new Uint8Array(k);
  const give = (part: number, number: number): void => {
    if (numbers[part] !== UNASSIGNED || isTaken[number] || shares?.[part] !== shares?.[number]) return;
    numbers[part] = number;
    isTaken[number] = 1;
  };
  for (const { part } of pins) give(part, part);

  const overlaps = new Map<number, number>();
  assignment.forEach((part, v) => {
    const pair = part * k + reference[v];
    if (reference[v] >= 0 && reference[v] < k) overlaps.set(pair, (overlaps.get(pair) ?? 0) + 1);
  });
  for (const [pair] of [...overlaps].sort((a, b) => b[1] - a[1] || a[0] - b[0])) give(Math.floor(pair / k), pair % k);
  for (let part = 0, free = 0; part < k; part++) {
    while (isTaken[free]) free++;
    for (let number = free; number < k && numbers[part] === UNASSIGNED; number++) give(part, number);
  }
  const renumbered = assignment.map((part) => numbers[part]);
  return { ...solution, assignment: renumbered, parts: measure(graph, k, renumbered).parts };
}

/** How many vertices have another part in `after`. */
export function countMoved(before: Assignment, after: Assignment): number {
  let moved = 0;
  for (let v = 0; v < after.length; v++) if (before[v] !== after[v]) moved++;
  return moved;
}
