import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, randomGraph, starGraph } from '../../src/graph/generators';
import { type Graph, totalWeight } from '../../src/graph/graph';
import { Random } from '../../src/graph/random';
import { Context } from '../../src/solver/kernel/context';
import { loadWasmKernel } from '../../src/solver/kernel/wasm/wasmKernel';
import { bisectRecursively } from '../../src/solver/multilevel/bisection';
import { runVCycle } from '../../src/solver/multilevel/vCycle';
import { scriptKernel } from '../../src/solver/kernel/chooseKernel';

vi.mock('../../src/solver/kernel/wasm/binary', async () => {
  const { kernelBinary } = await import('../../scripts/lib/wasm/compile.mjs');
  return { KERNEL_BINARY: (await kernelBinary()).toString('base64') };
});

afterEach(() => vi.unstubAllGlobals());

function finish(work) {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** A V-cycle from scratch, then one with pins on its result: all that they leave behind. */
function twoCycles(graph: Graph, k: number, seed: number, kernelOf) {
  const context = new Context(graph.n, seed);
  const kernel = kernelOf(context);
  Object.assign(context, { kernelFor: () => kernel });
  const range = { limits: new Float64Array(k).fill(Math.ceil(totalWeight(graph) / k)), floor: 0 };
  const start = (coarsest) => bisectRecursively(context, coarsest, k, 2);
  const first = finish(runVCycle(context, graph, { range, start, pinned: null, tolerance: 1 }));
  const pinned = new Uint8Array(graph.n).map((_, v) => Number(v % 17 === 0));
  const last = finish(runVCycle(context, graph, { range, start: first.part, pinned, tolerance: 0.5 }));
  const { part, sizes, counts, cut, foreign, firstBoundary, nextBoundary, previousBoundary } = last;
  const adjacent = Array.from({ length: k }, (_, p) => last.adjacentParts(p));
  const arrays = [first.part, part, sizes, counts, foreign, firstBoundary, nextBoundary, previousBoundary];
  return { arrays: arrays.map(String), cut, adjacent, steps: context.steps, next: context.random.fraction() };
}

function expectSame(graph: Graph, k: number, seed: number) {
  expect(twoCycles(graph, k, seed, loadWasmKernel)).toEqual(twoCycles(graph, k, seed, scriptKernel));
}

/** Weights from 0 and edge weights from 1, up to `most`. */
function weighted(graph: Graph, most: number, seed: number): Graph {
  const random = new Random(seed);
  const draw = () => Math.floor(random.fraction() * (most + 1));
  const ends: number[] = [];
  for (let v = 0; v < graph.n; v++)
    for (let e = graph.offsets[v]; e < graph.offsets[v + 1]; e++) ends.push(v, graph.neighbours[e]);
  const edgeWeights = Array.from({ length: ends.length / 2 }, () => Math.max(1, draw()));
  return buildGraph(graph.n, ends, { weights: graph.weights.map(draw), edgeWeights });
}

test('WebAssembly gives what JavaScript gives, step for step, with zero weights and weights beyond 32 bits', () => {
  const shape = fc.record({
    n: fc.integer({ min: 20, max: 900 }),
    extraEdges: fc.constantFrom(0, 0.2, 2),
    most: fc.constantFrom(null, 0, 1, 50, 2 ** 40),
    k: fc.integer({ min: 1, max: 20 }),
    seed: fc.integer(),
  });
  fc.assert(
    fc.property(shape, ({ n, extraEdges, most, k, seed }) => {
      const graph = randomGraph(n, Math.floor(extraEdges * n), seed);
      expectSame(most === null ? graph : weighted(graph, most, seed), k, seed);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('also on a large mesh, which is contracted by balls', () => expectSame(gridGraph(160, 140), 9, 1));

test('also around hubs', () => {
  expectSame(starGraph(6000), 4, 1);
  const spokes = Array.from({ length: 70_000 }, (_, i) => [0, i + 2, 1, i + 2]);
  expectSame(buildGraph(70_002, spokes.flat()), 3, 1);
});

test('a large graph gets WebAssembly, and JavaScript where there is none', () => {
  const graph = gridGraph(100, 100);
  const chosen = () => new Context(graph.n, 1).kernelFor(graph).constructor.name;
  expect(chosen()).toBe('WasmKernel');
  vi.stubGlobal('WebAssembly', undefined);
  expect(chosen()).toBe('Object');
});
