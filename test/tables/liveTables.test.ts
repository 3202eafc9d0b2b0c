// A table stays live: what is saved goes on reading it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { graphFiles } from '../../src/formats/files/graphFiles';
import { importSource, openGraph } from '../../src/formats/import/importFile';
import { quickFixes } from '../../src/language/features/fixes';
import { inputPath, weightsOf } from '../interchange/support';
import { workbook } from './workbook';

const VOTERS = 'town,voters\nElm,4\nCedar,3\nBirch,2\nAsh,1\n';

function folderWith(files) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-live-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const at = (name) => path.join(folder, name);
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  async function save(source, options, target = 'g.graph', dialect: 'named' | 'metis' = 'named') {
    write(target, '');
    const { data } = await openGraph(source, { ...options, data: options.data && at(options.data) });
    const saved = graphFiles(at(target), data, dialect);
    for (const file of saved.files) fs.writeFileSync(file.path, file.content);
    return saved.notes;
  }
  const read = (name) => fs.readFileSync(at(name), 'utf8');
  return { at, write, read, save, weights: async (name = 'g.graph') => weightsOf((await openGraph(at(name))).data) };
}

test("the user's table is read where it lies, by a key that is not the names, beside the map's columns", async () => {
  const { at, write, read, save, weights } = folderWith({ 'my data/v.csv': VOTERS });
  await save(inputPath('row.geojson'), { data: 'my data/v.csv', weight: 'voters' });
  expect(read('g.graph')).toContain('@data "my data/v.csv" town\n@data g.data.csv\n');
  expect(read('g.data.csv')).not.toContain('voters');
  write('my data/v.csv', VOTERS.replace('4', '40'));
  expect(await weights()).toEqual([1, 2, 3, 40]);
  await save(at('g.graph'), {}, 'h.graph');
  expect([read('h.graph').split('\n')[0], await weights('h.graph')]).toEqual([
    '@data "my data/v.csv" town',
    [1, 2, 3, 40],
  ]);
});

test('one outside the folder is copied, and the copy is named', async () => {
  const { save, weights } = folderWith({ 'v.csv': VOTERS });
  const notes = await save(inputPath('row.geojson'), { data: 'v.csv', weight: 'voters' }, 'out/g.graph');
  expect([notes, await weights('out/g.graph')]).toEqual([
    [expect.stringContaining('v.csv was copied into g.data.csv')],
    [1, 2, 3, 4],
  ]);
});

test('a sheet of a workbook stays live, with the weight of the rows that it lacks', async () => {
  const book = (ash) =>
    workbook({
      old: [
        ['name', 'w'],
        ['Ash', 9],
      ],
      'new one': [
        ['name', 'w'],
        ['Ash', ash],
        ['Elm', 2],
      ],
    });
  const { write, save, weights } = folderWith({ 'v.xlsx': book(1) });
  await save(inputPath('row.geojson'), { data: 'v.xlsx', sheet: 'new one', weight: 'w', missingWeight: 0.5 });
  write('v.xlsx', book(7));
  expect(await weights()).toEqual([7, 0.5, 0.5, 2]);
});

test('weights with long decimals stay in their column', async () => {
  const { at, write, read, save, weights } = folderWith({
    'p.csv': 'name,x,y,pop\na,0,0,1234.5678901234567\nb,1,0,0.30000000000000004\n',
  });
  await save(at('p.csv'), { weight: 'pop' });
  write('g.data.csv', read('g.data.csv').replace('1234.5678901234567', '5'));
  expect(await weights()).toEqual([5, 0.3]);
});

test('a weight of "n/a" is named, at its cell, and has a fix', async () => {
  const { at } = folderWith({
    'g.graph': '@data d.csv\n@weight pop\na -- b\n',
    'd.csv': 'name,note,pop\na,x,1\nb,"n/a, too",n/a\n',
  });
  const { diagnostics, file } = await openGraph(at('g.graph'));
  const range = { start: { line: 2, character: 13 }, end: { line: 2, character: 16 } };
  expect(diagnostics).toMatchObject([
    { message: expect.stringContaining('has "n/a" for "pop", on line 3 of d.csv'), cell: { path: 'd.csv', range } },
  ]);
  expect(quickFixes(file, diagnostics[0].range, 2)[0].edits).toMatchObject([{ text: '@missing-weight 0\n' }]);
});

test('a key in doubt has a fix for each column', async () => {
  const { at } = folderWith({ 'g.graph': '@data d.csv\na -- b\n', 'd.csv': 'pop,home,work\n1,a,b\n2,b,a\n' });
  const { diagnostics, file } = await openGraph(at('g.graph'), { key: 'pop' });
  expect(quickFixes(file, diagnostics[0].range, 2).map(({ edits }) => edits[0].text)).toEqual([
    'd.csv pop',
    'd.csv home',
    'd.csv work',
  ]);
});

test('a file that is not on disk comes with its sidecars and its table', async () => {
  const source = { name: 'e.csv', bytes: Buffer.from('from,to\na,b'), beside: { population: Buffer.from('a 1\nb 2') } };
  expect(weightsOf((await importSource(source, { weight: 'population' })).data)).toEqual([1, 2]);
  const withTable = { ...source, table: Buffer.from('name,w\na,3\nb,4') };
  expect(weightsOf((await importSource(withTable, { data: 'w.csv', weight: 'w' })).data)).toEqual([3, 4]);
});

test("beside METIS, the table keeps the edges' ids, and is no attribute for that", async () => {
  const { at, write, save } = folderWith({ 'e.csv': 'line,from,to\n"a, b=c",1,2\nL2,2,3\nL3,3,2\n,3,4\n' });
  await save(at('e.csv'), {}, 'g.graph', 'metis');
  await save(at('g.graph'), {}, 'h.graph', 'metis');
  const { data, diagnostics } = await openGraph(at('h.graph'));
  expect([data.edgeIds, data.attributes, diagnostics]).toEqual([
    ['a, b=c', 'a, b=c', 'L2+L3', 'L2+L3', '', ''],
    [],
    [],
  ]);
  write('h.graph', '% @data h.data.csv\n4 3\n3\n3\n1 2 4\n3\n');
  expect((await openGraph(at('h.graph'))).diagnostics).toMatchObject([
    { code: 'unmatched-rows', message: expect.stringContaining('1 edge that the graph lacks') },
  ]);
});
