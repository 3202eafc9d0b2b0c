import { describe, expect, test } from 'vitest';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, pathGraph, randomGraph, starGraph } from '../../src/graph/generators';
import { Random } from '../../src/graph/random';
import { pose } from '../../src/problem/pose';
import { Search } from '../../src/solver/search';
import { solveLive } from '../../src/solver/solve';
import { solveGraph } from '../support/solveGraph';
import { failureOf, solved, withRandomWeights } from './support';

const sizesOf = ({ parts }) => parts.map(({ size }) => size).sort((a, b) => b - a);

describe('degenerate input', () => {
  test('no vertices, too many parts and too many components each have their own failure', () => {
    expect(failureOf(buildGraph(0, []), { k: 1 })).toEqual({ reason: 'empty-graph' });
    expect(failureOf(pathGraph(3), { k: 4 })).toEqual({ reason: 'too-many-parts', k: 4, n: 3 });
    expect(failureOf(buildGraph(3, []), { k: 2 })).toEqual({ reason: 'too-many-components', k: 2 });
  });

  test.each([0, -1, 1.5, NaN])("k = %s is the caller's bug", (k) => {
    expect(() => solveGraph(pathGraph(3), { k })).toThrow(RangeError);
  });

  test('one part, and a part for each vertex', () => {
    expect(solved(gridGraph(3, 3), { k: 1 })).toMatchObject({ size: 9, cut: 0, guarantee: '1' });
    expect(solved(gridGraph(3, 3), { k: 9 })).toMatchObject({ size: 1, cut: 12 });
  });

  test('weights that are all zero', () => {
    expect(solved(withRandomWeights(gridGraph(20, 20), 1), { k: 7 })).toMatchObject({ size: 0, lowerBound: 0 });
  });

  test('each component gets the parts that it needs', () => {
    const ends = [0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 0, 6, 7];
    expect(sizesOf(solved(buildGraph(9, ends), { k: 5 }))).toEqual([2, 2, 2, 2, 1]);
  });

  test("the paper's algorithms refuse what they do not cover", () => {
    const paper = { k: 3, algorithm: 'paper' } as const;
    expect(failureOf(pathGraph(9), { ...paper, pins: [{ vertex: 0, part: 0 }] })?.reason).toBe('paper-pins');
    expect(failureOf(buildGraph(4, [0, 1, 2, 3]), paper)?.reason).toBe('paper-disconnected');
    expect(failureOf(pathGraph(4), { ...paper, initial: Int32Array.of(0, 1, 0, 2) })?.reason).toBe('paper-initial');
  });
});

