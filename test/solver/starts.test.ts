import { describe, expect, test } from 'vitest';
import { plantedGraph } from '../../scripts/bench/lib/planted.mjs';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, pathGraph } from '../../src/graph/generators';
import { failureOf, movedShare, solved, withRandomWeights } from './support';

const SIDE = 30;
const grid = gridGraph(SIDE, SIDE);
const quarters = Int32Array.from(
  { length: grid.n },
  (_, v) => (v < grid.n / 2 ? 0 : 2) + (v % SIDE < SIDE / 2 ? 0 : 1),
);
const pin = (vertex: number, part: number) => ({ vertex, part });

describe('a given start', () => {
  test('is left alone if nothing is better', () => {
    expect(solved(grid, { k: 4, initial: quarters }).assignment).toEqual(quarters);
  });

  test('with stray vertices loses only those', () => {
    const initial = quarters.slice();
    [initial[0], initial[grid.n - 1]] = [3, 0];
    expect(solved(grid, { k: 4, initial }).assignment).toEqual(quarters);
  });

  test('with an empty part keeps the parts that are right', () => {
    const initial = quarters.map((part) => Math.min(part, 2));
    const { size, assignment } = solved(grid, { k: 4, initial });
    expect(size).toBe(225);
    expect(movedShare(initial, assignment)).toBeLessThan(0.3);
  });

  test('stays steady when a weight changes, though a fresh solve would be a little lighter', () => {
    const graph = withRandomWeights(gridGraph(12, 12), 5000);
    const initial = solved(graph, { k: 4 }).assignment;
    const edited = { ...graph, weights: graph.weights.with(0, graph.weights[0] + 1500) };
    expect(movedShare(initial, solved(edited, { k: 4, initial, steady: true }).assignment)).toBeLessThanOrEqual(0.02);
  });

  test('gives way when it is far from the best', () => {
    const initial = Int32Array.from({ length: grid.n }, (_, v) => Math.min(v, 3));
    expect(solved(grid, { k: 4, initial, steady: true }).size).toBe(225);
  });
});

describe('pins', () => {
  test('one a part are met, even side by side', () => {
    const pins = [pin(465, 0), pin(466, 1), pin(495, 2), pin(496, 3)];
    expect(solved(grid, { k: 4, pins })).toMatchObject({ size: 225, sizeWithoutPins: 225, guarantee: null });
  });

  test('at opposite corners are joined', () => {
    expect(solved(grid, { k: 3, pins: [pin(0, 1), pin(grid.n - 1, 1)] }).size).toBe(300);
  });

  test('have a cost, which is reported beside a bound that ignores them', () => {
    const solution = solved(pathGraph(10), { k: 2, pins: [pin(0, 0), pin(7, 0)] });
    expect(solution).toMatchObject({ size: 8, sizeWithoutPins: 5, lowerBound: 5 });
  });

  test.each([
    ['to a part that does not exist', pathGraph(4), [pin(0, 0), pin(1, 2)], [1]],
    ['of one vertex to two parts', pathGraph(4), [pin(0, 0), pin(3, 1), pin(0, 1)], [0, 2]],
    ['in two components', buildGraph(4, [0, 1, 2, 3]), [pin(0, 0), pin(2, 0)], [0, 1]],
    ['with another pin between them', pathGraph(5), [pin(0, 0), pin(2, 1), pin(4, 0)], [0, 2]],
    ['whose paths must cross', gridGraph(3, 3), [pin(0, 0), pin(8, 0), pin(2, 1), pin(6, 1)], [0, 1, 2, 3]],
  ])('%s are impossible, and the culprits are named', (_, graph, pins, culprits) => {
    expect(failureOf(graph, { k: 2, pins })).toMatchObject({ reason: 'pins', proved: true, pins: culprits });
  });

  test('that are crowded are routed', () => {
    const { n, edges, parts } = plantedGraph('tri', 'unit', 1600, 80, 1);
    const pins = parts.flatMap((part, p) => [2, 9, 17].map((i) => pin(part[(i + p) % part.length], p)));
    expect(solved(buildGraph(n, edges.flat()), { k: 80, pins, effort: 'quick' }).parts).toHaveLength(80);
  });

  test('that must cross are the only ones blamed, among many', () => {
    const crossing = [pin(0, 0), pin(grid.n - 1, 0), pin(SIDE - 1, 1), pin(grid.n - SIDE, 1)];
    const others = [2, 3, 4, 5, 6, 7].flatMap((p) => [pin(3 * p * SIDE + 14, p), pin(3 * p * SIDE + 15, p)]);
    const failure = failureOf(grid, { k: 8, pins: [...crossing, ...others], effort: 'quick' });
    expect(failure).toMatchObject({ reason: 'pins', pins: [0, 1, 2, 3] });
  });

  test('that the search cannot settle are not called impossible', () => {
    const pins = [pin(0, 0), pin(grid.n - 1, 0), pin(SIDE - 1, 1), pin(grid.n - SIDE, 1)];
    expect(failureOf(grid, { k: 2, pins, effort: 'quick' })).toMatchObject({ reason: 'pins', proved: false });
  });
});
