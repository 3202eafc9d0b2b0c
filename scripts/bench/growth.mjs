// How the whole command line's time and memory grow with the graph. Usage: node scripts/bench/growth.mjs
import { hubsAndLeaves, pathGraph, randomTree, squareGrid, starGraph } from './lib/generators.mjs';
import { saveGenerated } from './lib/graphs.mjs';
import { solveAndVerify } from './lib/programs.mjs';
import { printTable } from './lib/report.mjs';

const FAMILIES = {
  grid: squareGrid,
  path: pathGraph,
  star: starGraph,
  'random tree': randomTree,
  'hubs and leaves': hubsAndLeaves,
};

const cost = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;

printTable(
  ['case', '100,000 vertices', '1,000,000 vertices', 'time', 'memory', 'ratio at 1,000,000'],
  Object.entries(FAMILIES).flatMap(([name, generate]) => {
    const files = [1e5, 1e6].map((n) => saveGenerated(n, generate(n)));
    return [16, 1000].map((k) => {
      const [small, large] = files.map((file) => solveAndVerify(file, k));
      const growth = [large.seconds / small.seconds, large.megabytes / small.megabytes];
      if (!small.isValid || !large.isValid) throw new Error(`A result for ${name} does not verify.`);
      const factors = growth.map((factor) => `x ${factor.toFixed(1)}`);
      return [`${name}, k = ${k}`, cost(small), cost(large), ...factors, large.ratio?.toFixed(3)];
    });
  }),
);
