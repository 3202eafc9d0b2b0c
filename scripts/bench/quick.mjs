// Quick effort in a warm process. Usage: node scripts/bench/quick.mjs [FOLDER]
import { yardstickCases } from './lib/cases.mjs';
import { solve } from './lib/library.mjs';
import { maxBy, median, printFigures } from './lib/report.mjs';

const MAX_VERTICES = 5000;
const RUNS = 3;

const cases = (await yardstickCases()).filter(({ graph }) => graph.vertices <= MAX_VERTICES);

async function solveAll() {
  const results = [];
  for (const { graph, k } of cases) {
    const start = performance.now();
    const solution = await solve(graph, { k, effort: 'quick' });
    results.push({ solution, milliseconds: performance.now() - start });
  }
  return results;
}

const warmUp = await solveAll();
const runs = [];
while (runs.length < RUNS) runs.push(await solveAll());
const results = cases.map(({ label, bestKnown }, i) => ({
  label,
  excess: 100 * (warmUp[i].solution.size / (bestKnown ?? warmUp[i].solution.lowerBound) - 1),
  milliseconds: median(runs.map((run) => run[i].milliseconds)),
}));

const typical = median(results.map(({ milliseconds }) => milliseconds));
const slowest = maxBy(results, ({ milliseconds }) => milliseconds);
const excess = median(results.map((result) => result.excess));
const worst = maxBy(results, (result) => result.excess);
printFigures([
  [
    `time, ${cases.length} cases of up to ${MAX_VERTICES} vertices`,
    `median ${typical.toFixed(0)} ms, longest ${slowest.milliseconds.toFixed(0)} ms (${slowest.label})`,
  ],
  [
    `size over the ${cases[0].bestKnown === null ? 'lower bound' : 'best known'}`,
    `median ${excess.toFixed(2)}%, worst ${worst.excess.toFixed(1)}% (${worst.label})`,
  ],
]);
