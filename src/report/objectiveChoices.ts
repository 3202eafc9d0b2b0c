// The objectives as a user chooses among them, and what each needs of the other rules.
import type { NamedObjective, Rules } from '../problem/options';
import { statedAim } from '../problem/poseObjectives';

interface ObjectiveChoice {
  /** An answer to "What matters most?" */
  readonly answer: string;
  /** Completes "The best plan has". */
  readonly meaning: string;
  readonly needs?: 'initial' | 'keepWhole';
}

export const OBJECTIVE_CHOICES: Readonly<Record<NamedObjective, ObjectiveChoice>> = {
  heaviest: { answer: 'Even sizes', meaning: 'the least heaviest part' },
  cut: { answer: 'A small cut', meaning: 'the least cut' },
  compactness: {
    answer: 'Compact shapes',
    meaning: "the greatest harmonic mean of the parts' Polsby-Popper scores",
  },
  change: {
    answer: 'Little change to a plan',
    meaning: 'the least weight in another part than in the @initial plan',
    needs: 'initial',
  },
  distance: {
    answer: 'Short trips to a centre',
    meaning: "the least sum of weight times distance to the part's centre",
  },
  inertia: {
    answer: 'Few long trips to a centre',
    meaning: "the least sum of weight times squared distance to the part's centre",
  },
  splits: {
    answer: 'Few splits of groups',
    meaning: 'the fewest splits of the groups of @keep-whole, where a group in three parts counts twice',
    needs: 'keepWhole',
  },
  'split-groups': {
    answer: 'Few groups that are split',
    meaning: 'the fewest groups of @keep-whole that touch more than one part',
    needs: 'keepWhole',
  },
  lightest: { answer: 'No part too light', meaning: 'the greatest lightest part' },
  spread: {
    answer: 'A narrow range of sizes',
    meaning: 'the least difference between the heaviest and the lightest part',
  },
};

/** In percent, where a limit must be added and the user has named none. */
export const USUAL_TOLERANCE = 5;

const ON_SIZES: readonly NamedObjective[] = ['heaviest', 'lightest', 'spread'];

export function sizeLimitIn(rules: Rules): 'tolerance' | 'minSize' | 'maxSize' | undefined {
  return (['tolerance', 'minSize', 'maxSize'] as const).find((name) => rules[name] !== undefined);
}

/** The first objective that would be free to make parts of any size. The cut alone may be. */
export function unlimitedObjective(rules: Rules): NamedObjective | undefined {
  const first = sizeLimitIn(rules) ? undefined : rules.objective?.find((name) => name !== 'cut');
  return first && ON_SIZES.includes(first) ? undefined : first;
}

/** The rules that the named objectives need, and that are not given. */
export function lackingRules(rules: Rules): ('initial' | 'keepWhole')[] {
  const needed = new Set(rules.objective?.flatMap((name) => OBJECTIVE_CHOICES[name].needs ?? []));
  return [...needed].filter((name) => rules[name] === undefined);
}

/** Those that are named, or else the one that comes first unasked. Groups to keep whole precede a lone cut. */
export function namedObjectives(rules: Rules): readonly NamedObjective[] {
  const named = rules.objective ?? [statedAim(rules)];
  return rules.keepWhole && named.join() === 'cut' ? ['splits'] : named;
}
