import { matchParts } from '../../../graph/partition';
import type { Context, Pausable } from '../../kernel/context';
import { ANCHORING } from '../../presets/rules';
import type { Instance } from '../model/instance';
import type { RatedPlan } from '../model/plan';
import { vCycle } from '../moves/vCycle';
import { anchor, needsAnchors } from './anchor';

/** A plan that owes nothing to earlier ones. Null if its pins were not routed. */
export function* freshPlan(context: Context, instance: Instance, maxSteps: number): Pausable<RatedPlan | null> {
  const { k, pinOf, home, shares } = instance;
  if (!home && !needsAnchors(instance)) return yield* vCycle(context, instance, [], maxSteps);

  const half = maxSteps / 2;
  // Pins that are spread out do best as seeds, and others on a partition made without them.
  const usesSeeds = pinOf && !home && context.random.below(ANCHORING.pinsAsSeedsOneIn) === 0;
  let hint = usesSeeds ? pinOf : (yield* vCycle(context, { ...instance, pinOf: null, home: null }, [], half)).part;
  const reference = home?.part ?? pinOf;
  // Unequal parts cannot simply trade their numbers, so they do so only now and then.
  const mayRenumber = shares.every((share) => share === shares[0]) || context.random.below(2) === 0;
  if (reference && !usesSeeds && mayRenumber) hint = matchParts(hint, reference, k);
  const anchored = yield* anchor(context, instance, hint);
  return anchored && (yield* vCycle(context, instance, [anchored], half));
}
