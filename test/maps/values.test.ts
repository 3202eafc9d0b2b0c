// What goes in comes out.
import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readPositions } from '../../src/formats/maps/containers/jsonPositions';
import { PointList } from '../../src/formats/maps/points';
import { openGraph } from '../../src/formats/import/importFile';
import { saveGraph } from '../../src/formats/files/saveGraph';
import {
  box,
  collection,
  exported,
  exportedFeatures,
  features,
  flat,
  inputPath,
  openInput,
  point,
  polygons,
  read,
  square,
  useFolders,
} from './support';

const { save, reopen } = useFolders();
const withoutGeometry = (list) => list.map(({ id, properties }) => ({ id, properties }));
const inPart0 = (list) =>
  withoutGeometry(list).map(({ id, properties }) => ({ id, properties: { ...properties, part: 0 } }));

describe('GeoJSON keeps values, types and ids', () => {
  test.each(['kept-values.geojson', 'nested.geojson', 'text-numbers.geojson'])(
    'of %s, also through a saved graph',
    async (name) => {
      const expected = inPart0(JSON.parse(fs.readFileSync(inputPath(name), 'utf8')).features);
      const { data } = await openInput(name);
      expect(withoutGeometry(exportedFeatures(data))).toEqual(expected);
      expect(withoutGeometry(exportedFeatures((await reopen(data)).data))).toEqual(expected);
    },
  );

  test.each([square, (x) => point(x, 1)])(
    'where text looks like JSON, and a property is called id: %#',
    async (shape) => {
      const list = features({ a: shape(0), b: shape(1) }, (name) => ({
        id: `p${name}`,
        text: 'true',
        list: '[1]',
        flag: false,
      }));
      list.forEach((feature, i) => Object.assign(feature, { id: 7 + i }));
      const { data } = await read(collection(list));
      expect(withoutGeometry(exportedFeatures(data))).toEqual(inPart0(list));
      expect(withoutGeometry(exportedFeatures((await reopen(data)).data))).toEqual(inPart0(list));
    },
  );

  test('and takes an edited member back into its object', async () => {
    const { data } = await openInput('nested.geojson');
    const attributes = data.attributes.map((one) =>
      one.name === 'census.total' ? { ...one, values: [1, 2, 3, 4] } : one,
    );
    expect(exportedFeatures({ ...data, attributes })[2].properties.census).toEqual({ total: 3 });
  });
});

test('a signed number is no formula, but a sum is', async () => {
  const texts = ['-071.40', '+41.80', '-1e-3', '-1+2', '-', '+A1'];
  const { data } = await read(flat(features({ '-5': square(0) }, () => ({ ...texts }))), { id: 'name' });
  expect(exported('csv', data, [0], { columns: 'all' }).split('\n')[1]).toBe(
    `"-5",0,"-071.40","+41.80","-1e-3","'-1+2","'-","'+A1","-5"`,
  );
});

test('a summary adds up numbers that are text, and divides sums', async () => {
  const { data } = await openInput('text-numbers.geojson');
  const parts = exportedFeatures(data, [0, 0, 1, 1], { dissolve: true, columns: ['homes', 'homes/pop'] });
  expect(parts.map(({ properties }) => [properties.homes, properties['homes/pop']])).toEqual([
    [9, 0.45],
    [13, 0.65],
  ]);
});

describe('a shapes file', () => {
  const OVERLAPPING = flat(
    polygons({ county: [box(0, 0, 9, 9)], town: [box(7, 2, 11, 4)], isle: [box(20, 0, 21, 1)] }),
  );

  async function reopened(change) {
    const { data } = await read(OVERLAPPING);
    const file = save({ 'a.graph': '' });
    saveGraph(file, data, 'named');
    const shapesFile = file.replace(/graph$/, 'shapes.json');
    const json = JSON.parse(fs.readFileSync(shapesFile, 'utf8'));
    change(json, json.objects.vertices.geometries);
    fs.writeFileSync(shapesFile, JSON.stringify(json, null, 1));
    return [data, await openGraph(file)];
  }

  test('gives the very same shapes, overlaps included', async () => {
    const [data, again] = await reopened(() => undefined);
    expect(again.data.shapes).toEqual(data.shapes);
  });

  test.each([
    ['with an overlap', OVERLAPPING],
    ['with a double', flat(polygons({ a: [box(0, 0, 1, 1)], b: [box(0, 0, 1, 1)] }))],
    ['with an island', flat(polygons({ a: [box(0, 0, 1, 1)], b: [box(1, 0, 2, 1)], c: [box(5, 0, 6, 1)] }))],
  ])('of format version 2, %s, has the same areas', async (_, text) => {
    const { data } = await read(text);
    const file = save({ 'a.graph': '' });
    const path = saveGraph(file, data, 'named').paths.at(-1);
    fs.writeFileSync(path, fs.readFileSync(path, 'utf8').replace(/"evenpart":.*(?="objects")|,"mended":.*\]/g, ''));
    const again = await openGraph(file);
    expect([again.diagnostics, again.data.shapes.areas]).toEqual([[], data.shapes.areas]);
  });

  test('is not trusted once a ring is broken', async () => {
    const [, again] = await reopened((_, geometries) => (geometries[2].arcs = [[99]]));
    expect(again.diagnostics).toMatchObject([{ code: 'bad-map' }]);
  });

  test('has its numbers read exactly as JSON.parse reads them', () => {
    const digits = (minLength, maxLength) =>
      fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength });
    const number = fc.oneof(
      fc.tuple(fc.integer({ min: -1e7, max: 1e7 }), digits(1, 22)).map((halves) => halves.join('.')),
      fc.tuple(fc.integer({ min: -180, max: 180 }), digits(13, 17)).map((halves) => halves.join('.')),
      fc.bigInt({ min: 2n ** 53n, max: 2n ** 56n }).map(String),
    );
    fc.assert(
      fc.property(fc.array(fc.tuple(number, number), { minLength: 1 }), (pairs) => {
        const text = `[${pairs.map((pair) => `[${pair.join()}]`).join()}]`;
        const points = new PointList();
        expect(readPositions(Buffer.from(text), 0, points)).toBe(text.length);
        expect([...points.view()]).toEqual(JSON.parse(text).flat());
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
