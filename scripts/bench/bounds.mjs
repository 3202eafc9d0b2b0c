// How near the bounds of whole solves come to the published values, what they cost, and every bound against brute force.
// Usage: node scripts/bench/bounds.mjs [FOLDER] [TABLE...] [--effort EFFORT] [--cases PATTERN]
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { max, min, sum, tsvParse } from 'd3';
import { root } from '../lib/project.mjs';
import { solveAndVerify } from './lib/programs.mjs';
import { findPublished } from './lib/published.mjs';
import { geometricMean, printFigures, printTable } from './lib/report.mjs';

const BOUND_PHASES = ['count', 'searchFirst', 'relax', 'searchLast'];
/** The time is taken on every so many cases. */
const EVERY = 3;

const share = ({ bound, published }) => bound / published;
const least = (runs, pattern) =>
  min(
    runs.filter(({ name }) => pattern.test(name)),
    share,
  )?.toFixed(3) ?? '';
const proved = (runs) => [['proved', `${runs.filter(({ optimal }) => optimal).length} of ${runs.length}`]];
const inTotal = (runs) => [['total', `${sum(runs, (run) => run.bound)} of ${sum(runs, (run) => run.published)}`]];
const onCounties = (objective, column) => ({
  table: 'county-splits/cases.tsv',
  effort: 'normal',
  flags: () => ['--objective', objective, '--keep-whole', 'COUNTY'],
  published: (row) => Number(row[column]),
  summary: inTotal,
});

const INERTIA = {
  table: 'inertia/cases.tsv',
  flags: () => ['--objective', 'inertia'],
  // The published unit of distance is 1,000 km.
  published: (row) => row.plan_unrounded * 1e12,
  summary: (runs) => [['geometric mean', geometricMean(runs.map(share)).toFixed(3)], ...proved(runs)],
};

const PUBLISHED = {
  cut: {
    table: 'least-cut.tsv',
    effort: 'thorough',
    flags: () => [],
    published: (row) => Number(row.published_cut),
    summary: (runs) => [
      ['least share, counties', least(runs, /county/)],
      ['least share, tracts', least(runs, /tract/)],
      ...proved(runs),
    ],
  },
  // Thorough effort on every case would take longer than all the other tables.
  inertia: { ...INERTIA, effort: 'normal' },
  'inertia-proofs': { ...INERTIA, effort: 'thorough', isCase: ({ file }) => /IA-county|(ME|NH)-tract/.test(file) },
  change: {
    table: 'least-change/cases.tsv',
    effort: 'normal',
    flags: ({ initial }) => ['--objective', 'change', '--initial', initial],
    published: (row) => Number(row.least_moved),
    summary: proved,
  },
  splits: onCounties('splits', 'splits'),
  'split-groups': onCounties('split-groups', 'split_counties_bound'),
  compactness: {
    table: 'polsby-popper/cases.tsv',
    isCase: ({ objective }) => objective === 'inverse',
    effort: 'normal',
    flags: () => ['--objective', 'compactness'],
    published: (row) => 1 / row.published,
    summary: (runs) => [...proved(runs), ['with two parts', proved(runs.filter(({ k }) => k === '2'))[0][1]]],
  },
};

const { values: options, positionals } = parseArgs({
  options: { effort: { type: 'string' }, cases: { type: 'string', default: '' } },
  allowPositionals: true,
});
const TABLES = [...Object.keys(PUBLISHED), 'time', 'brute-force'];
const chosen = positionals.filter((word) => TABLES.includes(word));
const folder = positionals.find((word) => !TABLES.includes(word));

/** Each row with its graph's `name` and `path`. */
function casesOf(objective) {
  const { table, isCase = () => true } = PUBLISHED[objective];
  const listing = findPublished(folder, table);
  if (!listing) console.log(`${objective} needs a folder with ${table}.\n`);
  return (listing ? tsvParse(fs.readFileSync(listing, 'utf8')) : [])
    .map((row) => ({ ...row, name: row.file ?? `${row.graph}.graph` }))
    .filter((row) => isCase(row) && new RegExp(options.cases).test(row.name))
    .map((row) => ({ ...row, path: path.join(path.dirname(listing), row.name) }));
}

