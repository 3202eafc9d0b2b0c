// What a map's features are taken for, and what is left out.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { zip } from '../../scripts/lib/shapefile.mjs';
import { pose } from '../../src/problem/pose';
import {
  collection,
  columnsOf,
  edgesOf,
  features,
  flat,
  inputPath,
  line,
  noteOf,
  openInput,
  point,
  read,
  square,
  useFolders,
} from './support';

const { open } = useFolders();
const bytesOf = (name) => fs.readFileSync(inputPath(name));
const ROW = ['Ash-Birch', 'Birch-Cedar', 'Cedar-Elm'];

test.each([
  'row.kml',
  'with-links.json',
  'with-nodes.json',
  'straight-curves.gpkg',
  'hex-wkb.csv',
  'multisurface.csv',
  'label-points.geojson',
])('%s is four squares in a row', async (name) => {
  const { data } = await openInput(name, { id: 'name' });
  expect([data.graph.n, edgesOf(data)]).toEqual([4, ROW]);
});

test('JSON is a map or a graph by its outermost type, however late that comes', async () => {
  const nodes = Array.from({ length: 2000 }, (_, id) => ({ id, geometry: square(id) }));
  const map = JSON.stringify({ nodes, features: features({ a: square(0) }), type: 'FeatureCollection' });
  expect((await read(map, {}, 'a.json')).data.graph.n).toBe(1);
  expect((await read(JSON.stringify({ nodes, links: [] }), {}, 'a.json')).data.graph.n).toBe(2000);
});

test.each([{ exceededTransferLimit: true }, { numberMatched: 9, numberReturned: 1 }])(
  'one page of a download warns: %j',
  async (more) => {
    expect(noteOf(await read(collection(features({ a: square(0) }), more)), 'incomplete-map')).toContain(
      'more features',
    );
  },
);

test('a member of a nested property is a column', async () => {
  expect([...(await openInput('nested.geojson', { weight: 'census.total' })).data.graph.weights]).toEqual([
    10, 20, 30, 60,
  ]);
});

describe('a feature without a shape', () => {
  const POP = { a: 5, b: 6, lost: 7, zero: 0 };
  const text = flat(
    features(
      { a: square(0), none: null, lost: null, zero: { type: 'Polygon', coordinates: [] }, b: square(1) },
      (name) => ({ pop: POP[name] }),
    ),
  );

  test('is left out with a note', async () => {
    const map = await read(text);
    expect([map.data.names, noteOf(map, 'dropped-features')]).toEqual([
      ['a', 'b'],
      expect.stringContaining('"none", "lost" and "zero"'),
    ]);
  });

  test('stays and is linked if it has weight', async () => {
    const map = await read(text, { weight: 'pop' });
    expect([map.data.names, noteOf(map, 'empty-geometry')]).toEqual([
      ['a', 'lost', 'b'],
      expect.stringContaining('"lost"'),
    ]);
    expect(pose(map.data, 2).links).toHaveLength(1);
  });

  test('and without a name costs the others none', async () => {
    const map = await read(flat([{ geometry: null, properties: { pop: 'people' } }, ...features({ a: square(0) })]));
    expect([map.data.names, noteOf(map, 'stray-rows')]).toEqual([['a'], expect.stringContaining('1 row')]);
  });

  test('takes no part of its own among points', async () => {
    expect((await openInput('no-coordinates.csv')).data.names).not.toContain('Oak');
    const { data } = await read(
      'name,lat,lon,pop\na,41.1,-93.1,1\nb,41.2,-93.3,1\nc,,,1\n',
      { weight: 'pop' },
      'a.csv',
    );
    expect(pose(data, 2).links).toHaveLength(1);
  });
});

describe('mixed geometry', () => {
  const text = flat(
    features({ a: square(0), b: square(1), road: line(0, 0, 2, 1), label: point(0.5, 0.5) }, () => ({ pop: 1 })),
  );

  test('is read as its polygons, or as --layer says', async () => {
    const map = await read(text, { weight: 'pop' });
    expect([map.data.names, noteOf(map, 'other-geometry')]).toEqual([
      ['a', 'b'],
      expect.stringContaining('left out 1 line and 1 point, with their weight'),
    ]);
    expect((await read(text, { layer: 'lines' })).data.names).toEqual(['road']);
  });

  test('can be read whole, for a plan of format version 2', async () => {
    const { data } = await read(text, { keepsAllFeatures: true });
    expect([data.names, pose(data, 2).links.length]).toEqual([['a', 'b', 'road', 'label'], 2]);
  });

  test('is not ruled by one outline round many points', async () => {
    const map = await read(
      flat(features({ rim: square(0), a: point(0, 0), b: point(1, 0), c: point(0, 1), d: point(1, 1) })),
    );
    expect(map.data.names).toEqual(['a', 'b', 'c', 'd']);
  });
});

test('points on one spot, and a unit in pieces, are named', async () => {
  expect(noteOf(await openInput('same-address.csv'), 'same-position')).toContain('"Flat 2" on "Flat 1"');
  expect(noteOf(await openInput('unit-in-pieces.geojson'), 'unit-in-pieces')).toContain('"Ash" is in 2 pieces');
});

test.each([
  ['dos-437.zip', 'Peñón'],
  ['dos-850.zip', 'São João'],
  ['dos-852.zip', 'Plzeň'],
])('the header of the .dbf in %s names its code page', async (name, text) => {
  expect((await openInput(name)).data.names).toContain(text);
});

