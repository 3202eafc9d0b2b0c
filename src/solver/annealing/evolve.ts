// Runs one population, or on a long budget several in lanes of tasks, which threads can share.
import { Context, type Pausable } from '../kernel/context';
import { LEGS, POPULATION } from '../presets/annealing';
import { runSeries } from '../tasks/series';
import { defineTask } from '../tasks/task';
import type { Instance } from '../instance/instance';
import { compareRatings, isWithin, type RatedPartition } from '../instance/trackedPartition';
import { Population } from './population';

export interface Evolution {
  readonly instance: Instance;
  readonly first: RatedPartition;
  readonly deadline: number;
  /** Whether to look far from `first`, by many restarts. */
  readonly explores: boolean;
  /** Whether any plan within the instance's rules ends the search. */
  readonly endsWithin: boolean;
  /** Gets each plan that is the best so far. */
  readonly onBetter: (plan: RatedPartition) => void;
  /** Asked after each of those. */
  readonly isDone?: () => boolean;
  /** It gives up after so many steps without one. */
  readonly patience?: number;
}

interface Leg {
  readonly instance: Instance;
  readonly members: readonly RatedPartition[];
  readonly seed: number;
  readonly steps: number;
  readonly restartShare: number;
  readonly endsWithin: boolean;
}

const LEG = defineTask('evolve', function* ({ instance, members, seed, steps, restartShare, endsWithin }: Leg) {
  const context = new Context(instance.graph.n, seed);
  const population = new Population(context, instance, members, steps, restartShare);
  while (context.steps < steps && !(endsWithin && isWithin(population.members[0]))) yield* population.breed();
  return { members: population.members, steps: context.steps };
});

export function* evolve(context: Context, evolution: Evolution): Pausable {
  const { instance, first, deadline, explores, endsWithin, onBetter, isDone, patience = Infinity } = evolution;
  const steps = deadline - context.steps;
  const { n, offsets } = instance.graph;
  const legSteps = Math.max(LEGS.legSteps, 2 * POPULATION.shortStepsPerEdgeEnd * offsets[n]);
  const restartSteps = explores ? POPULATION.restartShare * steps : 0;
  let best = first;
  let lastGain = context.steps;
  const endsWith = (plan: RatedPartition | null) => {
    if (!plan || compareRatings(plan, best) >= 0) return context.steps - lastGain > patience;
    onBetter((best = plan));
    lastGain = context.steps;
    return (endsWithin && isWithin(best)) || isDone?.() === true;
  };
  if (endsWithin && isWithin(first)) return;

  if (steps < LEGS.fewestLegs * legSteps) {
    const population = new Population(context, instance, [first], steps, restartSteps / steps);
    while (context.steps < deadline) if (endsWith(yield* population.breed())) return;
    return;
  }
  const lanes = Array.from({ length: LEGS.count }, (): readonly RatedPartition[] => [first]);
  const legs = Math.floor(steps / legSteps);
  yield* runSeries(context.runner, LEG, {
    width: LEGS.count,
    next(index) {
      if (index >= legs) return null;
      const own = lanes[index % LEGS.count];
      const takesBest = index > LEGS.apartShare * legs && compareRatings(best, own[0]) < 0;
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
      lanes[index % LEGS.count] = output.members;
      return endsWith(output.members[0]) || context.steps >= deadline;
    },
  });
}
