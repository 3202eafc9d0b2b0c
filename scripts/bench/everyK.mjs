// How far `normal` is from `thorough` on one sparse graph, at every k. Usage: node scripts/bench/everyK.mjs [FOLDER]
import { range } from 'd3';
import { connectedGraphs } from './lib/graphs.mjs';
import { solveAndVerify } from './lib/programs.mjs';
import { maxBy, printFigures } from './lib/report.mjs';

const [FEWEST, MOST] = [2, 24];
const [{ name, file }] = await connectedGraphs(/^(power-ieee300|sparse-300)$/);
const results = range(FEWEST, MOST + 1).map((k) => {
  const normal = solveAndVerify(file, k);
  const least = normal.optimal ? normal.size : solveAndVerify(file, k, '--effort', 'thorough').size;
  return { k, ...normal, excess: normal.size / least - 1 };
});
const worst = maxBy(results, ({ excess }) => excess);
printFigures([
  [`${name}, k = ${FEWEST} to ${MOST}: proved optimal at \`normal\``, results.filter(({ optimal }) => optimal).length],
  ['the most that `normal` is above `thorough`', `${(100 * worst.excess).toFixed(2)}% (k = ${worst.k})`],
  ['longest time at `normal`', `${maxBy(results, ({ seconds }) => seconds).seconds.toFixed(1)} s`],
]);
