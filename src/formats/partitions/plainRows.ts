// A state's plan has a row for each of 100,000 blocks or more, nearly always as plain as "name,part". Such rows are
// read here in one pass, ten times as fast. Anything else about a file leaves it to the readers that weigh it up.
import { type Cell, findAttribute } from '../../problem/attributes';
import { BLANKS } from '../tables/separator';
import { decodeLatin1 } from '../text/bytes';
import type { Listing } from './listing';
import { PART_TITLES } from './planTable';

const LEAST_VERTICES = 1000;
/** A longer text might not fit in one string. */
const MOST_BYTES = 2 ** 28;
const WORD = String.raw`\w[\w.]*`;

/** Ten plans look up the same names. */
const indexes = new WeakMap<readonly Cell[], Map<string, number>>();

/** Gives false unless the file is two plain words a line, each vertex's name once and then its part. The listing is then spoilt. */
export function listPlainRows(listing: Listing): boolean {
  const { data, source } = listing;
  const { bytes } = source;
  if (data.graph.n < LEAST_VERTICES || bytes.length > MOST_BYTES) return false;
  const text = decodeLatin1(bytes);
  const first = new RegExp(`^"?(${WORD})"?([,;|\\t ])"?(${WORD})"?\\r?\\n`).exec(text);
  if (!first) return false;
  const [header, keyTitle, separator, partTitle] = first;
  const hasHeader = PART_TITLES.some((title) => title.test(partTitle)) && !data.names?.includes(keyTitle);
  const column = hasHeader ? findAttribute(data.attributes ?? [], keyTitle) : undefined;
  const keys = column?.values ?? data.names;
  if (!keys || (hasHeader && PART_TITLES.slice(0, 2).some((title) => title.test(keyTitle)))) return false;

  const row = new RegExp(`("?)(${WORD})\\1[${separator}]("?)(${WORD})\\3(?:\\r?\\n|$)`, 'y');
  row.lastIndex = hasHeader ? header.length : 0;
  for (let v = -1; row.lastIndex < text.length;) {
    const start = row.lastIndex;
    const match = row.exec(text);
    if (!match) return false;
    v = keys[v + 1] === match[2] ? v + 1 : (indexOf(keys).get(match[2]) ?? -1);
    if (v < 0 || listing.startOf[v] >= 0) return false;
    listing.place(v, start, match[4]);
  }
  if (hasHeader || separator === '|')
    listing.layout = {
      ...listing.layout,
      separator: separator === ' ' ? BLANKS : separator,
      part: 1,
      keyName: column?.name ?? null,
    };
  return listing.placed === data.graph.n && (!column || indexOf(keys).size === data.graph.n);
}

function indexOf(keys: readonly Cell[]): Map<string, number> {
  const index = indexes.get(keys) ?? new Map(keys.map((key, v) => [String(key), v]));
  indexes.set(keys, index);
  return index;
}
