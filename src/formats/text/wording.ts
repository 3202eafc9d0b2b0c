import { distance } from 'fastest-levenshtein';

const LONGEST_NAME = 60;
const MOST_NAMES_LISTED = 5;

/** "1 edge", "2 edges". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${groupDigits(String(count))} ${count === 1 ? one : many}`;
}

/** "1051516.25" becomes "1,051,516.25". */
export function groupDigits(number: string): string {
  return number.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** "a, b or c". */
export function listed(items: readonly string[], conjunction: 'and' | 'or'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1) ?? ''}`;
}

/** The first few in quotation marks, and how many more there are. */
export function listSome(names: readonly string[], conjunction: 'and' | 'or', most = MOST_NAMES_LISTED): string {
  const shown = names.slice(0, most).map(mentioned);
  if (shown.length < names.length) shown.push(`${names.length - shown.length} more`);
  return listed(shown, conjunction);
}

/** A name in quotation marks, cut short enough for a message. */
export function mentioned(name: string): string {
  return `"${name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name}"`;
}

/** The candidate that `word` is most likely a slip for, or null. */
export function likelyMeant<Word extends string>(word: string, candidates: readonly Word[]): Word | null {
  if (word.length > LONGEST_NAME) return null;
  const typed = word.toLowerCase();
  const letters = (text: string) => Array.from(text).sort().join('');
  let best: Word | null = null;
  let least = typed.length > 5 ? 3 : typed.length > 1 ? 2 : 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= least) continue;
    const lower = candidate.toLowerCase();
    let slips = distance(typed, lower);
    // Two swapped letters are one slip.
    if (slips === 2 && letters(typed) === letters(lower)) slips = 1;
    if (slips < least) [best, least] = [candidate, slips];
  }
  return best;
}

/** "vertex 7", or "vertices a, b and 12 more". */
export function listVertices(data: { readonly names: readonly string[] | null }, vertices: readonly number[]): string {
  const shown = vertices.length > MOST_NAMES_LISTED ? vertices.slice(0, MOST_NAMES_LISTED - 1) : vertices;
  const names = shown.map((v) => (data.names ? mentioned(data.names[v]) : String(v + 1)));
  if (shown.length < vertices.length) names.push(`${vertices.length - shown.length} more`);
  return `${vertices.length === 1 ? 'vertex' : 'vertices'} ${listed(names, 'and')}`;
}
