import fs from 'node:fs';
import path from 'node:path';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import { named, shapefile } from '../../scripts/lib/shapefile.mjs';
import { exportObstacle } from '../../src/formats/export/formats';
import { graphFiles } from '../../src/formats/files/graphFiles';
import { saveGraph } from '../../src/formats/files/saveGraph';
import { openGraph } from '../../src/formats/import/importFile';
import { noise, UTM_17, wavyGrid } from './generatedMaps.mjs';
import {
  askGdal,
  box,
  collection,
  columnsOf,
  edgesOf,
  exported,
  flat,
  HAS_GDAL,
  NO_GDAL,
  measureParts,
  noteOf,
  ogr2ogr,
  polygons,
  read,
  ring,
  useFolders,
} from './support';

const { save, open } = useFolders();
const STATES = path.join(root, 'examples/states.zip');
const HOSTILE = '=1+1 <b>&"x"';

async function row(more = {}) {
  const features = polygons({ a: [box(0, 0, 1, 1)], b: [box(1, 0, 2, 1)], c: [box(2, 0, 3, 1)], d: [box(5, 0, 6, 1)] });
  features.forEach(({ properties }, i) =>
    Object.assign(properties, { pop: [1.5, 1.5, 2, 3][i], zip: `0${i}`, part: -i, note: i ? null : HOSTILE }),
  );
  const { data } = await read(flat(features), { weight: 'pop' });
  return { ...data, rules: more };
}

describe('tables', () => {
  test('columns follow the two that a plan has, and text stays text', async () => {
    expect(exported('csv', await row(), [0, 0, 1, 1], { columns: ['ZIP', 'part', 'note'], firstPart: 1 })).toBe(
      `vertex,part,zip,part_2,note\na,1,"00",0,"'=1+1 <b>&""x"""\nb,1,"01",-1,\nc,2,"02",-2,\nd,2,"03",-3,\n`,
    );
  });

  test('the summary has each part, by its share, with its shape', async () => {
    const data = await row({
      shares: [1, 3],
      part: [{ part: 1, name: 'East' }],
      balance: [{ weight: 'pop', tolerance: 50 }],
    });
    expect(exported('summary', data, [0, 0, 1, 1], { columns: ['part', 'note'] }).split('\n')).toEqual([
      'part,part_name,vertices,size,target,deviation,pop,pop_deviation,part_2,area,perimeter,polsby_popper',
      '0,,2,3,2,50,3,50,-1,2,6,0.698132',
      '1,East,2,5,6,-16.6667,5,-16.6667,-5,2,8,0.392699',
      '',
    ]);
  });

  test('what cannot be exported is known before solving', async () => {
    expect(exportObstacle('csv', await row(), { columns: ['popp'] })).toContain('Did you mean "pop"?');
    expect(exportObstacle('svg', { coordinates: null })).toContain('needs shapes or coordinates');
    expect(exportObstacle('geojson', await row())).toBeNull();
  });
});

describe('GeoJSON', () => {
  const featuresOf = (...args) => JSON.parse(exported('geojson', ...args)).features;

  test('each feature has every property, and its part', async () => {
    expect(featuresOf(await row(), [0, 0, 1, 1])[2]).toMatchObject({
      properties: { name: 'c', pop: 2, zip: '02', part_2: -2, note: null, part: 1 },
      geometry: { type: 'Polygon', coordinates: [expect.arrayContaining(box(2, 0, 3, 1))] },
    });
  });

  test('a polygon that lies under another keeps its outline', async () => {
    const { data } = await read(flat(polygons({ a: [box(0, 0, 2, 2)], b: [box(0, 0, 2, 2)] })));
    for (const { geometry } of featuresOf(data, [0, 1]))
      expect(geometry.coordinates).toEqual([expect.arrayContaining(box(0, 0, 2, 2))]);
  });

  test('points stay where they were', async () => {
    const { data } = await read('stop_id,stop_lat,stop_lon\na,50.5,7.25\nb,50.6,7.5\nc,50.1,7.3\n', {}, 'stops.csv');
    expect(featuresOf(data, [0, 1, 1])[0].geometry).toEqual({ type: 'Point', coordinates: [7.25, 50.5] });
    expect(featuresOf(data, [0, 1, 1], { dissolve: true })[1].geometry.coordinates).toHaveLength(2);
  });
});

