import { parseArgs } from 'node:util';
import { likelyMeant, listed, mentioned } from '../formats/text/wording';
import { UsageError } from './errors';

export interface Option<T> {
  readonly short?: string;
  /** Completes "needs". Null for a flag, which takes no value. */
  readonly expected: string | null;
  /** Gives undefined for a bad value. */
  readonly parse: (text: string) => T | undefined;
}

type Values<Options> = { [Name in keyof Options]?: Options[Name] extends Option<infer T> ? T : never };

const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const LARGEST_SEED = 2 ** 32 - 1;

export const FLAG: Option<true> = { expected: null, parse: () => true };
export const FILE: Option<string> = { expected: 'a file name', parse: (text) => text || undefined };
export const WEIGHT: Option<string> = { expected: 'a name or a number', parse: (text) => text || undefined };
export const PARTS: Option<number> = {
  short: 'k',
  expected: 'a whole number from 1',
  parse: (text) => whole(text, 1, Number.MAX_SAFE_INTEGER),
};
export const SEED: Option<number> = {
  expected: `a whole number from 0 to ${LARGEST_SEED}`,
  parse: (text) => whole(text, 0, LARGEST_SEED),
};
export const SECONDS: Option<number> = {
  expected: 'a number of seconds',
  parse: (text) => decimal(text.replace(/s$/, '')),
};
export const PERCENT: Option<number> = {
  expected: 'a percentage, such as 3',
  parse: (text) => decimal(text.replace(/%$/, '')),
};

export function oneOf<Word extends string>(words: readonly Word[]): Option<Word> {
  return { expected: listed(words, 'or'), parse: (text) => words.find((word) => word === text.toLowerCase()) };
}

/** `operands` names the files that must be given. A last one that ends in "..." may be repeated. */
export function parseArguments<Options extends Record<string, Option<unknown>>>(
  args: string[],
  operands: readonly string[],
  options: Options,
): { files: string[]; values: Values<Options> } {
  const config = Object.entries(options).map(
    ([name, { short, expected }]) =>
      [name, { type: expected ? 'string' : 'boolean', ...(short && { short }) }] as const,
  );
  // Not strict, as Node's own messages suggest no spelling and name no expected value.
  const { tokens, positionals: files } = parseArgs({
    args,
    options: Object.fromEntries(config),
    strict: false,
    tokens: true,
  });
  const values: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName } = token;
    if (!Object.hasOwn(options, name)) {
      const meant = likelyMeant(name, Object.keys(options));
      throw new UsageError(`There is no option ${rawName}.${meant ? ` Did you mean --${meant}?` : ''}`);
    }
    values[name] = parseValue(options[name], rawName, token.value);
  }
  if (files.length < operands.length)
    throw new UsageError(`Expected ${listed(operands.slice(files.length), 'and').replace('...', '')}.`);
  if (files.length > operands.length && !operands.at(-1)?.endsWith('...')) {
    throw new UsageError(
      `Expected only ${listed(operands, 'and')}, but also found ${mentioned(files[operands.length])}.`,
    );
  }
  return { files, values: values as Values<Options> };
}

function parseValue<T>({ expected, parse }: Option<T>, name: string, text: string | undefined): T {
  if (expected === null && text !== undefined) throw new UsageError(`${name} takes no value.`);
  if (expected !== null && (text === undefined || text.startsWith('--')))
    throw new UsageError(`${name} needs ${expected}.`);
  // Node leaves the sign of "-k=4" in the value.
  const value = parse(text?.replace(/^=/, '') ?? '');
  if (value === undefined) throw new UsageError(`${name} needs ${expected ?? ''}, not ${mentioned(text ?? '')}.`);
  return value;
}

function whole(text: string, least: number, most: number): number | undefined {
  return /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined;
}

function decimal(text: string): number | undefined {
  return DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}
