// Runs our command line and gpmetis as whole processes, and times them.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { findProgram } from '../../lib/project.mjs';
import './library.mjs';
import { scratch } from './scratch.mjs';

const cli = path.join(scratch, 'cli.js');
const probe = path.join(scratch, 'probe.cjs');
// On Linux, maxRSS starts at the size of the parent, which may hold a large generated graph.
const peak = fs.existsSync('/proc/self/status')
  ? "/VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]"
  : 'String(process.resourceUsage().maxRSS)';
fs.writeFileSync(probe, `const fs = require('fs'); process.on('exit', () => fs.writeSync(3, ${peak}));`);

const gpmetis = findProgram('gpmetis');
export const hasGpmetis = gpmetis !== null;

export function timed(program, args) {
  const start = performance.now();
  const stdio = ['ignore', 'pipe', 'pipe', 'pipe'];
  const result = spawnSync(program, args.map(String), {
    cwd: scratch,
    stdio,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return { ...result, seconds: (performance.now() - start) / 1000 };
}

/** Adds the peak resident memory. */
export function runCli(...args) {
  const result = timed(process.execPath, ['--require', probe, cli, ...args]);
  return { ...result, megabytes: Number(result.output[3]) / 1024 };
}

/** The result's fields, how long solving took, and whether `evenpart verify` accepts it. */
export function solveAndVerify(file, k, ...flags) {
  const { status, stdout, seconds, megabytes } = runCli('solve', file, '-k', k, '--json', ...flags);
  if (status !== 0) return { isValid: false, size: Infinity, cut: Infinity, lowerBound: 0, seconds, megabytes };
  const saved = path.join(scratch, 'result.json');
  fs.writeFileSync(saved, stdout);
  const check = runCli('verify', file, saved);
  return { ...JSON.parse(stdout), isValid: check.status === 0, seconds, megabytes, verifySeconds: check.seconds };
}

/** The assignment is null if gpmetis fails. */
export function runGpmetis(file, k, ...flags) {
  // It writes beside its input.
  const copy = path.join(scratch, 'gpmetis.graph');
  fs.writeFileSync(copy, fs.readFileSync(file));
  const output = `${copy}.part.${k}`;
  fs.rmSync(output, { force: true });
  const { seconds } = timed(gpmetis, ['-contig', ...flags, copy, k]);
  const lines = fs.existsSync(output) ? fs.readFileSync(output, 'utf8').trim().split('\n') : null;
  return { seconds, assignment: lines && Int32Array.from(lines) };
}
