// Holds every coordinate system that GDAL knows against GDAL's own positions. It needs a Python with GDAL's bindings.
// Usage: node scripts/bench/projections.mjs [FILE.jsonl], where FILE is what lib/gdalProjections.py printed earlier.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { root } from '../lib/project.mjs';
import { median, printTable } from './lib/report.mjs';
import { scratch } from './lib/scratch.mjs';

/** In metres. Up to the last, the two may just have chosen different shifts for an old datum. */
const STEPS = [10, 100, 2000];
const METRES_PER_DEGREE = 111_195;

function askGdal() {
  if (process.argv[2]?.endsWith('.jsonl')) return fs.readFileSync(process.argv[2], 'utf8');
  const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import osgeo']).status === 0);
  if (!python) throw new Error("This benchmark needs a Python with GDAL's bindings, such as Debian's python3-gdal.");
  return execFileSync(python, [path.join(root, 'scripts/bench/lib/gdalProjections.py')], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
}

const outfile = path.join(scratch, 'crs.cjs');
buildSync({
  entryPoints: [path.join(root, 'src/formats/maps/geodesy/crs.ts')],
  bundle: true,
  platform: 'node',
  outfile,
});
const { findCrs } = createRequire(import.meta.url)(outfile);

/** Null where the map keeps its own coordinates. */
function metresOff({ wkt, points, expected }) {
  const flat = Float64Array.from(points.flat());
  const crs = findCrs({ crs: wkt, impliesDegrees: false }, flat);
  if (crs.kind === 'unknown') return null;
  const found = crs.toLonLat(flat);
  const gaps = expected.map(([x, y], i) => {
    const across = ((found[2 * i] - x + 540) % 360) - 180;
    return METRES_PER_DEGREE * Math.hypot(across * Math.cos((y * Math.PI) / 180), found[2 * i + 1] - y);
  });
  return Math.max(...gaps.map((gap) => (Number.isNaN(gap) ? Infinity : gap)));
}

const cases = askGdal()
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))
  .map((one) => ({ ...one, off: metresOff(one) }));
printTable(
  ['form', 'systems', 'unknown', ...STEPS.map((step) => `within ${step} m`), 'further', 'median, m'],
  [...new Set(cases.map(({ form }) => form))].map((form) => {
    const all = cases.filter((one) => one.form === form).map(({ off }) => off);
    const known = all.filter((off) => off !== null);
    const within = STEPS.map((step) => known.filter((off) => off <= step).length);
    return [
      form,
      all.length,
      all.length - known.length,
      ...within,
      known.length - within.at(-1),
      median(known).toFixed(1),
    ];
  }),
);
const wrong = cases.filter((one) => one.off > STEPS.at(-1));
if (wrong.length > 0) {
  printTable(
    ['wrong', 'form', 'km'],
    wrong.map(({ code, form, off }) => [code, form, (off / 1000).toFixed(1)]),
  );
  process.exitCode = 1;
}
