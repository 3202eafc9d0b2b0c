// Whole-county plans whose sizes differ by at most one person, against the published ones.
// Usage: node scripts/bench/onePerson.mjs [FOLDER], where the folder or `districting` in or beside it has one-person.tsv
import fs from 'node:fs';
import path from 'node:path';
import { tsvParse } from 'd3';
import { populated, squareGrid } from './lib/generators.mjs';
import { folder, saveGenerated } from './lib/graphs.mjs';
import { solveAndVerify } from './lib/programs.mjs';
import { findPublished } from './lib/published.mjs';
import { printTable } from './lib/report.mjs';

const OBJECTIVES = ['heaviest', 'spread'];

function listCases() {
  const listing = findPublished(folder, 'one-person.tsv');
  if (!listing) {
    const file = saveGenerated('district-grid-100', populated(squareGrid(100)));
    return [2, 3, 4].map((k) => ({ graph: 'district-grid-100', file, k, published_cut: '' }));
  }
  const rows = tsvParse(fs.readFileSync(listing, 'utf8'));
  return rows.map((row) => ({ ...row, file: path.join(path.dirname(listing), `${row.graph}.graph`) }));
}

const rows = listCases().flatMap(({ graph, file, k, published_cut }) =>
  OBJECTIVES.map((name) => {
    const result = solveAndVerify(file, k, '--effort', 'thorough', '--objective', name);
    const { isValid, objective, lightest, size, cut, seconds } = result;
    const outcome = isValid ? [`${lightest} to ${size}`, objective.optimal ? 'yes' : 'no', cut] : ['invalid', '', ''];
    return [`${graph}, k = ${k}`, `\`${name}\``, ...outcome, published_cut, `${seconds.toFixed(1)} s`];
  }),
);
printTable(['case', 'objective', 'sizes', 'proved optimal', 'cut', 'published cut', 'time'], rows);
