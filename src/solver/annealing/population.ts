// A memetic search: a few plans, made by restarts, which then improve by V-cycles, by mixing and by redrawn regions.
import type { Context, Pausable } from '../kernel/context';
import { CHANGE, POPULATION } from '../presets/annealing';
import { type Instance, leadsWithChange } from '../instance/instance';
import { compareRatings, isWithin, type RatedPartition } from '../instance/trackedPartition';
import { redrawRegions } from './recom';
import { finish, sweepsFor, vCycle } from './vCycle';
import { restart } from './restart';

export class Population {
  /** The best first. */
  readonly members: RatedPartition[];
  private readonly restartsEnd: number;
  private readonly deadline: number;
  /** Whether the steps are too few for several V-cycles on the whole graph. */
  private readonly isShort: boolean;
  /** Up to 1. With many parts, a restart is seldom better everywhere than a plan that has been worked on. */
  private readonly breadth: number;
  private turns = 0;

  /** It paces itself to spend about `steps`, the first share of them on restarts. */
  constructor(
    private readonly context: Context,
    private readonly instance: Instance,
    members: readonly RatedPartition[],
    private readonly steps: number,
    restartShare: number,
  ) {
    const { n, offsets } = instance.graph;
    this.breadth = Math.min(1, POPULATION.fewParts / instance.k);
    this.members = [...members].sort(compareRatings);
    this.restartsEnd = context.steps + this.breadth * restartShare * steps;
    this.deadline = context.steps + steps;
    this.isShort = steps < POPULATION.shortStepsPerEdgeEnd * offsets[n];
  }

  /** Makes one more plan, and returns it if it is the best so far. */
  *breed(): Pausable<RatedPartition | null> {
    const { context, instance, members } = this;
    const { random } = context;
    const maxSteps = POPULATION.maxCycleShare * this.steps;
    const isDue = context.steps < this.restartsEnd || random.fraction() < this.breadth * POPULATION.lateRestarts;
    if (members.length === 0 || (isDue && !this.isShort))
      return this.admit(yield* restart(context, instance, maxSteps), null);

    if (this.isShort && this.turns++ === 0) {
      const cooling = { ...POPULATION.longRun, sweeps: sweepsFor(instance), maxSteps };
      return this.admit(yield* finish(context, instance, members[0].part.slice(), cooling), members[0]);
    }
    const choose = () => members[Math.min(random.below(members.length), random.below(members.length))];
    const [parent, mate] = [choose(), choose()].sort(compareRatings);
    if (!isWithin(parent) && random.fraction() < POPULATION.presses) {
      const firmness = POPULATION.pressFirmness ** random.fraction();
      const cooling = {
        ...POPULATION.longRun,
        firmness,
        sweeps: POPULATION.pressLength * sweepsFor(instance),
        maxSteps,
      };
      return this.admit(yield* finish(context, instance, parent.part.slice(), cooling), parent);
    }
    const redraws = leadsWithChange(instance) ? CHANGE.redraws : POPULATION.redraws;
    if (instance.k > 2 && (this.isShort || random.fraction() < redraws)) {
      const deadline = Math.min(this.deadline, context.steps + POPULATION.redrawStepsPerVertex * instance.graph.n);
      return this.admit(yield* redrawRegions(context, instance, parent.part, maxSteps, deadline), parent);
    }
    const parents = mate === parent ? [parent.part] : [parent.part, mate.part];
    return this.admit(yield* vCycle(context, instance, parents, maxSteps), parent);
  }

  /** A child replaces its parent, so that one good plan does not crowd out the rest. Any other replaces the worst. */
  private admit(plan: RatedPartition | null, parent: RatedPartition | null): RatedPartition | null {
    const { members } = this;
    if (!plan || (parent && compareRatings(plan, parent) > 0)) return null;
    const isBest = members.length === 0 || compareRatings(plan, members[0]) < 0;
    if (parent) members.splice(members.indexOf(parent), 1);
    members.unshift(plan);
    members.sort(compareRatings).splice(Math.max(2, POPULATION.size * this.breadth));
    return isBest ? plan : null;
  }
}
