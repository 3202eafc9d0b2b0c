import { blockTreeBound, separatorBound, simpleBound } from '../certificate/bounds';
import type { Bound } from '../certificate/certificate';
import { type Components, componentsOf } from '../graph/components';
import type { Graph } from '../graph/graph';
import { type Assignment, matchParts, measure } from '../graph/partition';
import type { Problem } from '../problem/problem';
import { Context, type Pausable } from './kernel/context';
import type { PinPlan } from './multilevel/partitioner';
import { paperStartFault, runPaper } from './paper/paper';
import type { TraceStep } from './paper/trace';
import { createSearchState, offerAssignment, type SearchState } from './phase';
import { lowerSize } from './phases/size/lowerSize';
import { packingSteps } from './phases/smallParts/packParts';
import { findContradiction, tabulatePins } from './pins/pinTable';
import { SkeletonFinder } from './pins/skeleton';
import { type Preferences, preferencesFor } from './preferences';
import { type Preset, PRESETS } from './presets/efforts';
import { PINS } from './presets/methods';
import { begin, improve } from './schedule';
import type { Failure, SearchOptions } from './solution';

/** What a run puts forward, for the verifier to check. */
export interface Claim {
  readonly assignment: Assignment;
  readonly bound: Bound;
  readonly guarantee: string | null;
  readonly trace?: readonly TraceStep[];
  readonly sizeWithoutPins?: number;
  readonly sizeWithoutSlack?: number;
}

