// How long Ctrl+C takes on a large graph, once there is a plan. Usage: node scripts/bench/cancel.mjs
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { populated, squareGrid } from './lib/generators.mjs';
import { saveGenerated } from './lib/graphs.mjs';
import { runCli } from './lib/programs.mjs';
import { median, printTable } from './lib/report.mjs';
import { scratch } from './lib/scratch.mjs';

const VERTICES = 600_000;
const CASES = ['-k 16', '-k 1000', '-k 64 --tolerance 1', '-k 16 --objective spread'];
/** After the time that the first plan takes. */
const DELAYS_SECONDS = [0.3, 1, 2, 3.5, 6];

/** From the signal to the end of the process, which saves its plan. Null if it had ended by itself. */
async function secondsToStop(args, after) {
  const child = spawn(process.execPath, [path.join(scratch, 'cli.js'), ...args], { cwd: scratch, stdio: 'ignore' });
  const ended = once(child, 'exit');
  if (await Promise.race([ended, setTimeout(1000 * after)])) return null;
  const start = performance.now();
  child.kill('SIGINT');
  const [status, signal] = await ended;
  if (status !== 0) throw new Error(`evenpart ${args.join(' ')} ended with ${status ?? signal}.`);
  return (performance.now() - start) / 1000;
}

if (process.platform === 'win32') console.log('Windows cannot send Ctrl+C to one process.');
else {
  const file = saveGenerated('large', populated(squareGrid(VERTICES)));
  const rows = [];
  for (const flags of CASES) {
    const args = ['solve', file, ...flags.split(' '), '--effort', 'thorough', '-o', 'plan.json'];
    const first = runCli(...args, '--time-limit', 0.001).seconds;
    const waits = [];
    for (const delay of DELAYS_SECONDS) waits.push(await secondsToStop(args, first + delay));
    const seconds = waits.filter((wait) => wait !== null);
    const figures = seconds.length > 0 ? [median(seconds), Math.max(...seconds)].map((s) => s.toFixed(2)) : ['', ''];
    rows.push([`\`${flags}\``, first.toFixed(2), ...figures]);
  }
  printTable(
    [`${VERTICES.toLocaleString('en')} vertices, thorough`, 'first plan, s', 'median s to stop', 'longest'],
    rows,
  );
}
