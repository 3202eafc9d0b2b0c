import { describe, expect, test } from 'vitest';
import { findCrs } from '../../src/formats/maps/geodesy/crs';
import { UTM_17 } from './generatedMaps.mjs';
import { exportedFeatures, openInput } from './support';

const crsOf = (crs, ...point) => findCrs({ crs, impliesDegrees: false }, Float64Array.from(point));
const placed = (crs, ...point) => [...crsOf(crs, ...point).toLonLat(Float64Array.from(point))];
const near = (point, digits = 3) => point.map((value) => expect.closeTo(value, digits));

test.each([
  ['lo29.zip', [28.2, -26.1]],
  ['nzmg.zip', [174.8, -41.3]],
  ['polar-north.zip', [-51.7, 64.2]],
  ['krovak-ferro.zip', [14.4, 50.1]],
])('%s lies where GDAL has it', async (name, corner) => {
  const [{ geometry }] = exportedFeatures((await openInput(name)).data);
  expect(geometry.coordinates[0]).toContainEqual(near(corner));
});

describe('a projection is unknown', () => {
  test.each([
    ['with a parameter that has no meaning here', UTM_17.replace('UNIT["Meter"', 'PARAMETER["Twist",3],UNIT["Meter"')],
    ['with one that its method does not take', UTM_17.replace('UNIT["Meter"', 'PARAMETER["Azimuth",3],UNIT["Meter"')],
    ['on another planet', UTM_17.replace('6378137', '3396190')],
    ['without a unit', UTM_17.replace(',UNIT["Meter",1]', '')],
    ['if it is cut short', UTM_17.slice(0, -30)],
  ])('%s', (_, wkt) => {
    expect(crsOf(wkt, 5e5, 4e6)).toMatchObject({ kind: 'unknown', name: wkt, note: { code: 'unknown-projection' } });
  });

  test('far outside what its formulas cover', () => {
    expect(crsOf(UTM_17, 5e5, 4e9).note.message).toContain('do not fit');
  });
});

test('a code gives the same place as its WKT', () => {
  for (const code of ['EPSG:32617', 'urn:ogc:def:crs:EPSG::26917'])
    expect(placed(code, 4e5, 4e6)).toEqual(near(placed(UTM_17, 4e5, 4e6), 8));
});

test('an old datum has the shift of the place, and a new one none', () => {
  const geographic = (datum, spheroid) =>
    `GEOGCS["x",DATUM["${datum}",SPHEROID["x",${spheroid}]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]`;
  const nad27 = geographic('D_North_American_1927', '6378206.4,294.9786982');
  expect(placed(nad27, -118, 34)).toEqual(near([-118.0009, 34], 4));
  expect(placed(nad27, -150, 61)).toEqual(near([-150.0022, 60.9994], 3));
  expect(placed(geographic('D_North_American_1983', '6378137,298.257222101'), -157.8, 21.3)).toEqual([-157.8, 21.3]);
  expect(crsOf(geographic('Mine', '6378388,297'), 1, 2).note.message).toContain('datum');
});

describe("ESRI's text, which has no axes", () => {
  const geographic = (meridian, unit) =>
    `GEOGCS["x",DATUM["x",SPHEROID["x",6376523,308.64]],PRIMEM["x",${meridian}],UNIT["x",${unit}]]`;

  test('counts grads from the meridian of Paris', () => {
    expect(placed(geographic(2.33720833, 0.0157079632679489), -1.458009, 52.417222)).toEqual(near([1.025, 47.1755]));
  });

  test('leaves an old cadastre unknown, until it says which way it counts', () => {
    const cadastre = (axes) =>
      `PROJCS["x",${geographic(-17.6666667, 0.0174532925199433)},PROJECTION["Cassini"],PARAMETER["Central_Meridian",31.80418],PARAMETER["Latitude_Of_Origin",48.03846],UNIT["Meter",1]${axes}]`;
    expect(crsOf(cadastre(''), -129298, -5426).kind).toBe('unknown');
    expect(placed(cadastre(',AXIS["X",SOUTH],AXIS["Y",WEST]'), -129298, -5426)).toEqual(near([14.212, 49.2015]));
  });
});
