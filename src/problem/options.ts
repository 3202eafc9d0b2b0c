// The one table of options. An entry's key is its name in the library, and the entry gives its flag, its help, its
// directive and the check of its value, so the command line, the library and the editor cannot disagree.
import { anyText, oneOf, quantity, SWITCH, type ValueType, wholeNumber } from './valueTypes';

export const ALGORITHMS = ['auto', 'paper'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export const EFFORTS = ['quick', 'normal', 'thorough'] as const;
export type Effort = (typeof EFFORTS)[number];

/** What is asked, as the user states it. Each rule is a directive, a flag and a library option. */
export interface Rules {
  /** The number of parts. */
  readonly k?: number;
  /** The percentage by which the size may exceed the best found, to lower the cut. */
  readonly slack?: number;
}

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
}

/** How to read a file. */
export interface ReadingOptions {
  /** The vertex weight to balance: an attribute's name, the number of a METIS weight, `population` or `none`. */
  readonly weight?: string;
}

export interface Option<Value> {
  readonly flag: string;
  readonly short?: string;
  /** Stands for the value in the help. A switch has none. */
  readonly placeholder?: string;
  readonly help: string;
  readonly type: ValueType<Value>;
}

export interface RuleOption<Value> extends Option<Value> {
  readonly directive: { readonly keyword: string; readonly usage: string; readonly meaning: string };
  /** The value that says no more than leaving the rule out. */
  readonly neutral?: Value;
}

export type OptionTable<Values> = { readonly [Name in keyof Required<Values>]: Option<Required<Values>[Name]> };

export type RuleName = keyof Rules;
export type RuleValue<Name extends RuleName> = Required<Rules>[Name];

const PERCENTAGE = quantity('a percentage, such as 3', '%');

export const RULES: { readonly [Name in RuleName]: RuleOption<RuleValue<Name>> } = {
  k: {
    flag: 'parts',
    short: 'k',
    placeholder: 'K',
    help: "the number of parts (default: the file's @parts)",
    type: wholeNumber(1),
    directive: { keyword: 'parts', usage: '@parts K', meaning: 'the number of parts, a whole number from 1' },
  },
  slack: {
    flag: 'slack',
    placeholder: 'P',
    help: 'let the size exceed the best found by P percent, to lower the cut',
    type: PERCENTAGE,
    neutral: 0,
    directive: {
      keyword: 'slack',
      usage: '@slack P%',
      meaning: 'how far the size may exceed the best found, as a percentage from 0',
    },
  },
};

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
  trace: { flag: 'trace', help: "list the paper's operations, and the rule that stopped them", type: SWITCH },
};

export const READING: OptionTable<ReadingOptions> = {
  weight: {
    flag: 'weight',
    placeholder: 'NAME|N',
    help: 'the vertex weight to balance: an attribute\'s name, the Nth weight of a METIS file, "population" for a .population file, or "none"',
    type: anyText('a name or a number'),
  },
};

/** The directive that states a rule, such as "@slack 3%". */
export function ruleDirective<Name extends RuleName>(name: Name, value: RuleValue<Name>): string {
  const { directive, type } = RULES[name];
  return `@${directive.keyword} ${type.print(value)}`;
}

/** The values among `values` that the table has an entry for, without those that are undefined. */
export function pickOptions<Values extends object>(table: OptionTable<Values>, values: NoInfer<Values>): Values {
  const entries = Object.entries(values).filter(([name, value]) => Object.hasOwn(table, name) && value !== undefined);
  return Object.fromEntries(entries) as Values;
}
