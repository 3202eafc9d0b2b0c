// The graphs to measure on: those in the folder on the command line, or generated ones.
import fs from 'node:fs';
import path from 'node:path';
import { hubsAndLeaves, metisText, populated, randomGraph, randomTree, squareGrid } from './generators.mjs';
import { load, solveIfPossible } from './library.mjs';
import { scratch } from './scratch.mjs';

export const folder = process.argv[2] === undefined ? null : path.resolve(process.argv[2]);

const GENERATED = {
  'district-grid-100': () => populated(squareGrid(100)),
  'district-grid-2500': () => populated(squareGrid(2500)),
  'mesh-grid-4900': () => squareGrid(4900),
  'sparse-300': () => populated(randomGraph(300, 100)),
  'sparse-3000': () => randomGraph(3000, 1500),
  'tree-1000': () => populated(randomTree(1000)),
  'hubs-2000': () => hubsAndLeaves(2000),
};

/** Writes the graph as METIS, and returns the file. */
export function saveGenerated(name, graph) {
  const file = path.join(scratch, `${name}.graph`);
  fs.writeFileSync(file, metisText(graph));
  return file;
}

/** A mesh from the folder or from Debian's libmetis-doc; failing that, a grid of about n vertices. */
export function meshFile(name, n) {
  const places = [folder ?? [], '/usr/share/doc/libmetis-dev/examples/graphs'].flat();
  const files = places.map((place) => path.join(place, `${name}.graph`));
  return files.find((file) => fs.existsSync(file)) ?? saveGenerated(`grid-${n}`, squareGrid(n));
}

/** The connected graphs whose names match, or all of them if none does. */
export async function connectedGraphs(pattern = /./) {
  const inFolder = () => fs.readdirSync(folder).filter((name) => name.endsWith('.graph'));
  const files = folder
    ? inFolder().map((name) => path.join(folder, name))
    : Object.entries(GENERATED).map(([name, generate]) => saveGenerated(name, generate()));
  const all = [];
  for (const file of files) {
    const graph = await load(file);
    // Only a connected graph has a partition into one part.
    if (await solveIfPossible(graph, { k: 1 })) all.push({ name: path.basename(file, '.graph'), file, graph });
  }
  if (all.length === 0) throw new Error(`${folder} holds no connected .graph file.`);
  const matching = all.filter(({ name }) => pattern.test(name));
  return matching.length > 0 ? matching : all;
}
