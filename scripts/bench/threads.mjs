// `thorough` on one thread and on all cores. Usage: node scripts/bench/threads.mjs [FOLDER]
import os from 'node:os';
import { casesOf } from './lib/cases.mjs';
import { connectedGraphs, meshFile } from './lib/graphs.mjs';
import { runCli } from './lib/programs.mjs';
import { geometricMean, printFigures, printTable } from './lib/report.mjs';

/** A map, a power grid, a mesh and a sparse weighted graph, from the folder or generated. */
const GRAPHS = /newmexico-tracts|pegase1354|ieee118|mesh-wing|rnd_100_150|grid-100$|grid-4900|sparse-300$/;
const cores = os.availableParallelism();

function solveOn({ file, k, label, flags = [] }, threads) {
  const run = runCli('solve', file, '-k', k, '--effort', 'thorough', '--threads', threads, '--json', ...flags);
  if (run.status !== 0) throw new Error(`${label}: ${run.stderr}`);
  return run;
}

const large = {
  file: meshFile('mdual', 260_000),
  k: 16,
  label: 'a large mesh within 3%, k = 16',
  flags: ['--tolerance', 3],
};
const runs = [...casesOf(await connectedGraphs(GRAPHS), [8, 16]), large].map((item) => {
  const [one, all] = [solveOn(item, 1), solveOn(item, cores)];
  if (one.stdout !== all.stdout) throw new Error(`${item.label}: the result depends on the number of threads.`);
  return { label: item.label, one, all, speedUp: one.seconds / all.seconds };
});

const cost = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
printTable(
  ['case', '1 thread', `${cores} threads`, 'times as fast'],
  runs.map(({ label, one, all, speedUp }) => [label, cost(one), cost(all), speedUp.toFixed(2)]),
);
const total = (which) => runs.reduce((sum, run) => sum + run[which].seconds, 0);
printFigures([
  ['times as fast, all cases together', (total('one') / total('all')).toFixed(2)],
  ['times as fast, geometric mean', geometricMean(runs.map(({ speedUp }) => speedUp)).toFixed(2)],
]);
