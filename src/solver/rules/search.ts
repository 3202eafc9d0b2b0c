// The search for one number of parts: first a plan within the rules, then the objective, then the splits and the cut.
import { findComponents } from '../../graph/components';
import { edgeCut, type Assignment, UNASSIGNED } from '../../graph/partition';
import { allowedValue } from '../../problem/compare';
import type { Problem } from '../../problem/problem';
import type { Context, Pausable } from '../kernel/context';
import { repair } from '../kernel/repair';
import { findContradiction, tabulatePins } from '../pins/pinTable';
import { SkeletonFinder } from '../pins/skeleton';
import { WARM_START } from '../presets/phases';
import { REPAIRING, SCHEDULE } from '../presets/rules';
import type { Failure, SearchOptions } from '../solution';
import type { RulesIncumbent } from './incumbent';
import { type Instance, instanceOf, sum } from './model/instance';
import { type Band, bandFor, bandOf, withinBand } from './model/loads';
import { takeOutLocks, type Unlocked, withoutLocks } from './model/locks';
import { compareRatings, type Plan, planOf } from './model/plan';
import { mend } from './moves/mend';
import { Population } from './population';
import { anchor, pinsOf } from './starts/anchor';
import { plainStart } from './starts/plainStart';

/** What the searches for all numbers of parts share. */
export interface Shared {
  readonly context: Context;
  readonly incumbent: RulesIncumbent;
  readonly options: SearchOptions;
}

/** `problem` has a fixed k, and the graph at least k vertices and at most k components. */
export function* openSearch(shared: Shared, problem: Problem): Pausable<Search | Failure> {
  const { context } = shared;
  const { graph, k, pins, locked } = problem;
  const contradiction = pins.length > 0 && findContradiction(tabulatePins(graph.n, k, pins), k, findComponents(graph));
  if (contradiction) return contradiction;
  const whole = instanceOf(problem);
  const unlocked = takeOutLocks(context, whole, locked);
  const opened = unlocked && (yield* openOn(shared, problem, unlocked));
  if (opened instanceof Search || (opened && locked.length === 0)) return opened;
  // The locks cannot be kept, so all that is left to find is the nearest plan.
  return yield* openOn(shared, problem, withoutLocks(whole));
}

function* openOn(shared: Shared, problem: Problem, unlocked: Unlocked): Pausable<Search | Failure> {
  const { context, options } = shared;
  const { graph, k, pinOf } = unlocked.instance;
  const { initial } = options;
  const isPart = (p: number | undefined) => p !== undefined && p >= 0 && p < problem.k;
  const known =
    initial && Int32Array.from({ length: problem.graph.n }, (_, v) => (isPart(initial[v]) ? initial[v] : UNASSIGNED));
  const start = known ? unlocked.lower(known) : null;
  if (!pinOf) return new Search(shared, problem, unlocked, start, null);
  const table = tabulatePins(graph.n, k, pinsOf(unlocked.instance));
  const skeleton =
    findContradiction(table, k, findComponents(graph)) ??
    (yield* new SkeletonFinder(context, graph, table).find(start));
  return 'reason' in skeleton ? skeleton : new Search(shared, problem, unlocked, start, skeleton);
}

export class Search {
  private readonly context: Context;
  private readonly incumbent: RulesIncumbent;
  private readonly instance: Instance;
  /** The plan nearest to the rules. */
  private nearest: Plan | null = null;
  /** The parts that a given start has lost vertices of, or gained. */
  private changed: number[] = [];
  private hasPlainStart = false;

  constructor(
    private readonly shared: Shared,
    private readonly problem: Problem,
    private readonly unlocked: Unlocked,
    private readonly start: Assignment | null,
    private readonly skeleton: Assignment | null,
  ) {
    this.context = shared.context;
    this.incumbent = shared.incumbent;
    this.instance = unlocked.instance;
  }

