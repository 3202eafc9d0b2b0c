// Times the command line's start, its refusals past each limit, and its reading of very long lines.
// Usage: node scripts/bench/limits.mjs
import fs from 'node:fs';
import path from 'node:path';
import { PAST_LIMITS } from '../../test/support/pastLimits.mjs';
import { runCli, timed } from './lib/programs.mjs';
import { median, printFigures } from './lib/report.mjs';
import { scratch } from './lib/scratch.mjs';

const MB = 2 ** 20;
const STARTS = 21;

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

/** 51 million different edges between a million vertices, as a table and as a `.graph`. Too slow to write for a test. */
const LONG_LISTS = [
  ['crowded.csv', ','],
  ['crowded.graph', ' '],
].map(([name, separator]) => ({
  what: `an edge list of 51 million rows (${name})`,
  name,
  limit: '50 million edges',
  write(file) {
    const descriptor = fs.openSync(file, 'w');
    const ids = Array.from({ length: 1e6 }, (_, v) => String(v));
    for (let step = 1; step <= 51; step++)
      fs.writeFileSync(descriptor, ids.map((id, v) => `${id}${separator}${ids[(v + step) % ids.length]}\n`).join(''));
    fs.closeSync(descriptor);
  },
}));

function checkAndRemove(name) {
  const result = runCli('check', name);
  fs.rmSync(path.join(scratch, name));
  return result;
}

function startRow() {
  fs.writeFileSync(path.join(scratch, 'small.graph'), '2 1\n2\n1\n');
  fs.writeFileSync(path.join(scratch, 'empty.js'), '');
  const runs = Array.from({ length: STARTS }, () => [
    timed(process.execPath, ['empty.js']),
    runCli('solve', 'small.graph', '-k', '2', '-o', 'small.part'),
  ]);
  const [bare, ours] = [0, 1].map((i) => 1000 * median(runs.map((pair) => pair[i].seconds)));
  return [
    `solving and saving 2 vertices, median of ${STARTS}`,
    `${ours.toFixed(0)} ms, of which Node's own start is ${bare.toFixed(0)} ms`,
  ];
}

function refusalRow({ what, name, limit, write }) {
  write(path.join(scratch, name));
  const { stdout, seconds, megabytes } = checkAndRemove(name);
  if (!stdout.includes(limit)) throw new Error(`${name} was not refused for its limit: ${stdout}`);
  return [`refusing ${what}`, `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`];
}

function longLineRow([name, content]) {
  const [short, long] = [10, 100].map((megabytes) => {
    fs.writeFileSync(path.join(scratch, name), content(megabytes * MB));
    return checkAndRemove(name);
  });
  if (long.status !== 0) throw new Error(`${name} was not read: ${long.stdout}`);
  const growth = long.seconds / short.seconds;
  return [`a line of 100 MB (${name})`, `${long.seconds.toFixed(2)} s, ${growth.toFixed(1)} times as long as 10 MB`];
}

printFigures([
  startRow(),
  ...[...PAST_LIMITS, ...LONG_LISTS].map(refusalRow),
  ...Object.entries(LONG_LINES).map(longLineRow),
]);
