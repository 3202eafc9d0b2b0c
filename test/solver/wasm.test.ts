import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { compile, readModule } from '../../scripts/lib/wasm/compile.mjs';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, randomGraph, starGraph } from '../../src/graph/generators';
import { type Graph, totalWeight } from '../../src/graph/graph';
import { Random } from '../../src/graph/random';
import { Context } from '../../src/solver/kernel/context';
import { Instance } from '../../src/solver/kernel/wasm/instance';
import { runVCycle } from '../../src/solver/multilevel/vCycle';
import { WASM } from '../../src/solver/presets/kernel';

vi.mock('../../src/solver/kernel/wasm/binary', async () => {
  const { kernelBinary } = await import('../../scripts/lib/wasm/compile.mjs');
  return { KERNEL_BINARY: (await kernelBinary()).toString('base64') };
});

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

function finish(work) {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** A V-cycle from scratch, then one with pins on its result: all that they leave behind. */
function twoCycles(graph: Graph, k: number, seed: number) {
  const context = new Context(Math.max(graph.n, WASM.minVertices), seed);
  const range = {
    limits: new Float64Array(k).fill(Math.ceil(totalWeight(graph) / k)),
    floors: new Float64Array(k).fill(Math.floor(totalWeight(graph) / k / 1.1)),
    minCutRounds: 2,
  };
  const first = finish(
    runVCycle(context, graph, { ...range, fillsUp: false, start: null, pinned: null, tolerance: 1 }),
  );
  const pinned = new Uint8Array(graph.n).map((_, v) => Number(v % 17 === 0));
  const last = finish(
    runVCycle(context, graph, { ...range, fillsUp: true, start: first.part.slice(), pinned, tolerance: 0.5 }),
  );
  const { part, sizes, counts, cut, foreign, firstBoundary, nextBoundary, previousBoundary } = last;
  const adjacent = Array.from({ length: k }, (_, p) => last.adjacentParts(p));
  const arrays = [first.part, part, sizes, counts, foreign, firstBoundary, nextBoundary, previousBoundary];
  return { arrays: arrays.map(String), cut, adjacent, steps: context.steps, next: context.random.fraction() };
}

function expectSame(graph: Graph, k: number, seed: number) {
  const take = vi.spyOn(Instance, 'take');
  const compiled = twoCycles(graph, k, seed);
  expect(take).toHaveLastReturnedWith(expect.any(Instance));
  take.mockReturnValue(null);
  expect(compiled).toEqual(twoCycles(graph, k, seed));
  take.mockRestore();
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

test('JavaScript does the work where there is no WebAssembly', () => {
  const graph = gridGraph(100, 100);
  const compiled = twoCycles(graph, 4, 1);
  vi.stubGlobal('WebAssembly', undefined);
  vi.spyOn(WeakRef.prototype, 'deref').mockReturnValue(undefined);
  expect(Instance.take(new Context(graph.n, 1), graph.n)).toBeNull();
  expect(twoCycles(graph, 4, 1)).toEqual(compiled);
});

test.each([
  ['divides integers', 'let half = values.length; half /= 2; sum += half;', /sumOf divides two integers/],
  ['loops over an iterable', 'for (const value of values) sum += value;', /does not compile/],
])('the build refuses a portable file that %s', async (_, code, message) => {
  const changed = (name) =>
    name.endsWith('numbers.ts') ? readModule(name).replace('return sum;', `${code} return sum;`) : readModule(name);
  await expect(compile(changed)).rejects.toThrow(message);
});
