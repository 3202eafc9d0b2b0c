// The dBASE table of a shapefile.
import { Buffer, isUtf8 } from 'node:buffer';
import type { Cell } from '../../../problem/attributes';
import { decodeText } from '../../text/decode';
import { mentioned } from '../../text/wording';
import { damaged, MapError } from '../mapError';
import { numberOrDigits } from './layer';

export interface Dbf {
  /** Without the deleted rows. */
  readonly columns: readonly { readonly name: string; readonly values: Cell[] }[];
  readonly isDeleted: readonly boolean[];
}

export interface CodePages {
  /** By the user. */
  readonly asked: string | undefined;
  /** By the `.cpg` file. */
  readonly declared: string | null;
}

const DESCRIPTOR_BYTES = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
const SPACE = 0x20;
/** Windows's numbers for the code pages that are not called windows-N. */
const CODE_PAGES: Partial<Record<string, string>> = {
  65001: 'utf-8',
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};
/** The code page that the header's language driver stands for. */
// prettier-ignore
const LANGUAGE_DRIVERS: Partial<Record<number, string>> = {
  0x13: '932', 0x26: '866', 0x4d: '936', 0x4e: '949', 0x4f: '950', 0x50: '874', 0x65: '866', 0x78: '950', 0x79: '949',
  0x7a: '936', 0x7b: '932', 0x7c: '874', 0x7d: '1255', 0x7e: '1256', 0xc8: '1250', 0xc9: '1251', 0xca: '1254',
  0xcb: '1253', 0xcc: '1257',
};

export function readDbf(input: Uint8Array, name: string, codePages: CodePages): Dbf {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.length);
  if (bytes.length <= DESCRIPTOR_BYTES) throw damaged(name, 'it ends within its header');
  const [rows, first, rowBytes] = [bytes.readUInt32LE(4), bytes.readUInt16LE(8), bytes.readUInt16LE(10)];
  if (first <= DESCRIPTOR_BYTES || rowBytes === 0) throw damaged(name, 'it does not start as a dBASE table does');
  if (first + rows * rowBytes > bytes.length) {
    const found = Math.max(0, Math.floor((bytes.length - first) / rowBytes));
    throw damaged(name, `its header promises ${rows} rows, but it has ${found}`);
  }
  const decode = decoderOf(codePages, bytes[29]);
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
    const cellAt =
      type === 'I' && length === 4
        ? (start: number) => bytes.readInt32LE(start + field)
        : (start: number) => toCell(type, textAt(start + field, length));
    columns.push({ name: textAt(at, 11) || `field${columns.length + 1}`, values: starts.map(cellAt) });
  }
  return { columns, isDeleted };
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
    default:
      return text;
  }
}

function decoderOf({ asked, declared }: CodePages, languageDriver: number): (bytes: Uint8Array) => string {
  const named = asked ?? declared ?? LANGUAGE_DRIVERS[languageDriver] ?? 'utf-8';
  const number = /^(?:ansi|cp|oem)?[ -]?(\d+)$/i.exec(named)?.[1];
  const label = number
    ? (CODE_PAGES[number] ?? (number.startsWith('8859') ? `iso-8859-${number.slice(4)}` : `windows-${number}`))
    : named.replace(/^8859/, 'iso-8859');
  try {
    const decoder = new TextDecoder(label);
    // Files that claim one of these two often hold the other, and the bytes tell which.
    if (!['utf-8', 'windows-1252'].includes(decoder.encoding)) return (bytes) => decoder.decode(bytes);
  } catch {
    if (asked !== undefined) throw new MapError(`There is no code page ${mentioned(asked)}.`);
  }
  const utf8 = new TextDecoder();
  return (bytes) => (isUtf8(bytes) ? utf8.decode(bytes) : decodeText(bytes));
}
