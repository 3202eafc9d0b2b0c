// Columns that the user names.
import { ImportError } from '../text/importError';
import { likelyMeant, listed, listSome, mentioned } from '../text/wording';

const MOST_FLAGS = 3;

/** The column with that title, in any letter case; -1 if there is none. */
export function findTitle(titles: readonly string[], name: string): number {
  const exact = titles.indexOf(name);
  return exact >= 0 ? exact : titles.findIndex((title) => title.toLowerCase() === name.toLowerCase());
}

/** The same, or else by its number from 1. */
export function findColumn(titles: readonly string[], name: string): number {
  const column = findTitle(titles, name);
  return column < 0 && /^[1-9]\d*$/.test(name) && Number(name) <= titles.length ? Number(name) - 1 : column;
}

/** `opening` is such as "The table has no column". */
export function noSuchColumn(opening: string, name: string, titles: readonly string[]): ImportError {
  const meant = likelyMeant(name, titles);
  const advice = meant
    ? ` Did you mean ${mentioned(meant)}?`
    : titles.length > 0
      ? ` Choose from ${listSome(titles, 'or')}.`
      : '';
  return new ImportError('no-such-column', `${opening} ${mentioned(name)}.${advice}`, 0);
}

/** Such as "--ends a,b or --ends a,c". */
export function flagsFor(flag: string, titles: readonly string[], pairs: readonly (readonly number[])[]): string {
  const flags = pairs.slice(0, MOST_FLAGS).map((pair) => {
    const value = pair.map((column) => (titles[column].includes(',') ? column + 1 : titles[column])).join(',');
    return `--${flag} ${/^[\w,.]+$/.test(value) ? value : mentioned(value)}`;
  });
  return listed(flags, 'or');
}
