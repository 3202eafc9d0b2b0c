// What the phases of one solve share, and what a phase is.
import { type Components, componentsOf, isForest } from '../graph/components';
import type { Graph } from '../graph/graph';
import { type Assignment, UNASSIGNED } from '../graph/partition';
import { type ConstraintKind, kindsOf } from '../problem/constraints/constraints';
import { isOnSizes, type ObjectiveName, signOf, valueOf } from '../problem/objectives/objectives';
import { meanLoadOf } from '../problem/objectives/sizes';
import { findObjective, isPlain, type Problem, withParts } from '../problem/problem';
import { Incumbent, type WarmStart } from './incumbent';
import { type FreeParts, freePartsOf } from './instance/freeParts';
import { type Instance, instanceOf } from './instance/instance';
import { compareRatings, rate, type RatedPartition } from './instance/trackedPartition';
import { Context, type Pausable } from './kernel/context';
import { Partitioner, type PinPlan } from './multilevel/partitioner';
import type { TraceStep } from './paper/trace';
import { findContradiction, tabulatePins } from './pins/pinTable';
import { SkeletonFinder } from './pins/skeleton';
import { type Preset, PRESETS, stepsFor } from './presets/efforts';
import { INITIAL, WARM_START } from './presets/phases';
import type { Failure, SearchOptions } from './solution';

/** What a problem can ask for. `cutFirst` is a cut that has another objective after it. */
export type Feature = ConstraintKind | ObjectiveName | 'shares' | 'slack' | 'warmStart' | 'cutFirst';

/**
 * One step of a search. It offers partitions and proofs to the incumbent, which keeps the best, so that a phase can be
 * left out, repeated or stopped at any pause.
 */
export interface Phase {
  readonly name: string;
  /** It runs only where the problem asks for nothing else. A phase that goes by the model alone handles `any`. */
  readonly handles: readonly Feature[] | 'any';
  readonly run: (search: Search) => Pausable;
}

/** The paper's problem, which the kernel's phases are made for. */
export const LEAST_HEAVIEST: readonly Feature[] = ['heaviest', 'cut', 'slack'];

/** The result of a method with a proved worst case. A partition at least as light shares its guarantee. */
export interface Guaranteed {
  readonly assignment: Assignment;
  readonly guarantee: string | null;
  /** The vertices that certify the guarantee; empty if the average does. */
  readonly separator: readonly number[];
  readonly trace?: readonly TraceStep[];
}

/** The objectives from `first` up to `end`, which are pursued together until the step count reaches `deadline`. */
export interface Stage {
  readonly first: number;
  readonly end: number;
  readonly deadline: number;
}

interface Shared {
  readonly preset?: Preset;
  readonly context?: Context;
  /** Under `-k auto`, the search that this one, for another k, belongs to. */
  readonly root?: Search;
  readonly k?: number;
}

/** The search for one number of parts. */
export class Search {
  /** `posed` for this k. */
  readonly problem: Problem;
  readonly graph: Graph;
  readonly k: number;
  readonly root: Search;
  readonly preset: Preset;
  readonly context: Context;
  readonly components: Components;
  readonly incumbent: Incumbent;
  /** For the phases that anneal. The kernel's have budgets of their own in the preset. */
  readonly steps: number;
  stage: Stage;
  pins: PinPlan | null = null;
  /** The routing of the pins, which knows what to report if it fails or is stopped. */
  routing: { readonly failureSoFar: Failure | null } | null = null;
  /** The partition of `instance` that is best by its rating. */
  nearest: RatedPartition | null = null;
  /** The parts of `instance` that had to change to make the warm start connected and keep the pins. */
  changed: readonly number[] = [];
  /** What the last multilevel partition from scratch cost, to tell whether another can be afforded. */
  restartSteps: number;
  /** The last run of a method with a guarantee, and the incumbent's version after it. */
  guaranteed: (Guaranteed & { readonly version: number }) | null = null;
  /** The least size found without the pins. */
  sizeWithoutPins: number | undefined;
  private readonly features: readonly Feature[];
  private readonly done = new Set<string>();
  private readonly siblings = new Map<number, Search | null>();
  private made: { free?: FreeParts; partitioner?: Partitioner } = {};

  constructor(
    readonly posed: Problem,
    readonly options: SearchOptions,
    { preset, context, root, k = posed.k }: Shared = {},
  ) {
    const { graph } = posed;
    [this.problem, this.graph, this.k, this.root] = [withParts(posed, k), graph, k, root ?? this];
    this.preset = preset ?? PRESETS[options.effort ?? 'normal'];
    this.context = context ?? new Context(graph.n, options.seed ?? 1, options.runner);
    this.components = componentsOf(graph);
    this.incumbent =
      root?.incumbent ?? new Incumbent(posed, this.components, warmStartOf(posed, options), this.preset.negligibleGap);
    this.features = featuresOf(posed, this.incumbent.warmStart !== null);
    this.steps = (this.isSteady ? WARM_START.steadySteps : 1) * stepsFor(this.preset, graph);
    this.stage = { first: 0, end: 0, deadline: this.steps };
    this.restartSteps = INITIAL.estimatedSteps * (graph.n + graph.offsets[graph.n]);
  }

  /** Whether the user is typing or painting, so that the picture should change no more than it must. */
  get isSteady(): boolean {
    return this.options.steady === true && this.incumbent.warmStart !== null;
  }

