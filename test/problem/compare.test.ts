import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { criteriaFor, isBetter, SIZE_THEN_CUT } from '../../src/problem/compare';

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
