// A guess needs evidence, and is shown.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { openBytes } from '../../src/formats/import/importFile';
import { withoutFlags } from '../../src/formats/text/flagAdvice';
import { edgesOf, messageOf, openInput, placesOf, read, weightsOf } from '../interchange/support';
import { workbook } from './workbook';

const open = (content, options = {}, name = 't.csv', table?) =>
  openBytes(Buffer.from(content), name, options, table && { table: Buffer.from(table) });
const ROWS = 'Ash,41.1,-93.1\nBirch,41.12,-93.31\nCedar,41.33,-93.12\nElm,41.35,-93.34\n';

describe('positions', () => {
  test.each(['points-intpt', 'points-darwin', 'points-spanish', 'points-centroid', 'long-term-beds'])(
    '%s.csv holds six points',
    async (name) => {
      const { data } = await openInput(`${name}.csv`);
      expect([data.graph.n, data.names[0], ...data.coordinates.subarray(0, 2)]).toEqual([6, 'Ash', -93.1, 41.1]);
    },
  );

  test.each(['GPS Lat,GPS Lon', 'Breitengrad,Längengrad', 'lat_dd,Longitude', 'YCOORD,XCOORD', '纬度,经度'])(
    'are found under %s, and named',
    async (titles) => {
      const { data, sources } = await open(`name,${titles}\n${ROWS}`);
      const [y, x] = titles.split(',');
      expect([data.coordinates[0], sources]).toEqual([
        -93.1,
        `Id: "name". Weight: 1 each. Position: "${x}" and "${y}".`,
      ]);
    },
  );

  test.each([
    ['unknown titles', `name,phi,lambda\n${ROWS}`, ['lambda', 'phi']],
    ['no header', ROWS, ['3', '2']],
    [
      'two pairs',
      `name,home_lat,home_lon,work_lat,work_lon\n${ROWS.replaceAll('\n', ',1.5,2.5\n')}`,
      ['home_lon', 'home_lat'],
    ],
  ])('are asked for where a table has %s', async (_, csv, coordinates) => {
    const refused = await open(csv);
    expect(refused).toMatchObject({ data: null, needs: 'coordinates' });
    expect(refused.choices.coordinates).toContainEqual(coordinates);
    expect(refused.choices.samples.get(coordinates[0])[1]).toBe('-93.31');
    expect(refused.diagnostics[0].message).toContain(`--coordinates ${coordinates}`);
    const { data } = await open(csv, { coordinates });
    expect([data.graph.n, data.coordinates[0]]).toEqual([4, -93.1]);
  });

  test('in the wrong order are refused', async () =>
    expect((await open(`name,lat,lon\n${ROWS}`, { coordinates: ['lat', 'lon'] })).data).toBeNull());

  test('a table of vertices is no table of edges', async () =>
    expect(await open('town,beds\nAsh,4\nBirch,7\nCedar,4\n')).toMatchObject({ data: null, needs: 'ends' }));

  test('of nodes are X and Y, or those asked for, and only a title makes them degrees', () => {
    const json = JSON.stringify({ nodes: [{ id: 'a', X: 5e5, Y: 7, E: 1, N: 2, Lon: 'east', Lat: 3 }], links: [] });
    expect(read('json', json).data).toMatchObject({ coordinates: Float64Array.of(5e5, 7) });
    expect(read('json', json).data.areDegrees).toBeUndefined();
    expect(read('json', json, { coordinates: ['e', 'n'] }).data.coordinates).toEqual(Float64Array.of(1, 2));
    expect(read('json', json.replace('"east"', '4')).data.areDegrees).toBe(true);
  });

  test('a word in the first row of numbers does not lose that row', async () =>
    expect(
      (await open('name,pop,geom\nAsh,about 10,POINT (0 0)\nBirch,2,POINT (1 0)\nElm,3,POINT (0 1)\n')).data.graph.n,
    ).toBe(3));
});

