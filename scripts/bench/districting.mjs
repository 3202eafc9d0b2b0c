// Limits, further weights and whole counties, beside published results.
// Usage: node scripts/bench/districting.mjs [FOLDER] [TABLE...]
import fs from 'node:fs';
import { randomLcg } from 'd3';
import Delaunator from 'delaunator';
import { populated, squareGrid } from './lib/generators.mjs';
import { saveGenerated } from './lib/graphs.mjs';
import { load, measure, solve, verify } from './lib/library.mjs';
import { hasGpmetis, runGpmetis, solveAndVerify } from './lib/programs.mjs';
import { findPublished } from './lib/published.mjs';
import { printTable } from './lib/report.mjs';

const TABLES = { 'least-cut': leastCut, feasible, 'keep-whole': keepWhole, weights, large };
const chosen = process.argv.slice(2).filter((word) => word in TABLES);
const folder = process.argv.slice(2).find((word) => !(word in TABLES));

/** The rows of a published table, each with its graph; without the table, one generated graph. */
async function casesOf(name) {
  const table = findPublished(folder, name);
  if (!table) {
    const graph = await load(saveGenerated('grid-100', populated(squareGrid(100))));
    return [{ name: 'grid-100', graph, k: 4, tolerance: 0.5 }];
  }
  const [header, ...lines] = fs.readFileSync(table, 'utf8').trimEnd().split(/\r?\n/);
  const rows = lines.map((line) =>
    Object.fromEntries(line.split('\t').map((cell, i) => [header.split('\t')[i], cell])),
  );
  return Promise.all(
    rows.map(async (row) => ({
      ...row,
      name: row.graph,
      graph: await load(findPublished(folder, `${row.graph}.graph`)),
      k: Number(row.k),
      tolerance: Number(row.tolerance),
    })),
  );
}

/** The verified result, or the code of the error, with the seconds that solving took. */
async function timedSolve(graph, options) {
  const start = performance.now();
  const result = await solve(graph, options).catch((error) => {
    if (!error.code?.startsWith('limits-')) throw error;
    return { code: error.code };
  });
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  if (!result.code && !(await verify(graph, result)).ok) throw new Error('A result does not verify.');
  return { ...result, seconds };
}

const cutOf = ({ code, cut, objective }) => code ?? `${cut}${objective.optimal ? ', proved' : ''}`;

async function leastCut() {
  const rows = [];
  for (const { name, graph, k, tolerance, ...published } of await casesOf('least-cut.tsv')) {
    const row = [name, k, published.published_cut ?? '', published.gerrychain_cut ?? ''];
    for (const effort of ['normal', 'thorough']) {
      const result = await timedSolve(graph, { k, tolerance, effort });
      row.push(cutOf(result), result.seconds);
    }
    rows.push(row);
  }
  printTable(['graph', 'k', 'published cut', 'GerryChain', 'normal', 's', 'thorough', 's'], rows);
}

async function feasible() {
  const rows = [];
  for (const { name, graph, k, tolerance, published = '' } of await casesOf('feasible.tsv')) {
    const { code, cut, seconds } = await timedSolve(graph, { k, tolerance, effort: 'thorough' });
    rows.push([name, k, published, code ?? `a plan with cut ${cut}`, seconds]);
  }
  printTable(['graph', 'k', 'published', 'thorough', 's'], rows);
}

async function keepWhole() {
  const file = findPublished(folder, 'PA-tract-2010.json');
  if (!file) return;
  const graph = await load(file, { weight: 'TOTPOP' });
  const rows = [];
  for (const effort of ['normal', 'thorough']) {
    const { code, splits, cut, seconds } = await timedSolve(graph, {
      k: 17,
      tolerance: 0.5,
      keepWhole: 'COUNTY',
      effort,
    });
    rows.push([`Pennsylvania, k = 17, 0.5%, ${effort}`, code ?? splits, cut, seconds]);
  }
  printTable(['case', 'county splits', 'cut', 's'], rows);
}

async function weights() {
  const file = findPublished(folder, 'test.mgraph', 'formats');
  if (!file) return;
  const graph = await load(file);
  const result = await timedSolve(graph, { k: 8, tolerance: 5, balance: ['2:5'] });
  const theirs = hasGpmetis ? measure(graph, runGpmetis(file, 8).assignment).cut : '';
  const row = ['test.mgraph, k = 8, both weights within 5%', cutOf(result), result.seconds, theirs];
  printTable(['case', 'cut', 's', 'METIS cut'], [row]);
}

/** Like a state's census blocks: a Delaunay triangulation in no order, with a third of the weights 0 and a long tail. */
function censusBlocks(n) {
  const random = randomLcg(1);
  const { triangles, halfedges } = new Delaunator(Float64Array.from({ length: 2 * n }, random));
  const edges = [];
  halfedges.forEach((twin, e) => twin < e && edges.push([triangles[e], triangles[e % 3 === 2 ? e - 2 : e + 1]]));
  const weights = Array.from({ length: n }, (_, v) => (v % 3 === 0 ? 0 : Math.round(500 ** random())));
  return { n, edges, weights };
}

async function large() {
  const file = saveGenerated('planar', censusBlocks(600_000));
  const { isValid, cut, seconds, megabytes } = solveAndVerify(file, 38, '--tolerance', 0.5);
  if (!isValid) throw new Error('The result for the planar graph does not verify.');
  const theirs = hasGpmetis ? runGpmetis(file, 38, '-ufactor=5') : null;
  const metis = theirs ? [measure(await load(file), theirs.assignment).cut, theirs.seconds.toFixed(1)] : ['', ''];
  const row = ['planar, 600,000 vertices, k = 38, 0.5%', cut, seconds.toFixed(1), megabytes.toFixed(0), ...metis];
  printTable(['case', 'cut', 's', 'MB', 'METIS cut', 'METIS s'], [row]);
}

for (const name of chosen.length > 0 ? chosen : Object.keys(TABLES)) await TABLES[name]();
