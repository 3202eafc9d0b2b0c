import { parseArgs } from 'node:util';
import { likelyMeant, listed, mentioned } from '../formats/text/wording';
import type { Option } from '../problem/options';
import { usageError } from './errors';

export type Flags = Readonly<Record<string, Option<unknown>>>;

export type FlagValues<Table> = { [Name in keyof Table]?: Table[Name] extends Option<infer Value> ? Value : never };

/** `operands` names the files that must be given. A last one that ends in "..." may be repeated. */
export function parseArguments<Table extends Flags>(
  given: string[],
  operands: readonly string[],
  table: Table,
): { files: string[]; values: FlagValues<Table> } {
  const args = given.map((word) => word.replace(/^--center(?==|$)/, '--centre'));
  const config = Object.values(table).map(
    ({ flag, short, placeholder }) =>
      [flag, { type: placeholder ? 'string' : 'boolean', ...(short && { short }) }] as const,
  );
  // Not strict, as Node's own messages suggest no spelling and name no expected value.
  const { tokens, positionals: files } = parseArgs({
    args,
    options: Object.fromEntries(config),
    strict: false,
    tokens: true,
  });
  const nameOfFlag = new Map(Object.entries(table).map(([name, { flag }]) => [flag, name]));
  const values: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const name = nameOfFlag.get(token.name);
    if (name === undefined) {
      const meant = likelyMeant(token.name, [...nameOfFlag.keys()]);
      throw usageError(`There is no option ${token.rawName}.${meant ? ` Did you mean --${meant}?` : ''}`);
    }
    const value = parseValue(table[name], token.rawName, token.value);
    values[name] = table[name].repeats ? [values[name] ?? [], value].flat() : value;
  }
  if (files.length < operands.length)
    throw usageError(`Expected ${listed(operands.slice(files.length), 'and').replace('...', '')}.`);
  if (files.length > operands.length && !operands.at(-1)?.endsWith('...'))
    throw usageError(`Expected only ${listed(operands, 'and')}, but also found ${mentioned(files[operands.length])}.`);
  return { files, values: values as FlagValues<Table> };
}

function parseValue({ placeholder, type }: Option<unknown>, flag: string, text: string | undefined): unknown {
  if (!placeholder && text !== undefined) throw usageError(`${flag} takes no value.`);
  if (placeholder && (text === undefined || text.startsWith('--'))) throw usageError(`${flag} needs ${type.expected}.`);
  // Node leaves the sign of "-k=4" in the value.
  const value = type.parse(text?.replace(/^=/, '') ?? '');
  if (value === undefined) throw usageError(`${flag} needs ${type.expected}, not ${mentioned(text ?? '')}.`);
  return value;
}