describe('as GDAL reads them', () => {
  const dissolved = (data, parts) => save({ 'plan.geojson': exported('geojson', data, parts, { dissolve: true }) });
  const randomParts = ({ graph }, seed) =>
    Array.from({ length: graph.n }, (_, v) => (v < 3 ? v : Math.floor(1.5 * (noise(seed, v) + 1))));

  test('the regions of the example have the areas and perimeters of their states, united', async ({ skip }) => {
    skip(!HAS_GDAL, NO_GDAL);
    const { data } = await openGraph(STATES);
    const regions = ['Midwest', 'Northeast', 'South', 'West'];
    const ours = askGdal(
      dissolved(
        data,
        columnsOf(data).REGION.map((region) => regions.indexOf(region)),
      ),
      'SELECT area, perimeter, ST_IsValid(geometry) AS valid FROM plan',
    );
    const united =
      'SELECT ST_Segmentize(ST_Union(ST_Buffer(geometry, 0)), 0.01) AS shape FROM states GROUP BY REGION ORDER BY REGION';
    const theirs = askGdal(
      `/vsizip/${STATES}`,
      `SELECT ST_Area(ST_Transform(shape, 5070)) AS area, ST_Perimeter(shape, 1) AS perimeter FROM (${united})`,
    );
    expect(ours.map(({ valid }) => valid)).toEqual([1, 1, 1, 1]);
    for (const [part, { area, perimeter }] of theirs.entries()) {
      expect(ours[part].area / area).toBeCloseTo(1, 5);
      expect(ours[part].perimeter / perimeter).toBeCloseTo(1, 3);
    }
  });

  test.for([0, 1e-5, 0.02, 0.2])('scattered parts of cells that are off by %d are valid', async (jitter, { skip }) => {
    skip(!HAS_GDAL, NO_GDAL);
    const { data } = await read(flat(wavyGrid(14, 14, { steps: 3, jitter })));
    const rows = askGdal(
      dissolved(data, randomParts(data, 1)),
      'SELECT ST_IsValid(geometry) AS valid, ST_Area(geometry) / area AS area, ST_Perimeter(geometry) / perimeter AS perimeter FROM plan',
    );
    expect(rows).toEqual(Array(3).fill({ valid: 1, area: expect.closeTo(1, 7), perimeter: expect.closeTo(1, 7) }));
  });

  test('scribbles on a coarse grid become valid polygons', async ({ skip }) => {
    skip(!HAS_GDAL, NO_GDAL);
    const features = [];
    for (let seed = 0; seed < 150; seed++) {
      const scribble = (key) => [ring(...Array.from({ length: 14 }, (_, i) => Math.round(4 * noise(seed, key, i))))];
      const { data } = await read(flat(polygons({ a: scribble(1), b: scribble(2), c: scribble(3) })));
      for (const dissolve of [true, false])
        features.push(
          ...JSON.parse(exported('geojson', data, [0, 1, 1], { dissolve })).features.filter(({ geometry }) => geometry),
        );
    }
    expect(
      askGdal(
        save({ 'plan.geojson': collection(features) }),
        'SELECT DISTINCT ST_IsValid(geometry) AS valid FROM plan',
      ),
    ).toEqual([{ valid: 1 }]);
  });

  // UTM, feet on a Lambert cone, Web Mercator, Britain's and Tokyo's old datums, NAD27, and a map across 180.
  test.for([
    [32617, -81, 36, 0.01],
    [2232, -105, 39.7, 3],
    [3857, 10, 60, 0.01],
    [27700, -1, 52, 10],
    [30166, 136, 36, 15],
    [4267, -80, 35, 20],
    [3035, 10, 50, 3],
    [28992, 5, 52, 10],
    [2154, 2, 47, 3],
    [31467, 9, 50, 10],
    [2056, 8, 47, 10],
    [3338, 179.5, 52, 3],
  ])('a shapefile in EPSG:%d comes back to its place in WGS 84', async ([code, x, y, metres], { skip }) => {
    skip(!HAS_GDAL, NO_GDAL);
    const source = save({ 'map.geojson': collection(polygons({ a: [box(x, y, x + 0.01, y + 0.01)] })) });
    ogr2ogr(`${source}.shp`, source, '-t_srs', `EPSG:${code}`);
    const { data } = await openGraph(`${source}.shp`);
    const [corners] = JSON.parse(exported('geojson', data, [0])).features[0].geometry.coordinates;
    const misses = corners.map(
      (corner) => 111_000 * Math.hypot((corner[0] - x) * Math.cos((y * Math.PI) / 180), corner[1] - y),
    );
    expect(Math.min(...misses)).toBeLessThan(metres);
    expect(data.shapes.areas[0] / (await openGraph(source)).data.shapes.areas[0]).toBeCloseTo(1, 3);
  });
});

