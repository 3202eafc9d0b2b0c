// Thousands of small parts, against a planted optimum, and crowded pins.
// Usage: [SEED=N] [EFFORTS=normal,thorough] node scripts/bench/smallParts.mjs
import fs from 'node:fs';
import { randomLcg, shuffler } from 'd3';
import { saveGenerated } from './lib/graphs.mjs';
import { plantedGraph } from './lib/planted.mjs';
import { solveAndVerify } from './lib/programs.mjs';
import { geometricMean, printTable } from './lib/report.mjs';

const CASES = [
  ['sparse', 'unit', 900, 300],
  ['sparse', 'unit', 20000, 2000],
  ['sparse', 'even', 3000, 300],
  ['tri', 'even', 10000, 3333],
  ['tri', 'tail', 10000, 1000],
  ['grid', 'even', 19600, 4900],
  ['grid', 'zero', 900, 90],
  ['grid', 'zero', 19600, 1960],
  ['neartree', 'even', 3000, 100],
  ['neartree', 'unit', 20000, 1000],
  ['neartree', 'tail', 20000, 1000],
  ['hubs', 'tail', 20000, 2000],
];
const PINNED_CASE = ['tri', 'even', 2500, 100];
const PINS_IN_A_PART = 3;
const seed = Number(process.env.SEED ?? 1);
const efforts = process.env.EFFORTS?.split(',') ?? ['normal', 'thorough'];

/** For each effort, the size over the planted one and the time. */
function measure([shape, weighting, n, k], pinsInAPart = 0) {
  const graph = plantedGraph(shape, weighting, n, k, seed);
  const file = saveGenerated('planted', graph);
  const shuffle = shuffler(randomLcg(seed));
  const pinsOf = (part) => shuffle(part.map((v) => v + 1)).slice(0, pinsInAPart);
  const pinLines = pinsInAPart > 0 ? graph.parts.map((part, p) => `% @pin ${pinsOf(part).join(', ')} ${p}\n`) : [];
  fs.writeFileSync(file, pinLines.join('') + fs.readFileSync(file, 'utf8'));
  return efforts.map((effort) => {
    const { isValid, size, seconds } = solveAndVerify(file, k, '--effort', effort);
    return { ratio: isValid ? size / graph.size : Infinity, seconds };
  });
}

const nameOf = ([shape, weighting, n, k]) => `${shape}, ${weighting}, n = ${n}, k = ${k}`;
const cellsOf = (results) => results.map(({ ratio, seconds }) => `${ratio.toFixed(3)} in ${seconds.toFixed(1)} s`);
const results = CASES.map((planted) => measure(planted));
printTable(
  ['size over the planted one', ...efforts.map((effort) => `\`${effort}\``)],
  [
    ...CASES.map((planted, i) => [nameOf(planted), ...cellsOf(results[i])]),
    ['geometric mean', ...efforts.map((_, e) => geometricMean(results.map((row) => row[e].ratio)).toFixed(3))],
    [`${nameOf(PINNED_CASE)}, ${PINS_IN_A_PART} pins in each part`, ...cellsOf(measure(PINNED_CASE, PINS_IN_A_PART))],
  ],
);
