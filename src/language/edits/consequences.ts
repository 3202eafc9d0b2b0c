import type { RuleChanges, Rules } from '../../problem/options';
import { statedAim } from '../../problem/poseObjectives';
import { unlimitedObjective, USUAL_TOLERANCE } from '../../report/objectiveChoices';

export function afterChanges(rules: Rules, changes: RuleChanges): Rules {
  return Object.fromEntries(Object.entries({ ...rules, ...changes }).filter(([, value]) => value !== null));
}

/** A change that the user chose, with those that keep the other rules from contradicting it. */
export function withConsequences(rules: Rules, changes: RuleChanges): RuleChanges {
  const tolerance = changes.objective && unlimitedObjective(afterChanges(rules, changes)) ? USUAL_TOLERANCE : undefined;
  const limited = { ...changes, ...(tolerance && { tolerance }) };
  const after = afterChanges(rules, limited);
  const isSlackRefused = Boolean(after.slack) && statedAim(after) === 'cut';
  return {
    ...limited,
    // Slack needs an objective before the cut, and the newer of the two counts.
    ...(isSlackRefused && (changes.slack ? { objective: ['heaviest'] } : { slack: null })),
    ...(changes.shares && rules.k !== undefined && { k: changes.shares.length }),
  };
}
