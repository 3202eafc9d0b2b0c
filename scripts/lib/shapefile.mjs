// Writes shapefiles, for the example map, the tests and the benchmark.
import { zipSync } from 'fflate';

const [NULL_SHAPE, POINT, POLYGON] = [0, 1, 5];
const HEADER_BYTES = 100;

export const WGS_84 =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

/** The files by extension. The features are GeoJSON's, with their rings written as they are. */
export function shapefile(features, prj = null) {
  const records = features.map(({ geometry }, i) => record(geometry, i + 1));
  const index = Buffer.alloc(8 * records.length);
  let offset = HEADER_BYTES;
  records.forEach(({ bytes }, i) => {
    index.writeUInt32BE(offset / 2, 8 * i);
    index.writeUInt32BE(bytes.length / 2 - 4, 8 * i + 4);
    offset += bytes.length;
  });
  const type = records.find((one) => one.type !== NULL_SHAPE)?.type ?? POLYGON;
  const box = boxOf(records.flatMap((one) => one.corners));
  const withHeader = (parts) => {
    const bytes = Buffer.concat([Buffer.alloc(HEADER_BYTES), ...parts]);
    bytes.writeUInt32BE(9994, 0);
    bytes.writeUInt32BE(bytes.length / 2, 24);
    bytes.writeUInt32LE(1000, 28);
    bytes.writeUInt32LE(type, 32);
    box.forEach((value, i) => bytes.writeDoubleLE(value, 36 + 8 * i));
    return bytes;
  };
  return {
    shp: withHeader(records.map(({ bytes }) => bytes)),
    shx: withHeader([index]),
    dbf: dbf(features.map(({ properties }) => properties)),
    cpg: Buffer.from('UTF-8'),
    ...(prj && { prj: Buffer.from(prj) }),
  };
}

/** Gives files by extension their names. */
export function named(stem, files) {
  return Object.fromEntries(Object.entries(files).map(([extension, bytes]) => [`${stem}.${extension}`, bytes]));
}

/** The same files always give the same bytes. */
export function zip(files) {
  return zipSync(files, { level: 9, mtime: new Date(2000, 0, 1) });
}

function boxOf(points) {
  const extreme = (pick, axis) => points.reduce((most, point) => pick(most, point[axis]), points[0]?.[axis] ?? 0);
  return [extreme(Math.min, 0), extreme(Math.min, 1), extreme(Math.max, 0), extreme(Math.max, 1)];
}

function record(geometry, number) {
  const type = !geometry ? NULL_SHAPE : geometry.type === 'Point' ? POINT : POLYGON;
  const rings = type === POLYGON ? geometry.coordinates.flat(geometry.type === 'Polygon' ? 0 : 1) : [];
  const points = type === POINT ? [geometry.coordinates] : rings.flat();
  const first = type === POLYGON ? 52 + 4 * rings.length : 12;
  const bytes = Buffer.alloc(first + 16 * points.length);
  bytes.writeUInt32BE(number, 0);
  bytes.writeUInt32BE(bytes.length / 2 - 4, 4);
  bytes.writeUInt32LE(type, 8);
  const box = boxOf(points);
  if (type === POLYGON) {
    box.forEach((value, i) => bytes.writeDoubleLE(value, 12 + 8 * i));
    bytes.writeUInt32LE(rings.length, 44);
    bytes.writeUInt32LE(points.length, 48);
    rings.reduce((start, ring, i) => (bytes.writeUInt32LE(start, 52 + 4 * i), start + ring.length), 0);
  }
  points.flat().forEach((value, i) => bytes.writeDoubleLE(value, first + 8 * i));
  return { type, bytes, corners: points.length > 0 ? [box.slice(0, 2), box.slice(2)] : [] };
}

function dbf(rows) {
  const cellOf = (value) => Buffer.from(String(value ?? ''));
  const fields = Object.keys(rows[0] ?? {}).map((name) => ({
    name,
    isNumber: rows.some((row) => typeof row[name] === 'number'),
    width: rows.reduce((widest, row) => Math.max(widest, cellOf(row[name]).length), 1),
    decimals: rows.reduce((most, row) => Math.max(most, String(row[name]).split('.')[1]?.length ?? 0), 0),
  }));
  const [first, rowBytes] = [33 + 32 * fields.length, fields.reduce((sum, { width }) => sum + width, 1)];
  const bytes = Buffer.alloc(first + rows.length * rowBytes + 1).fill(' ', first);
  bytes.set([3, 100, 1, 1]);
  bytes.writeUInt32LE(rows.length, 4);
  bytes.writeUInt16LE(first, 8);
  bytes.writeUInt16LE(rowBytes, 10);
  let offset = first + 1;
  fields.forEach(({ name, isNumber, width, decimals }, i) => {
    bytes.write(name, 32 + 32 * i, 10);
    bytes.write(isNumber ? 'N' : 'C', 43 + 32 * i);
    bytes.set([width, isNumber ? decimals : 0], 48 + 32 * i);
    rows.forEach((row, r) => {
      const cell = cellOf(row[name]);
      cell.copy(bytes, offset + r * rowBytes + (isNumber ? width - cell.length : 0));
    });
    offset += width;
  });
  bytes[first - 1] = 0x0d;
  bytes[bytes.length - 1] = 0x1a;
  return bytes;
}
