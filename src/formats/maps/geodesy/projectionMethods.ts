// The projections that are known here, by the names that ESRI, GDAL and EPSG give them and their parameters.
// The benchmark `projections` holds each against GDAL. proj4 reads WKT too, but passes over what it does not know.

/** Angles are in degrees, and lengths in metres. */
export const PARAMETERS = {
  x: /^(falseeasting|eastingat(falseorigin|projectioncentre))$/,
  y: /^(falsenorthing|northingat(falseorigin|projectioncentre))$/,
  height: /^(height|projectionplaneoriginheight)$/,
  lon: /^(centralmeridian|longitudeof((natural|false)?origin|(projection)?cent(er|re)))$/,
  lat: /^(centralparallel|latitudeof((natural|false)?origin|(projection)?cent(er|re)))$/,
  lat1: /^((pseudo)?standardparallel1|latitudeof(1st|pseudo)?standardparallel)$/,
  lat2: /^(standardparallel2|latitudeof2ndstandardparallel)$/,
  alpha: /^(azimuth(ofinitialline|atprojectioncentre)?|colatitudeofconeaxis)$/,
  gamma: /^(rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation)$/,
  k: /^(scalefactor.*|ellipsoidscalingfactor)$/,
  xScale: /^xscale$/,
  yScale: /^yscale$/,
  sphere: /^auxiliaryspheretype$/,
};

export type ParameterName = keyof typeof PARAMETERS;
export type Parameters = Partial<Record<ParameterName, number>>;

export interface Method {
  /** As PROJ names them. */
  readonly terms: Readonly<Record<string, string | number | true | undefined>>;
  /** The directions of the two coordinates, unless the text has axes of its own. */
  readonly axes?: string;
}

const origin = (proj: string, { lon = 0, lat = 0 }: Parameters) => ({ proj, lon_0: lon, lat_0: lat });
const scaled = (proj: string, given: Parameters) => ({ ...origin(proj, given), k_0: given.k ?? 1 });

function conic(proj: string, given: Parameters) {
  const { lat, lat1 = lat, lat2 = lat1 } = given;
  return { ...origin(proj, given), lat_0: lat ?? (lat1 === lat2 ? lat1 : 0), lat_1: lat1, lat_2: lat2 };
}

function oblique({ lon = 0, lat = 0, k = 1, alpha, gamma = alpha }: Parameters, isFromCentre: boolean): Method {
  if (isFromCentre && alpha === 90 && gamma === 90) return { terms: scaled('somerc', { lon, lat, k }) };
  return {
    terms: { proj: 'omerc', lonc: lon, lat_0: lat, k_0: k, alpha, gamma, no_uoff: isFromCentre ? undefined : true },
  };
}

function polar({ lon = 0, lat, lat1 = lat, k = 1 }: Parameters): Method | null {
  if (lat1 === undefined || (Math.abs(lat1) < 90 && k !== 1)) return null;
  return { terms: { proj: 'stere', lon_0: lon, lat_0: 90 * Math.sign(lat1), lat_ts: lat1, k_0: k } };
}

/** ESRI turns and mirrors the plane by parameters. proj4 has the cone of Czechia and Slovakia built in. */
function krovak(given: Parameters): Method | null {
  const { lat1 = 78.5, alpha = 30.288, xScale, yScale = 1, gamma = 0 } = given;
  const axes = { '1,1,0': 'sw', '-1,1,90': 'en', ',1,0': 'en' }[[xScale, yScale, gamma].join()];
  const isUsual = Math.abs(lat1 - 78.5) + Math.abs(alpha - 30.288) < 1e-3 && !given.x && !given.y;
  return axes && isUsual ? { terms: scaled('krovak', given), axes } : null;
}

