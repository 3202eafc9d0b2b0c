import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gridGraph } from '../../src/graph/generators';
import { pose } from '../../src/problem/pose';
import { countMoved, numberedLike } from '../../src/server/solving/numbering';
import { solve } from '../../src/solver/solve';

const QUICK = { effort: 'quick' };
const cases = fc.record({
  weights: fc.array(fc.nat(9), { minLength: 30, maxLength: 30 }),
  k: fc.integer({ min: 2, max: 6 }),
  slack: fc.constantFrom(0, 10),
});

function solved({ weights, k, slack }) {
  const graph = { ...gridGraph(5, 6), weights: Float64Array.from(weights) };
  return { graph, before: solve(pose({ graph }, k, { slack }), QUICK).solution };
}

describe('numbering like a plan', () => {
  it('undoes a renumbering, but leaves alone pinned parts and unequal shares', () => {
    const property = fc.property(cases, (given) => {
      const { k } = given;
      const { graph, before } = solved(given);
      const turned = before.assignment.map((part) => (part + 1) % k);
      const numbered = (stated, rules) => numberedLike(pose({ graph, ...stated }, k, rules), before, turned).assignment;
      expect(countMoved(numbered({}), turned)).toBe(0);
      expect(numbered({ pins: [{ vertex: 0, part: before.assignment[0] }] })[0]).toBe(before.assignment[0]);
      const shares = Array.from({ length: k }, (_, part) => part + 1);
      expect(countMoved(numbered({}, { shares }), before.assignment)).toBe(0);
    });
    fc.assert(property, { seed: 1, numRuns: 15 });
  });
});
