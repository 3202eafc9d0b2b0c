// The one table of options. An entry's key is its name in the library, and the entry gives its flag, its help, its
// directive and the check of its value, so the command line, the library and the editor cannot disagree.
import {
  type Balance,
  BALANCES,
  COLUMNS,
  type NamedObjective,
  OBJECTIVE_NAMES,
  PART_NAMES,
  PART_NUMBERS,
  type PartName,
  PARTS,
  PERCENTAGE,
  PRIORITIES,
  REQUIREMENTS,
  SHARES,
  type Vertex,
  VERTEX_SETS,
  type VertexInPart,
  VERTICES_IN_PARTS,
} from './ruleTypes';
import { anyText, oneOf, quantity, SWITCH, type ValueType, wholeNumber } from './valueTypes';

export { OBJECTIVE_NAMES };
export type { Balance, NamedObjective, PartName, Vertex, VertexInPart };

export const ALGORITHMS = ['auto', 'paper'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export const EFFORTS = ['quick', 'normal', 'thorough'] as const;
export type Effort = (typeof EFFORTS)[number];

/** What is asked, as the user states it, in the file's units. Each rule is a directive, a flag and a library option. */
export interface Rules {
  /** The number of parts; `auto` is the fewest under `maxSize`, or with `minSize` alone the most above it. */
  readonly k?: number | 'auto';
  /** Each size is within this percentage of its target. */
  readonly tolerance?: number;
  readonly minSize?: number;
  readonly maxSize?: number;
  /** In order of priority. `cut` by default where there is a limit on sizes, else `heaviest`. */
  readonly objective?: readonly NamedObjective[];
  /** The percentage by which the first objective may be worse than the best found, to improve the next. */
  readonly slack?: number;
  /** Unequal targets, in the order of the parts. */
  readonly shares?: readonly number[];
  /** Further weights, each within its own tolerance. */
  readonly balance?: readonly Balance[];
  /** Each set is in one part. */
  readonly together?: readonly (readonly Vertex[])[];
  /** No two vertices of a set share a part. */
  readonly apart?: readonly (readonly Vertex[])[];
  /** Linear conditions on the sums of a part's columns. */
  readonly require?: readonly string[];
  /** The columns whose groups are split as little as possible. Earlier ones matter more. */
  readonly keepWhole?: readonly string[];
  /** Each vertex is the centre of its part, and pinned to it. */
  readonly centre?: readonly VertexInPart[];
  /** The column or the partition file that holds the plan to start from. */
  readonly initial?: string;
  /** `link` joins the components by added edges. It is the default for polygons, and `keep` for all else. */
  readonly islands?: 'link' | 'keep';
  /** Parts that hold their pinned vertices and no others. */
  readonly lock?: readonly number[];
  /** Names for parts. */
  readonly part?: readonly PartName[];
}

/** As a result and the library give them, where one objective or one column to keep whole stands without a list. */
export type PublicRules = Omit<Rules, 'objective' | 'keepWhole'> & {
  readonly objective?: NamedObjective | Rules['objective'];
  readonly keepWhole?: string | Rules['keepWhole'];
};

export function toPublicRules(rules: Rules): PublicRules {
  const { objective, keepWhole } = rules;
  return {
    ...rules,
    ...(objective?.length === 1 && { objective: objective[0] }),
    ...(keepWhole?.length === 1 && { keepWhole: keepWhole[0] }),
  };
}

/** Each rule that is given replaces the file's, whole; null removes it. */
export type RuleChanges = { readonly [Name in keyof Rules]: Rules[Name] | null };

/** How to search. */
export interface Method {
  /** `auto` by default. */
  readonly algorithm?: Algorithm;
  /** `normal` by default. */
  readonly effort?: Effort;
  /** In seconds. The first partition is always completed. */
  readonly timeLimit?: number;
  /** 1 by default. */
  readonly seed?: number;
  /** With a start: give up a little size rather than move many vertices. */
  readonly steady?: boolean;
  /** Record the paper's operations. */
  readonly trace?: boolean;
  /** How many threads may share the work. The result is the same for any number. */
  readonly threads?: number;
}

export interface Option<Value> {
  readonly flag: string;
  readonly short?: string;
  /** Stands for the value in the help. A switch has none. */
  readonly placeholder?: string;
  readonly help: string;
  readonly type: ValueType<Value>;
  /** Whether it may be given many times. Its value is then the list of all. */
  readonly repeats?: boolean;
}

export interface RuleOption<Value> extends Option<Value> {
  readonly directive: { readonly keyword: string; readonly usage: string; readonly meaning: string };
  /** The value that says no more than leaving the rule out. */
  readonly neutral?: Value;
}

export type OptionTable<Values> = { readonly [Name in keyof Required<Values>]: Option<Required<Values>[Name]> };

export type RuleName = keyof Rules;
export type RuleValue<Name extends RuleName> = Required<Rules>[Name];

const SIZE = quantity('a size, such as 1500');

/** A rule's directive has the name of its flag. */
function rule<Value>(option: Option<Value>, values: string, meaning: string, neutral?: Value): RuleOption<Value> {
  return { ...option, directive: { keyword: option.flag, usage: `@${option.flag} ${values}`, meaning }, neutral };
}

export const RULES: { readonly [Name in RuleName]: RuleOption<RuleValue<Name>> } = {
  k: rule(
    {
      flag: 'parts',
      short: 'k',
      placeholder: 'K|auto',
      type: PARTS,
      help: "the number of parts (default: the file's @parts); auto finds the fewest under --max-size, or the most above --min-size",
    },
    'K|auto',
    'the number of parts, a whole number from 1, or auto for the fewest under @max-size',
  ),
  tolerance: rule(
    { flag: 'tolerance', placeholder: 'P', type: PERCENTAGE, help: 'keep each size within P percent of its target' },
    'P%',
    'how far each size may be from its target, as a percentage from 0',
  ),
  minSize: rule(
    { flag: 'min-size', placeholder: 'N', type: SIZE, help: 'the least size of a part' },
    'N',
    "the least size of a part, in the weights' units",
  ),
  maxSize: rule(
    { flag: 'max-size', placeholder: 'N', type: SIZE, help: 'the greatest size of a part' },
    'N',
    "the greatest size of a part, in the weights' units",
  ),
  objective: rule(
    {
      flag: 'objective',
      placeholder: 'A,B,...',
      type: PRIORITIES,
      help: `what to make best, in order of priority: ${OBJECTIVE_NAMES.join(', ')} (default: cut with a limit on sizes, else heaviest)`,
    },
    'A, B, ...',
    `what to make best, in order of priority: ${OBJECTIVE_NAMES.join(', ')}`,
  ),
  slack: rule(
    {
      flag: 'slack',
      placeholder: 'P',
      type: PERCENTAGE,
      help: 'let the first objective be P percent worse than the best found, to improve the next',
    },
    'P%',
    'how much worse than the best found the first objective may be, as a percentage from 0',
    0,
  ),
  shares: rule(
    {
      flag: 'shares',
      placeholder: 'A,B,...',
      type: SHARES,
      help: 'unequal targets, in the order of the parts; this also gives k',
    },
    'A B ...',
    "each part's share of the total weight, as numbers above 0",
  ),
  balance: rule(
    {
      flag: 'balance',
      placeholder: 'NAME:P',
      type: BALANCES,
      repeats: true,
      help: "keep another weight (a column, or METIS's Nth) within P percent too",
    },
    'NAME P%',
    'another weight, by its column or its number, then how far each part may be from its target',
  ),
  together: rule(
    {
      flag: 'together',
      placeholder: 'A,B,...',
      type: VERTEX_SETS,
      repeats: true,
      help: 'put these vertices in one part',
    },
    'A, B, ...',
    'two or more vertices that must be in one part',
  ),
  apart: rule(
    {
      flag: 'apart',
      placeholder: 'A,B,...',
      type: VERTEX_SETS,
      repeats: true,
      help: 'put each of these vertices in a different part',
    },
    'A, B, ...',
    'two or more vertices that must each be in a different part',
  ),
  require: rule(
    {
      flag: 'require',
      placeholder: 'TEXT',
      type: REQUIREMENTS,
      repeats: true,
      help: 'a condition on the sums of a part\'s columns, such as "BVAP / VAP >= 50% in 9 parts"',
    },
    'CONDITION',
    "a condition on the sums of a part's columns, such as sources >= 1",
  ),
  centre: rule(
    {
      flag: 'centre',
      placeholder: 'VERTEX:PART',
      type: VERTICES_IN_PARTS,
      repeats: true,
      help: "make this vertex the part's centre, and pin it there",
    },
    'VERTEX PART',
    'a vertex, then the part whose centre it is, from 0',
  ),
  initial: rule(
    {
      flag: 'initial',
      placeholder: 'PLAN',
      type: anyText("a column's name or a file's"),
      help: 'start from this column, partition file or result, and stay near it',
    },
    'PLAN',
    'the column or the partition file that holds the plan to start from',
  ),
  keepWhole: rule(
    {
      flag: 'keep-whole',
      placeholder: 'COLUMN',
      type: COLUMNS,
      repeats: true,
      help: "split the column's groups as little as possible; earlier columns matter more",
    },
    'COLUMN',
    'the column whose groups, such as counties, are split as little as possible',
  ),
  islands: rule(
    {
      flag: 'islands',
      placeholder: 'link|keep',
      type: oneOf(['link', 'keep'] as const),
      help: 'link joins the components by added edges (default: link for polygons, else keep)',
    },
    'link|keep',
    'link, to join the components by added edges, or keep, to leave them apart',
  ),
  lock: rule(
    {
      flag: 'lock',
      placeholder: 'PART',
      type: PART_NUMBERS,
      repeats: true,
      help: 'let this part hold its pinned vertices and no others',
    },
    'PART',
    'a part that holds its pinned vertices and no others',
  ),
  part: rule(
    { flag: 'part', placeholder: 'PART:NAME', type: PART_NAMES, repeats: true, help: 'give a part a name' },
    'PART "NAME"',
    "a part's number, from 0, then its name, in quotation marks if it holds a space",
  ),
};

/** A fixed number of parts, as a setting has it. */
export const PART_COUNT = wholeNumber(1);

export const RULE_NAMES = Object.keys(RULES) as readonly RuleName[];

export const METHOD: OptionTable<Method> = {
  algorithm: {
    flag: 'algorithm',
    placeholder: 'NAME',
    help: 'auto (default), or paper for the published algorithms alone',
    type: oneOf(ALGORITHMS),
  },
  effort: { flag: 'effort', placeholder: 'LEVEL', help: 'quick, normal (default) or thorough', type: oneOf(EFFORTS) },
  timeLimit: {
    flag: 'time-limit',
    placeholder: 'SECONDS',
    help: 'stop then, with the best partition so far',
    type: quantity('a number of seconds', 's'),
  },
  seed: {
    flag: 'seed',
    placeholder: 'N',
    help: 'another seed gives another partition (default: 1)',
    type: wholeNumber(0, 2 ** 32 - 1),
  },
  steady: {
    flag: 'steady',
    help: 'with --initial, give up a little size rather than move many vertices',
    type: SWITCH,
  },
  threads: {
    flag: 'threads',
    placeholder: 'N',
    help: "how many threads may share the work (default: the machine's cores); the result is the same for any N",
    type: wholeNumber(1, 256),
  },
  trace: { flag: 'trace', help: "list the paper's operations, and the rule that stopped them", type: SWITCH },
};

/** The values among `values` that the table has an entry for, without those that are undefined. */
export function pickOptions<Values extends object>(table: OptionTable<Values>, values: NoInfer<Values>): Values {
  const entries = Object.entries(values).filter(([name, value]) => Object.hasOwn(table, name) && value !== undefined);
  return Object.fromEntries(entries) as Values;
}