describe('quality', () => {
  test('a square grid falls into its quarters', () => {
    expect(solved(gridGraph(12, 12), { k: 4 })).toMatchObject({ size: 36, cut: 24 });
  });

  test('a large grid is split evenly, with a cut not far above that of squares', () => {
    const { size, cut } = solved(gridGraph(200, 200), { k: 16 });
    expect(size).toBe(2500);
    expect(cut).toBeLessThan(1.4 * 1200);
  });

  test('weights are balanced to the last unit where there is room to', () => {
    const { size, lowerBound } = solved(withRandomWeights(gridGraph(40, 40), 5000), { k: 6 });
    expect(size).toBe(lowerBound);
  });

  test('a gap too small to matter is not closed at the cost of the cut, unless the effort is thorough', () => {
    const incumbentAt = (effort) => {
      const { incumbent } = new Search(pose({ graph: buildGraph(2, [0, 1], { weights: [1e6, 1e6] }) }, 2), { effort });
      incumbent.offer({ k: 2, part: Int32Array.of(0, 1), size: 1e6 + 30, cut: 40 });
      incumbent.offer({ k: 2, part: Int32Array.of(1, 0), size: 1e6 + 3, cut: 70 });
      return incumbent;
    };
    expect(incumbentAt('thorough').best.cut).toBe(70);
    const normal = incumbentAt('normal');
    expect(normal.best.cut).toBe(40);
    normal.raise({ lowerBound: 1e6 + 3, certificate: { kind: 'exhaustive' } });
    expect(normal.best.cut).toBe(70);
  });

  test('parts of a few heavy vertices come within a percent of the average', () => {
    const { size, lowerBound } = solved(withRandomWeights(gridGraph(10, 10), 1000), { k: 16 });
    expect(size).toBeLessThan(1.01 * lowerBound);
  });

  test('on a tiny graph the cut is the least at that size', () => {
    const graph = buildGraph(6, [5, 4, 5, 1, 3, 4, 3, 2, 3, 1, 2, 0, 2, 1, 2, 4], { weights: [1, 2, 3, 16, 1, 2] });
    expect(solved(graph, { k: 3 })).toMatchObject({ size: 16, cut: 4 });
  });

  test('the cut avoids heavy edges', () => {
    const ring = Array.from({ length: 12 }, (_, v) => [v, (v + 1) % 12]).flat();
    const edgeWeights = Array.from({ length: 12 }, (_, e) => (e % 6 === 2 ? 1 : 50));
    expect(solved(buildGraph(12, ring, { edgeWeights }), { k: 2 })).toMatchObject({ size: 6, cut: 2 });
  });

  test('the lighter parts are even where one vertex sets the size, if that is asked for', () => {
    const graph = gridGraph(15, 15);
    graph.weights[100] = 500;
    expect(sizesOf(solved(graph, { k: 5, objective: ['heaviest', 'lightest'] }))).toEqual([500, 56, 56, 56, 56]);
  });

  test('vertices that all hang on three hubs are shared out between them', () => {
    const ends = Array.from({ length: 2997 }, (_, i) => [i + 3, 0, i + 3, 1, i + 3, 2]).flat();
    expect(solved(buildGraph(3000, ends), { k: 6 })).toMatchObject({ size: 999, lowerBound: 999 });
  });

  test("a wheel's rim is cut into arcs, though the hub is nearer", () => {
    const ends = Array.from({ length: 2999 }, (_, i) => [0, i + 1, i + 1, ((i + 1) % 2999) + 1]).flat();
    expect(solved(buildGraph(3000, ends), { k: 50 }).size).toBe(60);
  });

  test('hubs move with their leaves', () => {
    const random = new Random(1);
    const ends = Array.from({ length: 8000 }, (_, v) => [v, v < 40 ? (v + 1) % 40 : random.below(40)]);
    const chords = Array.from({ length: 60 }, () => [random.below(40), random.below(40)]);
    expect(solved(buildGraph(8000, [...ends, ...chords].flat()), { k: 4 }).size).toBeLessThan(2005);
  });

  test('a long path and a large star need no recursion', () => {
    expect(solved(pathGraph(300_000), { k: 1000 }).size).toBe(300);
    expect(solved(starGraph(300_000), { k: 1000 }).size).toBe(299_001);
  });

  test('slack buys a smaller cut, at any effort', () => {
    const graph = withRandomWeights(gridGraph(30, 30), 5000);
    for (const effort of ['quick', 'normal'] as const) {
      const [tight, loose] = [0, 3].map((slack) => solved(graph, { k: 8, slack, effort }));
      expect(loose.cut).toBeLessThan(tight.cut);
      expect(loose.size).toBeLessThanOrEqual(1.031 * tight.size);
    }
  });
});

describe('a live solve', () => {
  const graph = withRandomWeights(randomGraph(200, 100, 1), 100_000);

  test('reports verified partitions that never get heavier, and ends as a plain solve does', async () => {
    const sizes: number[] = [];
    const outcome = await solveLive(pose({ graph }, 12), {}, { onSolution: ({ size }) => sizes.push(size) });
    expect(outcome).toEqual(solveGraph(graph, { k: 12 }));
    expect(sizes.length).toBeGreaterThan(0);
    expect(sizes).toEqual([...sizes].sort((a, b) => b - a));
  });

  test('keeps the best so far when cancelled', async () => {
    const stopper = new AbortController();
    let first = Infinity;
    const onSolution = ({ size }) => {
      first = size;
      stopper.abort();
    };
    const outcome = await solveLive(
      pose({ graph }, 12),
      { effort: 'thorough' },
      { signal: stopper.signal, onSolution },
    );
    expect(outcome).toMatchObject({ ok: true, stopped: true, solution: { size: first } });
  });

  test('completes a first partition even with no time at all', () => {
    expect(solveGraph(graph, { k: 12, timeLimit: 0 })).toMatchObject({ ok: true, stopped: true });
  });
});
