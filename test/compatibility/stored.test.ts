// Files that users have stored must keep their meaning. Add fixtures for a new version; never change those of an old one.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { importFile } from '../../src/formats/import/importFile';
import { loadGraph } from '../support/loadGraph';
import { readResult } from '../../src/formats/partitions/readResult';
import { writeResult } from '../../src/formats/partitions/result';
import { writePartition } from '../../src/formats/partitions/write';
import { hasErrors } from '../../src/formats/text/diagnostic';
import { checkPartitionFile } from '../../src/report/partitionFile';
import { checkResult } from '../../src/report/resultFile';
import { useCli } from '../support/cli';
import { edgesOf, weightsOf } from '../interchange/support';

const pathOf = (name) => fileURLToPath(new URL(`../fixtures/v1/${name}`, import.meta.url));
const bytesOf = (name) => fs.readFileSync(pathOf(name));

function meaningOf(name) {
  const file = loadGraph(pathOf(name));
  expect(hasErrors(file.diagnostics)).toBe(false);
  const pins = file.pins.map(({ vertex, part }) => [vertex, part]);
  return {
    ...file,
    pins,
    edges: edgesOf(file),
    weights: weightsOf(file),
    coordinates: file.coordinates && [...file.coordinates],
  };
}

test('the named dialect', () => {
  expect(meaningOf('named.graph')).toMatchObject({
    dialect: 'named',
    names: ['depot', 'say "hi"', 'Main St', 'harbour', 'café', '港'],
    weights: [12.5, 0, 1, 1, 1, 1],
    edges: ['Main St-depot:1', 'Main St-harbour:1', 'café-depot:1', 'café-港:3', 'depot-say "hi":1', 'depot-港:1'],
    coordinates: [0.5, 2, ...Array(10).fill(NaN)],
    rules: { k: 3, slack: 1.5 },
    pins: [
      [0, 2],
      [2, 0],
      [3, 0],
    ],
  });
});

test('METIS, with its .xyz', () => {
  expect(meaningOf('metis.graph')).toMatchObject({
    dialect: 'metis',
    names: null,
    weights: [1, 2, 3, 4],
    edges: ['1-2:3', '1-3:1', '2-3:1', '3-4:7'],
    coordinates: [0, 0, 1, 0, 0.5, 1, 0.5, 2],
    rules: { k: 2 },
    pins: [
      [0, 1],
      [1, 1],
    ],
  });
});

test('the edge list', () => {
  expect(meaningOf('edges.graph')).toMatchObject({
    dialect: 'edges',
    names: ['0', '1', '2', '3'],
    edges: ['0-1:1', '0-3:1', '1-2:4', '2-3:1'],
    rules: { k: 2 },
  });
});

test.each([
  ['metis.graph', 2, [1, 1, 1, 0]],
  ['named.graph', 3, [2, 2, 0, 0, 1, 1]],
])('the partition file of %s is read, and written the same', (name, k, parts) => {
  const [file, stored] = [loadGraph(pathOf(name)), bytesOf(`${name}.part.${k}`)];
  const { feasible, assignment } = checkPartitionFile(file, stored, k);
  expect([feasible, [...assignment]]).toEqual([true, parts]);
  expect(Buffer.from(writePartition(file, assignment))).toEqual(stored);
});

test.each(['named', 'metis', 'hub', 'star'])('%s.json verifies, and its fields are still written', async (name) => {
  const claimed = readResult(bytesOf(`${name}.json`));
  const { data, weight } = await importFile(pathOf(`${name}.graph`), { weight: claimed.weight });
  const checked = checkResult(data, claimed);
  expect(checked.faults).toBeUndefined();
  const { trace } = claimed.fields;
  expect(JSON.parse(writeResult(data, { ...checked.solution, trace }, weight))).toMatchObject(claimed.fields);
});

describe('version 2', () => {
  const cli = useCli();
  const cwd = fileURLToPath(new URL('../fixtures/v2', import.meta.url));
  const textOf = (name) => fs.readFileSync(`${cwd}/${name}`, 'utf8');
  const printed = (command) => {
    const { status, stdout, stderr } = cli.run(`${command} --json`, { cwd });
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  const plain = ['auto', 'equal-shares', 'lightest', 'shares', 'slack', 'splits', 'spread', 'ward'];

  test.each([
    ['town.json', 'town.graph'],
    ['isle.json', 'isle.graph'],
    ['ferry.json', 'ferry.geojson'],
    ['label-points.json', 'label-points.geojson'],
    ...plain.map((name) => [`plain-${name}.json`, 'plain.graph']),
  ])('%s verifies, and its fields are still written', (name, graph) => {
    const stored = JSON.parse(textOf(name));
    // The last digits of an area depend on the order of its sum.
    const parts = stored.parts.map((part) =>
      part.polsbyPopper ? { ...part, polsbyPopper: expect.closeTo(part.polsbyPopper, 9) } : part,
    );
    expect(printed(`verify ${graph} ${name}`)).toMatchObject({ ...stored, parts });
  });

  test.each([
    ['town.graph.part.3', 'town.graph', 'town.json'],
    ['town.csv', 'town.graph', 'town.json'],
    ['label-points.csv', 'label-points.geojson', 'label-points.json'],
  ])('%s holds the same plan as its result', (name, graph, result) => {
    expect(printed(`verify ${graph} ${name}`).assignment).toEqual(JSON.parse(textOf(result)).assignment);
  });

  test.each([
    ['town.graph.part.3', ''],
    ['town.csv', '--first-part 1 --columns all'],
  ])('%s is written the same', (name, flags) => {
    const copy = (file) => [file, textOf(file)];
    cli.write(Object.fromEntries(['town.graph', 'town.data.csv', 'town.json'].map(copy)));
    cli.run(`verify town.graph town.json -o ${name} ${flags}`);
    expect(cli.read(name)).toBe(textOf(name));
  });
});
