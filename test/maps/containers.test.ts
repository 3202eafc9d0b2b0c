import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { topology } from 'topojson-server';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import { named, shapefile, zip } from '../../scripts/lib/shapefile.mjs';
import { statesZip } from '../../scripts/maps.mjs';
import { openGraph } from '../../src/formats/import/importFile';
import { noise, rookPairs, UTM_17, wavyGrid } from './generatedMaps.mjs';
import {
  box,
  collection,
  columnsOf,
  edgesOf,
  HAS_GDAL,
  NO_GDAL,
  noteOf,
  ogr2ogr,
  polygons,
  read,
  useFolders,
} from './support';

const { save, open } = useFolders();
const CELLS = wavyGrid(3, 2, { steps: 2 });
const FILES = shapefile(CELLS, UTM_17);
const wktOf = ({ coordinates }) => `POLYGON ((${coordinates[0].map((point) => point.join(' ')).join(', ')}))`;
const layers = (objects) =>
  JSON.stringify(
    topology(
      Object.fromEntries(
        Object.entries(objects).map(([name, features]) => [name, { type: 'FeatureCollection', features }]),
      ),
    ),
  );
const FORMS = {
  'map.zip': zip({ ...named('data/map', FILES), '__MACOSX/data/._map.shp': Buffer.from('litter') }),
  'map.geojson': collection(CELLS),
  'map.json': JSON.stringify({ features: CELLS, type: 'FeatureCollection' }),
  'map.geojsonl': CELLS.map((cell) => `\x1e${JSON.stringify(cell)}\n`).join(''),
  'map.topojson': layers({ cells: CELLS }),
  'map.csv': `GEOID,WKT,POP\n${CELLS.map(({ properties, geometry }) => `${properties.GEOID},"${wktOf(geometry)}",${properties.POP}\n`).join('')}`,
  'json.zip': zip({ 'map.geojson': Buffer.from(collection(CELLS)) }),
};

function expectCells({ data, diagnostics }) {
  expect(diagnostics.filter(({ severity }) => severity !== 'information')).toEqual([]);
  expect(data.names).toEqual(CELLS.map(({ properties }) => properties.GEOID));
  expect([...data.graph.weights]).toEqual(CELLS.map(({ properties }) => properties.POP));
  expect(edgesOf(data)).toHaveLength(rookPairs(3, 2));
}

describe('one map in every container', () => {
  test.each(Object.keys(FORMS))('%s', async (name) => expectCells(await read(FORMS[name], { weight: 'POP' }, name)));

  test('a bare shapefile, by any of its files, and without its index', async () => {
    expectCells(await open(named('map', FILES), { weight: 'POP' }));
    expectCells(await open(named('map', { dbf: FILES.dbf, shp: FILES.shp }), { weight: 'POP' }));
    expectCells(await open(named('MAP', { SHP: FILES.shp, DBF: FILES.dbf }), { weight: 'POP' }));
  });

  test.for([
    ['out.gpkg'],
    ['out.gpkg', '-dim', 'XYZM', '-nlt', 'PROMOTE_TO_MULTI'],
    ['out.shp', '-dim', 'XYZ'],
    ['out.gpkg', '-nlt', 'CONVERT_TO_CURVE'],
    ['out.kml'],
    ['out.kmz', '-f', 'LIBKML'],
    ['out.csv', '-lco', 'GEOMETRY=AS_WKT', '-nlt', 'MULTISURFACE'],
    ['out.geojson'],
    ['out.csv', '-lco', 'GEOMETRY=AS_WKT', '-dim', 'XYZ'],
  ])('as GDAL writes it: %$, %s', async ([name, ...flags], { skip }) => {
    skip(!HAS_GDAL, NO_GDAL);
    const source = save(named('map', FILES));
    const target = path.join(path.dirname(source), name);
    ogr2ogr(target, source, ...flags);
    const opened = await openGraph(target, { weight: 'POP' });
    expectCells(opened);
    expect(opened.data.shapes.source.isGeographic).toBe(name !== 'out.csv');
  });

  test('the example is what its script writes', () => {
    expect(unzipSync(fs.readFileSync(path.join(root, 'examples/states.zip')))).toEqual(unzipSync(statesZip()));
  });
});

