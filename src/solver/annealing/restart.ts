import { matchParts } from '../../graph/partition';
import type { Context, Pausable } from '../kernel/context';
import { ANCHORING } from '../presets/annealing';
import { findTerm, type Instance, leadsWithChange } from '../instance/instance';
import type { RatedPartition } from '../instance/trackedPartition';
import { vCycle } from './vCycle';
import { anchor, needsAnchors } from './anchor';

/** A plan that owes nothing to earlier ones. Null if its pins were not routed. */
export function* restart(context: Context, instance: Instance, maxSteps: number): Pausable<RatedPartition | null> {
  const { k, pinOf, shares, criteria } = instance;
  const initial = findTerm(instance, 'change')?.initial;
  if (!initial && !needsAnchors(instance)) return yield* vCycle(context, instance, [], maxSteps);

  if (initial && leadsWithChange(instance)) {
    const repaired = yield* anchor(context, instance, initial);
    return repaired && (yield* vCycle(context, instance, [repaired], maxSteps));
  }

  const half = maxSteps / 2;
  // Pins that are spread out do best as seeds, and others on a partition made without them.
  const usesSeeds = pinOf && !initial && context.random.below(ANCHORING.pinsAsSeedsOneIn) === 0;
  const unnumbered = { ...instance, pinOf: null, criteria: criteria.filter(({ term }) => term?.name !== 'change') };
  let hint = usesSeeds ? pinOf : (yield* vCycle(context, unnumbered, [], half)).part;
  const reference = initial ?? pinOf;
  // Unequal parts cannot simply trade their numbers, so they do so only now and then.
  const mayRenumber = shares.every((share) => share === shares[0]) || context.random.below(2) === 0;
  if (reference && !usesSeeds && mayRenumber) hint = matchParts(hint, reference, k);
  const anchored = yield* anchor(context, instance, hint);
  return anchored && (yield* vCycle(context, instance, [anchored], half));
}
