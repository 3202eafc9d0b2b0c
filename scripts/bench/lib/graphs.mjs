// The graphs to measure on: those in the folder on the command line, or generated ones.
import fs from 'node:fs';
import path from 'node:path';
import { evenpart } from './library.mjs';
import { scratch } from './scratch.mjs';

const { buildGraph, findComponents, gridGraph, loadGraph, Random, randomGraph, randomTree, writeGraph } = evenpart;

export const folder = process.argv[2] === undefined ? null : path.resolve(process.argv[2]);

export function squareGrid(n) {
  const side = Math.round(Math.sqrt(n));
  return gridGraph(side, side);
}

/** A sparse graph on about sqrt(n) hubs. Each other vertex is a leaf on one of them. */
export function hubsAndLeaves(n) {
  const random = new Random(1);
  const hubs = Math.round(Math.sqrt(n));
  const ends = [];
  for (let v = 1; v < n; v++) ends.push(v, random.below(Math.min(v, hubs)));
  for (let v = 1; v < hubs; v++) ends.push(v, random.below(v));
  return buildGraph(n, ends);
}

function populated(graph) {
  const random = new Random(1);
  return { ...graph, weights: graph.weights.map(() => Math.round(1000 * 10 ** random.fraction())) };
}

const GENERATED = {
  'district-grid-100': () => populated(squareGrid(100)),
  'district-grid-2500': () => populated(squareGrid(2500)),
  'mesh-grid-4900': () => squareGrid(4900),
  'sparse-300': () => populated(randomGraph(300, 100, 1)),
  'sparse-3000': () => randomGraph(3000, 1500, 1),
  'tree-1000': () => populated(randomTree(1000, 1)),
  'hubs-2000': () => hubsAndLeaves(2000),
};

/** Writes the graph as METIS, and returns the file. */
export function saveGenerated(name, graph) {
  const file = path.join(scratch, `${name}.graph`);
  const plain = { names: null, coordinates: null, weightDecimals: 0, edgeWeightDecimals: 0, rules: {} };
  fs.writeFileSync(file, writeGraph({ ...plain, graph, pins: [] }, 'metis'));
  return file;
}

/** A mesh from the folder or from Debian's libmetis-doc; failing that, a grid of about n vertices. */
export function meshFile(name, n) {
  const places = [folder ?? [], '/usr/share/doc/libmetis-dev/examples/graphs'].flat();
  const files = places.map((place) => path.join(place, `${name}.graph`));
  return files.find((file) => fs.existsSync(file)) ?? saveGenerated(`grid-${n}`, squareGrid(n));
}

/** The connected graphs whose names match, or all of them if none does. */
export function connectedGraphs(pattern = /./) {
  const inFolder = () => fs.readdirSync(folder).filter((name) => name.endsWith('.graph'));
  const files = folder
    ? inFolder().map((name) => path.join(folder, name))
    : Object.entries(GENERATED).map(([name, generate]) => saveGenerated(name, generate()));
  const all = files
    .map((file) => ({ name: path.basename(file, '.graph'), file, graph: loadGraph(file).graph }))
    .filter(({ graph }) => findComponents(graph).count === 1);
  if (all.length === 0) throw new Error(`${folder} holds no connected .graph file.`);
  const matching = all.filter(({ name }) => pattern.test(name));
  return matching.length > 0 ? matching : all;
}
