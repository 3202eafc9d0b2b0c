// What a map's coordinates mean.
import proj4, { type Converter } from 'proj4';
import { looksLikeDegrees } from '../../../problem/positions';
import { mentioned } from '../../text/wording';
import type { Layer } from '../containers/layer';
import type { MapNote } from '../mapError';
import { boxOf, fitsDegrees } from '../points';
import { type Definition, readDefinition } from './definition';
import { METRES_PER_DEGREE } from './ellipsoid';

export interface Crs {
  readonly kind: 'degrees' | 'projected' | 'unknown';
  /** 1 where the unit is unknown. */
  readonly metresPerUnit: number;
  /** Longitudes and latitudes in WGS 84. It gives an unknown projection's points as they are. */
  readonly toLonLat: (points: Float64Array) => Float64Array;
  /** What the file calls a projection that is not known here. */
  readonly name: string | null;
  readonly note?: MapNote;
}

/** WGS 84, and datums within two metres of it: North America's, Europe's, Australia's, South America's and so on. */
const LIKE_WGS_84 = /^(.*CRS:?8[34]|EPSG:(4326|4979|4269|6318|4617|4258|4171|4283|7844|4167|4674|4612|6668|4490))$/i;
/** A point that comes back further than this from where it was, in metres, is outside what the formulas cover. */
const ROUND_TRIP = 100;
const SAMPLES = 50;
/** In metres, and in seconds of arc. A datum that is nearer to WGS 84, as NAD83 is, is taken for it. */
const LEAST_SHIFT = [2, 0.1];
const NOWHERE = { x: NaN, y: NaN };
const DEGREES: Crs = { kind: 'degrees', metresPerUnit: METRES_PER_DEGREE, toLonLat: (points) => points, name: null };
const CONSEQUENCE = "Distances and areas are in the file's own units, and exports keep its coordinates.";

export function unknownCrs(cause: string, name: string | null = null): Crs {
  const note = { code: 'unknown-projection', severity: 'information', message: `${cause}. ${CONSEQUENCE}` } as const;
  return { ...DEGREES, kind: 'unknown', metresPerUnit: 1, name, note };
}

