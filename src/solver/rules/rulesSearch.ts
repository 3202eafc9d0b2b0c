// What the phases share while they search for one number of parts.
import { componentsOf } from '../../graph/components';
import { type Assignment, edgeCut, type Pin, UNASSIGNED } from '../../graph/partition';
import type { Problem } from '../../problem/problem';
import type { Context, Pausable } from '../kernel/context';
import { findContradiction, tabulatePins } from '../pins/pinTable';
import { SkeletonFinder } from '../pins/skeleton';
import { PRESETS } from '../presets/efforts';
import type { Failure, SearchOptions } from '../solution';
import type { RulesIncumbent } from './incumbent';
import { allParts, type FreeParts, freePartsOf } from './model/freeParts';
import { type Instance, instanceOf } from './model/instance';
import { compareRatings, type RatedPlan, ratePlan } from './model/plan';
import { listPins } from './starts/anchor';

/** What the searches for all numbers of parts share. */
export interface Shared {
  readonly context: Context;
  readonly incumbent: RulesIncumbent;
  readonly options: SearchOptions;
  /** The routing of pins that is under way, which knows what to report if it is stopped. */
  finder: SkeletonFinder | null;
}

/** Its assignments are those of `instance`, and not of the whole graph. */
export class RulesSearch {
  readonly context: Context;
  readonly incumbent: RulesIncumbent;
  readonly options: SearchOptions;
  readonly instance: Instance;
  /** The given start, if there is one. */
  readonly start: Assignment | null;
  /** A way to join the pins, if there are any. */
  skeleton: Assignment | null = null;
  /** The best plan by the instance's rating, which knows nothing of an objective on sizes. */
  nearest: RatedPlan | null = null;
  /** The parts that had to change to make the start connected and keep the pins. */
  changed: readonly number[] = [];
  hasPlainStart = false;

  constructor(
    { context, incumbent, options }: Shared,
    readonly problem: Problem,
    private readonly free: FreeParts,
  ) {
    [this.context, this.incumbent, this.options, this.instance] = [context, incumbent, options, free.instance];
    const { initial } = options;
    const known = new Int32Array(initial ? problem.graph.n : 0).fill(UNASSIGNED);
    initial?.forEach((p, v) => (known[v] = p >= 0 && p < problem.k ? p : UNASSIGNED));
    this.start = initial ? free.lower(known) : null;
  }

  get isWithin(): boolean {
    return this.nearest?.violation === 0;
  }

  /** One of the incumbent's assignments as one of the instance. */
  lower(assignment: Assignment): Assignment {
    return this.free.lower(assignment);
  }

  /** The parts must be connected and keep the pins. */
  offer(part: Assignment): void {
    const plan = ratePlan(this.context, this.instance, part);
    if (!this.nearest || compareRatings(plan, this.nearest) < 0) this.nearest = plan;
    this.incumbent.offer(this.problem.k, this.free.lift(part));
    this.context.steps += 2000 + 10 * part.length;
  }

  /** After a given start, moving every vertex costs `price` times the cut. */
  priced(instance: Instance, price: number): Instance {
    const { start, nearest } = this;
    if (!start || !nearest) return instance;
    // A multiple of a power of two, so that sums of prices are exact.
    const each = Math.ceil((2 ** 16 * price * edgeCut(instance.graph, nearest.part)) / start.length) / 2 ** 16;
    return { ...instance, home: { part: start, prices: new Float64Array(start.length).fill(each) } };
  }
}

/** `problem` has a fixed k, and the graph at least k vertices and at most k components. */
export function* openSearch(shared: Shared, problem: Problem): Pausable<RulesSearch | Failure> {
  const { graph, k } = problem;
  const { pins, locked } = problem.constraints;
  const contradiction = pins.length > 0 && findContradiction(tabulatePins(graph.n, k, pins), k, componentsOf(graph));
  if (contradiction) return contradiction;
  const whole = instanceOf(problem);
  const free = freePartsOf(shared.context, whole, locked);
  if (free && free.instance !== whole) {
    const search = new RulesSearch(shared, problem, free);
    const opened = yield* routePins(shared, search, listPins(search.instance));
    if (opened instanceof RulesSearch) return opened;
  }
  // A failure must name the problem's own pins. And where only the locks are at fault, there is a nearest plan.
  return yield* routePins(shared, new RulesSearch(shared, problem, allParts(whole)), pins);
}

function* routePins(shared: Shared, search: RulesSearch, pins: readonly Pin[]): Pausable<RulesSearch | Failure> {
  const { graph, k } = search.instance;
  if (pins.length === 0) return search;
  const table = tabulatePins(graph.n, k, pins);
  const contradiction = findContradiction(table, k, componentsOf(graph));
  if (contradiction) return contradiction;
  const finder = new SkeletonFinder(shared.context, graph, table);
  shared.finder = pins === search.problem.constraints.pins ? finder : null;
  const skeleton = yield* finder.find(search.start, PRESETS[shared.options.effort ?? 'normal']);
  if ('reason' in skeleton) return skeleton;
  search.skeleton = skeleton;
  return search;
}
