import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkBound, checkGuarantee, checkPartition } from '../../src/certificate/verify';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, pathGraph, starGraph } from '../../src/graph/generators';
import { measure } from '../../src/graph/partition';
import { solveGraph } from '../support/solveGraph';
import { sharedLeaves, smallInstances, withRandomWeights } from '../support/arbitraries';
import { bruteForceOptimum } from '../support/bruteForce';

describe('a partition', () => {
  test.each([
    [[0, 0, 1, 1, 2], []],
    [[0, 1, 2], [{ kind: 'wrong-length', expected: 5, found: 3 }]],
    [[0, 0, 0, 2, 2], [{ kind: 'empty-part', part: 1 }]],
    [[0, 1, 0, 0, 2], [{ kind: 'part-in-pieces', part: 0, pieces: 2, strays: [0] }]],
    ...[3, -1, 0.5, NaN].map((part) => [[0, 1, 2, 2, part], [{ kind: 'part-out-of-range', vertex: 4, part }]]),
  ])('%j of a path has the faults %j', (assignment, faults) => {
    expect(checkPartition(pathGraph(5), 3, assignment)).toEqual(faults);
  });

  test('must keep its pins', () => {
    const [kept, broken] = [0, 3].map((vertex) => ({ vertex, part: 0 }));
    expect(checkPartition(pathGraph(4), 2, [0, 0, 1, 1], [kept, broken])).toEqual([
      { kind: 'broken-pin', pin: broken, part: 1 },
    ]);
  });

  test('is refused at once for an absurd k', () => {
    expect(checkPartition(pathGraph(2), 4e9, [0, 1])).toEqual([{ kind: 'empty-part', part: 2 }]);
  });

  test('passes if and only if brute force can make it, with every vertex pinned', () => {
    const parts = fc.array(fc.nat(), { minLength: 6, maxLength: 6 });
    fc.assert(
      fc.property(smallInstances({ connected: false, maxVertices: 6 }), parts, ({ graph, k }, parts) => {
        const assignment = Int32Array.from({ length: graph.n }, (_, v) => parts[v] % k);
        const pins = Array.from(assignment, (part, vertex) => ({ vertex, part }));
        const size = checkPartition(graph, k, assignment).length > 0 ? Infinity : measure(graph, k, assignment).size;
        expect(size).toBe(bruteForceOptimum(graph, k, pins));
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('a certificate', () => {
  const hubs = sharedLeaves(2, 20);

  test.each([
    [{ kind: 'separator', vertices: [0, 1] }, null],
    [{ kind: 'separator', vertices: [0, 2] }, 'proves less'],
    [{ kind: 'separator', vertices: [0] }, 'proves less'],
    [{ kind: 'separator', vertices: [] }, 'lists no vertices'],
    [{ kind: 'separator' }, 'lists no vertices'],
    [{ kind: 'separator', vertices: [0, 0] }, 'twice'],
    [{ kind: 'separator', vertices: [0, 20] }, 'not in the graph'],
    [{ kind: 'separator', vertices: [0, '1'] }, 'not in the graph'],
    [{ kind: 'separator', vertices: [0, 1, 2, 3] }, 'fewer than k'],
    [{ kind: 'average' }, 'proves less'],
    [{ kind: 'heaviest' }, 'proves less'],
    [{ kind: 'block-tree' }, 'proves less'],
    [{ kind: 'average', divisor: 9 }, 'does not divide'],
    [{ kind: 'average', divisor: 0 }, 'does not divide'],
    [{ kind: 'oracle' }, 'no known kind'],
  ])('%j for a bound of 9 on two hubs: %s', (certificate, flaw) => {
    expect(checkBound(hubs, 4, { lowerBound: 9, certificate })).toEqual(flaw && expect.stringContaining(flaw));
  });

  test.each([-1, 2.5, NaN, Infinity, 2 ** 53])('proves no bound of %d', (lowerBound) => {
    expect(checkBound(hubs, 4, { lowerBound, certificate: { kind: 'exhaustive' } })).toContain('not a size');
  });

  test.each(['average', 'exhaustive'])('of kind %s is rejected without a search if the partition beats it', (kind) => {
    const claim = { lowerBound: 626, size: 625, certificate: { kind } };
    expect(checkBound(gridGraph(50, 50), 4, claim)).toContain('above the size of the partition');
  });

  test('may prove the size itself', () => {
    expect(checkBound(pathGraph(6), 2, { lowerBound: 3, size: 3, certificate: { kind: 'average' } })).toBeNull();
  });

  test('of a search that cannot be repeated is rejected', () => {
    const bound = { lowerBound: 626, certificate: { kind: 'exhaustive' } };
    expect(checkBound(gridGraph(50, 50), 4, bound)).toContain('could not be repeated');
  });
});

describe('a guarantee', () => {
  const grid = gridGraph(4, 6);
  const apart = buildGraph(6, [0, 1, 1, 2, 2, 0, 3, 4, 4, 5]);

  test.each([
    ['a grid', grid, 1, ['1']],
    ['a grid', grid, 2, ['5/4']],
    ['a grid', grid, 3, ['3/2']],
    ['a grid', grid, 4, ['24/13']],
    ['a grid', grid, 6, ['3']],
    ['a weighted grid', withRandomWeights(grid, 9), 2, ['5/4']],
    ['a weighted grid', withRandomWeights(grid, 9), 3, ['3/2']],
    ['a weighted grid', withRandomWeights(grid, 9), 4, ['2']],
    ['a star', starGraph(9), 3, ['1', '3/2']],
    ['a weighted path', withRandomWeights(pathGraph(9), 9), 3, ['1', '3/2']],
    ['two components', apart, 3, []],
  ])('on %s is one that a method has (case %#)', (_, graph, k, accepted) => {
    const claims = ['1', '5/4', '3/2', '6/4', '24/13', '2', '3', '100', '0', '', 'x'];
    const holds = (guarantee) => checkGuarantee(graph, k, { guarantee, size: 8, lowerBound: 8 }) === null;
    expect(claims.filter(holds)).toEqual(accepted);
    expect(holds(null)).toBe(true);
  });

  test('must be met, to the unit', () => {
    expect(checkGuarantee(grid, 3, { guarantee: '3/2', size: 12, lowerBound: 8 })).toBeNull();
    expect(checkGuarantee(grid, 3, { guarantee: '3/2', size: 13, lowerBound: 8 })).toContain('more than 3/2');
    expect(checkGuarantee(grid, 2, { guarantee: '5/4', size: 16, lowerBound: 12 })).toContain('more than 5/4');
  });

  test('does not go with pins', () => {
    const claim = { guarantee: '3/2', size: 8, lowerBound: 8, pins: [{ vertex: 0, part: 0 }] };
    expect(checkGuarantee(grid, 3, claim)).toContain('pins');
  });
});

test('what the paper solves keeps its guarantee, and for k >= 3 the bound shows it', () => {
  fc.assert(
    fc.property(smallInstances({ weighted: false, maxVertices: 40 }), ({ graph, k }) => {
      const { size, lowerBound, guarantee } = solveGraph(graph, { k, algorithm: 'paper' }).solution;
      const [numerator, denominator = 1] = guarantee.split('/').map(Number);
      if (k >= 3) expect(size * denominator).toBeLessThanOrEqual(numerator * lowerBound);
    }),
    { seed: 2, numRuns: 500 },
  );
});
