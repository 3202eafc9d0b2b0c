import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { paperGuarantee } from '../../src/certificate/guarantee';
import { checkPartition } from '../../src/certificate/verify';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, pathGraph, starGraph } from '../../src/graph/generators';
import { measure } from '../../src/graph/partition';
import { Random } from '../../src/graph/random';
import { paperStartFault, poorPartition, runPaper } from '../../src/solver/paper/paper';
import { randomPartition, sharedLeaves, smallInstances } from '../support/arbitraries';
import { bruteForceOptimum } from '../support/bruteForce';
import { checkedRun, expectWithin, label } from './support';

/** Two large stars of small pieces with random links, and two tiny parts: where Approx-4 needs its three cases. */
function twoStars(seed: number) {
  const random = new Random(seed);
  const ends: number[] = [];
  const initial: number[] = [];
  const addPiece = (part: number, size: number, centre: number) => {
    const first = initial.length;
    for (let i = 0; i < size; i++) ends.push(initial.push(part) - 1, i === 0 ? centre : first + random.below(i));
  };
  const small = 1 + random.below(3);
  const large = 6 * small + 1 + random.below(20);
  const stars = [2, 3].map((part) => {
    const centre = initial.push(part) - 1;
    const widest = random.below(3) > 0 ? small : 3 * small;
    while (initial.length - centre < large) addPiece(part, 1 + random.below(widest), centre);
    return {
      centre,
      pick: (
        (count) => () =>
          centre + random.below(count)
      )(initial.length - centre),
    };
  });
  for (const part of [0, 1]) addPiece(part, small, stars[random.below(2)].centre);
  const toCentre = random.below(3);
  for (let links = 1 + random.below(2 * large); links > 0; links--) {
    ends.push(...stars.map((star, i) => (i === toCentre && random.below(4) > 0 ? star.centre : star.pick())));
  }
  return { graph: buildGraph(initial.length, ends), initial: Int32Array.from(initial) };
}

describe('on small graphs', () => {
  test('the size is within the guarantee of the optimum, and for k >= 3 of the bound, from any start', () => {
    fc.assert(
      fc.property(smallInstances({ weighted: false }), fc.nat(), ({ graph, k }, seed) => {
        const optimum = bruteForceOptimum(graph, k);
        for (const initial of [undefined, poorPartition(graph, k), randomPartition(graph, k, seed)]) {
          if (initial) expect(paperStartFault(graph, k, initial)).toBeNull();
          const { size, guarantee, lowerBound } = checkedRun(graph, k, initial);
          expect(lowerBound).toBeLessThanOrEqual(optimum);
          expectWithin(size, guarantee, k >= 3 ? lowerBound : optimum);
        }
      }),
      { seed: 1, numRuns: 400 },
    );
  });

  test('the bound certifies the guarantee up to 60 vertices', () => {
    fc.assert(
      fc.property(
        smallInstances({ weighted: false, minVertices: 11, maxVertices: 60 }),
        fc.nat(),
        ({ graph, k }, seed) => {
          for (const initial of [poorPartition(graph, k), randomPartition(graph, k, seed)]) {
            const { size, guarantee, lowerBound } = checkedRun(graph, k, initial);
            if (k >= 3) expectWithin(size, guarantee, lowerBound);
          }
        },
      ),
      { seed: 2, numRuns: 300 },
    );
  });

  test('every Bridge leaves connected parts and makes progress, and each stop rule proves the ratio that it states', () => {
    const ratios = { T0: '8/5', T4: '12/7', T5: '12/7', T8: '4/3' };
    const reached = new Set();
    for (let seed = 0; seed < 2500; seed++) {
      const { graph, initial } = twoStars(seed);
      const { size, lowerBound, trace } = checkedRun(graph, 4, initial);
      expectWithin(size, ratios[trace.at(-1).rule] ?? '24/13', lowerBound);
      for (const step of trace) reached.add(label(step));
    }
    expect([...reached].filter((step) => /bridge|even/.test(step))).toHaveLength(9);
  });
});

describe('on large graphs', () => {
  const n = 20_000;
  const graphs = {
    path: pathGraph(n),
    star: starGraph(n),
    grid: gridGraph(100, n / 100),
    'two hubs': sharedLeaves(2, n),
  };

  test.each(Object.entries(graphs))('%s takes few operations from a poor start', (_, graph) => {
    for (const k of [2, 3, 4, 7]) {
      const { trace } = checkedRun(graph, k, poorPartition(graph, k));
      expect(trace.length).toBeLessThan(80);
    }
  });

  test.each(Object.entries(graphs))('%s splits into any number of parts', (_, graph) => {
    for (const k of [1000, n / 2, n]) {
      const { assignment, trace } = runPaper(graph, k, { trace: k === n });
      expect(checkPartition(graph, k, assignment)).toEqual([]);
      if (trace) expect(trace.length).toBeLessThan(150);
    }
  });
});

describe('a start of k >= 5 parts', () => {
  test('is kept when no part is above half', () => {
    const initial = Int32Array.of(0, 0, 0, 0, 1, 2, 3, 4);
    const { assignment, trace } = runPaper(pathGraph(8), 5, { initial, trace: true });
    expect([assignment, trace.map(label)]).toEqual([initial, ['start', 'stop half']]);
  });

  test('is kept, with the centre as its certificate, when the algorithm does no better', () => {
    const initial = Int32Array.of(4, 4, 4, 4, 4, 4, 4, 4, 3, 2, 1, 0);
    const { assignment, separator, trace } = runPaper(starGraph(12), 5, { initial, trace: true });
    expect([assignment, separator, trace.map(label)]).toEqual([initial, [0], ['start', 'stop kept']]);
  });

  test('is replaced when it is too uneven', () => {
    const initial = Int32Array.from({ length: 40 }, (_, v) => Math.min(v, 4));
    expect(measure(pathGraph(40), 5, runPaper(pathGraph(40), 5, { initial }).assignment).size).toBeLessThanOrEqual(20);
  });
});

test.each([
  [3, [0, 1, 2], 'it lists 3 vertices, and the graph has 6'],
  [3, [0, 1, 2, 3, 3, 3], 'a vertex is in none of the parts 0 to 2'],
  [4, [0, 0, 1, 1, 2, 2], 'part 3 is empty'],
  [5, [0, 0, 1, 1, 2, 3], 'part 4 is empty'],
  [5, [0, 1, 0, 2, 2, 2], 'part 0 is in 2 pieces'],
  [5, [0, 0, 1, 1, 2, 2], null],
])('for k = %i the start %j has the fault: %s', (k, initial, fault) => {
  expect(paperStartFault(pathGraph(6), k, Int32Array.from(initial))).toBe(fault);
});

test('the guarantees are in lowest terms', () => {
  expect([1, 2, 3, 4, 5, 6].map((k) => paperGuarantee(k))).toEqual(['1', '5/4', '3/2', '24/13', '5/2', '3']);
  expect([2, 3, 4, 5].map((k) => paperGuarantee(k, true))).toEqual(['5/4', '3/2', '2', '5/2']);
});
