// Our own two forms: one part a line, in the order of the vertices, or `name part` lines in any order.
import { vertexFinder } from '../../problem/statedGraph';
import { endsContent, lineEnd, nextLine, skipBlanks, parseWholeNumber, ZERO } from '../text/characters';
import { parseDecimal } from '../text/decimal';
import { splitNames } from '../text/names';
import { counted, mentioned } from '../text/wording';
import { meansNoPart } from './labels';
import type { Listing } from './listing';

const MOST_HEADINGS = 4;
const MOST_BARE_NAMES = 1000;

/** Gives whether there were titles or a header row. */
export function listLines(listing: Listing): boolean {
  const { data, source, top } = listing;
  const named = vertexFinder(data);
  // Our CSV puts an apostrophe before a name that a spreadsheet would run as a formula.
  const find = (name: string): number => named(name.startsWith("'") && named(name) < 0 ? name.slice(1) : name);
  const wordsAt = (start: number): string[] => splitNames(source.text(listing.span(start)));
  const isBare = (words: string[]): boolean => words.length === 1 && data.names !== null && find(words[0]) >= 0;
  // Titles and a header row, as spreadsheets write them, neither name a vertex nor give a part.
  let first = top;
  for (let skipped = 0; skipped < MOST_HEADINGS && first < source.bytes.length; skipped++) {
    const words = wordsAt(first);
    const last = words.at(-1) ?? '';
    const givesPart =
      words.length <= 2 && (parseDecimal(last) !== null || (last !== '' && meansNoPart(last, listing.unassigned)));
    if (givesPart || isBare(words) || (words.length > 1 && find(words.slice(0, -1).join(' ')) >= 0)) break;
    first = contentAfter(source.bytes, first);
  }
  // The first vertices may have no part, and so only a name on their lines.
  let telling = first;
  for (let i = 0; i < MOST_BARE_NAMES && isBare(wordsAt(telling)); i++) telling = contentAfter(source.bytes, telling);
  if (wordsAt(telling).length > 1) listNames(listing, first, wordsAt, find);
  else listNumbers(listing, first, wordsAt);
  return first > top;
}

function listNumbers(listing: Listing, first: number, wordsAt: (start: number) => string[]): void {
  const { n } = listing.data.graph;
  const { bytes } = listing.source;
  let lines = 0;
  let blamed = first < bytes.length ? first : 0;
  for (let start = first; start < bytes.length; start = contentAfter(bytes, start), lines++) {
    if (lines <= n) blamed = start;
    if (lines >= n) continue;
    const end = lineEnd(bytes, start);
    const part = bytes[start] === ZERO && end > start + 1 ? -1 : parseWholeNumber(bytes, start, end);
    listing.place(lines, start, part >= 0 ? part : wordsAt(start).join(' '));
  }
  if (lines === n) return;
  const counts = `The file has ${counted(lines, 'part number')}, but the graph has ${counted(n, 'vertex', 'vertices')}`;
  listing.report('wrong-length', blamed, () => `${counts}. It needs one line for each vertex.`);
}

function listNames(
  listing: Listing,
  first: number,
  wordsAt: (start: number) => string[],
  find: (name: string) => number,
): void {
  const { bytes } = listing.source;
  for (let start = first; start < bytes.length; start = contentAfter(bytes, start)) {
    const words = wordsAt(start);
    if (words.length === 0) continue;
    // Other tools leave a name with spaces unquoted.
    const name = words.length > 1 ? words.slice(0, -1).join(' ') : words[0];
    const vertex = find(name);
    if (vertex >= 0 || words.length > 1)
      listing.placeNamed(vertex, name, start, words.length > 1 ? words[words.length - 1] : '');
    else listing.report('bad-part', start, () => `Expected a name and a part, but found only ${mentioned(name)}.`);
  }
  listing.reportMissing();
}

function contentAfter(bytes: Uint8Array, start: number): number {
  return contentFrom(bytes, nextLine(bytes, start));
}

/** The first character of the next line that is neither blank nor a comment. */
export function contentFrom(bytes: Uint8Array, lineStart: number): number {
  let start = skipBlanks(bytes, lineStart);
  while (start < bytes.length && endsContent(bytes, start)) start = skipBlanks(bytes, nextLine(bytes, start));
  return start;
}
