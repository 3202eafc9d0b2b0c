import { READING, type ReadingOptions } from '../../problem/readingOptions';

export type ReadingOption = keyof ReadingOptions;

/** Text in quotation marks is the user's own, and may hold anything. */
const CLAUSE = /(?:"[^"]*"|[^.;]|[.;](?!\s|$))+[.;]?/g;
const FLAG = /"[^"]*"|--([a-z-]+)/g;

/** A message without its advice on flags, and the options that they stand for, which an editor offers as actions. */
export function withoutFlags(message: string): { message: string; options: ReadingOption[] } {
  const optionsIn = (text: string): ReadingOption[] =>
    Array.from(text.matchAll(FLAG)).flatMap(([, flag]) =>
      (Object.keys(READING) as ReadingOption[]).filter((option) => READING[option].flag === flag),
    );
  const options = [...new Set(optionsIn(message))];
  if (options.length === 0) return { message, options };
  const kept = (message.replace(/ \(--[a-z-]+\)/g, '').match(CLAUSE) ?? []).filter(
    (clause) => optionsIn(clause).length === 0,
  );
  return {
    message:
      kept
        .join('')
        .trim()
        .replace(/;(?=$| \p{Lu})/gu, '.') || message,
    options,
  };
}
