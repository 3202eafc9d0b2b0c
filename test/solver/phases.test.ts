import { describe, expect, test } from 'vitest';
import { buildGraph } from '../../src/graph/build';
import { plantedGraph } from '../../scripts/bench/lib/planted.mjs';
import { gridGraph, pathGraph, randomGraph, starGraph } from '../../src/graph/generators';
import type { Graph } from '../../src/graph/graph';
import { measure } from '../../src/graph/partition';
import { PRESETS } from '../../src/solver/presets/efforts';
import { annealTrees } from '../../src/solver/phases/annealTrees';
import { carveToBound } from '../../src/solver/phases/carveToBound';
import { packingSteps, packParts } from '../../src/solver/phases/packParts';
import { assign, runAlone, withRandomWeights } from './support';

const grid = gridGraph(8, 8);
/** Three single vertices, and the other 61. */
const lopsided = assign(64, (v) => Math.min(v, 3));

describe('initial partitioning', () => {
  test('balances a grid', () => {
    expect(runAlone('initialPartition', grid, 4).size).toBe(16);
  });

  test('solves a tree and proves it', () => {
    const { size, search } = runAlone('initialPartition', starGraph(10), 3);
    expect([size, search.incumbent.idealSize]).toEqual([8, 8]);
  });

  test.each([1, 64])('makes %i parts of 64 vertices without a search', (k) => {
    const { size, search } = runAlone('initialPartition', grid, k);
    expect([size, search.context.steps]).toEqual([64 / k, 0]);
  });
});

describe('the warm start', () => {
  const halves = assign(64, (v) => (v < 32 ? 1 : 0));

  test('leaves a balanced start as it is', () => {
    expect(runAlone(['warmStart', 'rebalance'], grid, 2, { initial: halves }).part).toEqual(halves);
  });

  test('mends a stray vertex and an unassigned one, and moves no other', () => {
    expect(runAlone(['warmStart', 'rebalance'], grid, 2, { initial: halves.with(0, 0).with(63, -1) }).part).toEqual(
      halves,
    );
  });

  test('balances a lopsided start', () => {
    expect(runAlone(['warmStart', 'rebalance'], grid, 2, { initial: assign(64, (v) => (v < 16 ? 1 : 0)) }).size).toBe(
      32,
    );
  });
});

describe('lowering the size', () => {
  test('reaches the bound from a lopsided partition', () => {
    expect(runAlone('lowerSize', grid, 4, { held: lopsided }).size).toBe(16);
  });

  test('spends nothing on an optimal one', () => {
    expect(runAlone('lowerSize', grid, 2, { held: assign(64, (v) => v >> 5) }).search.context.steps).toBe(0);
  });

  test('ends near its budget where the bound is out of reach', () => {
    const graph = withRandomWeights(randomGraph(100, 60, 1), 1e6);
    const held = runAlone('initialPartition', graph, 12);
    const { size, search } = runAlone('lowerSize', graph, 12, { held: held.part });
    expect(size).toBeLessThan(held.size);
    expect(search.incumbent.isOptimal).toBe(false);
    expect(search.context.steps).toBeLessThan(1.5 * PRESETS.quick.sizeSteps);
  });
});

describe('annealing spanning trees', () => {
  const graph = withRandomWeights(randomGraph(100, 25, 1), 1e6);
  const held = runAlone('initialPartition', graph, 12);

  test('lowers the size of a sparse graph, and ends near its budget', () => {
    const { size, search } = runAlone(annealTrees, graph, 12, { held: held.part, budgets: { treeSteps: 3e6 } });
    expect(size).toBeLessThan(held.size);
    expect(search.context.steps).toBeLessThan(3.3e6);
  });

  test('leaves a warm start alone', () => {
    const options = { held: held.part, initial: held.part, budgets: { treeSteps: 3e6 } };
    expect(runAlone(annealTrees, graph, 12, options).search.context.steps).toBe(0);
  });
});

describe('packing small parts', () => {
  const budgets = { packingStepsPerPart: 5e5, maxPackingSteps: 2e7 };
  const pack = (graph: Graph, k: number) => {
    const held = runAlone('initialPartition', graph, k);
    return { before: held.size, ...runAlone(packParts, graph, k, { held: held.part, budgets }) };
  };

  test.each([
    ['tri', 'even', 144, 48],
    ['neartree', 'tail', 600, 30],
    ['hubs', 'tail', 400, 40],
  ])('finds the planted size in a %s graph with %s weights', (shape, weighting, n, k) => {
    const planted = plantedGraph(shape, weighting, n, k, 1);
    const { before, size } = pack(buildGraph(n, planted.edges.flat(), planted), k);
    expect(before).toBeGreaterThan(planted.size);
    expect(size).toBe(planted.size);
  });

  test('lowers the size where the bound is out of reach, and ends near its budget', () => {
    const { before, size, search } = pack(withRandomWeights(randomGraph(300, 150, 1), 1e6), 40);
    expect(size).toBeLessThan(before);
    expect(size).toBeLessThan(1.1 * search.incumbent.idealSize);
    expect(search.context.steps).toBeLessThan(1.1 * budgets.maxPackingSteps);
  });

  test('keeps the parts connected across components and zero weights', () => {
    const { edges, weights } = plantedGraph('grid', 'zero', 225, 25, 1);
    const { before, size } = pack(buildGraph(228, [...edges.flat(), 225, 226], { weights: [...weights, 0, 0, 7] }), 27);
    expect(size).toBeLessThan(before);
  });

  test('has a budget that grows with k, and none for a few parts or large ones', () => {
    const steps = [4, 20, 100, 200].map((k) => packingSteps(pathGraph(5000), k, PRESETS.normal));
    expect(steps).toEqual([0, 0, 1.5e8, 3e8]);
  });
});

