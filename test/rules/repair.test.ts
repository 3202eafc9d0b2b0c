import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isBetterSolution } from '../../src/problem/compare';
import { pose } from '../../src/problem/pose';
import { isPlain } from '../../src/problem/problem';
import { solutionOf } from '../../src/solver/solution';
import { solve } from '../../src/solver/solve';
import { smallProblems } from '../support/arbitraries';
import { allPartitions } from '../support/bruteForce';
import { grids, solveWithinRules, squares } from './support';

const SIDE = 40;
const graph = grids(SIDE);
/** Four rows of four parts. */
const plan = squares(SIDE, 10);
const at = (row: number, column: number) => row * SIDE + column;
const movedIn = (assignment: Int32Array) => [...plan.keys()].filter((v) => plan[v] !== assignment[v]);
const changedParts = (assignment: Int32Array) =>
  [...new Set(movedIn(assignment).flatMap((v) => [plan[v], assignment[v]]))].sort((p, q) => p - q);

describe('while the user types', () => {
  const steadily = { initial: plan, steady: true };
  const stroke = [10, 11, 12, 13, 14].map((column) => ({ vertex: at(15, column), part: 4 }));

  test.each([{ tolerance: 2 }, { objective: ['spread'] }])('a stroke changes only its two parts: %o', (rules) => {
    const { assignment } = solveWithinRules(pose({ graph, pins: stroke }, 16, rules), steadily);
    expect(changedParts(assignment)).toEqual([4, 5]);
    expect(movedIn(assignment).length).toBeLessThanOrEqual(12);
  });

  test('a stroke far from its part changes only the parts on the way', () => {
    const pins = [at(15, 5), at(15, 22)].map((vertex) => ({ vertex, part: 4 }));
    const { assignment } = solveWithinRules(pose({ graph, pins }, 16, { tolerance: 2 }), steadily);
    expect(changedParts(assignment).length).toBeLessThanOrEqual(5);
  });

  test('new weight spreads no further than it must', () => {
    const weights = graph.weights.map((_, v) => (v === at(2, 2) ? 13 : 1));
    const { assignment } = solveWithinRules(pose({ graph: { ...graph, weights } }, 16, { tolerance: 5 }), steadily);
    expect(changedParts(assignment).length).toBeLessThanOrEqual(3);
    expect(movedIn(assignment).length).toBeLessThanOrEqual(15);
  });

  test('a new "apart" changes two parts', () => {
    const problem = pose({ graph }, 16, { tolerance: 2, apart: [[at(15, 11), at(15, 17)]] });
    expect(changedParts(solveWithinRules(problem, steadily).assignment)).toHaveLength(2);
  });

  test('a plan within the rules stays as it is, however ragged', () => {
    const stripes = plan.map((_, v) => Math.floor(v / SIDE / 2));
    const problem = pose({ graph }, 20, { tolerance: 1 });
    expect(solveWithinRules(problem, { initial: stripes, steady: true }).assignment).toEqual(stripes);
  });
});

test('a repair keeps the numbers, and mends pieces and gaps with few moves', () => {
  const initial = plan.slice().fill(-1, at(20, 0), at(21, 0)).fill(15, at(3, 3), at(3, 8));
  const { assignment } = solveWithinRules(pose({ graph }, 16, { tolerance: 1 }), { initial });
  expect(movedIn(assignment).length).toBeLessThanOrEqual(20);
});

test('a start that keeps the rules never comes back worse', () => {
  const property = fc.property(smallProblems({ connected: false }), fc.nat(), fc.boolean(), (problem, pick, steady) => {
    const candidates = allPartitions(problem);
    fc.pre(candidates.length > 0 && !isPlain(problem));
    const { k, assignment: initial } = candidates[pick % candidates.length];
    const solution = solveWithinRules(problem, { initial, steady });
    expect(isBetterSolution(problem, solutionOf(problem, k, initial, solution), solution)).toBe(false);
  });
  fc.assert(property, { seed: 14, numRuns: 150 });
});

test('any start leads to a plan wherever there is one', () => {
  const starts = fc.array(fc.integer({ min: -1, max: 5 }), { minLength: 8, maxLength: 8 });
  const property = fc.property(smallProblems({ connected: false }), starts, fc.boolean(), (problem, start, steady) => {
    const initial = Int32Array.from(start).subarray(0, problem.graph.n);
    expect(solve(problem, { effort: 'quick', initial, steady }).ok).toBe(allPartitions(problem).length > 0);
  });
  fc.assert(property, { seed: 14, numRuns: 150 });
});
