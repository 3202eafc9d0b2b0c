// SQLite's write-ahead log, which holds a database's latest changes while a program such as QGIS has it open.
import { Buffer } from 'node:buffer';
import { LIMITS } from '../../text/limits';
import { damaged } from '../mapError';

const [HEADER_BYTES, FRAME_HEADER_BYTES] = [32, 24];
/** With 1 added, the checksums read words with the high byte first. */
const MAGIC = 0x377f0682;

/** The database as SQLite would read it: with every transaction that the log holds whole, up to its first bad frame. */
export function withLog(database: Uint8Array, input: Uint8Array, name: string): Uint8Array {
  if (input.length <= HEADER_BYTES) return database;
  const log = Buffer.from(input.buffer, input.byteOffset, input.length);
  const [magic, pageBytes] = [log.readUInt32BE(0), log.readUInt32BE(8)];
  let [sum0, sum1] = [0, 0];
  const view = new DataView(log.buffer, log.byteOffset, log.length);
  const addToSums = (from: number, to: number): void => {
    for (let at = from; at < to; at += 8) {
      sum0 = (sum0 + view.getUint32(at, magic === MAGIC) + sum1) >>> 0;
      sum1 = (sum1 + view.getUint32(at + 4, magic === MAGIC) + sum0) >>> 0;
    }
  };
  const sumsMatch = (at: number): boolean => sum0 === log.readUInt32BE(at) && sum1 === log.readUInt32BE(at + 4);
  addToSums(0, 24);
  // The largest page size is written as 1.
  const ownPageBytes = 256 * database[16] + 65_536 * database[17];
  if ((magic !== MAGIC && magic !== MAGIC + 1) || !sumsMatch(24) || pageBytes !== ownPageBytes)
    throw damaged(name, 'it is not the log of this GeoPackage, whose latest changes it should hold');

  const frameBytes = FRAME_HEADER_BYTES + pageBytes;
  let [end, pages] = [0, 0];
  for (let at = HEADER_BYTES; at + frameBytes <= log.length; at += frameBytes) {
    addToSums(at, at + 8);
    addToSums(at + FRAME_HEADER_BYTES, at + frameBytes);
    const isCurrent = log.subarray(at + 8, at + 16).equals(log.subarray(16, 24));
    if (!isCurrent || log.readUInt32BE(at) === 0 || !sumsMatch(at + 16)) break;
    // The frame that ends a transaction gives the size of the database.
    if (log.readUInt32BE(at + 4) > 0) [end, pages] = [at + frameBytes, log.readUInt32BE(at + 4)];
  }
  if (pages === 0) return database;
  if (pages * pageBytes > Math.min(LIMITS.fileBytes, database.length + log.length) + pageBytes)
    throw damaged(name, 'it makes the GeoPackage larger than the two files, or than 1 GB');

  const merged = new Uint8Array(pages * pageBytes);
  merged.set(database.subarray(0, merged.length));
  for (let at = HEADER_BYTES; at < end; at += frameBytes) {
    const page = log.readUInt32BE(at);
    if (page <= pages) merged.set(log.subarray(at + FRAME_HEADER_BYTES, at + frameBytes), (page - 1) * pageBytes);
  }
  return merged;
}
