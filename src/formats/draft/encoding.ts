// Brings a file of any encoding to UTF-8, and says so where that took a guess.
import { encodeUtf8 } from '../text/bytes';
import { type CodePageGuess, guessCodePages, WESTERN } from '../text/codePages';
import { codePageNamed, declaredCodePage, detectEncoding, isMostlyUtf8, recode, toUtf8 } from '../text/decode';
import { mentioned } from '../text/wording';
import type { Draft } from './draft';
import { ImportError } from '../text/importError';

export interface Recoded {
  readonly utf8: Uint8Array;
  /** Likeliest first, and the first was used. Empty unless the code page was guessed. */
  readonly guesses: readonly CodePageGuess[];
}

/** `encoding` is for a text that is not Unicode, so one option serves a graph and a table that differ in that. */
export function readText(bytes: Uint8Array, encoding?: string): Recoded {
  if (detectEncoding(bytes) !== 'windows1252') return { utf8: toUtf8(bytes).utf8, guesses: [] };
  const asked = encoding === undefined ? declaredCodePage(bytes) : codePageNamed(encoding);
  if (asked === null) throw noSuchCodePage(encoding ?? '');
  if (asked === 'utf-8')
    throw new ImportError('bad-encoding', 'The text is not UTF-8. Give --encoding its code page, or leave it out.', 0);
  if (asked) return { utf8: recode(bytes, asked), guesses: [] };
  const guesses = guessCodePages(bytes);
  if (!isMostlyUtf8(bytes)) return { utf8: recode(bytes, guesses[0].name), guesses };
  // Two bytes of Chinese or Korean can be UTF-8 by chance, so this too is a guess.
  const mixed = { name: 'utf-8', example: '' };
  return { utf8: toUtf8(bytes).utf8, guesses: [mixed, ...guesses] };
}

/** For the code pages of DOS and the Macintosh, whose decoder must be loaded first. Null for any other. */
export async function loadOldCodePage(
  encoding: string | undefined,
): Promise<((text: Uint8Array) => Uint8Array) | null> {
  if (encoding === undefined || codePageNamed(encoding) !== null) return null;
  const decode = (await import('../maps/containers/oldCodePages')).oldDecoder(encoding);
  if (!decode) throw noSuchCodePage(encoding);
  return (text) => (detectEncoding(text) === 'windows1252' && !text.includes(0) ? encodeUtf8(decode(text)) : text);
}

function noSuchCodePage(name: string): ImportError {
  const message = `There is no code page ${mentioned(name)}. Give --encoding a name such as windows-1251, cp852, shift_jis or gbk.`;
  return new ImportError('bad-encoding', message, 0);
}

export function noteEncoding(draft: Draft, { guesses }: Recoded, subject = 'The file'): void {
  if (guesses.length === 0) return;
  const [{ name, example }] = guesses;
  const other = guesses.at(1);
  draft.choices.encodings = guesses.filter((guess) => guess.example !== '');
  const reading =
    example === ''
      ? `${subject} was read as UTF-8, but some of its bytes are not.`
      : `${subject} is not Unicode, and was read as ${name}, which gives ${mentioned(example)}.`;
  const advice = other ? `: --encoding ${other.name} gives ${mentioned(other.example)}` : ' with --encoding';
  const message = `${reading} If names look wrong, give the code page${advice}.`;
  draft.note('guessed-encoding', name === WESTERN ? 'information' : 'warning', message, 0);
}

/** A `.graph` that is not Unicode is read as Windows-1252 whatever it seems to be, so that its names never change. */
export function noteUnlikelyWestern(draft: Draft, bytes: Uint8Array): void {
  const [{ name, example }] = guessCodePages(bytes);
  if (name === WESTERN || isMostlyUtf8(bytes)) return;
  const message = `The file is not Unicode, and was read as ${WESTERN}. If names look wrong, give the code page: --encoding ${name} gives ${mentioned(example)}.`;
  draft.note('guessed-encoding', 'warning', message, 0);
}
