import type { Plan } from '../../../formats/partitions/plan';
import type { Assignment } from '../../../graph/partition';
import { type PlanScore, scorePlans } from '../../../report/score/score';
import type { Revision } from '../sessions/revision';

/** One plan is reported many times over, as its bound and its offer change. */
const known = new WeakMap<Assignment, { readonly revision: number; readonly score: PlanScore }>();

/** With the figures that the rules optimise. */
export function scoreOf({ file, revision }: Revision, plan: Plan): PlanScore {
  const cached = known.get(plan.assignment);
  if (cached?.revision === revision && cached.score.plan.labels.every((label, part) => label === plan.labels[part]))
    return cached.score;
  const [score] = scorePlans(file, [plan], { figures: 'asked' });
  known.set(plan.assignment, { revision, score });
  return score;
}
