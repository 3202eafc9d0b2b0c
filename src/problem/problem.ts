import type { Link } from '../graph/links';
import type { Assignment, Pin } from '../graph/partition';
import { type Constraints, kindsOf } from './constraints/constraints';
import type { Objective, ObjectiveName } from './objectives/objectives';
import type { Groups } from './objectives/splits';
import type { NamedObjective } from './options';
import type { Setting } from './setting';

/**
 * All that is asked of a partition, in the graph's whole numbers. Plain data, so it can cross processes. Under
 * `-k auto`, `k` is only what the total weight suggests: the solution says how many parts there are.
 */
export interface Problem extends Setting {
  /** The edges of the graph that were added to join its components. */
  readonly links: readonly Link[];
  readonly constraints: Constraints;
  /** In order of priority, the implied ones too. The cut is always among them, and `parts` can only be first. */
  readonly objectives: readonly Objective[];
  /** The first objective that was named, or the default. */
  readonly aim: NamedObjective;
  /** The percentage by which the aim may be worse than the best found, to improve the next objective. */
  readonly slack: number;
  /** Each is among the pins too. */
  readonly centres: readonly Pin[];
  /** The plan to start from and stay near. Its parts may be empty or in pieces, and vertices may have none. */
  readonly initial: Assignment | null;
}

/** Whether the number of parts is to be found, and which is best. */
export function autoPartsOf({ objectives: [first] }: Pick<Problem, 'objectives'>): 'fewest' | 'most' | null {
  return first.name === 'parts' ? first.best : null;
}

/** The place in `objectives` of the one that a result leads with: the number of parts if that is to be found, else the aim. */
export function headlineIndex(problem: Problem): number {
  return autoPartsOf(problem) ? 0 : aimIndex(problem);
}

export function aimIndex({ objectives, aim }: Problem): number {
  return objectives.findIndex(({ name }) => name === aim);
}

export function headlineOf(problem: Problem): Objective {
  return problem.objectives[headlineIndex(problem)];
}

export function findObjective<Name extends ObjectiveName>(
  { objectives }: Pick<Problem, 'objectives'>,
  ...names: Name[]
): Extract<Objective, { name: Name }> | undefined {
  return objectives.find((objective): objective is Extract<Objective, { name: Name }> =>
    names.some((name) => name === objective.name),
  );
}

/** Those of the first column to keep whole. */
export function firstGroupsOf(problem: Problem): Groups | null {
  return findObjective(problem, 'splits')?.groups ?? null;
}

/** Whether it asks for the least heaviest part and then the cut, with at most pins and slack. */
export function isPlain({ objectives, shares, constraints }: Problem): boolean {
  const hasRules = shares !== null || kindsOf(constraints).some((kind) => kind !== 'pins');
  return !hasRules && objectives.length === 2 && objectives[0].name === 'heaviest';
}

/** The same problem for a fixed number of parts. */
export function withParts(problem: Problem, k: number): Problem {
  return { ...problem, k, objectives: problem.objectives.filter(({ name }) => name !== 'parts') };
}

export function withConstraints(problem: Problem, changes: Partial<Constraints>): Problem {
  return { ...problem, constraints: { ...problem.constraints, ...changes } };
}
