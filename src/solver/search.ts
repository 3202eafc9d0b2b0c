import { blockTreeBound, separatorBound, simpleBound } from '../certificate/bounds';
import { searchBelow } from '../certificate/exhaustive';
import type { Components } from '../graph/components';
import type { Graph } from '../graph/graph';
import { type Assignment, measure } from '../graph/partition';
import type { Context, Phase } from './context';
import { Drafter, type PinPlan } from './drafter';
import { finishWithGuarantee, type Guaranteed, isForest } from './guarantee';
import { type Candidate, Incumbent, type Preferences } from './incumbent';
import { solveTree } from './paper/tree';
import { polish } from './polish';
import type { Preset } from './presets';
import { descend } from './redraw/descent';
import { cutSpanningForest } from './redraw/spanningForest';
import { repair } from './start/repair';
import { T } from './tuning';

export interface SearchTask {
  readonly graph: Graph;
  readonly components: Components;
  readonly preferences: Preferences;
  readonly pins: PinPlan | null;
  readonly trace: boolean;
}

/** The exact search is tried on graphs of up to this many vertices. */
const EXACT_UP_TO = 320;

/** The schedule of `auto`: a first answer, then the size and its bound, then the cut. */
export class Search {
  readonly incumbent: Incumbent;
  /** The last run of a method with a guarantee. */
  guaranteed: Guaranteed | null = null;

  private readonly graph: Graph;
  private readonly k: number;
  private readonly drafter: Drafter;
  /** What the last draft took, to tell whether another can be afforded. */
  private draftSteps = 0;

  constructor(
    private readonly context: Context,
    private readonly task: SearchTask,
  ) {
    const { graph, components, preferences, pins } = task;
    this.graph = graph;
    this.k = preferences.k;
    this.incumbent = new Incumbent(simpleBound(graph, this.k, components), preferences);
    this.drafter = new Drafter(context, graph, this.k, preferences.slack, pins);
    this.draftSteps = 40 * (graph.n + graph.offsets[graph.n]);
  }

  /** Ends with a partition that has its guarantee. */
  *begin(): Phase {
    const { graph, k, incumbent, task } = this;
    const { start } = task.preferences;
    if (start) {
      yield* this.mend(repair(graph, k, start.part, task.pins?.skeleton ?? null));
    } else if (task.pins) {
      yield* this.draft(incumbent.bound.lowerBound);
    } else if (k === graph.n || k === task.components.count) {
      this.offer(k === graph.n ? Int32Array.from({ length: k }, (_, v) => v) : task.components.componentOf);
    } else if (isForest(graph, task.components)) {
      this.offer(solveTree(graph, k));
    } else {
      yield* this.draft(incumbent.bound.lowerBound);
    }
    this.boundByBlocks();
    this.ensureGuarantee();
  }

  *lowerSize({ sizeSteps, separatorSteps, exactSteps }: Preset): Phase {
    const { context, graph, k, incumbent } = this;
    const begun = context.steps;
    const until = (share: number) => begun + share * sizeSteps;
    if (incumbent.isOptimal) return;

    if (!this.task.pins && incumbent.leastSize > 1.05 * incumbent.bound.lowerBound) {
      yield* this.settle(cutSpanningForest(context, graph, k));
    }
    yield* this.improve(until(0.1));
    if (!incumbent.isOptimal)
      incumbent.raise(separatorBound(graph, k, incumbent.bound, incumbent.leastSize, separatorSteps));
    yield* this.searchExactly(exactSteps / 10);
    for (let epoch = 1; epoch <= T.epochs; epoch++) yield* this.improve(until(0.1 + (0.9 * epoch) / T.epochs));
    yield* this.searchExactly(exactSteps);
  }

