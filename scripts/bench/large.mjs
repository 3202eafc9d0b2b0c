// The whole command line against gpmetis on large meshes. Usage: node scripts/bench/large.mjs [FOLDER]
import path from 'node:path';
import { meshFile } from './lib/graphs.mjs';
import { load, measure } from './lib/library.mjs';
import { hasGpmetis, runCli, runGpmetis, solveAndVerify, timed } from './lib/programs.mjs';
import { median, printTable } from './lib/report.mjs';

const MESHES = { copter2: 55_000, mdual: 260_000 };
const RUNS = 5;

function compare(file, graph, k) {
  const { size, cut, isValid } = solveAndVerify(file, k);
  // The two take turns, so that a change in the machine's load falls on both.
  const runs = Array.from({ length: RUNS }, () => ({
    ours: runCli('solve', file, '-k', k, '-o', `mesh.part.${k}`),
    theirs: hasGpmetis ? runGpmetis(file, k, '-ufactor=1') : null,
  }));
  const seconds = median(runs.map(({ ours }) => ours.seconds));
  const megabytes = Math.max(...runs.map(({ ours }) => ours.megabytes));
  if (!isValid) throw new Error(`The result for ${file} does not verify.`);
  const ours = [`${path.basename(file, '.graph')}, k = ${k}`, size, cut, seconds.toFixed(2), megabytes.toFixed(0)];
  if (!hasGpmetis) return [...ours, '', '', '', ''];

  const theirs = measure(graph, runs[0].theirs.assignment);
  const theirSeconds = median(runs.map((run) => run.theirs.seconds));
  const ratio = seconds / theirSeconds;
  return [...ours, theirs.size, theirs.cut, theirSeconds.toFixed(2), ratio.toFixed(2)];
}

const nodeStart = median(Array.from({ length: RUNS }, () => timed(process.execPath, ['-e', '0']).seconds));
console.log(`Our times include ${nodeStart.toFixed(2)} s for Node to start.\n`);
const rows = [];
for (const [name, n] of Object.entries(MESHES)) {
  const file = meshFile(name, n);
  const graph = await load(file);
  rows.push(...[4, 16, 64].map((k) => compare(file, graph, k)));
}
printTable(['case', 'size', 'cut', 's', 'MB', 'METIS size', 'METIS cut', 'METIS s', 'time ratio'], rows);