export function findCrs(
  { crs: stated, impliesDegrees }: Pick<Layer, 'crs' | 'impliesDegrees'>,
  points: Float64Array,
): Crs {
  const box = boxOf(points);
  if (stated === null && impliesDegrees && fitsDegrees(box)) return DEGREES;
  if (stated === null || stated === '') {
    // Borders may follow round meridians and parallels, so one fraction is enough.
    if (stated === '' || !looksLikeDegrees(points, 0)) return unknownCrs('The map names no projection');
    const message = 'The map names no projection. Its coordinates fit longitude and latitude, and were read as those.';
    return { ...DEGREES, note: { code: 'unknown-projection', severity: 'information', message } };
  }

  const text = stated.replace(/^(?:urn:.*:|https?:.*\/)?EPSG[:/](?:[\d.]*[:/])?(\d+)$/i, 'EPSG:$1');
  const name = mentioned(/"([^"]*)"/.exec(text)?.[1] ?? text);
  if (/^\s*(LOCAL_CS|ENGCRS)|^\s*GEOG\w+\["Undefined/i.test(text)) return unknownCrs('The map names no projection');
  const misfit = unknownCrs(`The coordinates do not fit the map's projection, ${name}`);
  if (LIKE_WGS_84.test(text)) return fitsDegrees(box) ? DEGREES : misfit;
  const definition = /^\s*\w+\s*[[(]/.test(text) ? readDefinition(text) : definitionOfCode(text);
  const conversion = definition && conversionOf(definition);
  if (!definition || !conversion) return unknownCrs(`The projection ${name} is not known here`, stated);

  const { isProjected, unit, isDatumKnown } = definition;
  const stride = 2 * Math.ceil(points.length / (2 * SAMPLES));
  const sample = new Float64Array(2 * Math.ceil(points.length / stride || 0)).map(
    (_, i) => points[stride * (i >> 1) + (i & 1)],
  );
  if (isProjected ? !conversion.covers(sample) : !fitsDegrees(boxOf(points.map((value) => value * unit))))
    return misfit;
  const message = `The datum of ${name} is not known here, so exported maps may lie some hundreds of metres off.`;
  const note: MapNote | undefined = isDatumKnown
    ? undefined
    : { code: 'unknown-projection', severity: 'information', message };
  const [longitude = 0, latitude = 0] = conversion.toLonLat(
    sample.filter((value) => !Number.isNaN(value)).subarray(0, 2),
  );
  const shift = definition.shiftAt?.(longitude, latitude) ?? '';
  const isShifted = shift.split(',').some((value, i) => Math.abs(Number(value)) > LEAST_SHIFT[i < 3 ? 0 : 1]);
  const { toLonLat } =
    (isShifted && conversionOf({ ...definition, text: `${definition.text} +towgs84=${shift}` })) || conversion;
  if (isProjected) return { kind: 'projected', metresPerUnit: unit, toLonLat, name: null, note };
  // Coordinates that the datum does not move are kept to the last digit.
  const [x, y] = toLonLat(Float64Array.of(10, 45));
  const isMoved = Math.hypot(x - 10, y - 45) > 1e-7;
  return { ...DEGREES, ...(isMoved && { toLonLat, metresPerUnit: unit * METRES_PER_DEGREE }), note };
}

/** Web Mercator, and the zones of UTM on WGS 84, NAD83 and ETRS89. */
function definitionOfCode(code: string): Definition | null {
  const utm = /^EPSG:(?:32([67])(0[1-9]|[1-5]\d|60)|269(0[1-9]|1\d|2[0-3])|258(2[89]|3\d))$/i.exec(code);
  const text = /^(EPSG:(3857|3785|900913)|(ESRI|EPSG):1021(00|13))$/i.test(code)
    ? 'EPSG:3857'
    : utm && `+proj=utm +zone=${utm.slice(2).join('')} ${utm[1] === '7' ? '+south ' : ''}+datum=WGS84`;
  return text ? { text, isProjected: true, unit: 1, axes: 'en', isDatumKnown: true } : null;
}

interface Conversion {
  /** NaN for a point that the projection does not cover. */
  readonly toLonLat: Crs['toLonLat'];
  readonly covers: (points: Float64Array) => boolean;
}

function conversionOf({ text, unit, axes }: Definition): Conversion | null {
  let converter: Converter;
  try {
    converter = proj4(text, 'EPSG:4326');
  } catch {
    return null;
  }
  const eastAt = /^[ew]/.test(axes) ? 0 : 1;
  const [east, north] = [axes.includes('w') ? -unit : unit, axes.includes('s') ? -unit : unit];
  const attempt = (direction: 'forward' | 'inverse', x: number, y: number): { x: number; y: number } => {
    try {
      // Some of proj4's projections give nothing for a point outside them.
      const point = Number.isNaN(x) ? null : (converter[direction]({ x, y }) as typeof NOWHERE | undefined);
      return point ?? NOWHERE;
    } catch {
      return NOWHERE;
    }
  };
  const toLonLat = (points: Float64Array): Float64Array => {
    const converted = new Float64Array(points.length);
    for (let i = 0; i < points.length; i += 2) {
      const { x, y } = attempt('forward', east * points[i + eastAt], north * points[i + 1 - eastAt]);
      converted[i] = x;
      converted[i + 1] = y;
    }
    return converted;
  };
  const covers = (points: Float64Array): boolean => {
    const lonLat = toLonLat(points);
    return points.every((value, i) => {
      // The edge of a map of the world comes back on either side.
      if (i & 1 || Number.isNaN(value) || Math.abs(lonLat[i]) > 179.99) return true;
      const { x, y } = attempt('inverse', lonLat[i], lonLat[i + 1]);
      return Math.hypot(x - east * points[i + eastAt], y - north * points[i + 1 - eastAt]) < ROUND_TRIP;
    });
  };
  return { toLonLat, covers };
}
