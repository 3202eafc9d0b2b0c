// The whole command line against gpmetis on large meshes. Usage: node scripts/bench/large.mjs [FOLDER]
import fs from 'node:fs';
import path from 'node:path';
import { meshFile } from './lib/graphs.mjs';
import { load, measure } from './lib/library.mjs';
import { hasGpmetis, runCli, runGpmetis, solveAndVerify, timed } from './lib/programs.mjs';
import { median, printFigures, printTable } from './lib/report.mjs';
import { scratch } from './lib/scratch.mjs';

const MESHES = { copter2: 55_000, mdual: 260_000 };
const RUNS = 9;

const cli = path.join(scratch, 'cli.js');
const noWasm = path.join(scratch, 'noWasm.cjs');
fs.writeFileSync(noWasm, 'delete globalThis.WebAssembly;');

const runNode = (...args) => timed(process.execPath, args);
const nodeStart = () => `${median(Array.from({ length: RUNS }, () => runNode('-e', '0').seconds)).toFixed(3)} s`;

function compare(file, graph, k) {
  const { size, cut, isValid } = solveAndVerify(file, k);
  if (!isValid) throw new Error(`The result for ${file} does not verify.`);
  const solving = ['solve', file, '-k', k, '-o', `mesh.part.${k}`];
  // They take turns, so that a change in the machine's load falls on all.
  const runs = Array.from({ length: RUNS }, () => ({
    ours: runNode(cli, ...solving),
    script: runNode('--require', noWasm, cli, ...solving),
    theirs: hasGpmetis ? runGpmetis(file, k, '-ufactor=1') : null,
  }));
  const secondsOf = (which) => median(runs.map((run) => run[which].seconds));
  const label = `${path.basename(file, '.graph')}, k = ${k}`;
  const { megabytes } = runCli(...solving);
  const ours = [label, size, cut, secondsOf('ours').toFixed(2), secondsOf('script').toFixed(2), megabytes.toFixed(0)];
  if (!hasGpmetis) return [...ours, '', '', '', ''];

  const theirs = measure(graph, runs[0].theirs.assignment);
  const ratio = secondsOf('ours') / secondsOf('theirs');
  return [...ours, theirs.size, theirs.cut, secondsOf('theirs').toFixed(2), ratio.toFixed(2)];
}

// Node parses these certificates whenever it starts. Few machines name any, and Evenpart opens no connection.
const starts = process.env.NODE_EXTRA_CA_CERTS ? [["Node's start with NODE_EXTRA_CA_CERTS", nodeStart()]] : [];
delete process.env.NODE_EXTRA_CA_CERTS;
printFigures([["Node's start, which our times include", nodeStart()], ...starts]);

const rows = [];
for (const [name, n] of Object.entries(MESHES)) {
  const file = meshFile(name, n);
  const graph = await load(file);
  rows.push(...[4, 16, 64].map((k) => compare(file, graph, k)));
}
printTable(
  ['case', 'size', 'cut', 's', 's without WebAssembly', 'MB', 'METIS size', 'METIS cut', 'METIS s', 'time ratio'],
  rows,
);
