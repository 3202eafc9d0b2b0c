import { type Assignment, UNASSIGNED } from '../graph/partition';
import type { Problem } from './problem';

/**
 * The same parts under the numbers that agree most with `reference`, largest overlaps first. A part that a rule names
 * keeps its number, and the others trade numbers only with parts of the same share.
 */
export function numberedLike(problem: Problem, k: number, assignment: Assignment, reference: Assignment): Assignment {
  const { graph, shares, constraints } = problem;
  const numbers = new Int32Array(k).fill(UNASSIGNED);
  const isTaken = new Uint8Array(k);
  const give = (part: number, number: number): void => {
    if (numbers[part] !== UNASSIGNED || isTaken[number] || shares?.[part] !== shares?.[number]) return;
    numbers[part] = number;
    isTaken[number] = 1;
  };
  for (const { part } of [...constraints.pins, ...constraints.conditions]) if (part !== null) give(part, part);

  const overlaps = new Map<number, number>();
  for (let v = 0; v < graph.n; v++) {
    const pair = assignment[v] * k + reference[v];
    // Weight decides, and vertices without any still count for a little.
    if (reference[v] >= 0 && reference[v] < k)
      overlaps.set(pair, (overlaps.get(pair) ?? 0) + graph.weights[v] + 1 / graph.n);
  }
  for (const [pair] of [...overlaps].sort((a, b) => b[1] - a[1] || a[0] - b[0])) give(Math.floor(pair / k), pair % k);
  for (let part = 0, free = 0; part < k; part++) {
    while (isTaken[free]) free++;
    for (let number = free; number < k && numbers[part] === UNASSIGNED; number++) give(part, number);
  }
  return assignment.map((part) => numbers[part]);
}
