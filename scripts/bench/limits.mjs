// Times the command line's start, its refusals past each limit, and its reading of very long lines.
// Usage: node scripts/bench/limits.mjs
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PAST_LIMITS } from '../../test/support/pastLimits.mjs';
import { build } from '../build.mjs';

const MB = 2 ** 20;
const STARTS = 21;
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-limits-'));
const cli = path.join(scratch, 'cli.js');
const probe = path.join(scratch, 'probe.cjs');

/** Each gives a file of about `size` bytes, nearly all on one line, that holds a small graph. */
const LONG_LINES = {
  'comment.graph': (size) => `% ${'x'.repeat(size)}\n2 1\n2\n1\n`,
  'blanks.graph': (size) => `2 1\n2${' '.repeat(size)}\n1\n`,
  'fan.graph': (size) => `a -- ${`${'b'.repeat(98)}, `.repeat(size / 100)}c\n`,
  'links.json': (size) =>
    `{"nodes":[{"id":0},{"id":1}],"links":[${'{"source":0,"target":1},'.repeat(size / 24)}{"source":0,"target":1}]}`,
  'text.graphml': (size) => `<graphml><graph><node id="a"><desc>${'x'.repeat(size)}</desc></node></graph></graphml>`,
  'string.gml': (size) => `graph [ comment "${'x'.repeat(size)}" node [ id 1 ] ]`,
  'string.dot': (size) => `graph { comment="${'x'.repeat(size)}" a -- b }`,
  'cell.csv': (size) => `source,target,note\na,b,"${'x'.repeat(size)}"\n`,
};

function timed(...args) {
  const start = performance.now();
  const result = spawnSync(process.execPath, args, {
    cwd: scratch,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  return { ...result, seconds: (performance.now() - start) / 1000 };
}

function measured(name) {
  const result = timed('--require', probe, cli, 'check', name);
  fs.rmSync(path.join(scratch, name));
  return { ...result, megabytes: Number(result.output[3]) / 1024 };
}

function row(what, target, figure, isMet) {
  console.log(`| ${what} | ${target} | ${figure} | ${isMet === undefined ? '' : isMet ? 'yes' : '**no**'} |`);
}

function benchStart() {
  fs.writeFileSync(path.join(scratch, 'small.graph'), '2 1\n2\n1\n');
  fs.writeFileSync(path.join(scratch, 'empty.js'), '');
  const runs = Array.from({ length: STARTS }, () => [
    timed('empty.js'),
    timed(cli, 'solve', 'small.graph', '-k', '2', '-o', 'small.part'),
  ]);
  const [bare, ours] = [0, 1].map((i) => 1000 * runs.map((pair) => pair[i].seconds).sort((a, b) => a - b)[STARTS >> 1]);
  row(
    `solving and saving 2 vertices, median of ${STARTS}`,
    '',
    `${ours.toFixed(0)} ms, of which Node's own start is ${bare.toFixed(0)} ms`,
  );
}

function benchRefusals() {
  for (const { what, name, limit, write } of PAST_LIMITS) {
    write(path.join(scratch, name));
    const { stdout, seconds, megabytes } = measured(name);
    row(
      `refusing ${what}`,
      '2 s, 500 MB',
      `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`,
      stdout.includes(limit) && seconds <= 2 && megabytes <= 500,
    );
  }
}

function benchLongLines() {
  for (const [name, content] of Object.entries(LONG_LINES)) {
    const [short, long] = [10, 100].map((megabytes) => {
      fs.writeFileSync(path.join(scratch, name), content(megabytes * MB));
      return measured(name);
    });
    const growth = long.seconds / short.seconds;
    row(
      `a line of 100 MB (${name})`,
      'at most 14 times the time of 10 MB',
      `${long.seconds.toFixed(2)} s, ${growth.toFixed(1)} times`,
      long.status === 0 && growth <= 14,
    );
  }
}

try {
  await build({ out: scratch, targets: ['cli', 'importers'] });
  fs.writeFileSync(
    probe,
    "process.on('exit', () => require('fs').writeSync(3, String(process.resourceUsage().maxRSS)));",
  );
  console.log('| what | target | figure | met |\n|---|---|---|---|');
  benchStart();
  benchRefusals();
  benchLongLines();
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
