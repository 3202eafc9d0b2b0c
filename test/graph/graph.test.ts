import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildGraph, inducedSubgraph } from '../../src/graph/build';
import { componentVertices, findComponents } from '../../src/graph/components';
import { gridGraph, pathGraph } from '../../src/graph/generators';
import { ceilDivide, edgeCount, neighboursOf } from '../../src/graph/graph';
import { matchParts, measure } from '../../src/graph/partition';
import { smallGraphs } from '../support/arbitraries';

test('loops are dropped, and the first of two equal edges counts', () => {
  const graph = buildGraph(3, [0, 0, 0, 1, 1, 0, 1, 2], { edgeWeights: [9, 2, 7, 3] });
  expect([...graph.neighbours]).toEqual([1, 0, 2, 1]);
  expect([...graph.edgeWeights]).toEqual([2, 2, 3, 3]);
});

test('an induced subgraph keeps the order given, and leaves its scratch space clean', () => {
  const scratch = new Int32Array(9).fill(-1);
  const corner = inducedSubgraph(gridGraph(3, 3), [4, 0, 1], scratch);
  expect([edgeCount(corner), ...neighboursOf(corner, 2)]).toEqual([2, 1, 0]);
  expect(new Set(scratch)).toEqual(new Set([-1]));
});

test('components agree with spreading the lowest label along the edges', () => {
  fc.assert(
    fc.property(smallGraphs({ connected: false, maxVertices: 30 }), fc.integer({ min: 1, max: 3 }), (graph, kinds) => {
      const vertices = Array.from({ length: graph.n }, (_, v) => v);
      const labels = vertices.map((v) => v % kinds);
      let lowest = vertices;
      for (let round = 0; round < graph.n; round++) {
        const near = (v) => [v, ...neighboursOf(graph, v)].filter((u) => labels[u] === labels[v]);
        lowest = vertices.map((v) => Math.min(...near(v).map((u) => lowest[u])));
      }
      const expected = [...new Set(lowest)].map((root) => vertices.filter((v) => lowest[v] === root));
      const components = findComponents(graph, labels);
      expect(components.sizes.map((_, c) => [...componentVertices(components, c)])).toEqual(expected);
      expect(components.sizes).toEqual(expected.map((own) => own.reduce((sum, v) => sum + graph.weights[v], 0)));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a partition is measured by weight', () => {
  const graph = { ...pathGraph(3), weights: Float64Array.of(5, 0, 2), edgeWeights: Float64Array.of(4, 4, 6, 6) };
  expect(measure(graph, 2, Int32Array.of(0, 0, 1))).toEqual({
    size: 5,
    cut: 6,
    parts: [
      { size: 5, vertices: 2 },
      { size: 2, vertices: 1 },
    ],
  });
});

test('parts are renumbered after their largest overlaps, and the rest take the numbers left', () => {
  expect([...matchParts(Int32Array.of(0, 0, 1, 1, 2), Int32Array.of(2, 2, 2, 0, -1), 3)]).toEqual([2, 2, 0, 0, 1]);
});

test('dividing and rounding up is exact near 2^53', () => {
  expect(ceilDivide(2 ** 53 - 1, 2 ** 53 - 2)).toBe(2);
  expect(ceilDivide(2 ** 53 - 2, 2)).toBe(2 ** 52 - 1);
});
