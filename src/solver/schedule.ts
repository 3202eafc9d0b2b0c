import { blockTreeBound, separatorBound, simpleBound } from '../certificate/bounds';
import { narrowGap } from '../exact/exhaustive';
import { type Components, findComponents } from '../graph/components';
import { type Graph, hasUnitWeights } from '../graph/graph';
import { type Assignment, measure } from '../graph/partition';
import type { Context, Phase } from './context';
import { Drafter, type PinPlan } from './drafter';
import { finishWithGuarantee, type Guaranteed, isForest } from './guarantee';
import { type Candidate, Incumbent } from './incumbent';
import type { WorkingPartition } from './local/workingPartition';
import { foldLeaves } from './multilevel/core';
import { LARGE } from './multilevel/multilevel';
import { solveTree } from './paper/tree';
import type { Preferences } from './preferences';
import { type Preset, PRESETS } from './presets';
import { descend } from './redraw/descent';
import { cutSpanningForest } from './redraw/spanningForest';
import { smooth } from './smoothing/smooth';
import { rebalance } from './start/rebalance';
import { repair } from './start/repair';

export interface ScheduleTask {
  readonly graph: Graph;
  readonly components: Components;
  readonly preferences: Preferences;
  readonly pins: PinPlan | null;
  readonly preset: Preset;
  readonly trace: boolean;
}

/** A size this many times its bound is more than balancing will mend. */
const LOPSIDED = 1.05;
/**
 * After a short first try, the budget for the size is spent in this many equal runs, each a share of it on drafts.
 * Past a few parts both shrink, because one descent then needs all the steps that it can get.
 */
const EPOCHS = 4;
const DRAFT_SHARE = 0.25;
const FEW_PARTS = 16;

/** The schedule of `auto`: a first answer, then the size and its bound, then the cut. */
export class Schedule {
  readonly incumbent: Incumbent;
  /** The last run of a method with a guarantee. */
  guaranteed: Guaranteed | null = null;

  private readonly graph: Graph;
  private readonly k: number;
  private readonly drafter: Drafter;
  /** What the last draft took, to tell whether another can be afforded. */
  private draftSteps: number;
  private hasBlockBound = false;

  constructor(
    private readonly context: Context,
    private readonly task: ScheduleTask,
  ) {
    const { graph, components, preferences, pins, preset } = task;
    this.graph = graph;
    this.k = preferences.k;
    this.incumbent = new Incumbent(simpleBound(graph, this.k, components), preferences, preset.negligibleGap);
    this.drafter = new Drafter(context, graph, this.k, preferences.slack, pins, preset);
    this.draftSteps = 40 * (graph.n + graph.offsets[graph.n]);
  }

  /** Ends with a partition that has its guarantee. */
  *begin(): Phase {
    const { graph, k, task } = this;
    const { start } = task.preferences;
    if (start) {
      const repaired = repair(graph, k, start.part, task.pins?.skeleton ?? null);
      this.offer(repaired);
      this.boundByBlocks();
      yield* rebalance(this.drafter, this.incumbent, repaired);
    } else if (task.pins) {
      yield* this.settle(yield* this.draft());
    } else if (k === graph.n || k === task.components.count) {
      this.offer(k === graph.n ? Int32Array.from({ length: k }, (_, v) => v) : task.components.componentOf);
    } else if (isForest(graph, task.components)) {
      this.offer(solveTree(graph, k));
    } else {
      yield* this.draftFirst();
    }
    this.boundByBlocks();
    this.ensureGuarantee();
  }

  *lowerSize(): Phase {
    const { context, k, incumbent, task } = this;
    const { sizeSteps, separatorSteps, exactSteps } = task.preset;
    const begun = context.steps;
    const until = (share: number) => begun + share * sizeSteps;
    if (incumbent.isOptimal) return;

    if (!task.pins) yield* this.tryForest();
    yield* this.improve(until(0.1));
    this.boundBySeparators(separatorSteps);
    yield* this.searchExactly(exactSteps / 20);
    yield* this.searchCore(0.3 * sizeSteps);
    const epochs = Math.ceil(EPOCHS * Math.min(1, FEW_PARTS / k) ** 2);
    for (let epoch = 1; epoch <= epochs; epoch++) yield* this.improve(until(0.1 + (0.9 * epoch) / epochs));
    yield* this.searchExactly(exactSteps);
  }

  *lowerCut(): Phase {
    const { context, incumbent, drafter, graph, k, task, draftSteps } = this;
    const { cutSteps, largeCutSteps, cutPatience } = task.preset;
    const leastCut = k - task.components.count;
    if (k === graph.n || leastCut === 0) return;
    const hasSlack = task.preferences.slack > 0;
    const budget = graph.n < LARGE || hasSlack ? cutSteps : largeCutSteps;
    // Exact balance under real weights frays the borders most, so there the cut also gets what the size left over.
    const isWeighted = !hasUnitWeights(graph);
    const inherited = budget > 0 && isWeighted ? Math.max(0, PRESETS.normal.sizeSteps - context.steps) : 0;
    yield* smooth(context, drafter, incumbent, {
      // A round that has begun is finished, so the last must begin in good time.
      lastStart: context.steps + budget + inherited - 2 * draftSteps,
      patience: cutPatience,
      leastRounds: hasSlack ? 2 : 0,
      polishSteps: (isWeighted ? 6 : 1) * draftSteps,
      leastCut,
    });
  }

