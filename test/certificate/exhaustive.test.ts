import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { simpleBound } from '../../src/certificate/bounds';
import { narrowGap } from '../../src/bounds/bounds';
import { paperProblem, posedDecision } from '../../src/exact/decision';
import { answer } from '../../src/exact/search';
import { Backtracking } from '../../src/exact/cap/backtracking';
import { listCandidates } from '../../src/exact/cap/candidates';
import { ExactCover } from '../../src/exact/cap/exactCover';
import { StepCounter } from '../../src/exact/stepCounter';
import { PartEnumerator } from '../../src/exact/cap/partEnumerator';
import { reduce } from '../../src/exact/cap/reduce';
import { checkBound, checkPartition } from '../../src/certificate/verify';
import { buildGraph } from '../../src/graph/build';
import { gridGraph, randomGraph } from '../../src/graph/generators';
import { totalWeight } from '../../src/graph/graph';
import { measure } from '../../src/graph/partition';
import { smallInstances, withRandomWeights } from '../support/arbitraries';
import { bruteForceOptimum } from '../support/bruteForce';

/** Runs a search with a pause after every `turn` steps. */
function finish(makeSearch, turn = 1000) {
  const counter = new StepCounter();
  const search = makeSearch(counter);
  for (;;) {
    counter.pauseAt = counter.steps + turn;
    const { done, value } = search.next();
    if (done) return value;
  }
}

// The searches race, and on small graphs one would always win, so each is tested alone.
const searches = {
  backtracking: (graph, k, limit) => finish((counter) => new Backtracking(graph, limit, counter).search(k)),
  covering: (graph, k, limit) =>
    finish(function* (counter) {
      return yield* new ExactCover(graph, k, limit, yield* listCandidates(graph, k, limit, counter), counter).search();
    }),
};

function expectPartsWithin(graph, k, limit, parts) {
  const assignment = new Int32Array(graph.n).fill(-1);
  parts.forEach((part, i) => part.forEach((v) => (assignment[v] = i)));
  expect(parts.flat()).toHaveLength(graph.n);
  expect(parts.length).toBeLessThanOrEqual(k);
  expect(checkPartition(graph, parts.length, assignment)).toEqual([]);
  expect(measure(graph, k, assignment).size).toBeLessThanOrEqual(limit);
}

/** Looks for a partition of a size below the one given. */
function searchBelow(graph, k, size, most) {
  const search = answer({ ...posedDecision(paperProblem(graph, k)), loadBelow: size }, most);
  for (let steps = 0; ;) {
    const { done, value } = search.next();
    if (done) return { answer: value, steps };
    steps += value;
  }
}

/** Closes the gap from the simple bound and the total weight, checking every finding. */
function solveExactly(graph, k) {
  let [{ lowerBound }, size] = [simpleBound(graph, k), totalWeight(graph)];
  for (const finding of narrowGap(graph, k, lowerBound, size, 1e9)) {
    if (finding.found) {
      expect(checkPartition(graph, k, finding.found.assignment)).toEqual([]);
      size = measure(graph, k, finding.found.assignment).size;
    } else if (finding.proof) {
      lowerBound = finding.proof.bound;
      expect(checkBound(graph, k, { lowerBound, certificate: finding.proof.certificate })).toBeNull();
    }
  }
  expect(lowerBound).toBe(size);
  return size;
}

describe('against brute force', () => {
  test.each(Object.entries(searches))('%s finds the optimum and nothing below it', (_, search) => {
    fc.assert(
      fc.property(smallInstances({ minVertices: 4 }), ({ graph, k }) => {
        const optimum = bruteForceOptimum(graph, k);
        fc.pre(optimum > 1);
        expectPartsWithin(graph, k, optimum, search(graph, k, optimum));
        expect(search(graph, k, optimum - 1)).toBe('none');
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  test('the whole search is exact, on disconnected graphs too', () => {
    fc.assert(
      fc.property(smallInstances({ connected: false }), ({ graph, k }) => {
        const optimum = bruteForceOptimum(graph, k);
        expect(solveExactly(graph, k)).toBe(optimum);
        expect(searchBelow(graph, k, optimum, 1e9)).toMatchObject({ answer: 'none' });
        expect(searchBelow(graph, k, optimum + 1, 1e9).answer).toMatchObject({ k });
      }),
      { seed: 2, numRuns: 1000 },
    );
  });

  test('reducing keeps the answer for every limit', () => {
    fc.assert(
      fc.property(smallInstances({ connected: false }), fc.integer({ min: -2, max: 2 }), ({ graph, k }, offset) => {
        const optimum = bruteForceOptimum(graph, k);
        const limit = Math.max(0, optimum + offset);
        const reduced = reduce(graph, k, limit, new StepCounter()).graph;
        expect(bruteForceOptimum(reduced, Math.min(k, reduced.n)) <= limit).toBe(optimum <= limit);
      }),
      { seed: 3, numRuns: 1000 },
    );
  });
});

describe('beyond brute force, where the costly tests and the changes of anchor set in', () => {
  const shapes = [gridGraph(5, 6), randomGraph(34, 14, 1), randomGraph(24, 30, 2), randomGraph(40, 12, 3)];

  test.each([3, 4, 6, 9])('the searches agree for k = %i', (k) => {
    for (const shape of shapes) {
      const graph = withRandomWeights(shape, 3000, k);
      const optimum = solveExactly(graph, k);
      for (const search of Object.values(searches)) {
        expectPartsWithin(graph, k, optimum, search(graph, k, optimum));
        expect(search(graph, k, optimum - 1)).toBe('none');
      }
    }
  });

  test('the enumerator misses none of the 80,518 ways to halve a 6 by 6 grid', () => {
    const graph = gridGraph(6, 6);
    const counter = Object.assign(new StepCounter(), { pauseAt: Infinity });
    const enumerator = new PartEnumerator(graph, 2, 18, counter);
    let halvings = 0;
    for (enumerator.start(0); enumerator.next() === 'part';) {
      const assignment = Int32Array.from({ length: graph.n }, (_, v) => Number(enumerator.has(v)));
      if (checkPartition(graph, 2, assignment).length === 0) halvings++;
    }
    expect(halvings).toBe(80_518);
  });
});

test('a search that runs out of steps claims nothing, and takes the same course with more', () => {
  const graph = withRandomWeights(gridGraph(6, 6), 100_000);
  const size = simpleBound(graph, 4).lowerBound + 1;
  const whole = searchBelow(graph, 4, size, 1e9);
  expect(whole.answer).not.toBe('unknown');
  expect(searchBelow(graph, 4, size, whole.steps + 1)).toEqual(whole);
  expect(searchBelow(graph, 4, size, whole.steps / 2)).toMatchObject({ answer: 'unknown' });
});

test('the deepest search that is allowed does not overflow the stack', () => {
  const cycle = buildGraph(1000, Array.from({ length: 1000 }, (_, v) => [v, (v + 1) % 1000]).flat());
  for (const search of Object.values(searches)) expectPartsWithin(cycle, 1000, 1, search(cycle, 1000, 1));
});

test('a graph that is too large is declined at once', () => {
  const large = searchBelow(gridGraph(200, 200), 4, 20_000, 1e9);
  expect(large.answer).toBe('unknown');
  expect(large.steps).toBeLessThan(1e4);
  expect(searchBelow(gridGraph(50, 50), 4, 700, 1e9)).toMatchObject({ answer: 'unknown' });
});