  /** The steps without a gain after which a search for the cut ends. Few parts of a small graph settle soon. */
  get patience(): number {
    const { posed, preset, graph, k } = this;
    return isPlain(posed) ? preset.patience * k * Math.sqrt(graph.offsets[graph.n]) : Infinity;
  }

  /** The kernel's way to whole partitions. */
  get partitioner(): Partitioner {
    const { context, graph, k, problem, pins, preset } = this;
    return (this.made.partitioner ??= new Partitioner(context, graph, k, problem.slack, pins, preset));
  }

  /** The problem without its locked parts. Its vertices and parts have numbers of their own: see `lower` and `offer`. */
  get instance(): Instance {
    return this.free.instance;
  }

  /** The warm start, as an assignment of `instance`. */
  get start(): Assignment | null {
    const { warmStart } = this.incumbent;
    return warmStart && this.lower(warmStart.part.map((p) => (p < this.k ? p : UNASSIGNED)));
  }

  private get free(): FreeParts {
    return (this.made.free ??= freePartsOf(this.context, instanceOf(this.problem), this.problem.constraints.locked));
  }

  /** From an assignment of the whole graph to one of `instance`. */
  lower(assignment: Assignment): Assignment {
    return this.free.lower(assignment);
  }

  /** Connected parts of `instance` that keep its pins. */
  offer(part: Assignment): void {
    const rated = rate(this.context, this.instance, part.slice());
    if (!this.nearest || compareRatings(rated, this.nearest) < 0) this.nearest = rated;
    this.offerWhole(this.free.lift(part));
    this.context.steps += 2000 + 10 * part.length;
  }

  /** The same for the whole graph. */
  offerWhole(part: Assignment): void {
    this.incumbent.offer({ k: this.k, part });
  }

  handles({ handles }: Pick<Phase, 'handles'>): boolean {
    return handles === 'any' || this.features.every((feature) => handles.includes(feature));
  }

  /** Runs the phase if it handles this problem. */
  *run(phase: Phase): Pausable {
    if (this.handles(phase) && !this.options.without?.includes(phase.name)) yield* phase.run(this);
  }

  /** True only the first time, for work that need not be repeated. */
  isFirstTime(work: string): boolean {
    return this.done.size < this.done.add(work).size;
  }

  /** The step count at which this share of what is left of the stage is spent. */
  until(share: number): number {
    return this.context.steps + share * Math.max(0, this.stage.deadline - this.context.steps);
  }

  /** Finds a way to join the pins. Where it returns false, `root.routing` says why not. */
  *routePins(): Pausable<boolean> {
    const { context, graph, k, components, root } = this;
    const { pins } = this.problem.constraints;
    if (pins.length === 0) return true;
    const table = tabulatePins(graph.n, k, pins);
    const finder = new SkeletonFinder(context, graph, table);
    root.routing = finder;
    const hint = this.incumbent.warmStart?.part ?? null;
    const skeleton = findContradiction(table, k, components) ?? (yield* finder.find(hint, this.preset));
    if ('reason' in skeleton) root.routing = { failureSoFar: skeleton };
    else this.pins = { table, finder, skeleton };
    return this.pins !== null;
  }

  /** Null where the pins allow no partition into k parts. */
  *forParts(k: number): Pausable<Search | null> {
    const { root, posed, options, preset, context } = this;
    if (!root.siblings.has(k)) {
      const sibling = k === root.k ? root : new Search(posed, options, { preset, context, root, k });
      root.siblings.set(k, (yield* sibling.routePins()) ? sibling : null);
    }
    return root.siblings.get(k) ?? null;
  }
}

function featuresOf({ constraints, objectives, shares, slack }: Problem, isWarm: boolean): Feature[] {
  const flags = {
    shares: shares !== null,
    slack: slack > 0,
    warmStart: isWarm,
    cutFirst: objectives.at(-1)?.name !== 'cut',
  };
  const raised = (Object.keys(flags) as (keyof typeof flags)[]).filter((flag) => flags[flag]);
  return [...kindsOf(constraints), ...objectives.map(({ name }) => name), ...raised];
}

function warmStartOf(problem: Problem, { initial, steady, algorithm }: SearchOptions): WarmStart | null {
  const { graph, k, constraints } = problem;
  const given = initial ?? problem.initial;
  if (!given || algorithm === 'paper') return null;
  const part = new Int32Array(graph.n).fill(UNASSIGNED);
  part.set(given.subarray(0, graph.n));
  if (!part.some((p) => p >= 0)) return null;
  // Where `change` is an objective, its place in the list says what moves cost. A forest is solved exactly.
  const isExact = isPlain(problem) && constraints.pins.length === 0 && isForest(graph, componentsOf(graph));
  const isFree = isExact || (!initial && findObjective(problem, 'change') !== undefined);
  const price = isFree ? 0 : steady ? WARM_START.steadyPrice : 1;

  const [aim] = problem.objectives;
  const isStroke = steady && constraints.pins.some((pin) => part[pin.vertex] !== pin.part);
  if (!isStroke || !isOnSizes(aim) || part.some((p) => p < 0 || p >= k)) return { part, price };
  const leeway = WARM_START.leeway * meanLoadOf(problem);
  return {
    part,
    price,
    enough: valueOf(aim, problem, part) + signOf(aim) * (problem.shares ? leeway : Math.floor(leeway)),
  };
}
