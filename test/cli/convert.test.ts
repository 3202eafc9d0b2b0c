import fs from 'node:fs';
import { expect, test } from 'vitest';
import { SAMPLES } from '../interchange/support';
import { inputPath } from '../maps/support';
import { useCli } from '../support/cli';

const cli = useCli();

test('names, the chosen weight and coordinates carry over, and what is dropped is reported', () => {
  const nodes = [
    { id: 0, NAME10: 'Des Moines', TOTPOP: 40, C_X: -91.2, C_Y: 40.9 },
    { id: 1, NAME10: "O'Brien", TOTPOP: 14, C_X: -95.6, C_Y: 43.1 },
  ];
  cli.write({ 'in.json': JSON.stringify({ nodes, adjacency: [[{ id: 1 }, { id: 0 }], [{ id: 0 }]] }) });
  const { status, stderr } = cli.run('convert in.json out.graph --weight TOTPOP');
  expect(status).toBe(0);
  expect(stderr).toContain('Dropped 1 loop');
  expect(cli.read('out.graph')).toMatch(/^"Des Moines" +at=-91.2,40.9$/m);
  expect(cli.json('solve out.graph -k 2')).toMatchObject({ edges: 1, size: 40, names: ['Des Moines', "O'Brien"] });
});

test("weights from the user's table stay in a table, so that editing it counts", () => {
  cli.write({ 'in.graph': 'a -- b\n', 'people.csv': 'id,people\na,4\nb,7\n' });
  const { stderr } = cli.run('convert in.graph out.graph --data people.csv --weight people');
  expect(stderr).toContain('The graph reads people.csv');
  cli.write({ 'people.csv': cli.read('people.csv').replace('7', '9') });
  expect(cli.json('solve out.graph -k 2').size).toBe(9);
});

test('named to METIS and back loses nothing', () => {
  cli.write({
    'a.graph':
      '@parts 2\n@slack 3%\n@pin "b c" 1\na weight=2.5 at=1,2\n"b c" at=3,4\nd at=5,6\na -- "b c" weight=3\n"b c" -- d\n',
  });
  cli.run('convert a.graph direct.graph');
  expect(cli.run('convert a.graph m.graph --to metis').stderr).toContain('Wrote m.graph and m.xyz');
  cli.run('convert m.graph back.graph --to named');
  expect(cli.read('back.graph')).toBe(cli.read('direct.graph'));
  expect(cli.json('solve m.graph')).toEqual(cli.json('solve a.graph'));
});

test('a graph without names becomes METIS', () => {
  cli.write({ 'in.mtx': SAMPLES['matrix-market'] });
  cli.run('convert in.mtx out.graph');
  expect(cli.read('out.graph')).toBe('4 4\n2\n1 3 4\n2 4\n2 3\n');
});

test('another format under the name .graph is converted', () => {
  cli.write({ 'in.graph': SAMPLES.gml });
  expect(cli.run('convert in.graph out.graph').stderr).toContain('Read as GML: 4 vertices, 4 edges.');
});

test('nothing is written from a file with errors', () => {
  cli.write({ 'in.json': '{"nodes": [' });
  expect(cli.run('convert in.json out.graph').status).toBe(1);
  expect(fs.readdirSync(cli.folder)).toEqual(['in.json']);
});

test('nothing is replaced unless every file can be', () => {
  cli.write({ 'in.geojson': fs.readFileSync(inputPath('nested.geojson')), 'out.graph': 'old', 'out.data.csv': 'old' });
  fs.mkdirSync(cli.pathOf('out.shapes.json'));
  expect(cli.run('convert in.geojson out.graph').stderr).toContain('Cannot save out.shapes.json: it is a folder.');
  expect([cli.read('out.graph'), cli.read('out.data.csv'), fs.readdirSync(cli.folder).length]).toEqual([
    'old',
    'old',
    4,
  ]);
});

test("a graph's own files are not replaced", () => {
  cli.write({ 'in.geojson': fs.readFileSync(inputPath('nested.geojson')) });
  cli.run('convert in.geojson a.graph');
  expect(cli.run('convert a.graph a.metis --to metis').stderr).toContain('a.data.csv is the table that is being read');
  expect(fs.readdirSync(cli.folder)).not.toContain('a.metis');
});
