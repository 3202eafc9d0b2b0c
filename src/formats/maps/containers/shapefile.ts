// ESRI's shapefile. The packages that read it build an array for every point, and take a cut file for a shorter one.
import { decodeText } from '../../text/decode';
import { counted } from '../../text/wording';
import { damaged, MapError } from '../mapError';
import { extensionOf, type MapFile, startsWith } from '../mapFormats';
import { readDbf } from './dbf';
import { type GeometryKind, Layer } from './layer';

const HEADER_BYTES = 100;
const POINT_BYTES = 16;
/** By the last digit of the shape type: 10 and 20 are added for shapes with z and m, which come after x and y. */
const KINDS: Partial<Record<number, GeometryKind>> = { 1: 'points', 3: 'lines', 5: 'polygons', 8: 'points' };
const MULTIPATCH = 31;

export async function readShapefile(file: MapFile, encoding: string | undefined): Promise<Layer> {
  const stem = file.name.replace(/^.*[/\\]/, '').replace(/\.[^.]*$/, '');
  const isCompanion = ['dbf', 'shx', 'prj'].includes(extensionOf(file.name));
  const shp = isCompanion ? file.beside('shp') : file.bytes;
  const missing = (extension: string, content: string): MapError => {
    const message = `${stem}.${extension} is missing, and it holds the shapefile's ${content}. Keep the .shp, .dbf and .prj files together.`;
    return new MapError(message, 'missing-file');
  };
  if (!shp) throw missing('shp', 'shapes');
  if (!startsWith(shp, '\0\0\x27\x0a')) throw damaged(`${stem}.shp`, 'it does not start as a shapefile does');
  const dbf = file.beside('dbf');
  if (!dbf) throw missing('dbf', 'names and weights');

  const [prj, cpg] = [file.beside('prj'), file.beside('cpg')];
  const table = await readDbf(dbf, `${stem}.dbf`, { asked: encoding, declared: cpg && decodeText(cpg).trim() });
  const records = findRecords(shp, file.beside('shx'), `${stem}.shp`);
  if (records.length !== table.isDeleted.length) {
    const counts = `${stem}.shp has ${counted(records.length, 'shape')}, but ${stem}.dbf has ${counted(table.isDeleted.length, 'row')}`;
    throw new MapError(`${counts}. One of them is damaged, or they do not belong together.`);
  }
  const layer = new Layer(Math.ceil(shp.length / POINT_BYTES));
  records.forEach((record, i) => {
    if (table.isDeleted[i]) return;
    if (!readShape(record, layer)) throw damaged(`${stem}.shp`, `shape ${i + 1} does not fit its record`);
    layer.endFeature();
  });
  for (const { name, values } of table.columns) layer.addColumn(name, values);
  layer.schema = { json: table.columns.filter(({ isLogical }) => isLogical).map(({ name }) => name) };
  layer.notes.push(...table.notes);
  layer.crs = (prj && decodeText(prj).trim()) || null;
  return layer;
}

/** An editor may leave dead space between records. Only the index tells of it, so that is used where it fits. */
function findRecords(shp: Uint8Array, shx: Uint8Array | null, name: string): DataView[] {
  if (shp.length < HEADER_BYTES) throw damaged(name, 'it ends within its header');
  const view = new DataView(shp.buffer, shp.byteOffset, shp.length);
  const end = 2 * view.getUint32(24);
  if (end > shp.length) throw damaged(name, `its header promises ${end} bytes, but it has ${shp.length}`);
  const recordAt = (at: number): DataView | null => {
    const length = at >= HEADER_BYTES && at + 8 <= shp.length ? 2 * view.getUint32(at + 4) : 0;
    return length >= 4 && at + 8 + length <= shp.length
      ? new DataView(shp.buffer, shp.byteOffset + at + 8, length)
      : null;
  };
  const indexed = shx && followIndex(shx, recordAt, shp.length);
  if (indexed) return indexed;
  const records: DataView[] = [];
  for (let at = HEADER_BYTES; at < end;) {
    const record = recordAt(at);
    if (!record) throw damaged(name, `shape ${records.length + 1} has an impossible length`);
    records.push(record);
    at += 8 + record.byteLength;
  }
  return records;
}

function followIndex(shx: Uint8Array, recordAt: (at: number) => DataView | null, room: number): DataView[] | null {
  const index = new DataView(shx.buffer, shx.byteOffset, shx.length);
  if (shx.length < HEADER_BYTES || 2 * index.getUint32(24) !== shx.length) return null;
  const records: DataView[] = [];
  for (let at = HEADER_BYTES, used = 0; at + 8 <= shx.length; at += 8) {
    const record = recordAt(2 * index.getUint32(at));
    if (record?.byteLength !== 2 * index.getUint32(at + 4) || (used += record.byteLength) > room) return null;
    records.push(record);
  }
  return records;
}

/** False if the record contradicts itself. */
function readShape(record: DataView, layer: Layer): boolean {
  const int = (at: number): number => (at + 4 <= record.byteLength ? record.getUint32(at, true) : Infinity);
  const fits = (at: number, points: number): boolean => at + POINT_BYTES * points <= record.byteLength;
  const type = int(0);
  if (type === 0) return true;
  if (type === MULTIPATCH) throw layer.fault('is a 3D surface, which cannot be read. Export the map as polygons');
  const kind = type < MULTIPATCH ? KINDS[type % 10] : undefined;
  if (kind === 'points') {
    const [first, count] = type % 10 === 1 ? [4, 1] : [40, int(36)];
    if (!fits(first, count)) return false;
    for (let at = first; at < first + POINT_BYTES * count; at += POINT_BYTES)
      layer.addSite(record.getFloat64(at, true), record.getFloat64(at + 8, true));
  } else if (kind) {
    const paths = kind === 'lines' ? layer.lines : layer.rings;
    const [rings, points] = [int(36), int(40)];
    const first = 44 + 4 * rings;
    if (!fits(first, points) || (points > 0 && (rings === 0 || int(44) !== 0))) return false;
    for (let ring = 0; ring < rings; ring++) {
      const [from, to] = [int(44 + 4 * ring), ring + 1 < rings ? int(48 + 4 * ring) : points];
      if (from > to || to > points) return false;
      for (let at = first + POINT_BYTES * from; at < first + POINT_BYTES * to; at += POINT_BYTES)
        paths.add(record.getFloat64(at, true), record.getFloat64(at + 8, true));
      paths.end();
    }
  }
  return kind !== undefined;
}
