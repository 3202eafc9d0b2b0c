import type { GraphData } from '../../formats/graphData';
import { type RuleChanges, RULES, type RuleName, type Rules } from '../../problem/options';
import type { Place } from '../../problem/requirement';

export interface RuleFix {
  readonly title: string;
  readonly rules: RuleChanges;
}

export interface RuleFault {
  readonly code:
    | 'conflicting-rules'
    | 'no-such-column'
    | 'bad-column'
    | 'unknown-vertex'
    | 'no-such-part'
    | 'bad-condition'
    | 'missing-data'
    | 'no-groups';
  readonly severity: 'error' | 'warning';
  readonly rule: RuleName;
  /** Which item of a rule that repeats. */
  readonly item: number;
  /** Where in that item's text, if not all of it is at fault. */
  readonly within?: Place;
  readonly message: string;
  readonly fixes: readonly RuleFix[];
}

export interface Checker {
  readonly data: GraphData;
  readonly rules: Rules;
  /** The rule as the user gave it, a directive or a flag; or one to add, in the way that they gave `like`. */
  readonly spelt: (name: RuleName, like?: RuleName) => string;
  readonly add: (rule: RuleName, details: Pick<RuleFault, 'message'> & Partial<RuleFault>) => void;
}

export function removing(name: RuleName): RuleFix {
  return { title: `Remove @${RULES[name].flag}`, rules: { [name]: null } };
}

export function removingLine(name: RuleName, items: readonly unknown[], item: number): RuleFix {
  return { title: 'Remove this line', rules: { [name]: items.toSpliced(item, 1) } };
}
