// How the whole command line's time and memory grow with the graph. Usage: node scripts/bench/growth.mjs
import { hubsAndLeaves, saveGenerated, squareGrid } from './lib/graphs.mjs';
import { evenpart } from './lib/library.mjs';
import { solveAndVerify } from './lib/programs.mjs';
import { printTable, verdict } from './lib/report.mjs';

const FAMILIES = {
  grid: squareGrid,
  path: evenpart.pathGraph,
  star: evenpart.starGraph,
  'random tree': (n) => evenpart.randomTree(n, 1),
  'hubs and leaves': hubsAndLeaves,
};

const cost = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

console.log('Target: ten times the vertices cost at most 14 times the time and memory.\n');
printTable(
  ['case', '100,000 vertices', '1,000,000 vertices', 'time', 'memory', 'ratio at 1,000,000', 'met'],
  Object.entries(FAMILIES).flatMap(([name, generate]) => {
    const files = [1e5, 1e6].map((n) => saveGenerated(n, generate(n)));
    return [16, 1000].map((k) => {
      const [small, large] = files.map((file) => solveAndVerify(file, k));
      const growth = [large.seconds / small.seconds, large.megabytes / small.megabytes];
      const isMet = small.isValid && large.isValid && Math.max(...growth) <= 14;
      const factors = growth.map((factor) => `x ${factor.toFixed(1)}`);
      return [`${name}, k = ${k}`, cost(small), cost(large), ...factors, large.ratio?.toFixed(3), verdict(isMet)];
    });
  }),
);
