import { describe, expect, test } from 'vitest';
import { checkBound, checkPartition } from '../../src/certificate/verify';
import { buildGraph } from '../../src/graph/build';
import { plantedGraph } from '../../scripts/bench/lib/planted.mjs';
import { findComponents } from '../../src/graph/components';
import { gridGraph, pathGraph, randomGraph, starGraph } from '../../src/graph/generators';
import type { Graph } from '../../src/graph/graph';
import { measure } from '../../src/graph/partition';
import { pose } from '../../src/problem/pose';
import { Context } from '../../src/solver/kernel/context';
import { createSearchState, offerAssignment, type Phase } from '../../src/solver/search';
import { lowerCut } from '../../src/solver/phases/lowerCut';
import { evenParts } from '../../src/solver/phases/evenParts';
import { carveToBound, recarveForCut } from '../../src/solver/phases/carveSizes';
import { ensureGuarantee } from '../../src/solver/phases/ensureGuarantee';
import { initialPartition } from '../../src/solver/phases/initialPartition';
import { annealTrees } from '../../src/solver/phases/annealTrees';
import { lowerSize } from '../../src/solver/phases/lowerSize';
import { packingSteps, packParts } from '../../src/solver/phases/packParts';
import { warmStart } from '../../src/solver/phases/warmStart';
import { preferencesFor } from '../../src/solver/preferences';
import { PRESETS } from '../../src/solver/presets/efforts';
import { assign, withRandomWeights } from './support';

const preset = { ...PRESETS.quick, exactSteps: 1e5, cutSteps: 1e6, cutPatience: 20 };

/** Runs one phase, and checks at every pause that the search could stop there. `held` is the incumbent before it. */
function runAlone(phase: Phase, graph: Graph, k: number, { held, initial, slack = 0, budgets = {} } = {}) {
  const components = findComponents(graph);
  const preferences = preferencesFor(pose({ graph }, k, { slack }), components, { initial });
  const input = { graph, components, preferences, pins: null, preset: { ...preset, ...budgets }, trace: false };
  const state = createSearchState(new Context(graph.n, 1), input);
  if (held) offerAssignment(state, held);
  const { incumbent } = state;
  let checked = 0;
  const check = () => {
    if (!incumbent.best || incumbent.version === checked) return;
    checked = incumbent.version;
    const { part, size, cut } = incumbent.best;
    expect(checkPartition(graph, k, part)).toEqual([]);
    expect(measure(graph, k, part)).toMatchObject({ size, cut });
    expect(checkBound(graph, k, incumbent.bound)).toBeNull();
  };
  for (const pauses = phase(state); !pauses.next().done;) check();
  check();
  return { ...incumbent.best, state };
}

const grid = gridGraph(8, 8);
/** Three single vertices, and the other 61. */
const lopsided = assign(64, (v) => Math.min(v, 3));

describe('initial partitioning', () => {
  test('balances a grid', () => {
    expect(runAlone(initialPartition, grid, 4).size).toBe(16);
  });

  test('solves a tree and proves it', () => {
    const { size, state } = runAlone(initialPartition, starGraph(10), 3);
    expect([size, state.incumbent.bound.lowerBound]).toEqual([8, 8]);
  });

  test.each([1, 64])('makes %i parts of 64 vertices without a search', (k) => {
    const { size, state } = runAlone(initialPartition, grid, k);
    expect([size, state.context.steps]).toEqual([64 / k, 0]);
  });
});

describe('the warm start', () => {
  const halves = assign(64, (v) => (v < 32 ? 1 : 0));

  test('leaves a balanced start as it is', () => {
    expect(runAlone(warmStart, grid, 2, { initial: halves }).part).toEqual(halves);
  });

  test('mends a stray vertex and an unassigned one, and moves no other', () => {
    expect(runAlone(warmStart, grid, 2, { initial: halves.with(0, 0).with(63, -1) }).part).toEqual(halves);
  });

  test('balances a lopsided start', () => {
    expect(runAlone(warmStart, grid, 2, { initial: assign(64, (v) => (v < 16 ? 1 : 0)) }).size).toBe(32);
  });
});

describe('lowering the size', () => {
  test('reaches the bound from a lopsided partition', () => {
    expect(runAlone(lowerSize, grid, 4, { held: lopsided }).size).toBe(16);
  });

  test('spends nothing on an optimal one', () => {
    expect(runAlone(lowerSize, grid, 2, { held: assign(64, (v) => v >> 5) }).state.context.steps).toBe(0);
  });

  test('ends near its budget where the bound is out of reach', () => {
    const graph = withRandomWeights(randomGraph(100, 60, 1), 1e6);
    const held = runAlone(initialPartition, graph, 12);
    const { size, state } = runAlone(lowerSize, graph, 12, { held: held.part });
    expect(size).toBeLessThan(held.size);
    expect(state.incumbent.isOptimal).toBe(false);
    expect(state.context.steps).toBeLessThan(1.5 * preset.sizeSteps);
  });
});

