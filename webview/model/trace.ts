import type { GraphData } from '../../src/formats/graphData';
import type { Assignment } from '../../src/graph/partition';
import { RULE_NAMES, type RuleName, RULES } from '../../src/problem/options';
import type { TraceStep } from '../../src/solver/paper/trace';

const OPERATIONS: Record<TraceStep['operation'], string> = {
  start: 'Start',
  merge: 'Merge',
  pull: 'Pull',
  split: 'Split',
  'even-split': 'Even split',
  'bridge-1': 'Bridge-1',
  'bridge-2': 'Bridge-2',
  'bridge-3': 'Bridge-3',
  stop: 'Stop',
};

const ALGORITHMS: Record<TraceStep['algorithm'], string> = {
  'approx-3': 'Approx-3',
  'half-k': 'The k/2 algorithm',
  'approx-4': 'Approx-4',
  tree: 'The tree algorithm',
  chlebikova: 'Chlebíková’s algorithm',
};

/** The partition after a step. */
export function assignmentAt(n: number, steps: readonly TraceStep[], step: number): Assignment {
  const assignment = new Int32Array(n);
  for (const { assignment: start, moves } of steps.slice(0, step + 1)) {
    if (start) assignment.set(start);
    for (const [vertex, , to] of moves) assignment[vertex] = to;
  }
  return assignment;
}

/** "Pull", or "Stop (rule T0)" where the step names a rule or a branch. */
export function stepTitle({ operation, rule }: TraceStep): string {
  if (rule === undefined) return OPERATIONS[operation];
  return `${OPERATIONS[operation]} (${operation === 'stop' ? 'rule ' : ''}${rule})`;
}

export function algorithmName({ algorithm }: TraceStep): string {
  return ALGORITHMS[algorithm];
}

/** The rules that leave the paper's problem as it is. */
const HARMLESS: readonly RuleName[] = ['k', 'islands', 'part'];

/** What the text asks for and the paper's algorithms know nothing of: "the pins", "@tolerance". */
export function ignoredRules({ rules, pins }: Pick<GraphData, 'rules' | 'pins'>): string[] {
  const stated = RULE_NAMES.filter((name) => rules[name] !== undefined && !HARMLESS.includes(name));
  return [...(pins.length > 0 ? ['the pins'] : []), ...stated.map((name) => `@${RULES[name].directive.keyword}`)];
}
