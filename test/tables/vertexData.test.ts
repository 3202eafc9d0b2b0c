import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { attachFiles } from '../../src/formats/import/attachFiles';
import { openBytes, openGraph } from '../../src/formats/import/importFile';
import { edgesOf, messageOf, placesOf, read, weightsOf } from '../interchange/support';

const COUNTIES = JSON.stringify({
  nodes: ['Ash', 'Birch', 'Cedar'].map((name, id) => ({ id, name, GEOID: `0100${id + 1}`, area: id + 0.5 })),
  links: [{ source: 0, target: 1, km: 4 }],
});
const joined = (csv, options = {}, key?) =>
  read('json', COUNTIES, { weight: 'pop', ...options }, { name: 'd.csv', bytes: Buffer.from(csv), key });
const columnsOf = ({ attributes }) => Object.fromEntries(attributes.map(({ name, values }) => [name, values]));

describe('attributes', () => {
  test('are all kept, and codes stay text', () => {
    const gml = 'graph [ node [ id 7 label "a" county "01001" pop 5 ] node [ id 8 label "b" county "19001" ] ]';
    expect(columnsOf(read('gml', gml).data)).toEqual({
      label: ['a', 'b'],
      county: ['01001', '19001'],
      pop: [5, null],
      id: ['7', '8'],
    });
  });

  test('may name the vertices, weigh the edges and fill a gap', () => {
    const imported = read('json', COUNTIES, { id: 'geoid', edgeWeight: 'km' });
    expect([edgesOf(imported.data), imported.id, imported.choices.ids]).toEqual([
      ['01001-01002:4'],
      'GEOID',
      ['name', 'GEOID'],
    ]);
    const gml = 'graph [ node [ id 1 demand 4 ] node [ id 2 ] ]';
    expect(read('gml', gml, 'demand')).toMatchObject({ needs: 'missingWeight' });
    expect(weightsOf(read('gml', gml, { weight: 'demand', missingWeight: 0.5 }).data)).toEqual([4, 0.5]);
  });

  test('follow their vertices into the largest component, as pins and rules do', async () => {
    expect(columnsOf(read('json', COUNTIES, { largestComponent: true }).data).area).toEqual([0.5, 1.5]);
    const text = Buffer.from('x\na -- b -- c\n@pin x 0\n@pin c 1\n@apart a, c, x\n');
    const { data } = await openBytes(text, 'g.graph', { largestComponent: true });
    expect([data.names, data.pins, data.rules.apart]).toEqual([['a', 'b', 'c'], [{ vertex: 2, part: 1 }], [[0, 2]]]);
  });
});

describe('a table of data', () => {
  test.each([
    ['by name', 'county,pop\nCedar,3000\nAsh,1\nBirch,2\n'],
    ['by a code that has lost its zero', 'pop,fips\r3000,1003\r1,1001\r2,1002.0\r'],
    ['by the ids that the names replaced', 'id,pop\n2,3000\n0,1\n1,2\n'],
    ['by its code rather than its row numbers', ',GEOID,pop\n0,01003,3000\n1,01001,1\n2,01002,2\n'],
    ['below a row that groups its columns', 'Place,Values,\nname,pop,area\nAsh,1,5\nBirch,2,5\nCedar,3000,5\n'],
    ['below a row that names a single group', ',Values\nname,pop\nAsh,1\nBirch,2\nCedar,3000\n'],
    ['with a title, units and marks', 'Census;\nGEOID;pop\ncode;people\n01001;1\n01002;2,0\n01003;3.000\n'],
  ])('is joined %s', (_, csv) => expect(weightsOf(joined(csv).data)).toEqual([1, 2, 3000]));

  test('names the rows and the vertices that match nothing', () => {
    const imported = joined('name,pop\nAsh,1\nBirch,2\nCedr,3\n', { missingWeight: 0 });
    expect(messageOf(imported, 'unmatched-rows')).toBe(
      '1 row of d.csv matches no vertex, the first on line 4: "Cedr".',
    );
    expect(messageOf(imported, 'unmatched-vertices')).toContain('no row for 1 vertex');
  });

  test('with two possible keys is refused until one is given', () => {
    const csv = 'pop,home,work\n1,Ash,Birch\n2,Birch,Cedar\n3,Cedar,Ash\n';
    expect(joined(csv)).toMatchObject({ needs: 'key', choices: { keys: ['pop', 'home', 'work'] } });
    expect(weightsOf(joined(csv, {}, 'work').data)).toEqual([3, 1, 2]);
  });

  test.each([
    ['id,pop\n1,1\n2,2\n3,3\n', /each one above/],
    ['name,pop\nAsh,1\nAsh,2\nBirch,3\nCedar,4\n', /Lines 2 and 3/],
    ['Ash,1\nBirch,2\nCedar,3\n', /no header row/],
    ['name,pop\nAsh,1,200\nBirch,2\nCedar,3\n', /line 2: This row has 3 cells/],
    ['town,pop\nX,10\nY,20\nZ,30\n', /--key/],
  ])('%j is refused', (csv, message) => {
    expect(joined(csv)).toMatchObject({ data: null, diagnostics: [{ message: expect.stringMatching(message) }] });
  });
});

describe('@data', () => {
  const TEXT = '@data d.csv\n@weight pop\na -- b\n';
  const attach = (text, csv) => attachFiles(readGraph(text), { read: () => Buffer.from(csv) });

  test('gives the attributes and the weight', async () => {
    const file = await attach(TEXT, `vertex,pop,county,note\nb,2.5,"19001","'=1"\na,1,"19003",\n`);
    expect([weightsOf(file), columnsOf(file), file.diagnostics]).toEqual([
      [1, 2.5],
      { pop: [1, 2.5], county: ['19003', '19001'], note: [null, '=1'] },
      [],
    ]);
  });

  test.each([
    ['vertex,pop\na,1\nb,2\nc,3\n', ['1:7 unmatched-rows']],
    ['vertex,people\na,1\nb,2\n', ['2:9 no-such-weight']],
    ['vertex,pop\na,1\nb,\n', ['2:9 missing-weight']],
    ['vertex,pop\na,"1\n', ['1:7 bad-data']],
  ])('%j is reported at the directive', async (csv, places) =>
    expect(placesOf(await attach(TEXT, csv))).toEqual(places),
  );

  test('is read from the folder of the graph, and gives way to --data', async () => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-data-'));
    onTestFinished(() => fs.rmSync(folder, { recursive: true }));
    const write = (name, text) => (fs.writeFileSync(path.join(folder, name), text), path.join(folder, name));
    const graph = write('g.graph', TEXT);
    expect(placesOf(await openGraph(graph))).toEqual(['1:7 unreadable']);
    write('d.csv', 'vertex,pop,load\na,1,3\nb,2,4\n');
    const data = write('other.csv', 'name,pop\na,5\nb,6\n');
    const bare = write('bare.graph', 'a -- b\n');
    const opened = [
      openGraph(graph),
      openGraph(graph, { weight: 'load' }),
      openGraph(graph, { data }),
      openGraph(bare, { data, weight: 'pop' }),
    ];
    expect((await Promise.all(opened)).map(({ data }) => weightsOf(data))).toEqual([
      [1, 2],
      [3, 4],
      [5, 6],
      [5, 6],
    ]);
  });
});
