// Quick effort in a warm process, as the editor uses it. Usage: node scripts/bench/quick.mjs [FOLDER]
import { yardstickCases } from './lib/cases.mjs';
import { evenpart } from './lib/library.mjs';
import { maxBy, median, printTargets } from './lib/report.mjs';

const MAX_VERTICES = 5000;
const RUNS = 3;

const cases = yardstickCases().filter(({ graph }) => graph.n <= MAX_VERTICES);

function solveAll() {
  return cases.map(({ graph, k }) => {
    const start = performance.now();
    const { solution } = evenpart.solve(graph, { k, effort: 'quick' });
    return { solution, milliseconds: performance.now() - start };
  });
}

const warmUp = solveAll();
const runs = Array.from({ length: RUNS }, solveAll);
const results = cases.map(({ label, bestKnown }, i) => ({
  label,
  excess: 100 * (warmUp[i].solution.size / (bestKnown ?? warmUp[i].solution.lowerBound) - 1),
  milliseconds: median(runs.map((run) => run[i].milliseconds)),
}));

const typical = median(results.map(({ milliseconds }) => milliseconds));
const slowest = maxBy(results, ({ milliseconds }) => milliseconds);
const excess = median(results.map((result) => result.excess));
const worst = maxBy(results, (result) => result.excess);
printTargets([
  [
    `time, ${cases.length} cases of up to ${MAX_VERTICES} vertices`,
    'at most 50 ms',
    `median ${typical.toFixed(0)} ms, longest ${slowest.milliseconds.toFixed(0)} ms (${slowest.label})`,
    slowest.milliseconds <= 50,
  ],
  [
    `size over the ${cases[0].bestKnown === null ? 'lower bound' : 'best known'}`,
    'median at most 1%',
    `median ${excess.toFixed(2)}%, worst ${worst.excess.toFixed(1)}% (${worst.label})`,
    excess <= 1,
  ],
]);