function comparePublished(objective) {
  const { flags, published, summary } = PUBLISHED[objective];
  const effort = options.effort ?? PUBLISHED[objective].effort;
  const runs = casesOf(objective).map((row) => {
    const { name } = row;
    const limits = [
      ...(row.file ? ['--weight', 'TOTPOP'] : []),
      '--min-size',
      row.min_size,
      '--max-size',
      row.max_size,
    ];
    const result = solveAndVerify(row.path, row.k, ...limits, '--effort', effort, ...flags(row));
    if (!result.isValid) throw new Error(`No plan that verifies: ${name}, k = ${row.k}.`);
    const kilobytes = JSON.stringify(result.objective.certificate).length / 1000;
    return { ...result.objective, name, k: row.k, published: published(row), kilobytes, seconds: result.verifySeconds };
  });
  if (runs.length === 0) return;
  const digits = (value) => (value === null ? '' : Number(value.toPrecision(6)));
  console.log(`${objective}, ${effort}\n`);
  printTable(
    ['graph', 'k', 'published', 'found', 'bound', 'certificate', 'kB', 'verify s'],
    runs.map((run) => [
      run.name,
      run.k,
      ...[run.published, run.value, run.bound].map(digits),
      run.certificate?.kind ?? '',
      run.kilobytes.toFixed(0),
      run.seconds.toFixed(1),
    ]),
  );
  const most = (field) => max(runs, (run) => run[field]) ?? 0;
  printFigures([...summary(runs), ['at most', `${most('kilobytes').toFixed(0)} kB, ${most('seconds').toFixed(1)} s`]]);
}

/** For change, the complete search is also how the plan is found, so it is left out. */
async function timeOnBounds() {
  const { timePhases } = await import('./lib/phaseTimes.mjs');
  const rows = [];
  for (const objective of ['cut', 'inertia', 'splits', 'split-groups', 'compactness']) {
    const runs = [];
    for (const row of casesOf(objective).filter((_, i) => i % EVERY === 0)) {
      const { seconds, phases } = await timePhases(row.path, row.file ? { weight: 'TOTPOP' } : {}, {
        k: Number(row.k),
        minSize: Number(row.min_size),
        maxSize: Number(row.max_size),
        objective: [objective],
        ...(objective.startsWith('split') && { keepWhole: ['COUNTY'] }),
      });
      runs.push({ seconds, bounds: sum(BOUND_PHASES, (name) => phases.get(name)) });
    }
    if (runs.length === 0) continue;
    const [seconds, bounds] = [sum(runs, (run) => run.seconds), sum(runs, (run) => run.bounds)];
    const shares = [bounds / seconds, max(runs, (run) => run.bounds / run.seconds)];
    rows.push([objective, runs.length, seconds.toFixed(1), ...shares.map((own) => own.toFixed(2))]);
  }
  printTable(['normal effort, one thread', 'cases', 'processor s', 'share on bounds', 'at most'], rows);
}

/** The tests' seeded cases, twenty times over: about 30,000. */
function bruteForce() {
  const vitest = path.join(root, 'node_modules', 'vitest', 'vitest.mjs');
  const words = [
    'run',
    '--project',
    'unit',
    '--testTimeout',
    '600000',
    'test/certificate/bruteForce',
    'test/certificate/pruning',
  ];
  const { status } = spawnSync(process.execPath, [vitest, ...words], {
    cwd: root,
    stdio: 'inherit',
    env: { SOAK: '20', ...process.env },
  });
  if (status !== 0) process.exitCode = 1;
}

for (const name of chosen.length > 0 ? chosen : TABLES) {
  if (name === 'brute-force') bruteForce();
  else if (name === 'time') await timeOnBounds();
  else comparePublished(name);
}
