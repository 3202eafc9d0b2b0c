// What the phases for groups begin with: the objective that they pursue, and the best plan so far.
import type { Assignment } from '../../graph/partition';
import { autoPartsOf, findObjective } from '../../problem/problem';
import type { VertexSets } from '../../problem/tracking/vertexSets';
import { coarsenAll } from '../annealing/vCycle';
import { type Instance, isRanked } from '../instance/instance';
import { TrackedPartition } from '../instance/trackedPartition';
import type { Pausable } from '../kernel/context';
import { needsPolish } from '../phases/polish';
import { stageInstance } from '../phases/stages';
import { CLUSTERS } from '../presets/clusters';
import type { Search } from '../search';

export interface Goal {
  readonly name: 'splits' | 'split-groups';
  readonly data: VertexSets;
  /** The steps without a gain after which so few groups have surely settled. */
  readonly patience: number;
  readonly isProved: () => boolean;
}

/** The objective at this place in the instance's rating, if it is on groups. */
export function goalOf({ incumbent, posed, preset }: Search, { criteria }: Instance, place: number): Goal | null {
  const { term, objective = 0 } = criteria.filter(isRanked).at(place - 1) ?? {};
  if (term?.name !== 'splits' && term?.name !== 'split-groups') return null;
  const i = objective + (autoPartsOf(posed) ? 1 : 0);
  const isProved = () => !incumbent.best || incumbent.best.values[i] <= (incumbent.boundOn(i, incumbent.best) ?? 0);
  return { ...term, patience: preset.stepsPerVertexPair * term.data.sizes.length ** 2, isProved };
}

/** The stage's instance and the best plan, if it has a goal at this place. */
export function bestPlan(search: Search, place: number): { instance: Instance; part: Assignment } | null {
  const { incumbent, posed } = search;
  // Making an instance takes a while on a large graph, so the cheap questions come first.
  if (!incumbent.best || !findObjective(posed, 'splits', 'split-groups') || !needsPolish(search)) return null;
  const instance = stageInstance(search);
  return goalOf(search, instance, place) && { instance, part: search.lower(incumbent.best.part) };
}

/** The same plan on a level that is small enough for many trees, and the way back from there. */
export function* coarsened(
  { context }: Search,
  { instance, part }: { instance: Instance; part: Assignment },
): Pausable<{ plan: TrackedPartition; lift: (coarse: Assignment) => Assignment }> {
  const levels = yield* coarsenAll(
    context,
    instance,
    [part],
    CLUSTERS.vertices + CLUSTERS.verticesPerPart * instance.k,
  );
  const coarsest = levels[levels.length - 1];
  const imageOf = levels.reduce(
    (images, { clusterOf }) => (clusterOf ? images.map((v) => clusterOf[v]) : images),
    part.map((_, v) => v),
  );
  const plan = new TrackedPartition(context, coarsest.instance, coarsest.parents[0].slice());
  return { plan, lift: (coarse) => imageOf.map((v) => coarse[v]) };
}
