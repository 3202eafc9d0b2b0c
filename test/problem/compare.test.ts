import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pathGraph } from '../../src/graph/generators';
import { allowedValue, isBetter, isBetterSolution } from '../../src/problem/compare';
import { pose } from '../../src/problem/pose';

const score = (size: number, cut: number, moved = 0) => ({ violation: 0, values: [size, cut], moved });
const withSlack = (slack: number) => pose({ graph: pathGraph(200) }, 2, { slack });
const plain = withSlack(0);

describe('the comparison of two partitions', () => {
  it('prefers the lesser size, then the lesser cut, and neither of two equals', () => {
    expect(isBetter(plain, score(100, 50), score(101, 5))).toBe(true);
    expect(isBetter(plain, score(101, 5), score(100, 50))).toBe(false);
    expect(isBetter(plain, score(100, 49), score(100, 50))).toBe(true);
    expect(isBetter(plain, score(100, 50), score(100, 50))).toBe(false);
  });

  it('prefers a heavier, smoother partition within the slack, and applies the slack once', () => {
    const [problem, criteria] = [withSlack(5), { allowed: 105 }];
    expect(isBetter(problem, score(105, 20), score(100, 50), criteria)).toBe(true);
    expect(isBetter(problem, score(106, 20), score(100, 50), criteria)).toBe(false);
    expect(isBetter(problem, score(105, 20), score(106, 10), criteria)).toBe(true);
  });

  it('lets moves only break ties where they have no price', () => {
    expect(isBetter(plain, score(100, 49, 0.4), score(100, 50))).toBe(true);
    expect(isBetter(plain, score(100, 50, 0.4), score(100, 50))).toBe(false);
  });

  it('rounds the allowed size down', () => {
    expect([39, 0].map((size) => allowedValue(withSlack(5), size))).toEqual([40, 0]);
  });

  it('is a strict order without a warm start', () => {
    const scores = fc.tuple(fc.nat(6), fc.nat(3)).map(([size, cut]) => score(size, cut));
    const property = fc.property(scores, scores, scores, fc.nat(100), (a, b, c, slack) => {
      const problem = withSlack(slack);
      const allowed = allowedValue(problem, Math.min(...[a, b, c].map(({ values }) => values[0])));
      const beats = (one, other) => isBetter(problem, one, other, { allowed });
      expect(beats(a, b) && beats(b, a)).toBe(false);
      if (beats(a, b) && beats(b, c)) expect(beats(a, c)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  describe('after a warm start', () => {
    const criteria = { allowed: 100, price: 3 };

    it('makes moves pay for themselves in size', () => {
      expect(isBetter(plain, score(100, 50, 0.4), score(102, 50), criteria)).toBe(false);
      expect(isBetter(plain, score(100, 50, 0.4), score(104, 50), criteria)).toBe(true);
    });

    it('lets a much lower cut pay for them', () => {
      expect(isBetter(plain, score(100, 25, 0.4), score(100, 50), criteria)).toBe(false);
      expect(isBetter(plain, score(100, 24, 0.4), score(100, 50), criteria)).toBe(true);
      expect(isBetter(plain, score(100, 50), score(100, 24, 0.4), criteria)).toBe(false);
    });

    it('keeps to a slack that was asked for, whatever that moves', () => {
      expect(isBetter(withSlack(0.5), score(100, 50, 0.4), score(102, 50), criteria)).toBe(true);
    });
  });
});

describe('the comparison under rules', () => {
  // The edges after the 10th, the 15th and the 20th vertex are dear.
  const path = pathGraph(30);
  const graph = {
    ...path,
    edgeWeights: Float64Array.from(path.neighbours, (_, e) => ([9, 14, 19].includes(e >> 1) ? 5 : 1)),
  };
  const plan = (...sizes: number[]) => ({
    k: sizes.length,
    assignment: Int32Array.from(sizes.flatMap((size, part) => Array<number>(size).fill(part))),
  });
  const column = (name, valueOf) => ({ name, values: Array.from({ length: 30 }, (_, v) => valueOf(v)) });
  const attributes = [column('tens', (v) => Math.floor(v / 10)), column('elevens', (v) => Math.floor(v / 11))];

  it.each([
    ['the limits before the cut', { tolerance: 10 }, plan(10, 10, 10), plan(12, 9, 9)],
    ['the nearer of two outside them', { tolerance: 0 }, plan(11, 9, 10), plan(12, 9, 9)],
    ['the cut within them', { tolerance: 10 }, plan(11, 10, 9), plan(10, 10, 10)],
    ['"apart" before the size', { apart: [[0, 5]] }, plan(5, 20, 5), plan(10, 10, 10)],
    ['a condition before the size', { require: ['size >= 12 in part 1'] }, plan(9, 12, 9), plan(10, 10, 10)],
    ['the greater lightest part', { objective: ['lightest'] }, plan(14, 8, 8), plan(12, 11, 7)],
    ['the lesser spread', { objective: ['spread'] }, plan(12, 11, 7), plan(14, 8, 8)],
    ['the size for its share', { shares: [4, 1, 1] }, plan(20, 5, 5), plan(10, 10, 10)],
    ['the cut within the slack', { objective: ['lightest'], slack: 10 }, plan(12, 9, 9), plan(10, 10, 10)],
    ['fewer parts before the cut', { k: 'auto', maxSize: 15 }, plan(15, 15), plan(11, 10, 9)],
    ['more parts before the cut', { k: 'auto', minSize: 10 }, plan(10, 10, 10), plan(14, 16)],
    ['splits before the cut', { tolerance: 10, keepWhole: ['tens'] }, plan(10, 10, 10), plan(11, 10, 9)],
    [
      'the first column before the second',
      { tolerance: 20, keepWhole: ['tens', 'elevens'] },
      plan(10, 10, 10),
      plan(11, 11, 8),
    ],
    ['the size before splits', { keepWhole: ['elevens'] }, plan(10, 10, 10), plan(11, 11, 8)],
    ['the size in a plain problem', {}, plan(10, 10, 10), plan(11, 10, 9)],
  ])('puts %s', (_, rules, better, worse) => {
    const problem = pose({ graph, attributes }, rules.k ?? 3, rules);
    expect(isBetterSolution(problem, better, worse)).toBe(true);
    expect(isBetterSolution(problem, worse, better)).toBe(false);
    expect(isBetterSolution(problem, better, better)).toBe(false);
  });
});
