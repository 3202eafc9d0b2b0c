// Runs one population, or on a long budget several in lanes of tasks, which threads can share.
import { Context, type Pausable } from '../kernel/context';
import { RULE_LANES, POPULATION } from '../presets/rules';
import { runSeries } from '../tasks/series';
import { defineTask } from '../tasks/task';
import type { Instance } from './model/instance';
import { compareRatings, type RatedPlan } from './model/plan';
import { Population } from './population';

export interface Evolution {
  readonly instance: Instance;
  readonly first: RatedPlan;
  readonly deadline: number;
  /** Whether to look far from `first`, by many restarts. */
  readonly explores: boolean;
  /** Whether any plan within the instance's rules ends the search. */
  readonly endsWithin: boolean;
  /** Gets each plan that is the best so far. Returns true to end the search. */
  readonly onBetter: (plan: RatedPlan) => boolean;
}

interface Leg {
  readonly instance: Instance;
  readonly members: readonly RatedPlan[];
  readonly seed: number;
  readonly steps: number;
  readonly restartShare: number;
  readonly endsWithin: boolean;
}

const LEG = defineTask('rules-leg', function* ({ instance, members, seed, steps, restartShare, endsWithin }: Leg) {
  const context = new Context(instance.graph.n, seed);
  const population = new Population(context, instance, members, steps, restartShare);
  while (context.steps < steps && !(endsWithin && population.members[0].violation === 0)) yield* population.breed();
  return { members: population.members, steps: context.steps };
});

export function* evolve(context: Context, evolution: Evolution): Pausable {
  const { instance, first, deadline, explores, endsWithin, onBetter } = evolution;
  const steps = deadline - context.steps;
  const { n, offsets } = instance.graph;
  const legSteps = Math.max(RULE_LANES.legSteps, 2 * POPULATION.shortStepsPerEdgeEnd * offsets[n]);
  const restartSteps = explores ? POPULATION.restartShare * steps : 0;
  let best = first;
  const isDone = () => endsWithin && best.violation === 0;
  const endsWith = (plan: RatedPlan | null) =>
    !!plan && compareRatings(plan, best) < 0 && (onBetter((best = plan)) || isDone());
  if (isDone()) return;

  if (steps < RULE_LANES.fewestLegs * legSteps) {
    const population = new Population(context, instance, [first], steps, restartSteps / steps);
    while (context.steps < deadline) if (endsWith(yield* population.breed())) return;
    return;
  }
  const lanes = Array.from({ length: RULE_LANES.count }, (): readonly RatedPlan[] => [first]);
  const legs = Math.floor(steps / legSteps);
  yield* runSeries(context.runner, LEG, {
    width: RULE_LANES.count,
    next(index) {
      if (index >= legs) return null;
      const own = lanes[index % RULE_LANES.count];
      const takesBest = index > RULE_LANES.apartShare * legs && compareRatings(best, own[0]) < 0;
      return {
        instance,
        members: takesBest ? [best, ...own] : own,
        seed: context.random.below(2 ** 30),
        steps: legSteps,
        restartShare: index * legSteps < restartSteps ? 1 : 0,
        endsWithin,
      };
    },
    merge(output, index) {
      context.steps += output.steps;
      lanes[index % RULE_LANES.count] = output.members;
      return endsWith(output.members[0]) || context.steps >= deadline;
    },
  });
}
