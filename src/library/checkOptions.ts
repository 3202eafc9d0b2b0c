import { likelyMeant, listed, mentioned } from '../formats/text/wording';
import { RULES } from '../problem/options';
import { READING } from '../problem/readingOptions';
import type { ValueType } from '../problem/valueTypes';
import { BAD_OPTION, EvenpartError, misuse } from './errors';

const SYNONYMS = new Map([
  [RULES.k.flag, 'k'],
  ['center', 'centre'],
]);

/** What an entry of the table of options has for checking a value. */
export interface Checked {
  readonly type: Pick<ValueType<unknown>, 'expected' | 'accepts' | 'coerce'>;
}

/** For an option that only the library has. */
export function anything(expected: string, accepts: (value: unknown) => boolean): Checked {
  return { type: { expected, accepts } };
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !isList(value);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** The options of the function `caller`, each in its one form. Throws unless all are in `known` and of their types. */
export function checkedOptions<Options>(
  caller: string,
  options: Options,
  known: Readonly<Record<string, Checked>>,
): Options {
  if (!isRecord(options)) throw misuse(caller, 'its options as an object', options);
  const entries = Object.entries(options).map(([given, value]) => {
    const synonym = SYNONYMS.get(given);
    const name = synonym && options[synonym] === undefined ? synonym : given;
    if (!Object.hasOwn(known, name))
      throw new EvenpartError(BAD_OPTION, `${caller} has no option ${mentioned(given)}. ${adviceOn(name, known)}`);
    const { type } = known[name];
    const coerced = type.coerce?.(value) ?? value;
    if (value !== undefined && !type.accepts(coerced)) throw misuse(given, type.expected, value);
    return [name, coerced];
  });
  return Object.fromEntries(entries) as Options;
}

function adviceOn(name: string, known: object): string {
  if (Object.hasOwn(READING, name)) return 'Give it where the graph is read.';
  const meant = likelyMeant(name, Object.keys(known));
  return meant ? `Did you mean ${meant}?` : `It takes ${listed(Object.keys(known), 'and')}.`;
}
