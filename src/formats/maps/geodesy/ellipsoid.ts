// Lengths and areas on the ellipsoid of WGS 84, for sides that are straight in longitude and latitude, as in GeoJSON.
export const RADIANS = Math.PI / 180;
export const EQUATOR_RADIUS = 6378137;
export const METRES_PER_DEGREE = EQUATOR_RADIUS * RADIANS;

const FLATTENING = 1 / 298.257223563;
/** The square of the eccentricity. */
const E2 = FLATTENING * (2 - FLATTENING);
/** Longer sides are measured in steps of this many degrees, which keeps the error below one in a million. */
const STEP = 0.05;

/** A length, and the area between a line and the x axis. Round a ring that runs anticlockwise, the areas add up to its own. */
export interface SideMeasures {
  length: number;
  area: number;
}

/** The area from the equator to a latitude, for each radian of longitude. */
function areaUpTo(sine: number): number {
  const t = E2 * sine * sine;
  return EQUATOR_RADIUS ** 2 * (1 - E2) * sine * (1 + t * (2 / 3 + t * (3 / 5 + t * (4 / 7 + (t * 5) / 9))));
}

/** A side along the antimeridian or a pole is where the map was cut open, and no border. */
export function isCut(x0: number, y0: number, x1: number, y1: number): boolean {
  return (Math.abs(x0) === 180 && x0 === x1) || (Math.abs(y0) === 90 && y0 === y1);
}

export function addGeographicSide(span: SideMeasures, x0: number, y0: number, x1: number, y1: number): void {
  const steps = Math.max(1, Math.ceil(Math.abs(y1 - y0) / STEP));
  const dx = ((x1 - x0) * RADIANS) / steps;
  const dy = ((y1 - y0) * RADIANS) / steps;
  for (let step = 0; step < steps; step++) {
    const sine = Math.sin(y0 * RADIANS + (step + 0.5) * dy);
    const w = 1 - E2 * sine * sine;
    span.length += EQUATOR_RADIUS * Math.sqrt(((1 - sine * sine) * dx * dx + (((1 - E2) * dy) / w) ** 2) / w);
    // The last factor turns the value at the middle into the mean.
    span.area -= dx * areaUpTo(sine) * (1 - (dy * dy) / 24);
  }
}
