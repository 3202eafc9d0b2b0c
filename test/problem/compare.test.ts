import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pathGraph } from '../../src/graph/generators';
import { measure } from '../../src/graph/partition';
import { criteriaFor, isBetter, isBetterSolution, SIZE_THEN_CUT } from '../../src/problem/compare';
import type { Rules } from '../../src/problem/options';
import { pose } from '../../src/problem/pose';

const score = (size: number, cut: number, moved = 0) => ({ size, cut, moved });

describe('the comparison of two partitions', () => {
  it('prefers the lesser size, then the lesser cut, and neither of two equals', () => {
    for (const criteria of [SIZE_THEN_CUT, criteriaFor({ slack: 0 }, 100)]) {
      expect(isBetter(score(100, 50), score(101, 5), criteria)).toBe(true);
      expect(isBetter(score(101, 5), score(100, 50), criteria)).toBe(false);
      expect(isBetter(score(100, 49), score(100, 50), criteria)).toBe(true);
      expect(isBetter(score(100, 50), score(100, 50), criteria)).toBe(false);
    }
  });

  it('prefers a heavier, smoother partition within the slack, and applies the slack once', () => {
    const criteria = criteriaFor({ slack: 5 }, 100);
    expect(isBetter(score(105, 20), score(100, 50), criteria)).toBe(true);
    expect(isBetter(score(106, 20), score(100, 50), criteria)).toBe(false);
    expect(isBetter(score(105, 20), score(106, 10), criteria)).toBe(true);
  });

  it('ignores moves where they have no cost', () => {
    expect(isBetter(score(100, 50), score(100, 50, 0.4), SIZE_THEN_CUT)).toBe(false);
    expect(isBetter(score(100, 49, 0.4), score(100, 50), SIZE_THEN_CUT)).toBe(true);
  });

  it('rounds the allowed size down', () => {
    expect(criteriaFor({ slack: 5 }, 39).allowedSize).toBe(40);
    expect(criteriaFor({ slack: 5 }, 0).allowedSize).toBe(0);
  });

  it('is a strict order without a warm start', () => {
    const scores = fc.record({ size: fc.nat(6), cut: fc.nat(3) });
    const property = fc.property(scores, scores, scores, fc.nat(100), (a, b, c, slack) => {
      const criteria = criteriaFor({ slack }, Math.min(a.size, b.size, c.size));
      expect(isBetter(a, b, criteria) && isBetter(b, a, criteria)).toBe(false);
      if (isBetter(a, b, criteria) && isBetter(b, c, criteria)) expect(isBetter(a, c, criteria)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  describe('after a warm start', () => {
    const migration = { price: () => 0.03, cutWorthMoving: 0.5 };
    const criteria = { allowedSize: 100, isBinding: false, migration };

    it('makes moves pay for themselves in size', () => {
      expect(isBetter(score(100, 50, 0.4), score(102, 50), criteria)).toBe(false);
      expect(isBetter(score(100, 50, 0.4), score(104, 50), criteria)).toBe(true);
    });

    it('lets a much lower cut pay for them', () => {
      expect(isBetter(score(100, 25, 0.4), score(100, 50), criteria)).toBe(false);
      expect(isBetter(score(100, 24, 0.4), score(100, 50), criteria)).toBe(true);
      expect(isBetter(score(100, 50), score(100, 24, 0.4), criteria)).toBe(false);
    });

    it('keeps to a slack that was asked for, whatever that moves', () => {
      expect(isBetter(score(100, 50, 0.4), score(102, 50), { ...criteria, isBinding: true })).toBe(true);
    });
  });
});

describe('the comparison under rules', () => {
  const graph = pathGraph(30);
  const plan = (sizes: number[], more = {}) => {
    const assignment = Int32Array.from(sizes.flatMap((size, part) => Array<number>(size).fill(part)));
    return { ...measure(graph, sizes.length, assignment), assignment, ...more };
  };
  type Plan = ReturnType<typeof plan>;
  const county = { name: 'county', values: Array.from({ length: 30 }, (_, v) => v % 2) };

  it.each<[string, Rules, Plan, Plan]>([
    ['the limits before the cut', { tolerance: 10 }, plan([10, 9, 11], { cut: 9 }), plan([12, 9, 9])],
    ['the nearer of two outside them', { tolerance: 0 }, plan([11, 10, 9], { cut: 9 }), plan([12, 9, 9])],
    ['the cut within them', { tolerance: 10 }, plan([11, 10, 9]), plan([10, 10, 10], { cut: 3 })],
    ['"apart" before the size', { apart: [[0, 5]] }, plan([5, 20, 5]), plan([10, 10, 10])],
    ['the greater lightest part', { objective: 'lightest' }, plan([14, 8, 8]), plan([12, 11, 7])],
    ['the lesser spread', { objective: 'spread' }, plan([12, 11, 7]), plan([14, 8, 8])],
    ['the size for its share', { shares: [4, 1, 1] }, plan([20, 5, 5]), plan([10, 10, 10])],
    [
      'the cut within the slack',
      { objective: 'lightest', slack: 10 },
      plan([12, 9, 9]),
      plan([10, 10, 10], { cut: 3 }),
    ],
    ['fewer parts before the cut', { k: 'auto', maxSize: 15 }, plan([15, 15], { cut: 9 }), plan([10, 10, 10])],
    ['more parts before the cut', { k: 'auto', minSize: 10 }, plan([10, 10, 10]), plan([15, 15])],
    [
      'splits before the cut',
      { tolerance: 10, keepWhole: 'county' },
      plan([10, 10, 10], { splits: 1, cut: 9 }),
      plan([10, 10, 10], { splits: 2 }),
    ],
    [
      'the size before splits',
      { keepWhole: 'county' },
      plan([10, 10, 10], { splits: 2 }),
      plan([11, 10, 9], { splits: 1 }),
    ],
    ['the size in a plain problem', {}, plan([10, 10, 10], { cut: 9 }), plan([11, 10, 9])],
  ])('puts %s', (_, rules, better, worse) => {
    const problem = pose({ graph, attributes: [county] }, rules.k ?? 3, rules);
    expect(isBetterSolution(problem, better, worse)).toBe(true);
    expect(isBetterSolution(problem, worse, better)).toBe(false);
    expect(isBetterSolution(problem, better, better)).toBe(false);
  });
});
