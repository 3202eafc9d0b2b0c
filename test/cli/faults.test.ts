import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/graph/random';
import { metisPath, useCli } from '../support/cli';

const cli = useCli();
const isPosix = process.platform !== 'win32';
const NOBODY = 65534;

/** Weights of twelve digits leave a gap that no search closes. */
function hardGraph(side = 30) {
  const random = new Random(1);
  const lines = ['@parts 60'];
  for (let v = 0; v < side * side; v++) {
    lines.push(`v${v} weight=${1 + random.below(1e6) * 1e6 + random.below(1e6)}`);
    if (v % side > 0) lines.push(`v${v} -- v${v - 1}`);
    if (v >= side) lines.push(`v${v} -- v${v - side}`);
  }
  return lines.join('\n');
}

test('--time-limit keeps the best so far', () => {
  cli.write({ 'g.graph': hardGraph() });
  const { status, stderr } = cli.run('solve g.graph --effort thorough --time-limit 0 -o r.json');
  expect([status, stderr]).toEqual([0, 'The time limit is reached: this is the best result so far.\n']);
  expect(cli.run('verify g.graph r.json').status).toBe(0);
});

test.runIf(isPosix)('Ctrl+C keeps the best so far, even when npm passes it on a second time', async () => {
  // The signals are sent as soon as the command listens, so the test needs no guess at a delay.
  const interrupt = `process.on('newListener', (name) => name === 'SIGINT' &&
    setImmediate(() => { process.kill(process.pid, name); process.kill(process.pid, name); }));`;
  cli.write({ 'g.graph': hardGraph(), 'interrupt.mjs': interrupt });
  const env = { ...process.env, NODE_OPTIONS: `--import=${pathToFileURL(cli.pathOf('interrupt.mjs'))}` };
  const { status, stderr } = cli.run('solve g.graph --effort thorough -o r.json', { env });
  expect([status, stderr]).toEqual([0, 'Interrupted: this is the best result so far.\n']);
  expect(cli.run('verify g.graph r.json').status).toBe(0);
});

test('a closed pipe ends the command quietly, and the file is still saved', async () => {
  cli.write({ 'g.graph': metisPath(200_000) });
  const child = spawn(process.execPath, [cli.script, 'solve', 'g.graph', '-k', '2', '--json', '-o', 'p'], {
    cwd: cli.folder,
  });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect([status, stderr, cli.read('p').length]).toEqual([0, '', 400_000]);
});

test('a long result arrives whole through a pipe', () => {
  cli.write({ 'g.graph': metisPath(200_000) });
  expect(cli.json('solve g.graph -k 2').assignment).toHaveLength(200_000);
});

describe.runIf(isPosix)('saving', () => {
  const inShell = (line) =>
    spawnSync('sh', ['-c', line, process.execPath, cli.script], { cwd: cli.folder, encoding: 'utf8' });
  // No permission holds for root.
  const unprivileged = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

  test.each(['solve g.graph -k 2 -o old', 'convert g.graph old'])(
    'a disk that fills up under "%s" leaves the old file whole',
    (command) => {
      cli.write({ 'g.graph': metisPath(5000), old: 'old' });
      const { status, stderr } = inShell(`ulimit -f 2; "$0" "$1" ${command}`);
      expect([status, stderr]).toEqual([1, expect.stringContaining('Cannot save old: file too large.')]);
      expect([cli.read('old'), fs.readdirSync(cli.folder)]).toEqual(['old', ['g.graph', 'old']]);
    },
  );

  test.each([
    ['folder', 0o555, 0o666],
    ['file', 0o777, 0o444],
  ])('a read-only %s leaves the old file whole', (_, folderMode, fileMode) => {
    cli.write({ 'g.graph': metisPath(4), old: 'old' });
    fs.chmodSync(cli.scratch, 0o755);
    fs.chmodSync(cli.pathOf('old'), fileMode);
    fs.chmodSync(cli.folder, folderMode);
    const { status, stderr } = cli.run('solve g.graph -k 2 -o old', unprivileged);
    fs.chmodSync(cli.folder, 0o755);
    expect([status, stderr, cli.read('old')]).toEqual([1, 'evenpart: Cannot save old: permission denied.\n', 'old']);
  });

  test('a link stays a link, and its file keeps its mode', () => {
    cli.write({ 'g.graph': metisPath(2), real: 'old' });
    fs.chmodSync(cli.pathOf('real'), 0o660);
    fs.symlinkSync('real', cli.pathOf('link'));
    cli.run('solve g.graph -k 1 -o link');
    expect([cli.read('real'), fs.statSync(cli.pathOf('real')).mode & 0o777]).toEqual(['0\n0\n', 0o660]);
  });

  test('redirected output is added to, not replaced', () => {
    cli.write({ 'g.graph': metisPath(2) });
    inShell('{ echo before; "$0" "$1" convert g.graph /dev/stdout; echo after; } > log');
    expect(cli.read('log')).toBe(`before\n${metisPath(2)}after\n`);
  });

  test('pipes serve as input and output', () => {
    expect(inShell('echo "a -- b" | "$0" "$1" convert /dev/stdin /dev/stdout --to metis | cat').stdout).toMatch(
      /^2 1$/m,
    );
  });
});