describe('a table beside a map', () => {
  const joined = (data, options = {}) => openInput('row.geojson', { data, weight: 'voters', ...options });

  test.each(['no-key.csv', 'amounts-match.csv'])('%s has no key', async (table) =>
    expect(await joined(table)).toMatchObject({ data: null, needs: 'key' }),
  );

  test.each([
    ['census-geo-id.csv', {}, [11, 24, 35, 70]],
    ['voters.xlsx', {}, [11, 24, 35, 70]],
    ['some-units.csv', { weight: 'pop' }, [15, 20, 25, 60]],
    ['other-units.csv', { missingWeight: 0 }, [11, 0, 35, 0]],
  ])('%s is joined', async (table, options, weights) =>
    expect(weightsOf((await joined(table, options)).data)).toEqual(weights),
  );

  test('says how many rows joined, and which vertex lacks one', async () => {
    expect(messageOf(await joined('other-units.csv', { missingWeight: 0 }), 'joined-data')).toContain(
      '2 of the 5 rows',
    );
    expect(messageOf(await joined('other-units.csv'), 'missing-weight')).toContain('other-units.csv has no row for it');
  });

  test('does not rename the features', async () => {
    const { data } = await openInput('feature-ids.geojson', { data: 'own-id.csv', weight: 'voters' });
    expect([data.names, weightsOf(data)]).toEqual([
      ['T10', 'T20', 'T30', 'T40'],
      [10, 20, 30, 60],
    ]);
  });

  test('that only the order of its rows joins gets a warning', () => {
    const table = { name: 'd.csv', bytes: Buffer.from(',pop\n0,5\n1,6\n2,7\n') };
    expect(placesOf(read('edge-table', '0,1\n1,2', 'pop', table))).toContain('1:1 joined-by-order');
  });
});

test('a code page of DOS serves a graph and its table', async () => {
  const [edges, table] = ['from,to\nPlze\xe5,Brno', 'name,w\nPlze\xe5,1\nBrno,2'].map((text) =>
    Buffer.from(text, 'latin1'),
  );
  const { data } = await open(edges, { encoding: 'cp852', data: 'd.csv', weight: 'w' }, 'e.csv', table);
  expect([data.names, weightsOf(data), data.joins[0].location]).toEqual([['Plzeň', 'Brno'], [1, 2], null]);
});

test('no id is proposed as the weight', () => {
  const node = (v) => ({
    id: `v${v}`,
    fid: v + 9,
    PRECID: 100 + v,
    OBJECTID_1: 2 * v,
    row: v + 1,
    COUNTY: 3 + (v % 2),
    zip: 5e4 + v,
    COVID: 3 * v,
    homes: 7 + v,
  });
  expect(read('json', JSON.stringify({ nodes: [0, 1, 2, 3, 4].map(node), links: [] })).weights).toEqual([
    'COVID',
    'homes',
  ]);
});

