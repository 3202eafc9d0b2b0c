// Each example in examples/paper/ does what its comment says.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { loadGraph } from '../support/loadGraph';
import { checkPartitionFile } from '../../src/report/partitionFile';
import { solveGraph } from '../support/solveGraph';
import { checkedRun, label } from './support';

const folder = path.join(import.meta.dirname, '../../examples/paper');

const STEPS = {
  'bridge-1': ['bridge-1 C', 'stop T0'],
  'bridge-2': ['bridge-2 B', 'stop T0'],
  'bridge-3': ['bridge-3 V4 side', 'stop T0'],
  'even-split': ['even-split', 'stop T0'],
  'merge-and-pull': ['merge', 'pull', 'stop half'],
  tight: ['stop T1'],
  weighted: ['merge', 'pull', 'stop star'],
};

function play(name) {
  const file = loadGraph(path.join(folder, `${name}.graph`));
  const start = fs.readFileSync(path.join(folder, `${name}.graph.part.${file.rules.k}`));
  return { file, ...checkedRun(file.graph, file.rules.k, checkPartitionFile(file, start, file.rules.k).assignment) };
}

test('every example is listed here', () => {
  const names = fs.readdirSync(folder).filter((name) => name.endsWith('.graph'));
  expect(names.sort()).toEqual(Object.keys(STEPS).map((name) => `${name}.graph`));
});

test.each(Object.entries(STEPS))('%s has a place for each vertex, and takes the steps %j', (name, steps) => {
  const { file, trace } = play(name);
  expect(file.diagnostics).toEqual([]);
  expect(file.coordinates.every(Number.isFinite)).toBe(true);
  expect(trace.map(label)).toEqual(['start', ...steps]);
});

test('the tight example stops at 24 where the optimum is 13', () => {
  const { file, size } = play('tight');
  expect(size).toBe(24);
  expect(solveGraph(file.graph, { k: 4 }).solution).toMatchObject({ size: 13, lowerBound: 13 });
});
