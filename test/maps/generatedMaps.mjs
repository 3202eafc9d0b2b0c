// Maps whose neighbours are known, for the tests and the benchmark.

export const UTM_17 =
  'PROJCS["WGS_1984_UTM_Zone_17N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.017453292519943295]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",-81],PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],PARAMETER["false_northing",0],UNIT["Meter",1]]';

/** From a cell's own units to kilometre cells in `UTM_17`, or to hundredths of a degree. */
export const inUtm = (x, y) => [350_000 + 1000 * x, 4_000_000 + 1000 * y];
export const inDegrees = (x, y) => [(-9000 + x) / 100, (4000 + y) / 100];

/** From -1 to 1, and the same for the same whole numbers. */
export function noise(...keys) {
  const hash = keys.reduce((sum, key) => {
    const mixed = Math.imul(sum ^ key, 0x85ebca6b);
    return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) ^ (mixed >>> 16);
  }, 0x9e3779b9);
  return hash / 2 ** 31;
}

/**
 * Cells with wavy sides of `steps` segments each, row by row, with clockwise rings. Each cell misplaces its points by up
 * to `jitter` of its width, so that no border matches.
 */
export function wavyGrid(columns, rows, { steps = 10, jitter = 0, seed = 1, place = inUtm } = {}) {
  return Array.from({ length: columns * rows }, (_, cell) => {
    const [left, bottom] = [steps * (cell % columns), steps * Math.floor(cell / columns)];
    const pointAt = (i, j) => {
      const [x, y] = [i, j].map((at, axis) => at / steps + (0.25 / steps) * noise(seed, i, j, axis));
      return place(x + jitter * noise(seed, cell, i, j, 0), y + jitter * noise(seed, cell, i, j, 1));
    };
    const sides = [
      (t) => pointAt(left, bottom + t),
      (t) => pointAt(left + t, bottom + steps),
      (t) => pointAt(left + steps, bottom + steps - t),
      (t) => pointAt(left + steps - t, bottom),
    ];
    const ring = sides.flatMap((side) => Array.from({ length: steps }, (_, t) => side(t)));
    return {
      type: 'Feature',
      properties: { GEOID: String(cell + 1).padStart(7, '0'), POP: 100 + Math.round(90 * noise(seed, cell)) },
      geometry: { type: 'Polygon', coordinates: [[...ring, ring[0]]] },
    };
  });
}

/** How many pairs of a grid's cells share a side. */
export function rookPairs(columns, rows) {
  return 2 * columns * rows - columns - rows;
}

/** The streets between `size` by `size` crossings, each a wavy line from one crossing to the next. */
export function streetGrid(size, { steps = 5, place = inDegrees } = {}) {
  const street = (x, y, dx, dy) => ({
    type: 'Feature',
    properties: { name: `${x} ${y} ${dx ? 'east' : 'north'}` },
    geometry: {
      type: 'LineString',
      coordinates: Array.from({ length: steps + 1 }, (_, t) => {
        const bend = t % steps === 0 ? 0 : 0.05 * noise(x, y, dx, t);
        return place(x + (dx * t) / steps + dy * bend, y + (dy * t) / steps + dx * bend);
      }),
    },
  });
  return Array.from({ length: size * size }, (_, i) => [i % size, Math.floor(i / size)]).flatMap(([x, y]) => [
    ...(x + 1 < size ? [street(x, y, 1, 0)] : []),
    ...(y + 1 < size ? [street(x, y, 0, 1)] : []),
  ]);
}
