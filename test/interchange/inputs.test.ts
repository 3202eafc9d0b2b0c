// Small files after real ones, each of a kind that is easily misread.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { openBytes, openGraph } from '../../src/formats/import/importFile';
import { checkPartitionFile } from '../../src/report/partitionFile';
import { edgesOf, weightsOf } from './support';

const pathOf = (name) => path.join(import.meta.dirname, '../fixtures/inputs', name);
const warningsOf = ({ diagnostics }) =>
  diagnostics.filter(({ severity }) => severity !== 'information').map(({ code }) => code);
const RING = ['1-2', '1-6', '2-3', '3-4', '4-5', '5-6'];

const GRAPHS = {
  'quoted-first-cell.csv': ['Baker-Dunn, Eve:1', 'Baker-Hill, Ann:2', 'Cole-Dunn, Eve:4', 'Cole-Hill, Ann:3'],
  'quoted-weights-lost.csv': ['Ash-Birch:3', 'Birch-Cedar:9', 'Cedar-Elm:2'],
  'quoted-mixed.csv': [
    'Acme Press-Ives, Jo:4',
    'Dunn, Eve-Fox, Gil:1',
    'Dunn, Eve-Hill, Ann:2',
    'Fox, Gil-Hill, Ann:3',
    'Fox, Gil-Ives, Jo:1',
  ],
  'comma-in-cell.csv': ['Ann-Bob', 'Bob-Cy', 'Cy-Di'],
  'pandas-index.csv': RING,
  'id-first-numbers.csv': RING,
  'arcgis-neighbours.csv': ['1001-1002', '1002-1003', '1003-1004'],
  'pandas-default-header.csv': ['10-20', '10-40', '20-30', '30-40'],
  'units-row.csv': ['1-2', '2-3', '3-4'],
  'thousands.csv': ['A-B:1200', 'B-C:2500.5', 'C-D:3'],
  'cyrillic-1251.csv': ['Москва-Тверь', 'Новгород-Псков', 'Псков-Тверь'],
  'adjacency-matrix.csv': ['A-B', 'A-D', 'B-C', 'C-D'],
  'grid.adjlist': ['0-1', '0-3', '1-2', '1-4', '2-5', '3-4', '4-5'],
  'tuple-names.edgelist': ['(0, 0)-(0, 1)', '(0, 0)-(1, 0)', '(0, 1)-(1, 1)', '(1, 0)-(1, 1)'],
  'numpy-weights.edgelist': ['0-1:1.5', '1-2:2.5', '2-3:3.5'],
  'fine-edge-weights.graph': ['1-2:1e-10', '2-3:18000.25', '3-4:7'],
  'keyed-nodes.json': ['0-1', '1-2', '2-3'],
  'graphology-keys.json': ['Ann-Bob:7', 'Bob-Cy:1', 'Cy-Di:1'],
  'cytoscape.json': ['a-b', 'b-c'],
  'bare-word-ids.gml': ['A-B'],
  'entities.gml': ['Köln-München'],
  'path.gal': ['1-2', '2-3', '3-4'],
  'two-tets.mesh': ['1-2'],
};
const WARNINGS = { 'cyrillic-1251.csv': ['guessed-encoding'], 'fine-edge-weights.graph': ['rounded-weights'] };

test.each(Object.entries(GRAPHS))('%s', async (name, edges) => {
  const opened = await openGraph(pathOf(name));
  expect(warningsOf(opened)).toEqual(WARNINGS[name] ?? []);
  expect(edgesOf(opened.data)).toEqual(edges);
  expect(opened.data.graph.n).toBe(new Set(edges.flatMap((edge) => edge.split(':')[0].split('-'))).size);
});

test.each(
  Object.entries(GRAPHS).filter(([name]) => /\.(csv|edgelist|json|gml)$/.test(name) && !/default|units/.test(name)),
)('%s is known by its content, as on standard input', async (name, edges) =>
  expect(edgesOf((await openBytes(fs.readFileSync(pathOf(name)), '')).data)).toEqual(edges),
);

test.each([
  ['keyed-nodes.json', undefined, { 0: 3, 1: 1, 2: 1, 3: 1 }],
  ['graphology-keys.json', undefined, { Ann: 3, Bob: 1, Cy: 1, Di: 1 }],
  ['zones.csv', 'population', { A: 30, B: 10, C: 10, D: 10 }],
])('the weights of %s land on their vertices', async (name, weight, weights) => {
  const { data } = await openGraph(pathOf(name), { weight });
  expect(Object.fromEntries(weightsOf(data).map((value, v) => [data.names[v], value]))).toEqual(weights);
});

test.each([
  ['path.graph', 'plan-from-1.csv', ['1', '2']],
  ['path.graph', 'plan-bars.txt', ['01', '02']],
  ['counties.json', 'plan-by-geoid.csv', null],
])('%s has the two parts of %s', async (graph, plan, labels) => {
  const { data } = await openGraph(pathOf(graph));
  expect(checkPartitionFile(data, fs.readFileSync(pathOf(plan)), null)).toMatchObject({
    feasible: true,
    k: 2,
    assignment: Int32Array.of(0, 0, 1, 1),
    labels,
  });
});