describe('layers', () => {
  const two = { cells: CELLS, one: CELLS.slice(0, 1) };

  async function expectChoice(file) {
    const refused = await openGraph(file);
    expect([noteOf(refused, 'choose-layer'), refused.choices.layers]).toEqual([
      expect.stringContaining('--layer'),
      ['cells', 'one'],
    ]);
    expect((await openGraph(file, { layer: 'ONE' })).data.graph.n).toBe(1);
    expect(noteOf(await openGraph(file, { layer: 'cels' }), 'choose-layer')).toContain('Did you mean "cells"?');
  }

  test('of TopoJSON', () => expectChoice(save({ 'map.json': layers(two) })));
  test('of a zip', () =>
    expectChoice(save({ 'map.zip': zip({ ...named('cells', FILES), ...named('one', shapefile(two.one)) }) })));
  test('of a GeoPackage', async ({ skip }) => {
    skip(!HAS_GDAL, NO_GDAL);
    const source = save(named('cells', FILES));
    ogr2ogr(`${source}.gpkg`, source);
    ogr2ogr('-update', `${source}.gpkg`, source, '-nln', 'one', '-limit', '1');
    await expectChoice(`${source}.gpkg`);
  });

  test('a layer of lines beside one of polygons is read only when asked for', async () => {
    const roads = [{ type: 'Feature', geometry: { type: 'LineString', coordinates: box(0, 0, 1, 1) } }];
    expect((await read(layers({ roads, cells: CELLS }))).format).toBe('TopoJSON, layer "cells"');
    const asked = await read(layers({ roads, cells: CELLS }), { layer: 'roads' });
    expect(asked.format).toBe('TopoJSON of lines, layer "roads"');
  });
});

describe('attributes', () => {
  const withProperties = (...rows) => rows.map((properties, i) => ({ ...CELLS[i], properties }));

  test.each([
    ['1251', [0xcc, 0xee, 0xf1], 'Мос'],
    ['SJIS', [0x93, 0x8c, 0x20], '東'],
    ['88591', [0x43, 0xf4, 0x74], 'Côt'],
    ['UTF-8', [0x43, 0xf4, 0x74], 'Côt'],
    ['OEM 850', [0x53, 0xc6, 0x6f], 'São'],
    ['8859-2', [0x65, 0xf2, 0x20], 'eň'],
    ['LDID/100', [0x65, 0xe5, 0x20], 'eň'],
    ['', [0xc3, 0xa9, 0x20], 'é'],
  ])('the code page "%s"', async (cpg, bytes, text) => {
    const files = shapefile(withProperties({ name: 'xxx' }));
    files.dbf.set(bytes, files.dbf.indexOf('xxx'));
    expect((await open(named('map', { ...files, cpg }))).data.names).toEqual([text]);
  });

  test('a deleted row takes its shape with it', async () => {
    const dbf = Buffer.from(FILES.dbf);
    dbf.write('*', dbf.indexOf('0000002') - 1);
    const { data } = await open(named('map', { ...FILES, dbf }));
    expect(edgesOf(data)).toEqual(['0000001-0000004', '0000003-0000006', '0000004-0000005', '0000005-0000006']);
  });

  test('long codes keep every digit, and other values become text', async () => {
    const text = collection(withProperties({ code: 1, a: [1, 2], b: true, c: 2, ['__proto__']: 'x:NaN' }, { code: 3 }));
    const { data } = await read(text.replace('"code":1', '"code":123456789012345678901').replace('"c":2', '"c": NaN'));
    expect(data.names).toEqual(['123456789012345678901', '3']);
    expect(columnsOf(data)).toMatchObject({ a: ['[1,2]', null], b: ['true', null], c: [null, null] });
  });

  test.each([
    [
      [
        { OBJECTID: 7, NAME: 'a', GEOID20: '01' },
        { OBJECTID: 8, NAME: 'b', GEOID20: '02' },
      ],
      ['01', '02'],
    ],
    [
      [
        { FIPS: '01', NAME: 'a' },
        { FIPS: '01', NAME: 'b' },
      ],
      ['a', 'b'],
    ],
    [
      [
        { covid: 5, pop: 3 },
        { covid: 9, pop: 4 },
      ],
      null,
    ],
  ])('the vertices are named by the likeliest unique column of %j', async (rows, names) => {
    expect((await read(collection(withProperties(...rows)))).data.names).toEqual(names);
  });

  test('a table is joined although a spreadsheet dropped the zeros', async () => {
    const data = save({ 'votes.csv': 'code,votes\n6,60\n5,50\n4,40\n3,30\n2,20\n1,10\n99,0\n' });
    const opened = await open(named('map', FILES), { data, weight: 'votes' });
    expect([...opened.data.graph.weights]).toEqual([10, 20, 30, 40, 50, 60]);
    expect(noteOf(opened, 'unmatched-rows')).toContain('"99"');
  });

  test.each([
    ['PROJCS["Mine",PROJECTION["Dymaxion"]]', 'The projection "Mine" is not known'],
    ['GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]]]', 'do not fit'],
    ['', 'names no projection'],
  ])('a map is read in its own units if its projection is %s', async (prj, cause) => {
    const opened = await open(named('map', { ...FILES, prj }));
    expect([noteOf(opened, 'unknown-projection'), opened.data.shapes.source.isGeographic]).toEqual([
      expect.stringContaining(cause),
      false,
    ]);
  });
});

