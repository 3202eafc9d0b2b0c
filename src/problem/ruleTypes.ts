// The values of the rules that are more than one number or word.
import { anyText, oneOf, quantity, type ValueType, wholeNumber } from './valueTypes';

/** A vertex's index, from 0, or its name. Where vertices have no names, a text is the number that counts from 1. */
export type Vertex = number | string;

export interface Balance {
  /** A column's name, or the number of a METIS weight. */
  readonly weight: string;
  /** In percent. */
  readonly tolerance: number;
}

export interface PartName {
  readonly part: number;
  readonly name: string;
}

export interface VertexInPart {
  readonly vertex: Vertex;
  readonly part: number;
}

export const OBJECTIVE_NAMES = [
  'heaviest',
  'lightest',
  'spread',
  'cut',
  'change',
  'distance',
  'inertia',
  'compactness',
  'splits',
  'split-groups',
] as const;
export type NamedObjective = (typeof OBJECTIVE_NAMES)[number];

export const PERCENTAGE = quantity('a percentage, such as 3', '%');
const COUNT = wholeNumber(1);
const PART = wholeNumber(0, 2 ** 31 - 1);
const NUMBER = quantity('a number');

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isListOf = (value: unknown, accepts: (item: unknown) => boolean): value is unknown[] =>
  Array.isArray(value) && Array.from(value).every(accepts);

export const PARTS: ValueType<number | 'auto'> = {
  expected: `${COUNT.expected}, or auto`,
  parse: (text) => (text.toLowerCase() === 'auto' ? 'auto' : COUNT.parse(text)),
  accepts: (value) => value === 'auto' || COUNT.accepts(value),
  print: String,
  words: ['auto'],
};

/** Beyond these, size / share could leave the range of a float. */
const isShare = (value: unknown): boolean => typeof value === 'number' && value >= 1e-15 && value <= 1e18;

export const SHARES: ValueType<readonly number[]> = {
  expected: 'a number above 0 for each part, such as 2,1,1',
  parse(text) {
    const shares = text
      .trim()
      .split(/\s*[,:]\s*|\s+/)
      .map((word) => NUMBER.parse(word) ?? NaN);
    return shares.every(isShare) ? shares : undefined;
  },
  accepts: (value) => isListOf(value, isShare) && value.length > 0,
  coerce: (value) => (isText(value) ? (SHARES.parse(value) ?? value) : value),
  print: (shares) => shares.join(' '),
};

/** A rule that may be repeated. Each flag or directive gives a list of one item, and the lists are joined. */
function repeated<Item>(
  item: Omit<ValueType<Item>, 'coerce'>,
  /** For the library, which may give all the items as one object. */
  fromEntry?: (key: string, value: unknown) => unknown,
): ValueType<readonly Item[]> {
  const listOf = (value: Item | undefined) => (value === undefined ? undefined : [value]);
  return {
    expected: item.expected,
    parse: (text) => listOf(item.parse(text)),
    parseWords: (words) => listOf(item.parseWords ? item.parseWords(words) : item.parse(words.join(' '))),
    accepts: (value) => isListOf(value, (one) => item.accepts(one)),
    coerce(value) {
      const given = item.accepts(value) || isText(value) ? [value] : value;
      if (fromEntry && isRecord(given)) return Object.entries(given).map(([key, one]) => fromEntry(key, one));
      return Array.isArray(given) ? given.map((one: unknown) => (isText(one) ? (item.parse(one) ?? one) : one)) : given;
    },
    print: (items, quote) => items.map((one) => item.print(one, quote)).join('\n'),
  };
}

function toBalance(words: readonly string[]): Balance | undefined {
  const tolerance = words.length === 2 && words[0] !== '' ? PERCENTAGE.parse(words[1]) : undefined;
  return tolerance === undefined ? undefined : { weight: words[0], tolerance };
}