describe('a workbook', () => {
  const EDGES = [
    ['Pipes of 2020'],
    [],
    [null, 'from', 'to', 'weight'],
    [null, 'a', 'b', 1.125],
    [null, 'b', 'c, d', 0.1 + 0.2],
  ];
  const LOADS = [['Loads'], ['node', 'load'], ['a', 1], ['b', 2], ['c, d', 3]];
  const BOOK = workbook({ Notes: [['Made up']], Loads: LOADS, Pipes: EDGES, Empty: [] });

  test('gives its sheet of edges and its sheet of data, below their titles', async () => {
    const { data } = await open(BOOK, { data: 'b.xlsx', weight: 'load' }, 'b.xlsx', BOOK);
    expect([edgesOf(data), weightsOf(data)]).toEqual([
      ['a-b:1.125', 'b-c, d:0.3'],
      [1, 2, 3],
    ]);
  });

  test('asks where two sheets would do', async () => {
    const years = workbook({ 2010: LOADS, 2020: LOADS.with(2, ['a', 9]) });
    const joined = (sheet?) =>
      open('from,to\na,b\nb,"c, d"', { data: 'y.xlsx', weight: 'load', sheet }, 'e.csv', years);
    expect(await joined()).toMatchObject({ needs: 'sheet', choices: { sheets: ['2010', '2020'] } });
    expect(weightsOf((await joined('2020')).data)).toEqual([9, 2, 3]);
    expect(messageOf(await joined('2030'), 'choose-sheet')).toContain('has no sheet "2030"');
  });

  test.each([
    [
      'a cell in the far corner',
      workbook({ a: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
      'limit-exceeded',
    ],
    ['its end cut off', BOOK.subarray(0, 400), 'bad-syntax'],
    ['no cells', workbook({ a: [] }), 'not-a-graph'],
  ])('with %s is refused', async (_, bytes, code) =>
    expect((await open(bytes, {}, 'b.xlsx')).diagnostics).toMatchObject([{ code }]),
  );

  test('a gzipped table joins too', async () =>
    expect(
      weightsOf((await open('a,b', { data: 'd.gz', weight: 'w' }, 'e.csv', gzipSync('name,w\na,1\nb,2'))).data),
    ).toEqual([1, 2]));
});

test.each([
  ['The distance was 0.2 m; --snap sets another.', 'The distance was 0.2 m.', ['snap']],
  ['It has 2 layers. Choose one (--layer): "a" or "b".', 'It has 2 layers. Choose one: "a" or "b".', ['layer']],
  ['No row for "x. --id y". Name the column with --key.', 'No row for "x. --id y".', ['key']],
])('the editor leaves the flags out of %j', (text, message, options) =>
  expect(withoutFlags(text)).toEqual({ message, options }),
);

describe('a table of data', () => {
  const joined = (table) => open('from,to\n11,12\n12,13', { data: 'd.csv', weight: 'load' }, 'e.csv', table);
  const BODY = '11,1\n12,2\n13,3\n';

  test.each([
    ['below captions as wide as it is', `Loads,2020\nSource:,the utility\n\nnode,load\n${BODY}`],
    ['in a comment', `# made up\n# node,load\n${BODY}`],
    ['above an empty row and units', `node,load\n\n(code),(kW)\n${BODY}`],
  ])('has its header %s', async (_, table) => {
    expect(weightsOf((await joined(table)).data)).toEqual([1, 2, 3]);
  });

  test("keeps a workbook's numbers beside a text with a decimal comma", async () => {
    const Loads = [
      ['node', 'load'],
      [11, 1.234],
      [12, '1,5'],
      [13, 3],
    ];
    expect(weightsOf((await joined(workbook({ Loads }))).data)).toEqual([1.234, 1.5, 3]);
  });

  test.each([
    ['1.200', '350', true],
    ['1.200', '350.000', false],
    ['1.200', '1350', false],
    ['1.234', '350', false],
  ])('has %s beside %s in doubt: %s', async (one, other, isInDoubt) => {
    const imported = await joined(`node,load\n11,${one}\n12,${other}\n13,${other}\n`);
    expect(messageOf(imported, 'ambiguous-number') !== undefined).toBe(isInDoubt);
  });

  test('is refused by name if it is JSON', async () => {
    expect(messageOf(await joined('[["node","load"],[11,1]]'), 'bad-data')).toContain('JSON');
  });
});

test('a column of neighbours counts before positions, and the other columns are attributes', async () => {
  const text = 'id,name,lat,lon,pop,neighbors\n7,Ash,41.1,-93.1,5,9\n8,Elm,41.2,-93.3,6,9\n9,Fir,41.5,-93.2,7,7;8\n';
  const { data } = await open(text, { weight: 'pop' });
  expect([data.names, edgesOf(data), weightsOf(data), data.coordinates[0]]).toEqual([
    ['7', '9', '8'],
    ['7-9', '8-9'],
    [5, 7, 6],
    -93.1,
  ]);
});

test('a point at 0, 0 gets a warning only far from the others', async () => {
  const warning = async (rows) => messageOf(await open(`name,lat,lon\n${rows}Lost,0,0\n`), 'bad-coordinates');
  expect(await warning(ROWS)).toContain('"Lost"');
  expect(await warning('Ash,-1,-1\nElm,1,2\n')).toBeUndefined();
});