  *lowerCut({ cutSteps, cutPatience }: Preset): Phase {
    const { context, incumbent, drafter, graph, k } = this;
    if (k === graph.n || k === this.task.components.count) return;
    const deadline = context.steps + cutSteps;
    for (let idle = 0, round = 0; idle < cutPatience && context.steps + 2 * this.draftSteps < deadline; round++) {
      const { version, best, allowedSize } = incumbent;
      if (round % 3 === 2 || !best) {
        yield* polish(context, drafter, incumbent, Math.min(deadline, context.steps + this.draftSteps));
      } else {
        const partition = yield* round % 3 === 0 ? drafter.draft(allowedSize) : drafter.cycle(allowedSize, best.part);
        // Balancing seldom lowers the cut, so a draft that is behind already is dropped.
        if (partition.cut < best.cut || best.size > allowedSize) {
          yield* drafter.settle(partition, allowedSize);
          incumbent.offer(partition);
        }
      }
      idle = incumbent.version === version ? idle + 1 : 0;
      yield;
    }
  }

  ensureGuarantee(): void {
    const { graph, k, incumbent, task } = this;
    if (task.pins || !incumbent.best) return;
    const { lowerBound } = incumbent.bound;
    this.guaranteed = finishWithGuarantee(graph, task.components, k, incumbent.best, lowerBound, task.trace);
    if (!this.guaranteed) return;
    const { assignment, separator } = this.guaranteed;
    if (assignment !== incumbent.best.part) this.offer(assignment);
    if (separator.length > 0)
      incumbent.raise(separatorBound(graph, k, incumbent.bound, incumbent.leastSize, 0, [separator]));
  }

  /** Takes a feasible partition from elsewhere. */
  offer(part: Assignment): void {
    const { size, cut } = measure(this.graph, this.k, part);
    this.incumbent.offer({ part, size, cut });
  }

  /** Balances a given start with as few moves as it can, offering each stage, since a half-way one may be preferred. */
  private *mend(part: Assignment): Phase {
    const { drafter, incumbent } = this;
    const partition = drafter.adopt(part);
    incumbent.offer(partition);
    if (incumbent.isOptimal) return;
    drafter.press(partition, incumbent.bound.lowerBound);
    incumbent.offer(partition);
    if (incumbent.best?.size === incumbent.bound.lowerBound) return;

    const gradual = drafter.adopt(part);
    for (let stage = 0; stage < 8 && gradual.size > incumbent.bound.lowerBound; stage++) {
      yield;
      const limit = gradual.size - Math.ceil((gradual.size - incumbent.bound.lowerBound) / 2);
      const reached = drafter.press(gradual, limit);
      incumbent.offer(gradual);
      if (!reached) break;
    }
  }

  private *draft(limit: number): Phase<Candidate> {
    const before = this.context.steps;
    const partition = yield* this.drafter.draft(limit);
    this.draftSteps = this.context.steps - before;
    yield* this.drafter.settle(partition, limit);
    this.incumbent.offer(partition);
    return partition;
  }

  private *settle(part: Assignment): Phase {
    const { drafter, incumbent } = this;
    this.offer(part);
    const partition = yield* drafter.cycle(incumbent.bound.lowerBound, part);
    yield* drafter.settle(partition, incumbent.bound.lowerBound);
    incumbent.offer(partition);
  }

  /** New drafts, then a descent from the lightest partition. */
  private *improve(deadline: number): Phase {
    const { context, incumbent, drafter } = this;
    const draftDeadline = context.steps + T.fresh * (deadline - context.steps);
    let start: Candidate | null = null;
    while (!incumbent.isOptimal && context.steps + this.draftSteps < draftDeadline) {
      const draft = yield* this.draft(incumbent.bound.lowerBound);
      if (!start || draft.size < start.size) start = draft;
    }
    if (!start || context.random.fraction() > T.restart) start = incumbent.lightest;
    if (start && !incumbent.isOptimal) yield* descend(context, drafter.adopt(start.part), incumbent, deadline);
  }

  private boundByBlocks(): void {
    const { graph, k, incumbent } = this;
    incumbent.raise(blockTreeBound(graph, k, incumbent.bound, incumbent.leastSize));
  }

  private *searchExactly(steps: number): Phase {
    const { graph, k, incumbent } = this;
    if (graph.n > EXACT_UP_TO || this.task.pins) return;
    for (let round = 0; round < 8 && !incumbent.isOptimal; round++) {
      const { found, complete } = yield* searchBelow(graph, k, incumbent.leastSize, steps);
      if (!found) {
        if (complete) incumbent.raise({ lowerBound: incumbent.leastSize, certificate: { kind: 'exhaustive' } });
        return;
      }
      this.offer(found);
    }
  }
}
