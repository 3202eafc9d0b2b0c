// The dBASE table of a shapefile.
import { Buffer, isUtf8 } from 'node:buffer';
import type { Cell } from '../../../problem/attributes';
import { mentioned } from '../../text/wording';
import { damaged, type MapNote } from '../mapError';
import { type CodePages, dbfDecoder, decodeWestern } from './dbfCodePages';
import { numberOrDigits } from './layer';

export interface Dbf {
  /** Without the deleted rows. */
  readonly columns: readonly { readonly name: string; readonly values: Cell[]; readonly isLogical: boolean }[];
  readonly isDeleted: readonly boolean[];
  readonly notes: readonly MapNote[];
}

const DESCRIPTOR_BYTES = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
const SPACE = 0x20;
/** The Julian day of 1 January 1970. */
const UNIX_EPOCH = 2_440_588;
const DAY_MS = 86_400_000;

/** Visual FoxPro's binary fields, by their type and length. */
const BINARY_FIELDS: Partial<Record<string, (bytes: Buffer, at: number) => Cell>> = {
  I4: (bytes, at) => bytes.readInt32LE(at),
  B8: (bytes, at) => (Number.isFinite(bytes.readDoubleLE(at)) ? bytes.readDoubleLE(at) : null),
  Y8: (bytes, at) => Number(bytes.readBigInt64LE(at)) / 1e4,
  T8(bytes, at) {
    const [day, time] = [bytes.readInt32LE(at), bytes.readInt32LE(at + 4)];
    const date = new Date((day - UNIX_EPOCH) * DAY_MS + time);
    return day > 0 && !Number.isNaN(date.getTime()) ? date.toISOString().slice(0, 19) : null;
  },
};

export async function readDbf(input: Uint8Array, name: string, codePages: CodePages): Promise<Dbf> {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.length);
  if (bytes.length <= DESCRIPTOR_BYTES) throw damaged(name, 'it ends within its header');
  const [rows, first, rowBytes] = [bytes.readUInt32LE(4), bytes.readUInt16LE(8), bytes.readUInt16LE(10)];
  if (first <= DESCRIPTOR_BYTES || rowBytes === 0) throw damaged(name, 'it does not start as a dBASE table does');
  if (first + rows * rowBytes > bytes.length) {
    const found = Math.max(0, Math.floor((bytes.length - first) / rowBytes));
    throw damaged(name, `its header promises ${rows} rows, but it has ${found}`);
  }
  const body = bytes.subarray(first, first + rows * rowBytes);
  const notes: MapNote[] = [];
  const decode =
    (await dbfDecoder(codePages, bytes[29], body)) ??
    ((text: Uint8Array): string => {
      if (notes.length === 0 && !isUtf8(text)) notes.push(guessedEncoding(name, decodeWestern(text)));
      return decodeWestern(text);
    });
  const textAt = (start: number, length: number): string => {
    let [end, bits] = [start, 0];
    while (end < start + length && bytes[end] !== 0) bits |= bytes[end++];
    while (end > start && bytes[end - 1] === SPACE) end--;
    return (bits < 0x80 ? bytes.toString('latin1', start, end) : decode(bytes.subarray(start, end))).trimStart();
  };

  const isDeleted = Array.from({ length: rows }, (_, row) => bytes[first + row * rowBytes] === DELETED);
  const starts = isDeleted.flatMap((deleted, row) => (deleted ? [] : first + row * rowBytes));
  const columns = [];
  for (let at = 32, offset = 1; at + DESCRIPTOR_BYTES <= first && bytes[at] !== END_OF_FIELDS; at += DESCRIPTOR_BYTES) {
    const [type, length, field] = [String.fromCharCode(bytes[at + 11]), bytes[at + 16], offset];
    offset += length;
    if (length === 0 || offset > rowBytes) throw damaged(name, 'its columns do not fit its rows');
    const binary = BINARY_FIELDS[`${type}${length}`];
    const values = starts.map((start) =>
      binary ? binary(bytes, start + field) : toCell(type, textAt(start + field, length)),
    );
    columns.push({ name: textAt(at, 11) || `field${columns.length + 1}`, values, isLogical: type === 'L' });
  }
  return { columns, isDeleted, notes };
}

function guessedEncoding(name: string, example: string): MapNote {
  const message = `${name} names no known code page, so it was read as Windows-1252. If ${mentioned(example)} is wrong, give its code page (--encoding).`;
  return { code: 'guessed-encoding', severity: 'information', message };
}

function toCell(type: string, text: string): Cell {
  if (text === '') return null;
  switch (type) {
    case 'N':
    case 'F':
      return text.startsWith('*') ? null : numberOrDigits(text.replace(',', '.'));
    case 'D':
      return /^0+$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
    case 'L':
      return text === '?' ? null : String(/^[ty]/i.test(text));
    // A memo holds only the number of a block in another file.
    case 'M':
      return null;
    default:
      return text;
  }
}