  /** The size says nothing of the other parts, which are lopsided wherever the graph forces one heavy part. */
  evenOthers(): void {
    const { incumbent, drafter, task } = this;
    if (!incumbent.best || task.preferences.start) return;
    const evened = drafter.evened(incumbent.best);
    if (evened) incumbent.show(evened);
  }

  ensureGuarantee(): void {
    const { graph, k, incumbent, task } = this;
    if (task.pins || !incumbent.best) return;
    const { lowerBound } = incumbent.bound;
    this.guaranteed = finishWithGuarantee(graph, task.components, k, incumbent.best, lowerBound, task.trace);
    if (!this.guaranteed) return;
    const { assignment, separator } = this.guaranteed;
    if (assignment !== incumbent.best.part) this.offer(assignment);
    if (separator.length > 0) this.boundBySeparators(0, [separator]);
  }

  /** Takes a feasible partition from elsewhere. */
  offer(part: Assignment): void {
    const { size, cut } = measure(this.graph, this.k, part);
    this.incumbent.offer({ part, size, cut });
  }

  /** Balancing towards a size that cannot be had is slow and frays the parts, so a lopsided draft first asks why. */
  private *draftFirst(): Phase {
    const { graph, incumbent } = this;
    if (graph.n < LARGE) this.boundByBlocks();
    const partition = yield* this.draft();
    if (partition.size > LOPSIDED * incumbent.bound.lowerBound) {
      incumbent.offer(partition);
      this.boundByBlocks();
      yield;
      this.boundBySeparators(PRESETS.quick.separatorSteps + 10 * graph.offsets[graph.n]);
    }
    yield* this.settle(partition);
  }

  private *draft(): Phase<WorkingPartition> {
    const { context, drafter, incumbent } = this;
    const before = context.steps;
    const partition = yield* drafter.draft(incumbent.bound.lowerBound);
    this.draftSteps = context.steps - before;
    return partition;
  }

  /** Balances towards the bound, and offers the result. */
  private *settle(partition: WorkingPartition): Phase {
    yield* this.drafter.settle(partition, this.incumbent.bound.lowerBound);
    this.incumbent.offer(partition);
  }

  /** Around hubs and in tree-like graphs, cutting a spanning forest can beat any draft. */
  private *tryForest(): Phase {
    const { context, graph, k, drafter, incumbent } = this;
    const part = cutSpanningForest(context, graph, k);
    this.offer(part);
    if (incumbent.leastSize <= LOPSIDED * incumbent.bound.lowerBound) return;
    yield* this.settle(yield* drafter.cycle(incumbent.bound.lowerBound, part));
  }

  /** New drafts, then a descent from the lightest of them or from the lightest partition so far. */
  private *improve(deadline: number): Phase {
    const { context, incumbent, drafter } = this;
    const draftDeadline = context.steps + DRAFT_SHARE * Math.min(1, FEW_PARTS / this.k) * (deadline - context.steps);
    let start: Candidate | null = null;
    while (!incumbent.isOptimal && context.steps + this.draftSteps < draftDeadline) {
      const draft = yield* this.draft();
      yield* this.settle(draft);
      if (!start || draft.size < start.size) start = draft;
    }
    if (!start || context.random.below(2) === 0) start = incumbent.lightest;
    if (!start || incumbent.isOptimal || context.steps >= deadline) return;
    yield* descend(context, drafter.adopt(start.part), incumbent, deadline);
  }

  /** Where most vertices hang in small trees, the search goes much further on the graph without them. */
  private *searchCore(sizeSteps: number): Phase {
    const { context, graph, k, incumbent, task } = this;
    if (incumbent.isOptimal || task.pins) return;
    const { coarse, clusterOf } = foldLeaves(graph, incumbent.bound.lowerBound / 2);
    if (coarse.n > graph.n / 2 || coarse.n < 2 * k) return;
    const core = new Schedule(context, {
      graph: coarse,
      components: findComponents(coarse),
      preferences: { k, slack: 0, start: null },
      pins: null,
      preset: { ...task.preset, sizeSteps, separatorSteps: 0, exactSteps: 0 },
      trace: false,
    });
    core.incumbent.raise(incumbent.bound);
    yield* core.begin();
    yield* core.lowerSize();
    const { lightest } = core.incumbent;
    if (lightest) this.offer(clusterOf.map((cluster) => lightest.part[cluster]));
  }

  private boundByBlocks(): void {
    const { graph, k, incumbent } = this;
    if (this.hasBlockBound) return;
    this.hasBlockBound = true;
    incumbent.raise(blockTreeBound(graph, k, incumbent.bound, incumbent.leastSize));
  }

  private boundBySeparators(steps: number, hints?: readonly (readonly number[])[]): void {
    const { graph, k, incumbent } = this;
    if (incumbent.isOptimal) return;
    incumbent.raise(separatorBound(graph, k, incumbent.bound, incumbent.leastSize, steps, hints));
  }

  private *searchExactly(steps: number): Phase {
    const { graph, k, incumbent } = this;
    if (incumbent.isOptimal || this.task.pins || steps === 0) return;
    for (const finding of narrowGap(graph, k, incumbent.bound.lowerBound, incumbent.leastSize, steps)) {
      if (finding && 'found' in finding) this.offer(finding.found);
      else if (finding) incumbent.raise(finding.bound);
      yield;
    }
  }
}
