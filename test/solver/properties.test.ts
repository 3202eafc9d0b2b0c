import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findComponents } from '../../src/graph/components';
import { measure } from '../../src/graph/partition';
import { Random } from '../../src/graph/random';
import { solveGraph } from '../support/solveGraph';
import { randomPartition, smallInstances } from '../support/arbitraries';
import { bruteForceOptimum } from '../support/bruteForce';
import { isWithin, solved } from './support';

const runs = (numRuns: number) => ({ seed: 1, numRuns });
const anyInstance = smallInstances({ connected: false });

describe('against brute force', () => {
  test('the bound, the optimum and the size are in order, and the guarantee holds', () => {
    fc.assert(
      fc.property(anyInstance, fc.nat(), ({ graph, k }, seed) => {
        const { lowerBound, size, guarantee } = solved(graph, { k, seed, effort: 'quick' });
        const optimum = bruteForceOptimum(graph, k);
        expect(lowerBound).toBeLessThanOrEqual(optimum);
        expect(size).toBeGreaterThanOrEqual(optimum);
        if (guarantee) expect(isWithin(size, guarantee, optimum)).toBe(true);
        if (findComponents(graph).count === 1) expect(guarantee).not.toBeNull();
      }),
      runs(600),
    );
  });

  test('normal effort finds and proves the optimum of a small graph', () => {
    fc.assert(
      fc.property(anyInstance, ({ graph, k }) => {
        const { lowerBound, size } = solved(graph, { k });
        expect([lowerBound, size]).toEqual(Array(2).fill(bruteForceOptimum(graph, k)));
      }),
      runs(150),
    );
  });

  test('forests are solved exactly at any effort', () => {
    fc.assert(
      fc.property(smallInstances({ forest: true, connected: false }), ({ graph, k }) => {
        const { size, guarantee } = solved(graph, { k, effort: 'quick' });
        expect([size, guarantee]).toEqual([bruteForceOptimum(graph, k), '1']);
      }),
      runs(200),
    );
  });

  test('pins are kept if they can be, and called impossible only if they cannot', () => {
    fc.assert(
      fc.property(smallInstances({ connected: false, maxVertices: 9 }), fc.nat(), ({ graph, k }, seed) => {
        const random = new Random(seed);
        const pins = Array.from({ length: 1 + random.below(5) }, () => ({
          vertex: random.below(graph.n),
          part: random.below(k),
        }));
        const optimum = bruteForceOptimum(graph, k, pins);
        if (optimum === Infinity) {
          expect(solveGraph(graph, { k, pins })).toMatchObject({ ok: false, failure: { reason: 'pins' } });
          return;
        }
        const solution = solved(graph, { k, pins, effort: 'quick' });
        expect(solution.guarantee).toBeNull();
        expect(solution.size).toBeGreaterThanOrEqual(optimum);
        expect(solution.lowerBound).toBeLessThanOrEqual(bruteForceOptimum(graph, k));
        expect(solution.sizeWithoutPins).toBeLessThanOrEqual(solution.size);
      }),
      runs(500),
    );
  });

  test('pins read off a feasible partition are always met', () => {
    fc.assert(
      fc.property(smallInstances({ maxVertices: 30 }), fc.nat(), ({ graph, k }, seed) => {
        const random = new Random(seed);
        const pins = Array.from(randomPartition(graph, k, seed), (part, vertex) => ({ vertex, part })).filter(
          () => random.below(3) === 0,
        );
        const { assignment } = solved(graph, { k, pins, effort: 'quick' });
        expect(pins.map(({ vertex }) => assignment[vertex])).toEqual(pins.map(({ part }) => part));
      }),
      runs(150),
    );
  });

  test('any assignment at all is repaired', () => {
    fc.assert(
      fc.property(anyInstance, fc.nat(), fc.boolean(), ({ graph, k }, seed, steady) => {
        const random = new Random(seed);
        const initial = Int32Array.from({ length: graph.n }, () => random.below(k + 2) - 1);
        const { size, lowerBound, guarantee } = solved(graph, { k, initial, steady, effort: 'quick' });
        const optimum = bruteForceOptimum(graph, k);
        expect(lowerBound).toBeLessThanOrEqual(optimum);
        if (guarantee) expect(isWithin(size, guarantee, optimum)).toBe(true);
      }),
      runs(300),
    );
  });

  test('a feasible start is never made worse, and an optimal one keeps its size and cut or better', () => {
    fc.assert(
      fc.property(anyInstance, fc.nat(), ({ graph, k }, seed) => {
        const initial = randomPartition(graph, k, seed);
        const before = measure(graph, k, initial);
        const after = solved(graph, { k, initial, effort: 'quick' });
        expect(after.size).toBeLessThanOrEqual(before.size);
        if (after.size === before.size) expect(after.cut).toBeLessThanOrEqual(before.cut);
      }),
      runs(300),
    );
  });

  test('slack is never overspent, and a guarantee that is printed still holds', () => {
    fc.assert(
      fc.property(anyInstance, fc.constantFrom(3, 25, 200), ({ graph, k }, slack) => {
        const { size, guarantee } = solved(graph, { k, slack });
        const optimum = bruteForceOptimum(graph, k);
        expect(isWithin(size, `${100 + slack}/100`, optimum)).toBe(true);
        if (guarantee) expect(isWithin(size, guarantee, optimum)).toBe(true);
      }),
      runs(100),
    );
  });
});

test('graphs large enough to coarsen get feasible partitions, the same ones each time', () => {
  fc.assert(
    fc.property(smallInstances({ connected: false, minVertices: 100, maxVertices: 400 }), ({ graph, k }) => {
      const options = { k, effort: 'quick' } as const;
      expect(solved(graph, options)).toEqual(solved(graph, options));
    }),
    runs(40),
  );
});
