// The library, built afresh and loaded as its users load it.
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from '../../build.mjs';
import { scratch } from './scratch.mjs';

await build({ out: scratch, targets: ['index', 'cli', 'importers'] });

export const { fromEdges, load, parse, solve, verify } = createRequire(import.meta.url)(path.join(scratch, 'index.js'));

/** Null where the problem has no partition. */
export function solveIfPossible(graph, options) {
  return solve(graph, options).catch((error) => {
    if (error.name !== 'EvenpartError' || error.code === 'bad-option') throw error;
    return null;
  });
}

/** The size and the cut of an assignment from another program, whose parts need not be connected. */
export function measure(graph, assignment) {
  const sizes = [];
  graph.weights().forEach((weight, v) => (sizes[assignment[v]] = (sizes[assignment[v]] ?? 0) + weight));
  const cut = graph.edgeList().reduce((sum, [u, v, weight]) => sum + (assignment[u] === assignment[v] ? 0 : weight), 0);
  return { size: sizes.reduce((most, size) => Math.max(most, size), 0), cut };
}