/** One solve: it picks the method for the options, and can be asked for its result at any pause. */
export class Run {
  readonly components: Components;
  private readonly graph: Graph;
  private readonly preset: Preset;
  private context: Context | null = null;
  private finder: SkeletonFinder | null = null;
  private paper: Claim | null = null;
  /** The search whose result is shown, once it has one. */
  private shown: SearchState | null = null;
  /** With pins, a second search without them gives the bound and the pins' cost. */
  private unpinned: SearchState | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly options: SearchOptions,
  ) {
    this.graph = problem.graph;
    this.components = componentsOf(problem.graph);
    this.preset = PRESETS[options.effort ?? 'normal'];
  }

  /** Changes whenever `claim()` would; 0 while there is nothing to claim. */
  get version(): number {
    if (!this.shown) return this.paper ? 1 : 0;
    return this.shown.incumbent.version + (this.unpinned?.incumbent.version ?? 0);
  }

  get progress(): number {
    const { graph, preset, problem } = this;
    const budget = preset.sizeSteps + packingSteps(graph, problem.k, preset) + preset.cutSteps;
    return Math.min(1, (this.context?.steps ?? 0) / budget);
  }

  /** What to report if the run is stopped while there is nothing to claim; null if it should go on until there is. */
  get failureSoFar(): Failure | null {
    return this.finder?.failureSoFar ?? null;
  }

  claim(): Claim | null {
    const { shown, unpinned } = this;
    if (!shown?.incumbent.best) return this.paper;
    const { best, bound, leastSize } = shown.incumbent;
    const sizeWithoutSlack = this.problem.slack && leastSize < best.size ? leastSize : undefined;
    const result = { assignment: best.part, sizeWithoutSlack };
    if (!unpinned) {
      const trace = this.options.trace ? (shown.guaranteed?.trace ?? []) : undefined;
      return { ...result, bound, guarantee: shown.guaranteed?.guarantee ?? null, trace };
    }
    const sizeWithoutPins = Math.min(leastSize, unpinned.incumbent.leastSize);
    return { ...result, bound: unpinned.incumbent.bound, guarantee: null, sizeWithoutPins };
  }

  /** With pins, once there is a claim: a size that no partition which keeps them is below. It is never claimed. */
  raiseWithPins(lowerBound: number): void {
    if (this.unpinned) this.shown?.incumbent.raise({ ...this.shown.incumbent.bound, lowerBound });
  }

  /** Once there is a claim: a feasible partition from elsewhere. */
  offer(assignment: Assignment): void {
    if (this.shown) offerAssignment(this.shown, assignment);
  }

  *execute(): Pausable<Failure | null> {
    const { graph, components } = this;
    const { k } = this.problem;
    const { pins } = this.problem.constraints;
    const { algorithm, seed = 1 } = this.options;
    if (graph.n === 0) return { reason: 'empty-graph' };
    if (k > graph.n) return { reason: 'too-many-parts', k, n: graph.n };
    if (components.count > k) return { reason: 'too-many-components', k };
    if (algorithm === 'paper') return this.runPaper();
    this.context = new Context(graph.n, seed, this.options.runner);
    if (pins.length > 0) return yield* this.searchWithPins(this.context);

    const search = this.newSearch(this.context, preferencesFor(this.problem, components, this.options), null);
    yield* begin(search);
    this.shown = search;
    yield;
    yield* improve(search);
    return null;
  }

  private *searchWithPins(context: Context): Pausable<Failure | null> {
    const { graph, components } = this;
    const { k } = this.problem;
    const { pins } = this.problem.constraints;
    const { initial } = this.options;
    const table = tabulatePins(graph.n, k, pins);
    const contradiction = findContradiction(table, k, components);
    if (contradiction) return contradiction;
    const finder = (this.finder = new SkeletonFinder(context, graph, table));
    const skeleton = yield* finder.find(initial ?? null, this.preset);
    if ('reason' in skeleton) return skeleton;

    const unpinned = this.newSearch(context, { k, slack: 0, start: null }, null, PINS.unpinnedShare);
    const pinned = this.newSearch(
      context,
      preferencesFor(this.problem, components, this.options),
      { table, finder, skeleton },
      PINS.pinnedShare,
    );
    yield* begin(unpinned);
    pinned.incumbent.raise(unpinned.incumbent.bound);
    yield* begin(pinned);
    [this.shown, this.unpinned] = [pinned, unpinned];
    yield;

    if (pinned.incumbent.bestBySize) unpinned.incumbent.offer(pinned.incumbent.bestBySize);
    yield* lowerSize(unpinned);
    pinned.incumbent.raise(unpinned.incumbent.bound);
    const renumbered = unpinned.incumbent.best && matchParts(unpinned.incumbent.best.part, table.partOf, k);
    if (renumbered && pins.every(({ vertex, part }) => renumbered[vertex] === part))
      offerAssignment(pinned, renumbered);
    yield* improve(pinned);
    return null;
  }

  private newSearch(context: Context, preferences: Preferences, pins: PinPlan | null, share = 1): SearchState {
    const { graph, components } = this;
    const { sizeSteps, maxPackingSteps, treeSteps } = this.preset;
    const preset = {
      ...this.preset,
      sizeSteps: share * sizeSteps,
      maxPackingSteps: share * maxPackingSteps,
      treeSteps: share * treeSteps,
    };
    return createSearchState(context, {
      graph,
      components,
      preferences,
      pins,
      preset,
      trace: this.options.trace ?? false,
    });
  }

  private runPaper(): Failure | null {
    const { graph, components } = this;
    const { k } = this.problem;
    const { pins } = this.problem.constraints;
    const { initial, trace } = this.options;
    if (pins.length > 0) return { reason: 'paper-pins' };
    if (components.count > 1) return { reason: 'paper-disconnected' };
    const detail = initial && paperStartFault(graph, k, initial);
    if (detail) return { reason: 'paper-initial', detail };

    const result = runPaper(graph, k, { initial, trace });
    const { size } = measure(graph, k, result.assignment);
    const byBlocks = blockTreeBound(graph, k, simpleBound(graph, k, components), size);
    const hints = result.separator.length > 0 ? [result.separator] : [];
    const bound = separatorBound(graph, k, byBlocks, size, PRESETS.quick.separatorSteps, hints);
    this.paper = { assignment: result.assignment, bound, guarantee: result.guarantee, trace: result.trace };
    return null;
  }
}
