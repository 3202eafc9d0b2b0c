// The kinds of value that an option can have. Each reads a flag's or a directive's text, and checks a library's value.

export interface ValueType<Value> {
  /** Completes "needs". */
  readonly expected: string;
  /** Gives undefined for a bad text. */
  parse(text: string): Value | undefined;
  accepts(value: unknown): boolean;
  /** Where a directive's words are not simply the flag's text. */
  parseWords?(words: readonly string[]): Value | undefined;
  /** Turns the other forms that the library takes into a value, and leaves anything else as it is. */
  coerce?(value: unknown): unknown;
  /** As a directive has it. `quote` makes one word of a name. */
  print(value: Value, quote?: (name: string) => string): string;
  /** The words that it may be, for completion and for a guess at a misspelling. */
  readonly words?: readonly string[];
}

const DECIMAL = /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function wholeNumber(least: number, most?: number): ValueType<number> {
  const accepts = (value: unknown): boolean =>
    Number.isSafeInteger(value) && Number(value) >= least && Number(value) <= (most ?? Infinity);
  return {
    expected: `a whole number from ${least}${most === undefined ? '' : ` to ${most}`}`,
    parse: (text) => (/^\d+$/.test(text) && accepts(Number(text)) ? Number(text) : undefined),
    accepts,
    print: String,
  };
}

/** A number from 0, which may be typed with its unit. */
export function quantity(expected: string, unit = ''): ValueType<number> {
  const accepts = (value: unknown): boolean => Number.isFinite(value) && Number(value) >= 0;
  return {
    expected,
    parse(text) {
      const digits = unit && text.endsWith(unit) ? text.slice(0, -unit.length).trimEnd() : text;
      return DECIMAL.test(digits) && accepts(Number(digits)) ? Number(digits) : undefined;
    },
    accepts,
    print: (value) => `${value}${unit}`,
  };
}

export function oneOf<Word extends string>(words: readonly Word[]): ValueType<Word> {
  return {
    expected: words.join(', ').replace(/, (?!.*, )/, ' or '),
    parse: (text) => words.find((word) => word === text.toLowerCase()),
    accepts: (value) => words.some((word) => word === value),
    print: String,
    words,
  };
}

export function anyText(expected: string): ValueType<string> {
  return {
    expected,
    parse: (text) => text || undefined,
    accepts: (value) => typeof value === 'string' && value !== '',
    parseWords: (words) => (words.length === 1 && words[0] !== '' ? words[0] : undefined),
    print: (value, quote = String) => quote(value),
  };
}

/** A flag that takes no value. */
export const SWITCH: ValueType<boolean> = {
  expected: 'true or false',
  parse: () => true,
  accepts: (value) => typeof value === 'boolean',
  print: String,
};
