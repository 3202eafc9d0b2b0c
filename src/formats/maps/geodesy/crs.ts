// What a map's coordinates mean.
import proj4 from 'proj4';
import { mentioned } from '../../text/wording';
import type { Layer } from '../containers/layer';
import type { MapNote } from '../mapError';
import { boxOf, fitsDegrees, looksLikeDegrees } from '../points';
import { withDatumShift } from './datums';
import { EQUATOR_RADIUS, METRES_PER_DEGREE } from './ellipsoid';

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

/** What proj4 knows of a projection, beyond its declared type. */
interface Projection {
  readonly names?: readonly string[];
  readonly to_meter?: number;
  readonly a?: number;
  readonly datum_params?: unknown;
}

/** WGS 84, and datums within two metres of it: North America's, Europe's, Australia's, South America's and so on. */
const LIKE_WGS_84 = /^(.*CRS:?8[34]|EPSG:(4326|4979|4269|6318|4617|4258|4171|4283|7844|4167|4674|4612|6668|4490))$/i;
const DEGREES: Crs = { kind: 'degrees', metresPerUnit: METRES_PER_DEGREE, toLonLat: (points) => points, name: null };
const CONSEQUENCE = "Distances and areas are in the file's own units, and exports keep its coordinates.";

export function unknownCrs(cause: string, name: string | null = null): Crs {
  const note = { code: 'unknown-projection', severity: 'information', message: `${cause}. ${CONSEQUENCE}` } as const;
  return { ...DEGREES, kind: 'unknown', metresPerUnit: 1, name, note };
}

export function findCrs({ crs: stated, impliesDegrees }: Layer, points: Float64Array): Crs {
  const box = boxOf(points);
  const { left, bottom, right, top } = box;
  if (stated === null && impliesDegrees && fitsDegrees(box)) return DEGREES;
  if (stated === null || stated === '') {
    if (stated === '' || !looksLikeDegrees(points)) return unknownCrs('The map names no projection');
    const message = 'The map names no projection. Its coordinates fit longitude and latitude, and were read as those.';
    return { ...DEGREES, note: { code: 'unknown-projection', severity: 'information', message } };
  }

  const definition = stated.replace(/^(?:urn:.*:|https?:.*\/)?EPSG[:/](?:[\d.]*[:/])?(\d+)$/i, 'EPSG:$1');
  const name = mentioned(/"([^"]*)"/.exec(definition)?.[1] ?? definition);
  if (/^\s*(LOCAL_CS|ENGCRS)|^\s*GEOG\w+\["Undefined/i.test(definition))
    return unknownCrs('The map names no projection');
  const crs = LIKE_WGS_84.test(definition) ? DEGREES : fromDefinition(definition, name);
  if (!crs) return unknownCrs(`The projection ${name} is not known here`, stated);
  const middle = crs.toLonLat(Float64Array.of((left + right) / 2, (bottom + top) / 2));
  const fits = crs.kind === 'degrees' ? fitsDegrees(box) : Math.abs(middle[0]) <= 360 && Math.abs(middle[1]) <= 90;
  return fits || left > right ? crs : unknownCrs(`The coordinates do not fit the map's projection, ${name}`);
}

function fromDefinition(stated: string, name: string): Crs | null {
  try {
    const definition = withDatumShift(stated);
    const converter = proj4(definition, 'EPSG:4326');
    const { names, to_meter: unit = 1, a, datum_params: shift } = new proj4.Proj(definition) as Projection;
    const toLonLat = (points: Float64Array): Float64Array => convert(points, (x, y) => converter.forward({ x, y }));
    const message = `The datum of ${name} is not known here, so exported maps may lie some hundreds of metres off.`;
    // Datums of the satellite age share one ellipsoid, and lie within metres of each other.
    const note: MapNote | undefined =
      shift || a === EQUATOR_RADIUS ? undefined : { code: 'unknown-projection', severity: 'information', message };
    if (!names?.includes('longlat')) return { kind: 'projected', metresPerUnit: unit, toLonLat, name: null, note };
    // Coordinates that the datum does not move are kept to the last digit.
    const [x, y] = toLonLat(Float64Array.of(10, 45));
    return Math.hypot(x - 10, y - 45) > 1e-7 ? { ...DEGREES, toLonLat, note } : { ...DEGREES, note };
  } catch {
    return null;
  }
}

/** NaN for a point that the projection does not cover. */
function convert(points: Float64Array, forward: (x: number, y: number) => { x: number; y: number }): Float64Array {
  const converted = new Float64Array(points.length).fill(NaN);
  for (let i = 0; i < points.length; i += 2) {
    if (Number.isNaN(points[i])) continue;
    try {
      const { x, y } = forward(points[i], points[i + 1]);
      converted[i] = x;
      converted[i + 1] = y;
    } catch {
      continue;
    }
  }
  return converted;
}