  /** Looks for a plan within the rules until `deadline`, and offers at least one plan. `steps` sets its pace. */
  *reach(deadline: number, steps: number): Pausable<boolean> {
    const { context, instance, problem, start } = this;
    const { graph, k } = instance;
    if (k === 0) return this.incumbent.offer(problem.k, this.unlocked.lift(new Int32Array())).violation === 0;
    if (!this.nearest && start) {
      const repaired = yield* this.repairStart(start);
      this.offer(
        (yield* mend(context, this.priced(instance, REPAIRING.mendingPrice), repaired, this.changed, deadline)).part,
      );
    } else if (!this.nearest) {
      const first = problem.objective === 'cut' ? instance : withinBand(instance, this.bandFor(this.ideal(), 0.5));
      const plan = yield* new Population(context, first, [], steps).breed();
      this.offer(plan?.part ?? repair(graph, k, this.skeleton ?? new Int32Array(), this.skeleton));
    }
    if (!this.isWithin && context.steps < deadline) yield* this.tryPlainStart('quick');

    const population = new Population(context, instance, this.nearest ? [this.nearest] : [], deadline - context.steps);
    while (!this.isWithin && context.steps < deadline) {
      const plan = yield* population.breed();
      if (plan) this.offer(plan.part);
    }
    return this.isWithin;
  }

  /** The incumbent must be within the rules, with this number of parts. */
  *optimise(deadline: number): Pausable {
    const { context, problem } = this;
    if (this.instance.k < 2) return;
    if (this.start && this.shared.options.steady) return yield* this.rebalance(deadline);
    if (problem.objective !== 'cut') {
      if (!this.start && !this.isIdeal()) {
        const suitsPlain = problem.objective === 'heaviest' && this.instance.ranges.length === 1;
        yield* this.tryPlainStart(suitsPlain ? (this.shared.options.effort ?? 'normal') : 'quick');
      }
      yield* this.narrow(context.steps + SCHEDULE.sizes * (deadline - context.steps));
    }
    yield* this.polish(deadline);
  }

  private get isWithin(): boolean {
    return this.nearest?.violation === 0;
  }

  private offer(part: Assignment): void {
    const plan = planOf(this.context, this.instance, part);
    if (!this.nearest || compareRatings(plan, this.nearest) < 0) this.nearest = plan;
    this.incumbent.offer(this.problem.k, this.unlocked.lift(part));
    this.context.steps += 2000 + 10 * part.length;
  }

  /** A start that is connected and keeps the pins and the sets stays as it is. */
  private *repairStart(start: Assignment): Pausable<Assignment> {
    const { context, instance, skeleton } = this;
    const { graph, k, pinOf } = instance;
    let part = repair(graph, k, start, null);
    const keepsPins = !pinOf || pinOf.every((p, v) => p === UNASSIGNED || p === part[v]);
    if (!keepsPins || planOf(context, { ...instance, ranges: [] }, part).violation > 0)
      part = (yield* anchor(context, instance, start)) ?? repair(graph, k, start, skeleton);
    const changed = new Set<number>();
    part.forEach((p, v) => {
      if (p !== start[v]) changed.add(p).add(start[v]);
    });
    changed.delete(UNASSIGNED);
    this.changed = [...changed];
    this.offer(part);
    return part;
  }

  /** It knows graphs with hubs and trees best, and it may raise the bound on the size. */
  private *tryPlainStart(effort: SearchOptions['effort'] & string): Pausable {
    const { context, instance, problem } = this;
    if (problem.shares || (this.hasPlainStart && effort === 'quick')) return;
    this.hasPlainStart = true;
    const claim = yield* plainStart(context, instance, effort);
    if (!claim) return;
    this.offer(claim.assignment);
    if (instance.graph.weights !== problem.graph.weights) return;
    this.incumbent.raiseSizeBound(problem.k, claim.bound);
  }

  /** Pursues ever narrower bands of loads. It goes for all of the gap at first, and for less after each failure. */
  private *narrow(deadline: number): Pausable {
    const { context, incumbent, problem } = this;
    const steps = SCHEDULE.probe * (deadline - context.steps);
    for (let share = 1; context.steps < deadline && incumbent.leader && !this.isIdeal();) {
      const { value, assignment } = incumbent.leader;
      const gain = share * (this.ideal() - value);
      const target = value + (problem.shares ? gain : Math.sign(gain) * Math.ceil(Math.abs(gain)));
      const narrowed = withinBand(this.instance, this.bandFor(target, context.random.fraction()));
      yield* this.pursue(narrowed, assignment, Math.min(steps, deadline - context.steps));
      const hasMet = (incumbent.leader.value - target) * gain >= 0;
      share = hasMet ? Math.min(1, 2 * share) : share < 1 / 64 ? 1 : share / 2;
    }
  }

