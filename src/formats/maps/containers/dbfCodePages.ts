// Which code page the texts of a `.dbf` are in.
import { isAscii, isUtf8 } from 'node:buffer';
import { codePageNamed, decodeText } from '../../text/decode';
import { mentioned } from '../../text/wording';
import { MapError } from '../mapError';

export interface CodePages {
  /** By the user. */
  readonly asked: string | undefined;
  /** By the `.cpg` file. */
  readonly declared: string | null;
}

export type Decode = (bytes: Uint8Array) => string;

/** The language drivers, in byte 29 of the header, that stand for each code page. */
// prettier-ignore
const LANGUAGE_DRIVERS: Record<string, readonly number[]> = {
  437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  737: [0x6a, 0x86],
  850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  857: [0x6b, 0x88], 860: [0x24], 861: [0x67], 863: [0x1c, 0x6c], 865: [0x08, 0x17, 0x66], 866: [0x26, 0x65],
  874: [0x50, 0x7c], 932: [0x13, 0x7b], 936: [0x4d, 0x7a], 949: [0x4e, 0x79], 950: [0x4f, 0x78],
  1250: [0xc8], 1251: [0xc9], 1252: [0x03, 0x57, 0x58, 0x59], 1253: [0xcb], 1254: [0xca], 1255: [0x7d], 1256: [0x7e],
  1257: [0xcc], macintosh: [0x04], maccyrillic: [0x96], maccenteuro: [0x97], macgreek: [0x98],
};

/** Null if nothing names a code page that is known. `texts` is the part of the file that holds them. */
export async function dbfDecoder(
  { asked, declared }: CodePages,
  languageDriver: number,
  texts: Uint8Array,
): Promise<Decode | null> {
  if (asked !== undefined) {
    const decode = await decoderNamed(asked);
    if (!decode) throw new MapError(`There is no code page ${mentioned(asked)}.`);
    return decode;
  }
  const driver = Number(/^LDID\/(\d+)$/i.exec(declared ?? '')?.[1] ?? languageDriver);
  const ofHeader = Object.keys(LANGUAGE_DRIVERS).find((page) => LANGUAGE_DRIVERS[page].includes(driver));
  // Some writers of UTF-8 leave the header as they found it, and other code pages all but never pass for UTF-8.
  return (
    (await decoderNamed(declared ?? '')) ??
    (!isAscii(texts) && isUtf8(texts) ? decodeWestern : decoderNamed(ofHeader ?? ''))
  );
}

const utf8 = new TextDecoder();

/** Files that claim UTF-8 or Windows-1252 often hold the other, and the bytes tell which. */
export function decodeWestern(bytes: Uint8Array): string {
  return isUtf8(bytes) ? utf8.decode(bytes) : decodeText(bytes);
}

/** As ArcGIS writes them too: "OEM 850", "ANSI 1251", "88592". */
async function decoderNamed(typed: string): Promise<Decode | null> {
  if (typed === '') return null;
  const name = typed.replace(/^(ansi|oem)[ -]?(?=\d)/i, '').replace(/^8859[-_]?/, 'iso-8859-');
  const standard = codePageNamed(name);
  if (standard === 'utf-8' || standard === 'windows-1252') return decodeWestern;
  if (standard !== null) {
    const decoder = new TextDecoder(standard);
    return (bytes) => decoder.decode(bytes);
  }
  return (await import('./oldCodePages')).oldDecoder(name);
}
