import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { openGraph } from '../../src/formats/import/importFile';
import { load, solve } from '../../src/index';
import {
  collection,
  columnsOf,
  edgesOf,
  exported,
  exportedFeatures,
  features,
  flat,
  HAS_GDAL,
  inputPath,
  line,
  NO_GDAL,
  noteOf,
  ogr2ogr,
  openInput,
  read,
  useFolders,
} from './support';

const { save, reopen } = useFolders();
const joined = async (lines, options = {}) => edgesOf((await read(flat(features(lines)), options)).data);
const STREETS = {
  a: line(10, 50, 10.001, 50, 10.002, 50.001),
  b: {
    type: 'MultiLineString',
    coordinates: [line(10.002, 50.001, 10.003, 50).coordinates, line(10.004, 50, 10.003, 50).coordinates],
  },
  c: line(10.004, 50, 10.005, 50),
};

test('streets are split by their length in metres', async () => {
  const { assignment, parts } = await solve(await load(inputPath('streets.geojson')), { k: 2 });
  expect(parts.map(({ size }) => Math.round(size))).toEqual([215, 215]);
  expect(Array.from(assignment).filter((part) => part === assignment[3])).toHaveLength(1);
});

test('another weight may be chosen, and a column of the user keeps its name', async () => {
  const text = flat(features({ a: line(0, 0, 3, 4), b: line(3, 4, 3, 6) }, () => ({ Length: 7 })));
  const weights = async (weight) => {
    const { graph, weightDecimals } = (await read(text, { weight })).data;
    return Array.from(graph.weights, (value) => value / 10 ** weightDecimals);
  };
  expect(await Promise.all([undefined, 'length', 'none'].map(weights))).toEqual([
    [5, 2],
    [7, 7],
    [1, 1],
  ]);
  expect(columnsOf((await read(text)).data)).toMatchObject({ Length: [7, 7], length_2: [5, 2] });
});

describe('two lines are neighbours', () => {
  const main = line(0, 0, 5, 0, 10, 0);

  test('where an end of one is an end, a corner or any other point of the other', async () => {
    const lines = { main, end: line(10, 0, 10, 5), corner: line(5, 5, 5, 0), side: line(2, 0, 2, -5) };
    expect(await joined(lines)).toEqual(['main-corner', 'main-end', 'main-side']);
  });

  test('all with all at a junction', async () => {
    expect(await joined({ a: line(0, 0, 1, 0), b: line(0, 1, 0, 0), c: line(0, 0, -1, -1) })).toEqual([
      'a-b',
      'a-c',
      'b-c',
    ]);
  });

  test('not where they cross, even at a corner of both', async () => {
    expect(await joined({ main, over: line(2, -1, 2, 1), through: line(5, -1, 5, 0, 5, 1) })).toEqual([]);
  });

  test('across a gap only within --snap, which is in metres', async () => {
    const text = collection(features({ a: line(10, 60, 10.001, 60), b: line(10.00102, 60, 10.002, 60) }));
    const [apart, near, snapped] = await Promise.all([undefined, 1, 1.2].map((snap) => read(text, { snap })));
    expect([apart, near, snapped].map(({ data }) => edgesOf(data))).toEqual([[], [], ['a-b']]);
    expect(noteOf(apart, 'islands')).toContain('--snap');
    expect(noteOf(snapped, 'snapped-borders')).toContain('joined 1 pair across up to 1.1 m');
  });

  test('across the antimeridian, which adds no length', async () => {
    const { data } = await read(
      collection(features({ a: line(179.5, 0, 180, 0), b: line(-180, 0, -179.5, 0), c: line(-179.5, 0, 179.5, 1) })),
    );
    expect(edgesOf(data)).toEqual(['a-b', 'b-c']);
    expect(columnsOf(data).length.map((metres) => Math.round(metres / 1000))).toEqual([56, 56, 157]);
  });
});

test('lines are exported as they came, also from a saved graph', async () => {
  const { data } = await read(collection(features(STREETS)));
  const again = (await reopen(data)).data;
  expect([again.graph, again.shapes, again.coordinates]).toEqual([data.graph, data.shapes, data.coordinates]);
  expect(exportedFeatures(again).map(({ geometry }) => geometry)).toEqual(Object.values(STREETS));
  expect(exportedFeatures(data, [0, 0, 1], { dissolve: true }).map(({ geometry }) => geometry)).toEqual([
    { type: 'MultiLineString', coordinates: [STREETS.a.coordinates, ...STREETS.b.coordinates] },
    { type: 'MultiLineString', coordinates: [STREETS.c.coordinates] },
  ]);
  expect(exported('summary', data, [0, 0, 1])).not.toContain('polsby');
});

test.for([
  ['out.shp', '-dim', 'XYZ', '-t_srs', 'EPSG:25832'],
  ['out.gpkg', '-nlt', 'MULTICURVE'],
  ['out.kml'],
  ['out.csv', '-lco', 'GEOMETRY=AS_WKT'],
])('lines are read from %s as GDAL writes it', async ([name, ...flags], { skip }) => {
  skip(!HAS_GDAL, NO_GDAL);
  const source = inputPath('streets.geojson');
  const target = path.join(path.dirname(save({ none: '' })), name);
  ogr2ogr(target, source, ...flags);
  const [{ data }, { data: expected }] = [await openGraph(target), await openInput('streets.geojson')];
  expect(data.graph).toEqual(expected.graph);
});
