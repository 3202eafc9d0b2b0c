import { describe, expect, test } from 'vitest';
import { checkBound, checkPartition } from '../../src/certificate/verify';
import { findComponents } from '../../src/graph/components';
import { gridGraph, pathGraph, randomGraph, starGraph } from '../../src/graph/generators';
import type { Graph } from '../../src/graph/graph';
import { measure } from '../../src/graph/partition';
import { pose } from '../../src/problem/pose';
import { Context } from '../../src/solver/kernel/context';
import { createSearchState, offerAssignment, type Phase } from '../../src/solver/phase';
import { lowerCut } from '../../src/solver/phases/cut/lowerCut';
import { evenParts } from '../../src/solver/phases/even/evenParts';
import { ensureGuarantee } from '../../src/solver/phases/guarantee/ensureGuarantee';
import { initialPartition } from '../../src/solver/phases/initial/initialPartition';
import { lowerSize } from '../../src/solver/phases/size/lowerSize';
import { warmStart } from '../../src/solver/phases/warmStart/warmStart';
import { preferencesFor } from '../../src/solver/preferences';
import { PRESETS } from '../../src/solver/presets/efforts';
import { assign, withRandomWeights } from './support';

const preset = { ...PRESETS.quick, exactSteps: 1e5, cutSteps: 1e6, cutPatience: 20 };

/** Runs one phase, and checks at every pause that the search could stop there. `held` is the incumbent before it. */
function runAlone(phase: Phase, graph: Graph, k: number, { held, initial, slack = 0 } = {}) {
  const components = findComponents(graph);
  const preferences = preferencesFor(pose({ graph }, k, { slack }), components, { initial });
  const input = { graph, components, preferences, pins: null, preset, trace: false };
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

  test('is not claimed for weights that no method covers', () => {
    expect(runAlone(ensureGuarantee, withRandomWeights(grid, 9), 4, { held: lopsided }).state.guaranteed).toBeNull();
  });
});
