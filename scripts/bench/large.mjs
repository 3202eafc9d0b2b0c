// The whole command line against gpmetis on large meshes. Usage: node scripts/bench/large.mjs [FOLDER]
import fs from 'node:fs';
import path from 'node:path';
import { meshFile } from './lib/graphs.mjs';
import { load, measure } from './lib/library.mjs';
import { hasGpmetis, runGpmetis, solveAndVerify, timed } from './lib/programs.mjs';
import { median, printFigures, printTable } from './lib/report.mjs';
import { scratch } from './lib/scratch.mjs';

const MESHES = { copter2: 55_000, mdual: 260_000 };
const RUNS = Number(process.env.EVENPART_RUNS ?? 9);

const cli = path.join(scratch, 'cli.js');
const noWasm = path.join(scratch, 'noWasm.cjs');
fs.writeFileSync(noWasm, 'delete globalThis.WebAssembly;');

const runNode = (...args) => timed(process.execPath, args);
const solving = (file, k, ...flags) => [cli, 'solve', file, '-k', k, '-o', `mesh.part.${k}`, ...flags];
const nodeStart = () => `${median(Array.from({ length: RUNS }, () => runNode('-e', '0').seconds)).toFixed(3)} s`;

/** The median seconds of each program. They take turns, so that a change in the machine's load falls on all. */
function race(programs) {
  const rounds = Array.from({ length: RUNS }, () => programs.map((program) => program().seconds));
  return programs.map((_, i) => median(rounds.map((round) => round[i])));
}

/** `imbalance` is gpmetis's `-ufactor`, in thousandths. Its figures are blank where it is not installed. */
function compare({ name, file, graph }, k, imbalance, ...flags) {
  const { size, cut, isValid, megabytes } = solveAndVerify(file, k, ...flags);
  if (!isValid) throw new Error(`The result for ${file} does not verify.`);
  const metis = () => (hasGpmetis ? runGpmetis(file, k, `-ufactor=${imbalance}`) : { seconds: NaN });
  const [ours, theirs] = race([() => runNode(...solving(file, k, ...flags)), metis]);
  const row = [[name, `k = ${k}`, ...flags.slice(-1)].join(', '), size, cut, ours.toFixed(2), megabytes.toFixed(0)];
  if (!hasGpmetis) return [...row, '', '', '', '', ''];
  const rival = measure(graph, metis().assignment);
  return [...row, rival.size, rival.cut, theirs.toFixed(2), (cut / rival.cut).toFixed(2), (ours / theirs).toFixed(2)];
}

// Node parses these certificates whenever it starts. Few machines name any, and Evenpart opens no connection.
const starts = process.env.NODE_EXTRA_CA_CERTS ? [["Node's start with NODE_EXTRA_CA_CERTS", nodeStart()]] : [];
delete process.env.NODE_EXTRA_CA_CERTS;
printFigures([["Node's start, which our times include", nodeStart()], ...starts]);

const [copter2, mdual] = await Promise.all(
  Object.entries(MESHES).map(async ([name, n]) => {
    const file = meshFile(name, n);
    return { name: path.basename(file, '.graph'), file, graph: await load(file) };
  }),
);
const HEADER = ['size', 'cut', 's', 'MB', 'METIS size', 'METIS cut', 'METIS s', 'cut ratio', 'time ratio'];
printTable(
  ['exact balance', ...HEADER],
  [copter2, mdual].flatMap((mesh) => [4, 16, 64].map((k) => compare(mesh, k, 1))),
);
const loosely = (effort) => ['--tolerance', 3, '--effort', effort];
printTable(
  ['within 3%', ...HEADER],
  ['quick', 'normal'].flatMap((effort) => [16, 64, 256].map((k) => compare(mdual, k, 30, ...loosely(effort)))),
);

function timesAsLong(args, others) {
  const [seconds, otherSeconds] = race([() => runNode(...args), () => runNode(...others)]);
  return (seconds / otherSeconds).toFixed(2);
}
const [exact, quick] = [solving(mdual.file, 16), solving(mdual.file, 16, ...loosely('quick'))];
const cutShort = solving(mdual.file, 16, ...loosely('thorough'), '--time-limit', 0.1);
printFigures([
  [`${mdual.name}, k = 16: times as long without WebAssembly`, timesAsLong(['--require', noWasm, ...exact], exact)],
  ['within 3%: times as long at thorough with --time-limit 0.1 as at quick', timesAsLong(cutShort, quick)],
]);