export const BALANCES = repeated<Balance>(
  {
    expected: 'a weight and a percentage, such as VAP:5',
    parse: (text) => toBalance(text.split(/:(?!.*:)/)),
    parseWords: toBalance,
    accepts: (value) => isRecord(value) && isText(value.weight) && PERCENTAGE.accepts(value.tolerance),
    print: ({ weight, tolerance }, quote = String) => `${quote(weight)} ${PERCENTAGE.print(tolerance)}`,
  },
  (weight, tolerance) => ({ weight, tolerance }),
);

function toPartName(words: readonly string[]): PartName | undefined {
  const part = words.length === 2 && words[1].trim() !== '' ? PART.parse(words[0]) : undefined;
  return part === undefined ? undefined : { part, name: words[1] };
}

export const PART_NAMES = repeated<PartName>(
  {
    expected: 'a part and its name, such as 0:North',
    parse: (text) => toPartName(text.split(/(?<!:.*):/)),
    parseWords: toPartName,
    accepts: (value) => isRecord(value) && PART.accepts(value.part) && isText(value.name),
    print: ({ part, name }, quote = String) => `${part} ${quote(name)}`,
  },
  (part, name) => ({ part: Number(part), name }),
);

export const PART_NUMBERS = repeated({ ...PART, expected: "a part's number, from 0" });

const isVertex = (value: unknown): boolean => isText(value) || Number.isSafeInteger(value);
const isVertexSet = (value: unknown): boolean => isListOf(value, isVertex) && value.length > 1;

/** A directive's vertices are read as those of a pin are, since each has a place in the text. */
export const VERTEX_SETS = repeated<readonly Vertex[]>({
  expected: 'two or more vertices, such as a,b',
  parse(text) {
    const names = text.split(',').map((name) => name.trim());
    return isVertexSet(names) ? names : undefined;
  },
  accepts: isVertexSet,
  print: (vertices, quote = String) => vertices.map((v) => quote(typeof v === 'number' ? String(v + 1) : v)).join(', '),
});

function toVertexInPart(words: readonly string[]): VertexInPart | undefined {
  const part = words.length === 2 && words[0] !== '' ? PART.parse(words[1]) : undefined;
  return part === undefined ? undefined : { vertex: words[0], part };
}

export const VERTICES_IN_PARTS = repeated<VertexInPart>(
  {
    expected: "a vertex and a part's number, such as a:2",
    parse: (text) => toVertexInPart(text.split(/:(?!.*:)/)),
    parseWords: toVertexInPart,
    accepts: (value) => isRecord(value) && isVertex(value.vertex) && PART.accepts(value.part),
    print: ({ vertex, part }, quote = String) =>
      `${quote(typeof vertex === 'number' ? String(vertex + 1) : vertex)} ${part}`,
  },
  (vertex, part) => ({ vertex, part }),
);

export const COLUMNS = repeated(anyText("a column's name"));

/** Each is kept as it was typed. `parseRequirement` reads it, and says where it is at fault. */
export const REQUIREMENTS = repeated<string>({
  expected: 'a condition, such as "sources >= 1"',
  parse: (text) => text.trim() || undefined,
  accepts: isText,
  print: String,
});

const OBJECTIVE = oneOf(OBJECTIVE_NAMES);
const isPriority = (value: unknown): boolean =>
  isListOf(value, (name) => OBJECTIVE.accepts(name)) && value.length > 0 && new Set(value).size === value.length;

export const PRIORITIES: ValueType<readonly NamedObjective[]> = {
  expected: `${OBJECTIVE.expected}, or several in order of priority`,
  parse(text) {
    const names = text
      .trim()
      .split(/\s*,\s*|\s+/)
      .map((word) => OBJECTIVE.parse(word));
    return isPriority(names) ? names.filter((name) => name !== undefined) : undefined;
  },
  accepts: isPriority,
  coerce: (value) => (isText(value) ? (PRIORITIES.parse(value) ?? value) : value),
  print: (names) => names.join(', '),
  words: OBJECTIVE_NAMES,
};