test('--encoding overrides the header', async () => {
  expect((await openInput('dos-852.zip', { encoding: 'cp852' })).data.names).toContain('Plzeň');
  expect((await openInput('dos-852.zip', { encoding: 'cp437' })).data.names).toContain('Plzeσ');
});

describe("a GeoPackage's log", () => {
  const [database, log] = [bytesOf('edited.gpkg'), bytesOf('edited.gpkg-wal')];
  const withLog = (bytes) => open({ 'a.gpkg': database, 'a.gpkg-wal': bytes }, { weight: 'pop' });
  const elm = async (opening) => (await opening).data.graph.weights[3];

  test('holds its latest edit, also in a zip', async () => {
    expect(await elm(withLog(log))).toBe(20);
    expect(await elm(read(zip({ 'a.gpkg': database, 'a.gpkg-wal': log }), { weight: 'pop' }, 'a.zip'))).toBe(20);
  });

  test('counts only where a transaction is whole', async () => {
    const flipped = log.map((byte, i) => (i === log.length - 1 ? ~byte : byte));
    for (const bytes of ['', log.subarray(0, -1), flipped]) expect(await elm(withLog(bytes))).toBe(60);
  });

  test('is named if it is none', async () => {
    expect(noteOf(await withLog('x'.repeat(100)), 'bad-map')).toContain('a.gpkg-wal is damaged');
  });
});

test('two polygons that share a circular arc are neighbours, and keep their areas', async () => {
  const disc = 'CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (-10 0, 0 10, 10 0), (10 0, -10 0)))';
  const rest = 'CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (10 0, 0 10, -10 0), (-10 0, -10 20, 10 20, 10 0)))';
  const whole = 'CURVEPOLYGON (CIRCULARSTRING (30 0, 50 0, 30 0))';
  const map = await read(`name,wkt\na,"${disc}"\nb,"${rest}"\nc,"${whole}"\n`, { snap: 0 }, 'a.csv');
  expect([edgesOf(map.data), Array.from(map.data.shapes.areas, Math.round)]).toEqual([['a-b'], [157, 243, 314]]);
  expect(noteOf(map, 'straightened-curves')).toBeDefined();
});

describe('KML', () => {
  const placemark = (name, x, more = '') =>
    `<Placemark><name>${name}</name>${more}<Polygon><outerBoundaryIs><LinearRing><coordinates>
      ${x}, 50, 0 ${x + 1},50,0 ${x + 1},51,0 ${x},51,0</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>`;
  const kml = (content) => `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${content}</Document></kml>`;
  const readKml = (content, options = {}) => read(kml(content), options, 'a.kml');

  test('has typed fields and no styles, in a KMZ too', async () => {
    const { data } = await read(zip({ 'doc.kml': bytesOf('row.kml'), 'files/a.png': Buffer.from('x') }), {}, 'a.kmz');
    expect(columnsOf(data)).toEqual({ name: ['Ash', 'Birch', 'Cedar', 'Elm'], pop: [10, 20, 30, 60] });
  });

  test('has no 0 for an empty number', async () => {
    const field = (text) =>
      `<ExtendedData><SchemaData><SimpleData name="n">${text}</SimpleData></SchemaData></ExtendedData>`;
    const schema = '<Schema><SimpleField name="n" type="int"/></Schema>';
    const { data } = await readKml(schema + placemark('a', 1, field('')) + placemark('b', 2, field(3)));
    expect(columnsOf(data).n).toEqual([null, 3]);
  });

  test('has its attributes in the description if ArcGIS wrote it', async () => {
    const table =
      '<description><![CDATA[<table><tr bgcolor="#fff">\n<td>POP</td>\n<td>12</td>\n</tr></table>]]></description>';
    expect([...(await readKml(placemark('a', 1, table), { weight: 'POP' })).data.graph.weights]).toEqual([12]);
  });

  test('has its folders as a column, and as layers', async () => {
    const folders = `<Folder><name>W</name>${placemark('a', 1)}</Folder><Folder><name>E</name>${placemark('b', 2)}</Folder>`;
    const { data } = await readKml(folders);
    expect([edgesOf(data), columnsOf(data).folder]).toEqual([['a-b'], ['W', 'E']]);
    expect((await readKml(folders, { layer: 'E' })).data.names).toEqual(['b']);
  });

  test('may have a prefix, another code page and any name', async () => {
    const text = kml(placemark('\xcc\xee\xf1', 1))
      .replace(/<(\/?)/g, '<$1k:')
      .replace('xmlns', 'xmlns:k');
    const bytes = Buffer.from(`<?xml version="1.0" encoding="windows-1251"?>${text}`, 'latin1');
    expect((await read(bytes, {}, 'a.xml')).data.names).toEqual(['Мос']);
  });

  test('warns of a link that is not followed', async () => {
    const link = '<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>';
    expect(noteOf(await readKml(placemark('a', 1) + link), 'incomplete-map')).toContain('1 other file');
  });

  test('is refused with a damaged position, and wherever it is cut', async () => {
    expect(noteOf(await readKml(placemark('a', 1).replace('51', 'x')), 'bad-map')).toContain('line 1');
    const bytes = bytesOf('row.kml');
    for (let length = 0; length < bytes.length - 3; length += 37)
      expect((await read(bytes.subarray(0, length), {}, 'a.kml')).data, `${length} bytes`).toBeNull();
  });
});
