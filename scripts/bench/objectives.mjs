// Change, inertia, compactness, splits and majority parts, beside published results, each as a whole process.
// Usage: node scripts/bench/objectives.mjs [FOLDER] [TABLE...] [--effort EFFORT] [--cases PATTERN]
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { randomLcg, sum, tsvParse } from 'd3';
import Delaunator from 'delaunator';
import { solveAndVerify } from './lib/programs.mjs';
import { findPublished } from './lib/published.mjs';
import { geometricMean, printFigures, printTable } from './lib/report.mjs';
import { scratch } from './lib/scratch.mjs';

const BOTH = ['normal', 'thorough'];
const total = (runs, field) => sum(runs, (run) => run[field]);
const ratios = (runs) => runs.map(({ value, published }) => value / published);
const times = (ratio) => `${ratio.toFixed(4)} x`;
const count = (runs, isCounted) => `${runs.filter(isCounted).length} of ${runs.length}`;
const worst = (runs) => ['worst', times(Math.max(...ratios(runs)))];
const inTotal = (runs) => {
  const [found, published] = [total(runs, 'value'), total(runs, 'published')];
  return [['total', `${found} against ${published}, ${times(found / published)}`]];
};

/** `value` turns a result into the figure that the table's column `published` has. */
const PUBLISHED = {
  change: {
    table: 'least-change/cases.tsv',
    published: 'least_moved',
    efforts: ['normal'],
    flags: ({ initial }) => ['--objective', 'change', '--initial', initial],
    summary: (runs) => [
      ['optima', count(runs, ({ value, published }) => value === published)],
      ['proved', count(runs, ({ isProved }) => isProved)],
    ],
  },
  inertia: {
    table: 'inertia/cases.tsv',
    published: 'plan_unrounded',
    efforts: BOTH,
    flags: () => ['--objective', 'inertia'],
    // The published unit of distance is 1,000 km.
    value: ({ objective }) => objective.value / 1e12,
    summary: (runs) => [
      ['geometric mean', times(geometricMean(ratios(runs)))],
      worst(runs),
      [
        'below the plans that were left open',
        count(
          runs.filter(({ row }) => row.proved === 'no'),
          ({ value, published }) => value < published - 0.005,
        ),
      ],
    ],
  },
  compactness: {
    table: 'polsby-popper/cases.tsv',
    isCase: ({ objective }) => objective === 'inverse',
    published: 'published',
    efforts: ['normal'],
    flags: () => ['--objective', 'compactness'],
    value: ({ objective }) => 1 / objective.value,
    summary: (runs) => [worst(runs)],
  },
  splits: {
    table: 'county-splits/cases.tsv',
    published: 'splits',
    efforts: BOTH,
    flags: () => ['--objective', 'splits', '--keep-whole', 'COUNTY'],
    summary: inTotal,
  },
  'split-groups': {
    table: 'county-splits/cases.tsv',
    published: 'split_counties',
    efforts: ['thorough'],
    flags: () => ['--objective', 'split-groups', '--keep-whole', 'COUNTY'],
    summary: inTotal,
  },
  majority: {
    table: 'county-splits/majority.tsv',
    published: 'majority_parts',
    efforts: BOTH,
    flags: (row) => ['--keep-whole', 'COUNTY', '--require', `BVAP / VAP >= 50% in ${row.majority_parts} parts`],
    value({ assignment, k }, file) {
      const leads = new Array(k).fill(0);
      JSON.parse(fs.readFileSync(file, 'utf8')).nodes.forEach(
        ({ BVAP, VAP }, v) => (leads[assignment[v]] += 2 * BVAP - VAP),
      );
      return leads.filter((lead) => lead >= 0).length;
    },
    summary: (runs) => runs.map(({ row, splits }) => [`splits in ${row.file}`, `${splits} against ${row.splits}`]),
  },
};

const { values: options, positionals } = parseArgs({
  options: { effort: { type: 'string' }, cases: { type: 'string', default: '' } },
  allowPositionals: true,
});
const TABLES = [...Object.keys(PUBLISHED), 'growth'];
const chosen = positionals.filter((word) => TABLES.includes(word));
const folder = positionals.find((word) => !TABLES.includes(word));

