// A zip archive, read by its directory. Unlike fflate's reader, this checks each file's size and checksum.
import { Buffer } from 'node:buffer';
import zlib from 'node:zlib';
import { limitMessage, LIMITS } from '../../text/limits';
import { mentioned } from '../../text/wording';
import { causeOf, damaged, MapError } from '../mapError';

export interface ZipEntry {
  readonly path: string;
  /** Once expanded. */
  readonly size: number;
  read(): Uint8Array;
}

const END_OF_DIRECTORY = 'PK\x05\x06';
const ZIP64_END_OF_DIRECTORY = 'PK\x06\x06';
const DIRECTORY_ENTRY = 0x02014b50;
/** In place of a number that stands in the Zip64 fields. */
const SEE_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** What macOS adds to an archive. */
const LITTER = /(^|\/)(__MACOSX\/|\._)|\/$/;

const damagedZip = (cause: string): MapError => damaged('The zip file', cause);

export function listZip(input: Uint8Array): ZipEntry[] {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.length);
  const end = bytes.lastIndexOf(END_OF_DIRECTORY, undefined, 'latin1');
  if (end < 0) throw damagedZip('the list of files at its end is missing');
  const entries: ZipEntry[] = [];
  try {
    let at = bytes.readUInt32LE(end + 16);
    if (at === SEE_ZIP64)
      at = Number(bytes.readBigUInt64LE(bytes.lastIndexOf(ZIP64_END_OF_DIRECTORY, end, 'latin1') + 48));
    while (bytes.readUInt32LE(at) === DIRECTORY_ENTRY) {
      entries.push(entryAt(bytes, at));
      at += 46 + bytes.readUInt16LE(at + 28) + bytes.readUInt16LE(at + 30) + bytes.readUInt16LE(at + 32);
    }
  } catch (error) {
    if (error instanceof RangeError) throw damagedZip('its list of files is broken');
    throw error;
  }
  if (entries.length < bytes.readUInt16LE(end + 10)) throw damagedZip('its list of files is broken');
  return entries.filter(({ path }) => !LITTER.test(path));
}

/** Refuses before anything is expanded. An entry that claims less than it holds is caught as it is read. */
export function checkSize(entries: readonly ZipEntry[]): void {
  if (entries.reduce((sum, { size }) => sum + size, 0) > LIMITS.fileBytes)
    throw new MapError(limitMessage('fileBytes', 'The zip file expands to too much'), 'limit-exceeded');
}

function entryAt(bytes: Buffer, at: number): ZipEntry {
  const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
  const path = bytes.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/');
  let wide = nameEnd;
  const extraEnd = nameEnd + bytes.readUInt16LE(at + 30);
  while (wide < extraEnd && bytes.readUInt16LE(wide) !== 1) wide += 4 + bytes.readUInt16LE(wide + 2);
  const [size, storedSize, header] = [24, 20, 42].map((field) => {
    const value = bytes.readUInt32LE(at + field);
    return value === SEE_ZIP64 && wide < extraEnd ? Number(bytes.readBigUInt64LE((wide += 8) - 4)) : value;
  });
  const [flags, method, checksum] = [bytes[at + 8], bytes.readUInt16LE(at + 10), bytes.readUInt32LE(at + 16)];

  function read(): Uint8Array {
    if (flags & 1 || (method !== STORED && method !== DEFLATED)) {
      const cause = flags & 1 ? 'has a password' : 'is compressed in a way that cannot be read here';
      throw new MapError(`${mentioned(path)} in the zip file ${cause}. Unpack the zip file first.`);
    }
    try {
      const start = header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28);
      const stored = bytes.subarray(start, start + storedSize);
      const room = { maxOutputLength: size + 1, chunkSize: Math.max(size + 1, zlib.constants.Z_MIN_CHUNK) };
      const content = method === STORED ? stored : zlib.inflateRawSync(stored, room);
      if (content.length === size && crc32(content) === checksum) return content;
    } catch (error) {
      if (!(error instanceof RangeError)) throw damagedZip(`${mentioned(path)} has ${causeOf(error)}`);
    }
    throw damagedZip(`${mentioned(path)} does not match its size or checksum`);
  }
  return { path, size, read };
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** Node has its own only from 20.15. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0, { length } = bytes; i < length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