describe('refusals', () => {
  const claiming = (size) => {
    const bytes = Buffer.from(zip({ 'map.shp': Buffer.alloc(2 ** 20) }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24);
    return { 'map.zip': bytes };
  };
  const point = (coordinates) => ({ 'map.geojson': collection([{ geometry: { type: 'Polygon', coordinates } }]) });
  const arcs = (list, ring) => {
    const objects = { cells: { type: 'Polygon', arcs: [ring] } };
    return { 'map.topojson': `{"type":"Topology","arcs":${list},"objects":${JSON.stringify(objects)}}` };
  };

  test.each([
    ['feature 1 refers to arcs that are missing or malformed', arcs('[[[0,0],[1,0],[1,1],[0,0]]]', [1])],
    ['feature 1 refers to arcs that are missing or malformed', arcs('[[[0,0],[1,null],[1,1],[0,0]]]', [0])],
    ['map.dbf is missing', { 'map.shp': FILES.shp }],
    ['map.dbf is missing', { 'map.zip': zip({ 'map.shp': FILES.shp }) }],
    ['map.shp has 6 shapes, but map.dbf has 1 row', named('map', { ...FILES, dbf: shapefile(CELLS.slice(0, 1)).dbf })],
    ['promises 6 rows, but it has 5', named('map', { ...FILES, dbf: FILES.dbf.subarray(0, -5) })],
    ['expands to too much; the limit is 1 GB', claiming(2 ** 31)],
    ['does not match its size', claiming(100)],
    ['holds no shapefile', { 'map.zip': zip({ 'notes.txt': Buffer.from('x') }) }],
    ['has no features', { 'map.geojson': collection([]) }],
    ['Feature 1 has a position that is not two numbers', point([[['1', 2]]])],
    ['Feature 1 has the point (1e+300, 2)', point([[[1e300, 2]]])],
    ['Feature 2 has damaged WKT', { 'map.csv': 'wkt,a\n"POLYGON ((0 0, 1 0, 1 1))",1\n"POLYGON ((0 0, 1",2\n' }],
    ['The GeoPackage is damaged', { 'map.gpkg': `SQLite format 3\0${'x'.repeat(2000)}` }],
  ])('%s', async (message, files) => {
    expect(await open(files)).toMatchObject({
      data: null,
      diagnostics: [{ message: expect.stringContaining(message) }],
    });
  });

  const WHOLE = ['map.zip', 'map.geojson', 'map.topojson'];
  test.each(WHOLE)('%s is refused wherever it is cut', async (name) => {
    const bytes = Buffer.from(FORMS[name]);
    for (let length = 0; length < bytes.length - 2; length += 7)
      expect((await read(bytes.subarray(0, length), {}, name)).data, `${length} bytes`).toBeNull();
  });

  test('a .shp or a .dbf is refused wherever it is cut', async () => {
    for (const extension of ['shp', 'dbf']) {
      for (let length = 0; length < FILES[extension].length - 1; length += 11) {
        const files = named('map', { ...FILES, [extension]: FILES[extension].subarray(0, length) });
        expect((await read(zip(files), {}, 'map.zip')).data).toBeNull();
      }
    }
  });
});

describe('fuzzing', () => {
  function mutated(content, seed) {
    const bytes = Buffer.from(content);
    const pick = (key, count) => Math.floor(((noise(seed, key) + 1) / 2) * count);
    for (let i = 0; i <= seed % 3; i++)
      bytes[pick(i, bytes.length)] = seed % 2 ? pick(10 + i, 256) : bytes[pick(20 + i, bytes.length)];
    return bytes;
  }
  async function expectAnswer(bytes, name) {
    const { data, diagnostics } = await read(bytes, {}, name);
    expect(data === null).toBe(diagnostics.some(({ severity }) => severity === 'error'));
    if (data?.shapes) expect(data.shapes.areas.every(Number.isFinite)).toBe(true);
  }

  test.each(Object.keys(FORMS))('a damaged %s is read or refused', async (name) => {
    for (let seed = 0; seed < 100; seed++) await expectAnswer(mutated(FORMS[name], seed), name);
  });

  test.each(['shp', 'shx', 'dbf', 'prj'])('a damaged .%s is read or refused', async (extension) => {
    for (let seed = 0; seed < 100; seed++)
      await expectAnswer(zip(named('map', { ...FILES, [extension]: mutated(FILES[extension], seed) })), 'map.zip');
  });

  test('a damaged GeoPackage is read or refused', async ({ skip }) => {
    skip(!HAS_GDAL, NO_GDAL);
    const source = save({ 'map.geojson': collection(polygons({ a: [box(0, 0, 1, 1)] })) });
    ogr2ogr(`${source}.gpkg`, source);
    const bytes = fs.readFileSync(`${source}.gpkg`);
    for (let seed = 0; seed < 100; seed++) await expectAnswer(mutated(bytes, seed), 'map.gpkg');
    expect((await read(bytes.subarray(0, bytes.length / 2), {}, 'map.gpkg')).data).toBeNull();
  });
});
