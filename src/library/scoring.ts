// Scoring plans side by side. The library and the command line both run this.
import { columnsObstacle } from '../formats/export/formats';
import { parsePartitionFileName } from '../formats/partitions/fileName';
import { type Plan, planName } from '../formats/partitions/plan';
import type { Diagnostic } from '../formats/text/diagnostic';
import type { Rules } from '../problem/options';
import { EvenpartError } from './errors';
import type { Input } from './input';
import { type GivenPlan, type OpenedPlan, openPlan, type PlanOptions } from './plans';
import { withRules } from './rules';

export interface ScoreRequest {
  /** With the options in place of the file's rules, and with the initial plan. */
  readonly input: Input;
  readonly opened: readonly OpenedPlan[];
  /** No two have the same name. */
  readonly plans: readonly Plan[];
  readonly initial: Plan;
  readonly warnings: readonly Diagnostic[];
}

/** Each plan has the parts that it uses, whatever the rules ask. */
export function prepareScoring(
  given: Input,
  sources: readonly GivenPlan[],
  start: OpenedPlan | null,
  options: Rules & PlanOptions & { readonly columns?: 'all' | readonly string[] },
): ScoreRequest {
  const { unassigned, columns = [] } = options;
  const obstacle = columns === 'all' ? null : columnsObstacle(given.data, columns);
  if (obstacle !== null) throw new EvenpartError('no-such-column', obstacle);
  const opened = sources.map((source) =>
    openPlan(source, given.data, { k: parsePartitionFileName(source.path ?? '')?.k, unassigned }),
  );
  const plans = namedApart(opened.map(({ plan }) => plan));
  const initial = start?.plan ?? plans[0];
  const data = {
    ...given.data,
    initial: initial.assignment,
    rules: { initial: planName(initial), ...given.data.rules },
  };
  const { input, warnings } = withRules({ ...given, data }, { ...options, initial: undefined });
  const rules = { ...input.data.rules, initial: start ? input.data.rules.initial : undefined };
  return { input: { ...input, data: { ...input.data, rules } }, opened, plans, initial, warnings };
}

/** Two files of one name go by their paths, and any other twins by their places in the list. */
function namedApart(plans: readonly Plan[]): Plan[] {
  const isShared = (names: readonly string[], i: number) => names.some((name, j) => j !== i && name === names[i]);
  const short = plans.map(planName);
  const long = plans.map(({ origin }, i) => (origin.kind === 'file' && isShared(short, i) ? origin.path : short[i]));
  return plans.map((plan, i) => ({ ...plan, name: isShared(long, i) ? `${long[i]} ${i + 1}` : long[i] }));
}
