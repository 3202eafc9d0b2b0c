import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BlockTreeCount } from '../../src/exact/blockTreeCount';
import { simpleBound } from '../../src/certificate/bounds';
import { blockTreeBound, separatorBound } from './sizeBounds';
import { separatorRulesOut, strongestPigeonhole } from '../../src/certificate/counting';
import { evidenceFor } from '../../src/certificate/evidence';
import { leastLimit } from '../../src/certificate/limit';
import { checkBound } from '../../src/certificate/verify';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, pathGraph, starGraph } from '../../src/graph/generators';
import { totalWeight } from '../../src/graph/graph';
import { piecesWithout } from '../../src/graph/pieces';
import { sharedLeaves, smallInstances } from '../support/arbitraries';
import { bruteForceOptimum } from '../support/bruteForce';

const weighing = (graph, weights) => ({ ...graph, weights: Float64Array.from(weights) });
const strongest = (graph, k) =>
  separatorBound(graph, k, blockTreeBound(graph, k, simpleBound(graph, k), Infinity), Infinity, 1e7);

function subsets(n, most) {
  const all = [[]];
  for (let v = 0; v < n; v++) all.push(...all.filter((set) => set.length < most).map((set) => [...set, v]));
  return all.slice(1);
}

function separatorLimit(graph, k, vertices) {
  const total = totalWeight(graph);
  return leastLimit(separatorRulesOut(piecesWithout(graph, vertices).pieceSizes, vertices.length, total, k), 0, total);
}

describe('against brute force, with zero, tied and huge weights and several components', () => {
  const check = (seed, property) =>
    fc.assert(
      fc.property(smallInstances({ connected: false }), ({ graph, k }) => {
        property(graph, k, bruteForceOptimum(graph, k));
      }),
      { seed, numRuns: 1500 },
    );

  test('each bound is at most the optimum, and the verifier accepts it and no other number', () => {
    check(1, (graph, k, optimum) => {
      const simple = simpleBound(graph, k);
      for (const bound of [
        simple,
        blockTreeBound(graph, k, simple, Infinity),
        blockTreeBound(graph, k, simple, optimum),
        separatorBound(graph, k, simple, Infinity, 1e6),
        separatorBound(graph, k, simple, optimum, 1e6),
      ]) {
        expect(bound.lowerBound).toBeLessThanOrEqual(optimum);
        expect(checkBound(graph, k, bound)).toBeNull();
        const unit = bound.certificate.divisor ?? 1;
        for (const change of [-unit, -1, 1, unit]) {
          expect(checkBound(graph, k, { ...bound, lowerBound: bound.lowerBound + change })).not.toBeNull();
        }
      }
    });
  });

  test('no argument rules out the optimum, whichever separator it is given', () => {
    check(2, (graph, k, optimum) => {
      expect(strongestPigeonhole(graph, k).size).toBeLessThanOrEqual(optimum);
      expect(new BlockTreeCount(graph).parts(optimum)).toBeLessThanOrEqual(k);
      const limits = subsets(graph.n, Math.min(3, k - 1)).map((vertices) => separatorLimit(graph, k, vertices));
      expect(Math.max(...limits)).toBeLessThanOrEqual(optimum);
    });
  });

  test('the verifier accepts no certificate of any kind for a bound above the optimum', () => {
    check(3, (graph, k, optimum) => {
      const certificates = [
        ...['average', 'heaviest', 'block-tree', 'exhaustive'].map((kind) => ({ kind })),
        ...subsets(graph.n, 2).map((vertices) => ({ kind: 'separator', vertices })),
      ];
      const forged = certificates.flatMap((certificate) => [
        { lowerBound: optimum + 1, certificate },
        { lowerBound: optimum + 6 - (optimum % 6), certificate: { ...certificate, divisor: 6 } },
      ]);
      expect(forged.filter((bound) => checkBound(graph, k, bound) === null)).toEqual([]);
    });
  });

  test('the search for separators does as well as any set of up to three vertices', () => {
    check(4, (graph, k) => {
      const limits = subsets(graph.n, Math.min(3, k - 1)).map((vertices) => separatorLimit(graph, k, vertices));
      expect(strongest(graph, k).lowerBound).toBeGreaterThanOrEqual(Math.max(...limits));
    });
  });

  test('the evidence names vertices of the graph, and its pieces hold all the other weight', () => {
    check(5, (graph, k) => {
      const { vertices, pieceOf, pieceSizes } = evidenceFor(graph, k, strongest(graph, k));
      expect(vertices.every((v) => v >= 0 && v < graph.n)).toBe(true);
      if (!pieceOf) return;
      expect([...pieceOf.keys()].filter((v) => pieceOf[v] < 0)).toEqual(vertices.toSorted((u, v) => u - v));
      const weights = [...pieceSizes, ...vertices.map((v) => graph.weights[v])];
      expect(weights.reduce((sum, weight) => sum + weight)).toBe(totalWeight(graph));
    });
  });
});

/** Four stars of six vertices, their centres on a path. */
const fourStars = buildGraph(24, Array.from({ length: 23 }, (_, u) => [u + 1, u - (u % 6)]).flat());

test.each([
  ['a grid', gridGraph(7, 14), 4, 25, { kind: 'average' }, []],
  ['two components', buildGraph(6, [0, 1, 1, 2, 2, 3, 3, 4]), 2, 5, { kind: 'average' }, []],
  ['even weights', weighing(pathGraph(5), [2, 2, 2, 2, 2]), 2, 6, { kind: 'average', divisor: 2 }, []],
  ['a heavy vertex', weighing(gridGraph(2, 2), [1, 9, 1, 1]), 2, 9, { kind: 'heaviest' }, [1]],
  ['three heavy vertices', weighing(gridGraph(2, 2), [7, 1, 9, 8]), 2, 15, { kind: 'heaviest' }, [2, 3, 0]],
  ['a star', starGraph(10), 3, 8, { kind: 'separator', vertices: [0] }, [0]],
  ['a star that starts at a leaf', buildGraph(4, [0, 1, 1, 2, 1, 3]), 2, 3, { kind: 'separator', vertices: [1] }, [1]],
  ['two hubs', sharedLeaves(2, 20), 4, 9, { kind: 'separator', vertices: [0, 1] }, [0, 1]],
  ['three hubs', sharedLeaves(3, 32), 5, 10, { kind: 'separator', vertices: [0, 1, 2] }, [0, 1, 2]],
  ['four stars', fourStars, 7, 6, { kind: 'block-tree' }, [0, 6, 12, 18]],
])('the strongest bound for %s', (_, graph, k, lowerBound, certificate, marked) => {
  const bound = strongest(graph, k);
  expect(bound).toEqual({ lowerBound, certificate });
  expect(evidenceFor(graph, k, bound).vertices).toEqual(marked);
});

test('a pool of exactly the limit stays open for a weightless vertex above it', () => {
  expect(new BlockTreeCount(weighing(buildGraph(3, [0, 1, 1, 2, 2, 0]), [0, 2, 2])).parts(4)).toBe(1);
});
