// What a local search follows move by move: the objectives that are not about sizes, and the rules on sets.
import { apartTracking, togetherTracking } from './constraints/sets';
import { changeTracking, type ChangeTerm } from './objectives/change';
import { compactnessTracking } from './objectives/compactness';
import { type DistanceTerm, distanceTermOf, distanceTracking } from './objectives/distance';
import type { Objective, ObjectiveByName, ObjectiveName } from './objectives/objectives';
import type { SizeObjectiveName } from './objectives/sizes';
import { groupsAsSets, splitGroupsTracking, splitsTracking } from './objectives/splits';
import type { Outlines } from './outlines';
import type { Setting } from './setting';
import type { Tracking } from './tracking/tracker';
import type { VertexSets } from './tracking/vertexSets';

export interface TermData {
  change: ChangeTerm;
  distance: DistanceTerm;
  inertia: DistanceTerm;
  compactness: Outlines;
  splits: VertexSets;
  'split-groups': VertexSets;
  together: VertexSets;
  apart: VertexSets;
}

/** Sizes and the number of parts are pursued as limits, and the search's own partition keeps the cut. */
type TrackedName = Exclude<ObjectiveName, SizeObjectiveName | 'parts' | 'cut'>;

export type Term = { [Name in keyof TermData]: { readonly name: Name; readonly data: TermData[Name] } }[keyof TermData];

const TERMS: {
  readonly [Name in TrackedName]: (objective: ObjectiveByName[Name], setting: Setting) => TermData[Name];
} = {
  change: ({ initial }, { graph }) => ({ initial, weights: graph.weights }),
  distance: distanceTermOf,
  inertia: distanceTermOf,
  compactness: ({ outlines }) => outlines,
  splits: groupsAsSets,
  'split-groups': groupsAsSets,
};

const TRACKINGS: { readonly [Name in keyof TermData]: Tracking<TermData[Name]> } = {
  change: changeTracking,
  distance: distanceTracking,
  inertia: distanceTracking,
  compactness: compactnessTracking,
  splits: splitsTracking,
  'split-groups': splitGroupsTracking,
  together: togetherTracking,
  apart: apartTracking,
};

/** Null for an objective that has none. */
export function termOf(objective: Objective, setting: Setting): Term | null {
  if (!Object.hasOwn(TERMS, objective.name)) return null;
  const make = TERMS[objective.name as TrackedName] as (objective: Objective, setting: Setting) => Term['data'];
  return { name: objective.name, data: make(objective, setting) } as Term;
}

export function trackingOf({ name }: Term): Tracking<Term['data']> {
  return TRACKINGS[name] as Tracking<Term['data']>;
}
