// Guesses the code page of a text that is not Unicode: the one under which its bytes are least surprising.
import { decodeLatin1 } from './bytes';

export interface CodePageGuess {
  /** As `TextDecoder` and `--encoding` take it. */
  readonly name: string;
  /** A word of the text, as this code page reads it. */
  readonly example: string;
}

/** Byte patterns, each with its cost in bits: about the logarithm of how many characters are as common. */
type Model = readonly (readonly [pattern: RegExp, bits: number])[];

export const WESTERN = 'windows-1252';
const SAMPLE_WORDS = 300;
const SAMPLE_BYTES = 2 ** 16;
const LONGEST_WORD = 40;
const ASCII_BITS = 5;
const STRAY_BITS = 16;
/** Most such files are Western, so another code page must be clearly likelier. */
const WESTERN_HEAD_START = 6;

/** Capitals start a word or fill it, and no word mixes two alphabets. */
function alphabet(capitals: string, small: string): Model {
  const letter = (range: string, notAfter: string) => new RegExp(`(?<![A-Za-z${notAfter}])[${range}](?![A-Za-z])`, 'y');
  return [
    [letter(small, ''), 4.5],
    [letter(capitals, capitals + small), 5],
    [letter(capitals, small), 6],
  ];
}

const MODELS: Record<string, Model> = {
  [WESTERN]: [
    [/(?<![\x80-\xff]{2})[\x8a\x8c\x8e\x9a\x9c\x9e\xc0-\xff](?![\x80-\xff]{2})/y, 6],
    [/(?<![\x80-\xff])[\x80\x85\x91-\x97\xa0-\xbf](?![\x80-\xff])/y, 8],
  ],
  'windows-1250': [[/(?<![\x80-\xff]{3})[\x8a-\x8f\x9a-\x9f\xa3\xa5\xaa\xaf\xb3\xb9\xba\xbc\xbe-\xff]/y, 7]],
  'windows-1251': alphabet('\xc0-\xdf\xa8\xaa\xaf\xb2', '\xe0-\xff\xb8\xba\xbf\xb3'),
  'koi8-r': alphabet('\xe0-\xff\xb3', '\xc0-\xdf\xa3'),
  ibm866: alphabet('\x80-\x9f\xf0', '\xa0-\xaf\xe0-\xef\xf1'),
  gbk: [
    [/[\xb0-\xd7][\xa1-\xfe]/y, 10.5],
    [/[\xa1-\xf7][\xa1-\xfe]/y, 16],
    [/[\x81-\xfe][\x40-\xfe]/y, 20],
  ],
  big5: [
    [/[\xa4-\xc6][\x40-\x7e\xa1-\xfe]/y, 11.5],
    [/[\xa1-\xf9][\x40-\x7e\xa1-\xfe]/y, 18],
  ],
  shift_jis: [
    [/\x82[\x9f-\xf1]|\x83[\x40-\x96]|\x81[\x40-\x5b]/y, 8],
    [/[\x88-\x98][\x40-\xfc]/y, 10.5],
    [/[\x81-\x9f\xe0-\xea][\x40-\xfc]/y, 18],
    [/[\xa1-\xdf]/y, 8],
  ],
  'euc-jp': [
    [/[\xa4\xa5][\xa1-\xf6]/y, 8],
    [/[\xb0-\xcf][\xa1-\xfe]/y, 11],
    [/[\xa1-\xf4][\xa1-\xfe]/y, 18],
  ],
  'euc-kr': [
    [/[\xb0-\xc8][\xa1-\xfe]/y, 9.5],
    [/[\xa1-\xfd][\xa1-\xfe]/y, 20],
  ],
};

/** The code pages that can decode the text, likeliest first. There is always one. */
export function guessCodePages(bytes: Uint8Array): CodePageGuess[] {
  const words = foreignWords(bytes);
  const encoded = words.map((word) => Uint8Array.from(word, (byte) => byte.charCodeAt(0)));
  return Object.entries(MODELS)
    .flatMap(([name, model]) => {
      const example = decodeAll(encoded, name)?.at(0) ?? (name === WESTERN ? '' : null);
      const bits = words.reduce((sum, word) => sum + costOf(word, model), name === WESTERN ? -WESTERN_HEAD_START : 0);
      return example === null ? [] : [{ name, example, bits }];
    })
    .sort((a, b) => a.bits - b.bits)
    .map(({ name, example }) => ({ name, example }));
}

/** The first words that are not ASCII, a character for each byte. */
function foreignWords(bytes: Uint8Array): string[] {
  const first = bytes.findIndex((byte) => byte >= 0x80);
  const end = first + SAMPLE_BYTES;
  const words = decodeLatin1(bytes, Math.max(0, first - LONGEST_WORD), end).split(/[^\x40-\xff]+/);
  if (end < bytes.length && words.length > 1) words.pop();
  return [...new Set(words.filter((word) => /[\x80-\xff]/.test(word)))].slice(0, SAMPLE_WORDS);
}

function decodeAll(words: readonly Uint8Array[], name: string): string[] | null {
  try {
    const decoder = new TextDecoder(name, { fatal: true });
    return words.map((word) => decoder.decode(word).slice(0, LONGEST_WORD));
  } catch {
    return null;
  }
}

function costOf(word: string, model: Model): number {
  let bits = 0;
  for (let at = 0; at < word.length;) {
    const found = model.find(([pattern]) => ((pattern.lastIndex = at), pattern.test(word)));
    bits += found?.[1] ?? (word.charCodeAt(at) < 0x80 ? ASCII_BITS : STRAY_BITS);
    at = found?.[0].lastIndex ?? at + 1;
  }
  return bits;
}