function solved(file, k, ...flags) {
  const result = solveAndVerify(file, k, ...flags);
  if (!result.isValid) {
    console.error(`No plan that verifies: ${path.basename(file)} -k ${k} ${flags.join(' ')}`);
    process.exitCode = 1;
  }
  return result;
}

function comparePublished(name) {
  const { table, published, efforts, flags, summary, isCase = () => true } = PUBLISHED[name];
  const { value = ({ objective }) => objective.value } = PUBLISHED[name];
  const listing = findPublished(folder, table);
  if (!listing) return console.log(`${name} needs a folder with ${table}.\n`);
  const rows = tsvParse(fs.readFileSync(listing, 'utf8')).filter(
    (row) => isCase(row) && new RegExp(options.cases).test(row.file),
  );
  for (const effort of options.effort ? [options.effort] : efforts) {
    const runs = rows.map((row) => {
      const file = path.join(path.dirname(listing), row.file);
      const limits = ['--weight', 'TOTPOP', '--min-size', row.min_size, '--max-size', row.max_size];
      const result = solved(file, row.k, ...limits, '--effort', effort, ...flags(row));
      const found = result.isValid ? value(result, file) : Infinity;
      return { ...result, row, value: found, published: Number(row[published]), isProved: result.objective?.optimal };
    });
    console.log(`${name}, ${effort}\n`);
    printTable(
      ['graph', 'k', 'published', 'found', 'cut', 's', 'MB'],
      runs.map((run) => [
        run.row.file,
        run.row.k,
        run.published,
        `${Number(run.value.toPrecision(7))}${run.isProved ? ', proved' : ''}`,
        run.cut,
        ...costsOf(run),
      ]),
    );
    const most = (field) => Math.max(...runs.map((run) => run[field]));
    const [seconds, megabytes] = costsOf({ seconds: most('seconds'), megabytes: most('megabytes') });
    printFigures([...summary(runs), ['at most', `${seconds} s, ${megabytes} MB`]]);
  }
}

function costsOf({ seconds, megabytes }) {
  return [seconds.toFixed(1), megabytes.toFixed(0)];
}

/** Random points in a square, whose east has grown by a fifth since it was cut into 16 smaller squares. */
function saveGrownRegion(n) {
  const random = randomLcg(1);
  const points = Float64Array.from({ length: 2 * n }, random);
  const nodes = Array.from({ length: n }, (_, id) => {
    const [x, y] = points.subarray(2 * id, 2 * id + 2);
    const people = Math.round(100 * 10 ** random() * (1 + x / 5));
    return { id, X: 1e5 * x, Y: 1e5 * y, people, old: 4 * Math.floor(4 * y) + Math.floor(4 * x) };
  });
  const { triangles, halfedges } = new Delaunator(points);
  const links = [];
  halfedges.forEach((twin, e) => {
    if (twin < e) links.push({ source: triangles[e], target: triangles[e % 3 === 2 ? e - 2 : e + 1] });
  });
  const file = path.join(scratch, `region-${n}.json`);
  fs.writeFileSync(file, JSON.stringify({ directed: false, nodes, links }));
  return file;
}

/** Time and memory must grow about linearly. The value is given for each person, so that the sizes compare. */
function growth() {
  const rows = [5000, 50_000].flatMap((n) => {
    const file = saveGrownRegion(n);
    return [['change', '--initial', 'old'], ['distance']].map((asked) => {
      const flags = ['--weight', 'people', '--tolerance', 1, '--effort', options.effort ?? 'normal'];
      const result = solved(file, 16, ...flags, '--objective', ...asked);
      const each = (value) => (value ? (value / sum(result.parts, ({ size }) => size)).toPrecision(4) : '');
      return [
        asked[0],
        n,
        each(result.objective?.value),
        each(result.objective?.bound),
        result.cut,
        ...costsOf(result),
      ];
    });
  });
  printTable(['objective, k = 16, 1%', 'vertices', 'for each person', 'bound', 'cut', 's', 'MB'], rows);
}

for (const name of chosen.length > 0 ? chosen : TABLES) {
  if (name === 'growth') growth();
  else comparePublished(name);
}