describe('exact balance', () => {
  const map = withRandomWeights(gridGraph(10, 10), 20_000);
  const held = runAlone('initialPartition', map, 4);
  const budgets = { carvingSteps: 2e7, cutSteps: 1, recarvingSteps: 1e7 };

  test('meets a bound that balancing missed, then lowers the cut at that size', () => {
    const carved = runAlone(carveToBound, map, 4, { held: held.part, budgets });
    expect(carved.size).toBeLessThan(held.size);
    expect(carved.search.incumbent.isOptimal).toBe(true);
    const recarved = runAlone('carveForCut', map, 4, { held: carved.part, budgets });
    expect(recarved.size).toBe(carved.size);
    expect(recarved.cut).toBeLessThan(carved.cut);
  });

  test('at least halves a gap that it cannot close', () => {
    const coarse = withRandomWeights(gridGraph(10, 10), 2e9);
    const first = runAlone('initialPartition', coarse, 4);
    const { size, search } = runAlone(carveToBound, coarse, 4, { held: first.part, budgets });
    const { lowerBound } = search.incumbent.sizeBound();
    expect(size).toBeGreaterThan(lowerBound);
    expect(size - lowerBound).toBeLessThanOrEqual((first.size - lowerBound) / 2);
  });

  test('leaves a warm start alone', () => {
    expect(runAlone(carveToBound, map, 4, { held: held.part, initial: held.part, budgets }).part).toEqual(held.part);
  });
});

describe('lowering the cut', () => {
  test('turns stripes into quadrants at the same size', () => {
    expect(runAlone('lowerCut', grid, 4, { held: assign(64, (v) => v >> 4) })).toMatchObject({ size: 16, cut: 16 });
  });

  test('trades sets of vertices where real weights leave no room', () => {
    const map = withRandomWeights(gridGraph(14, 14), 300);
    const held = runAlone('initialPartition', map, 5);
    const traded = runAlone('tradeForCut', map, 5, { held: held.part });
    expect(traded.size).toBeLessThanOrEqual(held.size);
    expect(traded.cut).toBeLessThan(held.cut);
  });

  test('gives up size only within the slack', () => {
    const [graph, held] = [gridGraph(7, 6), assign(42, (v) => (v < 21 ? 0 : 1))];
    expect(runAlone('lowerCut', graph, 2, { held })).toMatchObject({ size: 21, cut: 7 });
    expect(runAlone('lowerCut', graph, 2, { held, rules: { slack: 15 } })).toMatchObject({ size: 24, cut: 6 });
  });
});

describe('evening out', () => {
  const graph = { ...pathGraph(11), weights: Float64Array.from({ length: 11 }, (_, v) => (v === 0 ? 100 : 1)) };
  const held = assign(11, (v) => Math.min(v, 2));

  test('shares out what one heavy vertex leaves', () => {
    const { parts } = measure(graph, 3, runAlone('evenParts', graph, 3, { held }).part);
    expect(parts.map(({ size }) => size)).toEqual([100, 5, 5]);
  });

  test('leaves a warm start alone', () => {
    expect(runAlone('evenParts', graph, 3, { held, initial: held }).part).toEqual(held);
  });
});

describe('the guarantee', () => {
  test('brings a lopsided partition within its ratio', () => {
    const { size, search } = runAlone('guarantee', grid, 3, { held: assign(64, (v) => Math.min(v, 2)) });
    expect(search.guaranteed.guarantee).toBe('3/2');
    expect(size).toBeLessThanOrEqual(1.5 * 22);
  });

  test('is k/2 under weights', () => {
    expect(runAlone('guarantee', withRandomWeights(grid, 9), 4, { held: lopsided }).search.guaranteed.guarantee).toBe(
      '2',
    );
  });
});

describe('the search for the least heaviest part', () => {
  const planted = plantedGraph('tri', 'even', 144, 48, 1);
  test.each([
    ['annealTrees', withRandomWeights(randomGraph(100, 25, 1), 1e6), 12, { treeSteps: 3e6 }],
    [
      'packParts',
      buildGraph(144, planted.edges.flat(), planted),
      48,
      { packingStepsPerPart: 5e5, maxPackingSteps: 2e7 },
    ],
    ['carveToBound', withRandomWeights(gridGraph(10, 10), 20_000), 4, { carvingSteps: 2e7 }],
  ])('ends heavier without %s', (name, graph, k, own) => {
    const budgets = { sizeSteps: 1e4, exactSteps: 0, ...own };
    const sizeOf = (without) => runAlone(['initialPartition', 'lowerSize'], graph, k, { budgets, without }).size;
    expect(sizeOf([])).toBeLessThan(sizeOf([name]));
  });
});
