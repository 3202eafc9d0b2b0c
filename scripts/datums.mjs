// Writes src/formats/maps/geodesy/datumShifts.json from the EPSG dataset (IOGP) and ESRI's, as PROJ's database has them.
// Usage: node scripts/datums.mjs PROJ.DB
import fs from 'node:fs';
import path from 'node:path';
import loadSqlite from 'sql.js';
import { root } from './lib/project.mjs';

const ARC_SECONDS = (180 * 3600) / Math.PI;
const factor = (unit) =>
  `(SELECT conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG' AND code = h.${unit}_uom_code)`;
/** To WGS 84, or else to ETRS89, SIRGAS 2000, NAD83 or GDA94, which lie within two metres of it. */
const SHIFTS = `
  SELECT d.name, (SELECT group_concat(alt_name, '|') FROM alias_name
      WHERE table_name = 'geodetic_datum' AND source = 'ESRI' AND auth_name = d.auth_name AND code = d.code) AS aliases,
    h.method_name AS method, west_lon, south_lat, east_lon, north_lat, tx, ty, tz, rx, ry, rz, px, py, pz, scale_difference AS scale,
    ${factor('translation')} AS metres, ${factor('rotation')} AS radians, ${factor('scale_difference')} AS ratio,
    (north_lat - south_lat) * (east_lon - west_lon + 360 * (east_lon < west_lon)) AS area
  FROM helmert_transformation h
  JOIN geodetic_crs c ON c.auth_name = h.source_crs_auth_name AND c.code = h.source_crs_code
  JOIN geodetic_datum d ON d.auth_name = c.datum_auth_name AND d.code = c.datum_code
  JOIN usage u ON u.object_table_name = 'helmert_transformation' AND u.object_auth_name = h.auth_name AND u.object_code = h.code
  JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code
  WHERE NOT h.deprecated AND h.target_crs_auth_name = 'EPSG' AND h.target_crs_code IN (4326, 4258, 4674, 4269, 4283)
    AND h.auth_name IN ('EPSG', 'ESRI') AND d.code != 6326 AND h.method_name NOT LIKE 'Time%'
  ORDER BY h.target_crs_code != 4326, ifnull(h.accuracy, 999), area, h.auth_name, h.code DESC`;

/** Three or seven parameters, in the position vector convention and about the Earth's centre. */
function helmert({ method, tx, ty, tz, rx, ry, rz, px, py, pz, scale, metres, radians, ratio }) {
  const turn = [rx, ry, rz].map((angle) => angle * radians * (/Coordinate Frame|CF/.test(method) ? -1 : 1));
  const [pivot, stretch] = [[px, py, pz].map(Number), scale * ratio];
  const shift = [tx, ty, tz].map(
    (length, i) =>
      length * metres -
      stretch * pivot[i] -
      (turn[(i + 1) % 3] * pivot[(i + 2) % 3] - turn[(i + 2) % 3] * pivot[(i + 1) % 3]),
  );
  const rest = [...turn.map((angle) => angle * ARC_SECONDS), stretch * 1e6];
  return [...shift, ...(rest.some(Boolean) ? rest : [])].map((value) => Number(value.toFixed(4)));
}

const database = new (await loadSqlite()).Database(fs.readFileSync(process.argv[2]));
const byDatum = new Map();
for (const statement = database.prepare(SHIFTS); statement.step();) {
  const row = statement.getAsObject();
  const names = [row.name, ...(row.aliases?.split('|') ?? [])].map((name) =>
    name
      .replace(/^D_/, '')
      .toLowerCase()
      .replace(/[^a-z\d+]/g, ''),
  );
  const key = [...new Set(names)].join(' ');
  byDatum.set(key, [...(byDatum.get(key) ?? []), row]);
}
const lines = Array.from(byDatum, ([names, rows]) => {
  const covers = (one, other) =>
    one.west_lon <= other.west_lon &&
    one.south_lat <= other.south_lat &&
    one.east_lon >= other.east_lon &&
    one.north_lat >= other.north_lat &&
    one.area >= other.area;
  const shifts = rows
    .filter((row, i) => !rows.slice(0, i).some((better) => covers(better, row)))
    .map((row) => `${[row.west_lon, row.south_lat, row.east_lon, row.north_lat].join(' ')} ${helmert(row).join()}`);
  return `  "${names}": "${shifts.join('; ')}"`;
});
fs.writeFileSync(path.join(root, 'src/formats/maps/geodesy/datumShifts.json'), `{\n${lines.sort().join(',\n')}\n}\n`);