  /** Searches from a plan of the whole graph until it is within narrower ranges. */
  private *pursue(narrowed: Instance, from: Assignment, steps: number): Pausable {
    const { context } = this;
    const deadline = context.steps + steps;
    const part = this.unlocked.lower(from);
    if (this.start) {
      const priced = this.priced(narrowed, REPAIRING.mendingPrice);
      this.offer((yield* mend(context, priced, part, this.changed, deadline)).part);
      return;
    }
    const population = new Population(context, narrowed, [planOf(context, narrowed, part)], steps, 0);
    do {
      const plan = yield* population.breed();
      if (plan) this.offer(plan.part);
    } while (population.members[0].violation > 0 && context.steps < deadline);
  }

  /** While the user types, only sizes that are far from even are worth any moves. */
  private *rebalance(deadline: number): Pausable {
    const { context, incumbent, problem } = this;
    if (problem.objective === 'cut' || !incumbent.best) return;
    const ideal = allowedValue(problem, this.ideal());
    const margin = (problem.objective === 'lightest' ? -1 : 1) * WARM_START.steadyPrice * this.meanLoad;
    if ((incumbent.best.value - ideal) / margin <= 1) return;
    const target = ideal + (problem.shares ? margin / 2 : Math.trunc(margin / 2));
    const narrowed = withinBand(this.instance, this.bandFor(target, 0.5));
    yield* this.pursue(narrowed, incumbent.best.assignment, deadline - context.steps);
  }

  /** Lowers the splits and the cut, with no loss in the objective beyond the slack. */
  private *polish(deadline: number): Pausable {
    const { context, incumbent } = this;
    if (!incumbent.best) return;
    const instance = this.priced(withinBand(this.instance, this.allowedBand()), REPAIRING.improvingPrice);
    const first = planOf(context, instance, this.unlocked.lower(incumbent.best.assignment));
    const population = new Population(context, instance, [first], deadline - context.steps);
    while (context.steps < deadline && !this.isPolished()) {
      const plan = yield* population.breed();
      if (plan) this.offer(plan.part);
    }
  }

  private isPolished(): boolean {
    const { best, proof } = this.incumbent;
    if (!best || best.splits > 0) return false;
    const isCutProved = this.problem.objective === 'cut' && !this.shared.incumbent.isAuto && best.cut === proof?.bound;
    return isCutProved || best.cut < this.problem.k;
  }

  private allowedBand(): Band {
    const { problem } = this;
    const { best, leader } = this.incumbent;
    if (!best || !leader || problem.objective === 'cut') return { low: 0, high: Infinity };
    const { low, high } = bandOf(problem, best);
    const allowed = allowedValue(problem, leader.value);
    if (problem.objective === 'heaviest') return { low: 0, high: Math.max(high, allowed) };
    if (problem.objective === 'lightest') return { low: Math.min(low, allowed), high: Infinity };
    const spare = Math.max(0, allowed - best.value);
    const below = problem.shares ? spare / 2 : Math.floor(spare / 2);
    return { low: low - below, high: high + spare - below };
  }

  private get meanLoad(): number {
    return sum(this.instance.graph.weights) / sum(this.instance.shares);
  }

  private bandFor(value: number, lean: number): Band {
    return bandFor(this.problem, value, this.meanLoad, lean);
  }

  /** No plan has a better value of the objective on sizes. */
  private ideal(): number {
    const { problem, incumbent, meanLoad } = this;
    const { objective, shares, k } = problem;
    const proved = incumbent.isAuto ? undefined : incumbent.proof?.bound;
    if (objective === 'lightest') return Math.min(proved ?? Infinity, shares ? meanLoad : Math.floor(meanLoad));
    if (objective === 'spread') return Math.max(proved ?? 0, shares || Number.isInteger(meanLoad) ? 0 : 1);
    return Math.max(proved ?? 0, shares ? meanLoad : Math.max(Math.ceil(meanLoad), incumbent.sizeBound(k).lowerBound));
  }

  private isIdeal(): boolean {
    const gap = (this.incumbent.leader?.value ?? NaN) - this.ideal();
    return this.problem.objective === 'lightest' ? gap >= 0 : gap <= 0;
  }

  /** After a given start, moving every vertex costs `price` times its cut. */
  private priced(instance: Instance, price: number): Instance {
    const { start, nearest } = this;
    if (!start || !nearest) return instance;
    // A multiple of a power of two, so that sums of prices are exact.
    const each = Math.ceil((2 ** 16 * price * edgeCut(instance.graph, nearest.part)) / start.length) / 2 ** 16;
    return { ...instance, home: { part: start, prices: new Float64Array(start.length).fill(each) } };
  }
}
