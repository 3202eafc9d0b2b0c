import { likelyMeant, listed, mentioned } from '../formats/text/wording';
import { READING } from '../problem/readingOptions';
import type { ValueType } from '../problem/valueTypes';
import { BAD_OPTION, EvenpartError, misuse } from './errors';

/** What an entry of the table of options has for checking a value. */
export interface Checked {
  readonly type: Pick<ValueType<unknown>, 'expected' | 'accepts'>;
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

/** Throws unless each of the options of the function `caller` is in `known` and has a value of its type. */
export function checkOptions(caller: string, options: unknown, known: Readonly<Record<string, Checked>>): void {
  if (!isRecord(options)) throw misuse(caller, 'its options as an object', options);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(known, name))
      throw new EvenpartError(BAD_OPTION, `${caller} has no option ${mentioned(name)}. ${adviceOn(name, known)}`);
    const { type } = known[name];
    if (value !== undefined && !type.accepts(value)) throw misuse(name, type.expected, value);
  }
}

/** The Nth weight of a METIS file may be given as a number. */
export function checkedReading<Options>(
  caller: string,
  options: Options,
  known: Readonly<Record<string, Checked>>,
): Options {
  const isNumbered = isRecord(options) && Number.isSafeInteger(options.weight);
  const given = isNumbered ? { ...options, weight: String(options.weight) } : options;
  checkOptions(caller, given, known);
  return given;
}

function adviceOn(name: string, known: object): string {
  if (Object.hasOwn(READING, name)) return 'Give it where the graph is read.';
  const meant = likelyMeant(name, Object.keys(known));
  return meant ? `Did you mean ${meant}?` : `It takes ${listed(Object.keys(known), 'and')}.`;
}