describe('annealing spanning trees', () => {
  const graph = withRandomWeights(randomGraph(100, 25, 1), 1e6);
  const held = runAlone(initialPartition, graph, 12);

  test('lowers the size of a sparse graph, and ends near its budget', () => {
    const { size, state } = runAlone(annealTrees, graph, 12, { held: held.part, budgets: { treeSteps: 3e6 } });
    expect(size).toBeLessThan(held.size);
    expect(state.context.steps).toBeLessThan(3.3e6);
  });

  test('leaves a warm start alone', () => {
    const options = { held: held.part, initial: held.part, budgets: { treeSteps: 3e6 } };
    expect(runAlone(annealTrees, graph, 12, options).state.context.steps).toBe(0);
  });
});

describe('packing small parts', () => {
  const budgets = { packingStepsPerPart: 5e5, maxPackingSteps: 2e7 };
  const pack = (graph: Graph, k: number) => {
    const held = runAlone(initialPartition, graph, k);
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
    const { before, size, state } = pack(withRandomWeights(randomGraph(300, 150, 1), 1e6), 40);
    expect(size).toBeLessThan(before);
    expect(size).toBeLessThan(1.1 * state.incumbent.bound.lowerBound);
    expect(state.context.steps).toBeLessThan(1.1 * budgets.maxPackingSteps);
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
  const held = runAlone(initialPartition, map, 4);
  const budgets = { carvingSteps: 2e7, cutSteps: 0, recarvingSteps: 1e7 };

  test('meets a bound that balancing missed, then lowers the cut at that size', () => {
    const carved = runAlone(carveToBound, map, 4, { held: held.part, budgets });
    expect(carved.size).toBeLessThan(held.size);
    expect(carved.state.incumbent.isOptimal).toBe(true);
    const recarved = runAlone(recarveForCut, map, 4, { held: carved.part, budgets });
    expect(recarved.size).toBe(carved.size);
    expect(recarved.cut).toBeLessThan(carved.cut);
  });

  test('at least halves a gap that it cannot close', () => {
    const coarse = withRandomWeights(gridGraph(10, 10), 2e9);
    const first = runAlone(initialPartition, coarse, 4);
    const { size, state } = runAlone(carveToBound, coarse, 4, { held: first.part, budgets });
    const { lowerBound } = state.incumbent.bound;
    expect(size).toBeGreaterThan(lowerBound);
    expect(size - lowerBound).toBeLessThanOrEqual((first.size - lowerBound) / 2);
  });

  test('leaves a warm start alone', () => {
    expect(runAlone(carveToBound, map, 4, { held: held.part, initial: held.part, budgets }).part).toEqual(held.part);
  });
});

describe('lowering the cut', () => {
  test('turns stripes into quadrants at the same size', () => {
    expect(runAlone(lowerCut, grid, 4, { held: assign(64, (v) => v >> 4) })).toMatchObject({ size: 16, cut: 16 });
  });

  test('gives up size only within the slack', () => {
    const [graph, held] = [gridGraph(7, 6), assign(42, (v) => (v < 21 ? 0 : 1))];
    expect(runAlone(lowerCut, graph, 2, { held })).toMatchObject({ size: 21, cut: 7 });
    expect(runAlone(lowerCut, graph, 2, { held, slack: 15 })).toMatchObject({ size: 24, cut: 6 });
  });
});

describe('evening out', () => {
  const graph = { ...pathGraph(11), weights: Float64Array.from({ length: 11 }, (_, v) => (v === 0 ? 100 : 1)) };
  const held = assign(11, (v) => Math.min(v, 2));

  test('shares out what one heavy vertex leaves', () => {
    const { parts } = measure(graph, 3, runAlone(evenParts, graph, 3, { held }).part);
    expect(parts.map(({ size }) => size)).toEqual([100, 5, 5]);
  });

  test('leaves a warm start alone', () => {
    expect(runAlone(evenParts, graph, 3, { held, initial: held }).part).toEqual(held);
  });
});

describe('the guarantee', () => {
  test('brings a lopsided partition within its ratio', () => {
    const { size, state } = runAlone(ensureGuarantee, grid, 3, { held: assign(64, (v) => Math.min(v, 2)) });
    expect(state.guaranteed.guarantee).toBe('3/2');
    expect(size).toBeLessThanOrEqual(1.5 * 22);
  });

  test('is k/2 under weights', () => {
    expect(
      runAlone(ensureGuarantee, withRandomWeights(grid, 9), 4, { held: lopsided }).state.guaranteed.guarantee,
    ).toBe('2');
  });
});
