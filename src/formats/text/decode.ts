import { concatBytes, decodeLatin1, decodeUtf8, encodeUtf8, fastView, isUtf8 } from './bytes';

export type Encoding = 'utf8' | 'utf8bom' | 'utf16le' | 'utf16be' | 'windows1252';

export interface Decoded {
  /** Without a byte-order mark. Shares memory with the input where that was UTF-8 already. */
  readonly utf8: Uint8Array;
  readonly encoding: Encoding;
}

const SAMPLE_BYTES = 1024;
/** A whole file may be longer than the longest string. */
const CHUNK_BYTES = 2 ** 24;
/** Bytes 0x80 to 0x9f. Some Node releases decode Windows-1252 as Latin-1, which differs just there. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const WINDOWS_CODE_PAGES: Partial<Record<string, string>> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  65001: 'utf-8',
};

/** A UTF-8 sequence, or else a single byte above 127. */
const NON_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const MIXTURE_SAMPLE_BYTES = 2 ** 20;

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  return decodeUtf8(toUtf8(bytes).utf8);
}

export function toUtf8(input: Uint8Array): Decoded {
  const bytes = fastView(input);
  const encoding = detectEncoding(bytes);
  switch (encoding) {
    case 'utf8':
      return { utf8: bytes, encoding };
    case 'utf8bom':
      return { utf8: bytes.subarray(3), encoding };
    case 'windows1252':
      return { utf8: transcode(bytes, decodeWindows1252), encoding };
    default:
      return { utf8: recode(bytes, encoding === 'utf16le' ? 'utf-16le' : 'utf-16be'), encoding };
  }
}

/** The standard name of a code page, which may be given as Python or Windows would; null if the host has none such. */
export function codePageNamed(label: string): string | null {
  const typed = label.trim().toLowerCase();
  const number = /^(?:cp|windows|ms|ansi)?[-_ ]?(\d+)$/.exec(typed)?.[1];
  const spellings = [typed, typed.replaceAll('_', '-'), typed.replace(/[-_]|sig$/g, '')];
  if (number) spellings.unshift(WINDOWS_CODE_PAGES[number] ?? `windows-${number}`);
  for (const spelling of spellings) {
    try {
      return new TextDecoder(spelling).encoding;
    } catch {
      // Another spelling may be known.
    }
  }
  return null;
}

/** The code page that an XML text declares. An editor may have saved it as Unicode since, and then that counts. */
export function declaredCodePage(bytes: Uint8Array): string | undefined {
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(decodeLatin1(bytes, 0, 200))?.[1];
  const name = label === undefined ? null : codePageNamed(label);
  return name && !name.startsWith('utf') && detectEncoding(bytes) === 'windows1252' ? name : undefined;
}

/** The text in UTF-8. `codePage` is a name that `TextDecoder` knows. */
export function recode(bytes: Uint8Array, codePage: string): Uint8Array {
  const decoder = new TextDecoder(codePage);
  if (decoder.encoding === 'windows-1252') return transcode(bytes, (chunk) => fromWindows1252(decodeLatin1(chunk)));
  return transcode(bytes, (chunk, stream) => decoder.decode(chunk, { stream }));
}

/** `windows1252` stands for any text that is not Unicode. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf8bom';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';

  // Without a mark, UTF-16 shows in the zero high bytes of digits, blanks and line ends.
  const length = Math.min(bytes.length, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (zeros[1] > length / 8 && zeros[0] <= zeros[1] / 16) return 'utf16le';
  if (zeros[0] > length / 8 && zeros[1] <= zeros[0] / 16) return 'utf16be';
  return isUtf8(bytes) ? 'utf8' : 'windows1252';
}

/** Whether a text that is not valid UTF-8 is so but for a few stray bytes. */
export function isMostlyUtf8(bytes: Uint8Array): boolean {
  const sample = decodeLatin1(bytes, 0, MIXTURE_SAMPLE_BYTES).match(NON_ASCII) ?? [];
  return sample.length > 0 && 2 * sample.filter(({ length }) => length > 1).length >= sample.length;
}

/** A stray byte in what is otherwise UTF-8 must not garble every other accent. */
function decodeWindows1252(chunk: Uint8Array): string {
  const text = decodeLatin1(chunk);
  if (!isMostlyUtf8(chunk)) return fromWindows1252(text);
  return text.replace(NON_ASCII, (bytes) =>
    bytes.length > 1 ? decodeUtf8(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))) : fromWindows1252(bytes),
  );
}

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}

function transcode(bytes: Uint8Array, decode: (chunk: Uint8Array, more: boolean) => string): Uint8Array {
  const chunks: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    const end = start + CHUNK_BYTES;
    chunks.push(encodeUtf8(decode(bytes.subarray(start, end), end < bytes.length)));
  }
  return concatBytes(chunks);
}
