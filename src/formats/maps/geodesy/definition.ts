// From a coordinate system's WKT to what proj4 needs. Whatever is not understood makes the system unknown.
import { datumShifts, type ShiftAt } from './datums';
import { EQUATOR_RADIUS, RADIANS } from './ellipsoid';
import { findMethod, type Method, type ParameterName, PARAMETERS, type Parameters } from './projectionMethods';
import { parseWkt, plainName, type WktNode } from './wktTree';

export interface Definition {
  /** In PROJ's notation, for metres or degrees to the east and the north, without the datum's shift. */
  readonly text: string;
  readonly isProjected: boolean;
  /** Metres or degrees in a unit of the file. */
  readonly unit: number;
  /** The directions of the file's two coordinates, such as "en" or "ws". */
  readonly axes: string;
  readonly shiftAt?: ShiftAt;
  readonly isDatumKnown: boolean;
}

const PROJECTED = /^(PROJCS|PROJCRS|PROJECTEDCRS)$/;
const GEOGRAPHIC = /^(GEOGCS|(BASE)?GEO[GD]CRS|GEO(GRAPH|DET)ICCRS)$/;
const UNIT = /UNIT$/;
const LENGTHS: readonly ParameterName[] = ['x', 'y', 'height'];
const ANGLES: readonly ParameterName[] = ['lon', 'lat', 'lat1', 'lat2', 'alpha', 'gamma'];
/** Another planet's ellipsoid is no place in WGS 84. */
const EARTH_RADII = { least: 6.35e6, most: 6.39e6 };
/** Old writers give Web Mercator as a plain Mercator, and only its name tells. */
const WEB_MERCATOR = /pseudomercator|webmercator|googlemaps|popularvisuali[sz]ation/;

export function readDefinition(wkt: string): Definition | null {
  const root = parseWkt(wkt);
  // The system that a bound one is tied to comes after it.
  const system = root?.find(new RegExp(`${PROJECTED.source}|${GEOGRAPHIC.source}`));
  const base = system?.find(GEOGRAPHIC);
  const ellipsoid = base?.find(/^(SPHEROID|ELLIPSOID)$/);
  if (!root || !system || !base || !ellipsoid || root.find(/^DERIVINGCONVERSION$/)) return null;
  const isProjected = system !== base;
  if (!isProjected && (system.find(/^EXTENSION$/) ?? /cartesian/i.test(system.find(/^CS$/)?.name ?? ''))) return null;

  const a = ellipsoid.number() * (unitOf(ellipsoid) ?? 1);
  const degrees = degreesIn(unitOf(base));
  const unit = isProjected ? (unitOf(system) ?? NaN) : degrees;
  const meridian = base.find(/^PRIMEM/);
  const parameters = isProjected ? parametersOf(system, unit, degrees) : {};
  const method: Method | null = !parameters
    ? null
    : isProjected
      ? methodOf(system, parameters)
      : { terms: { proj: 'longlat' } };
  const axes = method && axesOf(system, method, meridian?.number() ?? 0);
  if (!parameters || !method || !axes || !(unit > 0 && a > EARTH_RADII.least && a < EARTH_RADII.most)) return null;

  const datum = base.find(/^(DATUM|ENSEMBLE|GEODETICDATUM|TRF)$/);
  const stated = datum?.find(/^TOWGS84$/)?.values.join();
  const shiftAt = stated ? () => stated : datumShifts(datum?.name ?? '', meridian?.name ?? '');
  const { sphere, ...own } = method.terms;
  const flattening = sphere ? 0 : ellipsoid.number(2);
  // The false origin is counted along the axes.
  const [east, north] = axes === 'ws' ? [-1, -1] : [1, 1];
  const terms: Method['terms'] = {
    ...own,
    ...(isProjected && { x_0: east * (parameters.x ?? 0), y_0: north * (parameters.y ?? 0) }),
    ...(flattening === 0 ? { a, b: a } : { a, rf: flattening }),
    from_greenwich: meridian ? meridianOf(meridian, degrees) : 0,
  };
  if (Object.values(terms).some(Number.isNaN)) return null;
  const text = Object.entries(terms)
    .flatMap(([name, value]) => (value === undefined ? [] : `+${name}=${value}`))
    .join(' ');
  // Datums of the satellite age share one ellipsoid, and lie within metres of each other.
  const isDatumKnown = (shiftAt !== null && !sphere) || a === EQUATOR_RADIUS || ellipsoid.number(2) === 0;
  // A sphere that stands in for the ellipsoid keeps the latitudes.
  return { text, isProjected, unit, axes, isDatumKnown, ...(shiftAt && flattening !== 0 && { shiftAt }) };
}

/** In metres or radians. The second edition may give it on each axis. */
function unitOf(node: WktNode): number | undefined {
  return (
    node.all(UNIT).at(0) ??
    node
      .all(/^AXIS$/)
      .at(0)
      ?.all(UNIT)
      .at(0)
  )?.number();
}

/** Files round the degree. */
function degreesIn(radians = RADIANS): number {
  return Number((radians / RADIANS).toPrecision(9));
}

/** The first edition's writers disagree on the unit, and Paris is the only meridian that comes in grads. */
function meridianOf(meridian: WktNode, degrees: number): number {
  const unit = unitOf(meridian);
  if (unit !== undefined) return meridian.number() * degreesIn(unit);
  return meridian.number() * (Math.abs(meridian.number() - 2.5969) < 1e-3 ? degrees : 1);
}

function parametersOf(system: WktNode, metres: number, degrees: number): Parameters | null {
  const parameters: Parameters = {};
  for (const node of (system.find(/^CONVERSION$/) ?? system).all(/^PARAMETER$/)) {
    const name = (Object.keys(PARAMETERS) as ParameterName[]).find((key) => PARAMETERS[key].test(plainName(node.name)));
    if (name === undefined || name in parameters) return null;
    const own = unitOf(node);
    const angle = own === undefined ? degrees : degreesIn(own);
    parameters[name] = node.number() * (ANGLES.includes(name) ? angle : (own ?? (LENGTHS.includes(name) ? metres : 1)));
  }
  return parameters;
}

function methodOf(system: WktNode, parameters: Parameters): Method | null {
  const name = plainName(system.find(/^(PROJECTION|METHOD)$/)?.name ?? '');
  // GDAL puts here what the text around it cannot express.
  const extension = system
    .all(/^EXTENSION$/)
    .at(0)
    ?.values.join(' ');
  const isWeb = WEB_MERCATOR.test(plainName(system.name)) || /\+a=6378137 \+b=6378137 .*@null/.test(extension ?? '');
  if (isWeb && name.startsWith('mercator')) return findMethod('mercatorauxiliarysphere', parameters);
  return extension === undefined ? findMethod(name, parameters) : null;
}

/** A map has its easting first, whatever order the text gives. Round a pole, both axes point north or south. */
function axesOf(system: WktNode, { terms, axes = 'en' }: Method, meridian: number): string | null {
  const directions = system
    .all(/^AXIS$/)
    .slice(0, 2)
    .map(({ values }) => values.at(1)?.charAt(0).toLowerCase());
  const stated = directions.join('');
  // ESRI's text has no axes, and the cadastres from before Greenwich may count to the south and the west.
  if (stated === '' && terms.proj === 'cass' && meridian !== 0) return null;
  if (stated === '' || axes === 'ws') return axes;
  if (['en', 'ne', 'nn', 'ss'].includes(stated)) return 'en';
  return /^([ew][ns]|[ns][ew])$/.test(stated) ? stated : null;
}
