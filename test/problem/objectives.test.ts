import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gridGraph } from '../../src/graph/generators';
import { Random } from '../../src/graph/random';
import { valueOf } from '../../src/problem/objectives/objectives';
import { OBJECTIVE_NAMES } from '../../src/problem/options';
import { pose } from '../../src/problem/pose';
import { pointsOf } from '../../src/problem/positions';
import { termOf, trackingOf } from '../../src/problem/terms';
import { randomPartition, smallProblems, withRandomWeights } from '../support/arbitraries';
import { figureOf } from '../support/bruteForce';

const expectClose = (actual: number, expected: number) =>
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-9 * (1 + expected));
const TRACKED = ['change', 'distance', 'inertia', 'compactness', 'splits', 'split-groups'] as const;

test.each(OBJECTIVE_NAMES)('the figure for %s is that of its definition', (name) => {
  const property = fc.property(
    smallProblems({ objectives: [name], rules: ['shares', 'centre'], maxVertices: 12 }),
    fc.nat(),
    (problem, seed) => {
      const assignment = randomPartition(problem.graph, problem.k, seed);
      for (const objective of problem.objectives)
        expectClose(valueOf(objective, problem, assignment), figureOf(problem, objective, problem.k, assignment));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 60 });
});

test.each(['distance', 'inertia'] as const)(
  'the best centre for %s is found in a large part, in space and by edges',
  (name) => {
    const graph = withRandomWeights(gridGraph(9, 9), 5);
    const random = new Random(1);
    const assignment = randomPartition(graph, 2, 4);
    for (const coordinates of [null, Float64Array.from({ length: 2 * graph.n }, () => random.below(100))]) {
      const problem = pose({ graph, coordinates }, 2, { objective: [name] });
      expectClose(
        valueOf(problem.objectives[0], problem, assignment),
        figureOf(problem, problem.objectives[0], 2, assignment),
      );
    }
  },
);

test.each(TRACKED)('the tracker for %s follows its figure, and prices each move at its change', (name) => {
  const shape = { objectives: [name], rules: [], minVertices: 4, weighted: false };
  const property = fc.property(smallProblems(shape), fc.nat(), (problem, seed) => {
    const { graph, k, objectives } = problem;
    const random = new Random(seed);
    const part = randomPartition(graph, k, seed);
    const term = termOf(objectives[0], problem);
    const tracker = trackingOf(term).track(term.data, { graph, k, part, work: { steps: 0 }, isExact: true });
    for (let i = 0; i < 10; i++) {
      const [v, to] = [random.below(graph.n), random.below(k)];
      if (part[v] === to || part.filter((p) => p === part[v]).length === 1) continue;
      const expected = tracker.cost + tracker.rise(v, part[v], to);
      tracker.move(v, part[v], to);
      part[v] = to;
      // A centre that leaves its part is replaced at once.
      if (!tracker.refresh) expectClose(tracker.cost, expected);
      tracker.refresh?.();
      const value = valueOf(objectives[0], problem, part);
      expectClose(tracker.cost, name === 'compactness' ? k / value : value);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 40 });
});

test('degrees are measured in metres, across the antimeridian too', () => {
  const points = pointsOf({ coordinates: Float64Array.of(179.5, 60, -179.5, 60), areDegrees: true });
  const apart = Math.hypot(...[0, 1, 2].map((axis) => points[axis] - points[3 + axis]));
  expect(Math.round(apart / 100)).toBe(558);
});