/** Each reads the parameters that it needs. Null where it cannot be right. */
const METHODS: readonly (readonly [name: RegExp, method: (given: Parameters) => Method | null])[] = [
  [
    /^(transversemercator(complex)?|gausskruger)$/,
    // ESRI gives a grid that counts to the west and south a scale of -1.
    (given) => ({
      terms: { ...origin('tmerc', given), k_0: Math.abs(given.k ?? 1) },
      axes: given.k === -1 ? 'ws' : 'en',
    }),
  ],
  [/^transversemercatorsouthorientated$/, (given) => ({ terms: scaled('tmerc', given), axes: 'ws' })],
  [
    /^lambert(conformalconic|conicconformal)([12]sp)?$/,
    (given) => ({ terms: { ...conic('lcc', given), k_0: given.k ?? 1 } }),
  ],
  [/^albers((conic)?equalarea(conic)?)?$/, (given) => ({ terms: conic('aea', given) })],
  [/^equidistantconic$/, (given) => ({ terms: { ...conic('eqdc', given), lat_0: given.lat ?? 0 } })],
  [
    /^mercator([12]sp|variant[ab])?$/,
    ({ lon = 0, lat, lat1 = lat, k = 1 }) => ({
      terms: { proj: 'merc', lon_0: lon, ...(lat1 ? { lat_ts: lat1 } : { k_0: k }) },
    }),
  ],
  [
    /^(mercatorauxiliarysphere|popularvisualisationpseudomercator)$/,
    ({ lon = 0 }) => ({ terms: { proj: 'merc', lon_0: lon, sphere: true } }),
  ],
  [/^(obliquestereographic|doublestereographic)$/, (given) => ({ terms: scaled('sterea', given) })],
  [/^stereographic$/, (given) => ({ terms: scaled('stere', given) })],
  [/^(polarstereographic(variant[ab])?|stereographic(north|south)pole)$/, polar],
  [
    /^(hotineobliquemercator(varianta|azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin)$/,
    (given) => oblique(given, false),
  ],
  [
    /^(hotineobliquemercator(variantb|azimuthcenter)|rectifiedskeworthomorphiccenter)$/,
    (given) => oblique(given, true),
  ],
  [/^swissobliquecylindrical$/, (given) => ({ terms: scaled('somerc', given) })],
  [/^krovak(northorientated)?$/, krovak],
  [
    /^labordeobliquemercator$/,
    (given) => ({ terms: { ...scaled('labrd', given), azi: given.alpha, alpha: given.alpha } }),
  ],
  [
    /^(colombiaurban|igacplanocartesiano)$/,
    (given) => ({ terms: { ...origin('col_urban', given), h_0: given.height ?? 0 } }),
  ],
  [/^lambertazimuthalequalarea$/, (given) => ({ terms: origin('laea', given) })],
  [/^(modified)?azimuthalequidistant$/, (given) => ({ terms: origin('aeqd', given) })],
  [/^cassini(soldner)?$/, (given) => ({ terms: origin('cass', given) })],
  [/^(american)?polyconic$/, (given) => ({ terms: origin('poly', given) })],
  [/^newzealandmapgrid$/, (given) => ({ terms: origin('nzmg', given) })],
  [/^gnomonic$/, (given) => ({ terms: origin('gnom', given) })],
  [
    /^((lambert)?cylindricalequalarea|behrmann)$/,
    ({ lon = 0, lat1 }) => ({ terms: { proj: 'cea', lon_0: lon, lat_ts: lat1 ?? NaN } }),
  ],
  [
    /^(equirectangular|equidistantcylindrical(spherical)?|platecarree)$/,
    (given) => ({ terms: { ...origin('eqc', given), lat_ts: given.lat1 ?? 0, sphere: true } }),
  ],
  [/^bonne$/, ({ lon = 0, lat, lat1 = lat }) => ({ terms: { proj: 'bonne', lon_0: lon, lat_1: lat1 } })],
  [/^sinusoidal$/, ({ lon = 0 }) => ({ terms: { proj: 'sinu', lon_0: lon } })],
  [/^equalearth$/, ({ lon = 0 }) => ({ terms: { proj: 'eqearth', lon_0: lon } })],
  [/^mollweide$/, ({ lon = 0 }) => ({ terms: { proj: 'moll', lon_0: lon, sphere: true } })],
  [/^robinson$/, ({ lon = 0 }) => ({ terms: { proj: 'robin', lon_0: lon, sphere: true } })],
  [/^eckertvi$/, ({ lon = 0 }) => ({ terms: { proj: 'eck6', lon_0: lon, sphere: true } })],
];

/** Null unless the method is known, and takes account of every parameter that has an effect. */
export function findMethod(plainName: string, given: Parameters): Method | null {
  const read = new Set<string | symbol>(['x', 'y']);
  const watched = new Proxy(given, {
    get: (_, name) => (read.add(name), given[name as ParameterName]),
  });
  const method = METHODS.find(([pattern]) => pattern.test(plainName))?.[1](watched);
  const isAccounted = ([name, value]: [string, number]): boolean => read.has(name) || value === (name === 'k' ? 1 : 0);
  return method && Object.entries(given).every(isAccounted) ? method : null;
}
