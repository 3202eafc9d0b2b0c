// Every kind of objective. docs/architecture.md has the steps for adding one.
import type { Assignment } from '../../graph/partition';
import type { Setting } from '../setting';
import { change, type ChangeObjective } from './change';
import { compactness, type CompactnessObjective } from './compactness';
import { cut, type CutObjective } from './cut';
import { distance, type DistanceObjective } from './distance';
import type { ObjectiveKind } from './kind';
import { parts, type PartsObjective } from './parts';
import { heaviest, lightest, type SizeObjective, spread } from './sizes';
import { splitGroups, splits, type SplitsObjective } from './splits';

export interface ObjectiveByName {
  parts: PartsObjective;
  heaviest: SizeObjective<'heaviest'>;
  lightest: SizeObjective<'lightest'>;
  spread: SizeObjective<'spread'>;
  cut: CutObjective;
  change: ChangeObjective;
  distance: DistanceObjective<'distance'>;
  inertia: DistanceObjective<'inertia'>;
  compactness: CompactnessObjective;
  splits: SplitsObjective<'splits'>;
  'split-groups': SplitsObjective<'split-groups'>;
}

export type ObjectiveName = keyof ObjectiveByName;
/** Plain data, with all that its figure depends on. */
export type Objective = ObjectiveByName[ObjectiveName];

const KINDS: { readonly [Name in ObjectiveName]: ObjectiveKind<ObjectiveByName[Name]> } = {
  parts,
  heaviest,
  lightest,
  spread,
  cut,
  change,
  distance,
  inertia: distance,
  compactness,
  splits,
  'split-groups': splitGroups,
};

export function kindOf({ name }: Pick<Objective, 'name'>): ObjectiveKind<Objective> {
  return KINDS[name] as ObjectiveKind<Objective>;
}

/** Its figure for a plan of `setting.k` parts, in the graph's whole units. */
export function valueOf(objective: Objective, setting: Setting, assignment: Assignment): number {
  return kindOf(objective).measure(objective, setting, assignment);
}

/** Whether a greater value is better, so that a bound on it is an upper one. */
export function isMaximised(objective: Objective): boolean {
  return kindOf(objective).isMaximised(objective);
}

/** Which way a value gets worse. */
export function signOf(objective: Objective): 1 | -1 {
  return isMaximised(objective) ? -1 : 1;
}

export function isOnSizes(objective: Objective): objective is Extract<Objective, SizeObjective> {
  return 'equalShare' in objective;
}

export function columnOf(objective: Objective): string | undefined {
  return 'groups' in objective ? objective.groups.name : undefined;
}