describe('SVG', () => {
  function parsed(svg) {
    const [parser, texts, ids] = [new SaxesParser(), [], []];
    parser.on('text', (text) => texts.push(text));
    parser.on('opentag', ({ attributes }) => ids.push(attributes.id));
    parser.write(svg).close();
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    return { text: texts.join('|'), ids };
  }

  test('a map has its links, and a key in which names stay text', async () => {
    const { text, ids } = parsed(
      exported('svg', await row({ part: [{ part: 0, name: `${HOSTILE}\x01` }] }), [0, 0, 1, 1], { firstPart: 1 }),
    );
    expect(text).toContain(`Part 1 ${HOSTILE} : 3 (−25.00%)`);
    expect(ids).toEqual(expect.arrayContaining(['parts', 'borders', 'links']));
  });

  test.each(['a at=0,0\nb at=5,0\n"<c>" at=9,0', 'a at=1,1\nb at=1,1\n"<c>" at=1,1', 'a\nb at=0,1\n"<c>" at=0,2'])(
    'any graph with coordinates is drawn: %j',
    async (vertices) => {
      const { data } = await read(`${vertices}\na -- b\nb -- "<c>"\n`, {}, 'line.graph');
      expect(parsed(exported('svg', data, [0, 0, 1])).text).toContain('|<c>|');
    },
  );
});

describe('a saved graph', () => {
  async function saved(data, dialect = 'named') {
    const file = save({ 'my map.graph': '' });
    saveGraph(file, data, dialect);
    return file;
  }
  const edit = (file, change) => fs.writeFileSync(file, change(fs.readFileSync(file, 'utf8')));

  test.each(['named', 'metis'])('keeps its columns, weights and shapes in the %s dialect', async (dialect) => {
    for (const data of [
      await row(),
      (await open(named('map', shapefile(wavyGrid(4, 3, { jitter: 1e-5 }), UTM_17)), { weight: 'POP' })).data,
    ]) {
      const { data: again, diagnostics } = await openGraph(await saved(data, dialect));
      expect(diagnostics).toEqual([]);
      expect([again.names, again.graph, again.coordinates]).toEqual([data.names, data.graph, data.coordinates]);
      expect(columnsOf(again)).toEqual(JSON.parse(JSON.stringify(columnsOf(data))));
      expect([...again.shapes.areas]).toEqual([...data.shapes.areas].map((area) => expect.closeTo(area, 3)));
    }
  });

  test('takes its weights from its table, except as METIS', async () => {
    const [inNamed, inMetis] = await Promise.all(
      ['named', 'metis'].map(async (dialect) => graphFiles('a.graph', await row(), dialect).files),
    );
    expect(inNamed.map((file) => file.path)).toEqual(['a.graph', 'a.data.csv', 'a.shapes.json']);
    expect(Buffer.from(inNamed[0].content).toString()).toContain('@weight pop');
    expect(Buffer.from(inMetis[0].content).toString()).not.toContain('@weight');
  });

  test('finds each shape after vertices are moved, deleted and added', async () => {
    const { data } = await read(flat(polygons({ a: [box(0, 0, 1, 1)], b: [box(1, 0, 3, 1)], c: [box(3, 0, 6, 1)] })));
    const file = await saved(data);
    edit(file, (text) => `${text.match(/^@.*\n/gm).join('')}c -- b\nb -- new\n`);
    const opened = await openGraph(file);
    expect([edgesOf(opened.data), [...opened.data.shapes.areas]]).toEqual([
      ['b-new', 'c-b'],
      [3, 2, 0],
    ]);
    expect(noteOf(opened, 'unmatched-shapes')).toContain('"new"');
    expect(measureParts(opened.data, 1, new Int32Array(3))).toMatchObject([{ area: 5, perimeter: 12 }]);
    const [{ geometry }] = JSON.parse(exported('geojson', opened.data, [0, 0, 0], { dissolve: true })).features;
    expect(geometry.coordinates).toEqual([expect.arrayContaining(box(1, 0, 6, 1))]);
  });

  test('may name any GeoJSON, whose features are found by a property', async () => {
    const files = {
      'a.graph': '@shapes a.geojson\n2 -- 1\n1 -- x\n',
      'a.geojson': flat(polygons({ x: [box(0, 0, 1, 1)], '01': [box(1, 0, 3, 1)], '02': [box(3, 0, 6, 1)] })),
    };
    expect([...(await open(files)).data.shapes.areas]).toEqual([3, 2, 1]);
    expect(noteOf(await open({ ...files, 'a.geojson': '{"features":[' }), 'bad-map')).toContain(
      'a.geojson was not used',
    );
  });
});
