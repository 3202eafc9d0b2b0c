import { type Diagnostic, FILE_START } from '../formats/text/diagnostic';
import { mentioned } from '../formats/text/wording';

/** The code of misuse, for which the command line exits with 2. */
export const BAD_OPTION = 'bad-option';

/** Misuse, bad input, or a problem that has no partition. */
export class EvenpartError extends Error {
  override readonly name = 'EvenpartError';

  /** `diagnostics` are all that was found in the file at fault, and `file` is its path, if it has one. */
  constructor(
    readonly code: string,
    message: string,
    readonly diagnostics: readonly Diagnostic[] = [],
    readonly file: string | null = null,
  ) {
    super(message);
  }
}

/** The error that the first error among `diagnostics` stands for. */
export function errorFrom(diagnostics: readonly Diagnostic[], file: string | null): EvenpartError {
  const { code, message, range } = diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics[0];
  const { line, character } = range.start;
  const place = range === FILE_START ? file : `${file === null ? 'line ' : `${file}:`}${line + 1}:${character + 1}`;
  return new EvenpartError(code, place === null ? message : `${place}: ${message}`, diagnostics, file);
}

export function misuse(name: string, expected: string, found: unknown): EvenpartError {
  return new EvenpartError(BAD_OPTION, `${name} needs ${expected}, not ${quoted(found)}.`);
}

const LONGEST_QUOTE = 60;

/** Any value, short enough for a message. */
export function quoted(value: unknown): string {
  if (typeof value === 'string') return mentioned(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a promise (await it first)';
  try {
    const text = JSON.stringify(value);
    return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  } catch {
    // It holds a circle or a BigInt.
    return 'this object';
  }
}
