import { mean, polygonArea } from 'd3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, pathGraph, randomGraph, starGraph } from '../../src/graph/generators';
import { distanceBetween, mixing, MIXED, nearestVertex, pointAt } from '../../webview/geometry';
import { layOut } from '../../webview/layout/layout';

test.each([
  [6, 9],
  [40, 60],
  [300, 400],
])('a grid of %i by %i looks like one', (rows, columns) => {
  const { positions, depths } = layOut({ graph: gridGraph(rows, columns) });
  const [topLeft, topRight, bottomLeft, bottomRight] = [0, columns - 1, (rows - 1) * columns, rows * columns - 1];
  const between = (u, v) => distanceBetween(positions, u, v);
  const diagonal = Math.hypot(between(topLeft, topRight), between(topLeft, bottomLeft));
  expect(between(topLeft, bottomRight) / diagonal).toBeCloseTo(1, 1);
  expect(between(topRight, bottomLeft) / diagonal).toBeCloseTo(1, 1);
  // No cell is folded over: all turn the same way.
  const turns = Array.from({ length: (rows - 1) * columns }, (_, v) => v)
    .filter((v) => (v + 1) % columns !== 0)
    .map((v) => Math.sign(polygonArea([v, v + 1, v + columns + 1, v + columns].map((u) => pointAt(positions, u)))));
  expect(Math.abs(mean(turns))).toBeGreaterThan(0.98);
  expect(depths).toBeNull();
});

test('a mesh that fills a volume is a solid', () => {
  const side = 24;
  const ends = [];
  for (let v = 0; v < side ** 3; v++) {
    for (const step of [1, side, side * side]) if (Math.floor(v / step) % side < side - 1) ends.push(v, v + step);
  }
  expect(layOut({ graph: buildGraph(side ** 3, ends) }).depths).toHaveLength(side ** 3);
});

test('a sketch says that it is one, unless it is the whole layout', () => {
  const graphs = [gridGraph(90, 100), randomGraph(300, 100, 1), gridGraph(10, 10)];
  expect(graphs.map((graph) => layOut({ graph, sketch: true }).isSketch)).toEqual([true, true, false]);
});

test('the same graph gives the same layout', () => {
  const graph = randomGraph(200, 60, 1);
  expect(layOut({ graph })).toEqual(layOut({ graph }));
});

test('every vertex of any graph gets a place of its own', () => {
  const graphs = fc
    .integer({ min: 1, max: 25 })
    .chain((n) =>
      fc.array(fc.tuple(fc.nat(n - 1), fc.nat(n - 1)), { maxLength: 50 }).map((edges) => buildGraph(n, edges.flat())),
    );
  const check = (graph) => {
    const { positions } = layOut({ graph });
    expect(positions.every(Number.isFinite)).toBe(true);
    for (let v = 1; v < graph.n; v++) {
      expect(distanceBetween(positions, v, nearestVertex(positions, pointAt(positions, v), v))).toBeGreaterThan(0.02);
    }
  };
  fc.assert(fc.property(graphs, check), { seed: 1, numRuns: 80 });
  for (const graph of [buildGraph(0, []), pathGraph(300), starGraph(300)]) check(graph);
});

test('components do not overlap', () => {
  const ring = (first, length) => Array.from({ length }, (_, i) => [first + i, first + ((i + 1) % length)]).flat();
  const { positions } = layOut({ graph: buildGraph(44, [...ring(0, 30), ...ring(30, 12)]) });
  const middle = [0, 1].map((axis) =>
    Array.from({ length: 30 }, (_, v) => positions[2 * v + axis] / 30).reduce((a, b) => a + b),
  );
  const fromMiddle = (v) => Math.hypot(positions[2 * v] - middle[0], positions[2 * v + 1] - middle[1]);
  for (let v = 30; v < 44; v++) expect(fromMiddle(v)).toBeGreaterThan(fromMiddle(0) + 0.5);
});

test('grouping gives each part of a tangle an area of its own', () => {
  const graph = randomGraph(300, 1500, 2);
  const groupBy = new Int32Array(300).map((_, v) => v % 3);
  expect(mixing(graph, layOut({ graph }).positions, groupBy)).toBeGreaterThan(MIXED);
  expect(mixing(graph, layOut({ graph, groupBy }).positions, groupBy)).toBeLessThan(0.02);
});
