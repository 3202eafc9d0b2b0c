// Runs a phase's search several times side by side. Each lane is a chain of short tasks, called slices.
import { type Bound } from '../../certificate/certificate';
import type { Assignment } from '../../graph/partition';
import { type Problem } from '../../problem/problem';
import { type Offer } from '../incumbent';
import type { Pausable } from '../kernel/context';
import type { Task } from '../kernel/task';
import { type PinPlan } from '../multilevel/partitioner';
import { SkeletonFinder } from '../pins/skeleton';
import { type Preset } from '../presets/efforts';
import { Search } from '../search';
import { LANES } from '../presets/tasks';
import { runSeries } from '../tasks/series';
import { defineTask } from '../tasks/task';

/**
 * Searches until the step count reaches `deadline`, and offers what it finds to the incumbent. It gets the partition
 * that the slice before it in its lane returned, and so can go on with a line of its own.
 */
export type Slice = (search: Search, deadline: number, carried: Assignment | null) => Pausable<Assignment | null>;

interface Findings {
  readonly bound: Bound;
  readonly partitions: readonly Offer[];
}

/** A search as plain data, for a task to go on with. */
interface Snapshot {
  readonly problem: Problem;
  readonly preset: Preset;
  readonly pins: Omit<PinPlan, 'finder'> | null;
  readonly findings: Findings;
  readonly restartSteps: number;
}

interface SliceInput {
  readonly snapshot: Snapshot;
  readonly seed: number;
  readonly steps: number;
  readonly carried: Assignment | null;
}

interface SliceOutput {
  readonly findings: Findings;
  readonly steps: number;
  readonly carried: Assignment | null;
}

export interface LaneSearch {
  readonly slice: Slice;
  readonly task: Task<SliceInput, SliceOutput>;
}

/** To be called at the top of a module, like `defineTask`. */
export function defineLaneSearch(name: string, slice: Slice): LaneSearch {
  const task = defineTask(name, function* ({ snapshot, seed, steps, carried }: SliceInput): Pausable<SliceOutput> {
    const search = restore(snapshot, seed);
    const next = yield* slice(search, steps, carried);
    return { findings: findingsOf(search), steps: search.context.steps, carried: next };
  });
  return { slice, task };
}

export interface LanePlan {
  readonly lanes: number;
  /** For all lanes together. */
  readonly steps: number;
  /** Asked after each slice has been merged, with the steps that it took. */
  readonly isDone: (sliceSteps: number) => boolean;
}

/** Whether a search of so many steps can be shared. One from a warm start is short, and is not. */
export function suitsLanes(search: Search, steps: number): boolean {
  return !search.incumbent.warmStart && steps >= LANES.minSlices * sliceStepsOf(search);
}

/** Each slice starts from the incumbent as it was when the slice before it in its lane had been merged. */
export function* runLanes(search: Search, { task }: LaneSearch, { lanes, steps, isDone }: LanePlan): Pausable {
  const { context } = search;
  const deadline = context.steps + steps;
  const sliceSteps = sliceStepsOf(search);
  const carried = new Array<Assignment | null>(lanes).fill(null);
  let underWay = 0;
  yield* runSeries(context.runner, task, {
    width: lanes,
    next(index) {
      if (context.steps + (underWay + 0.5) * sliceSteps > deadline) return null;
      underWay++;
      const seed = context.random.below(2 ** 30);
      return { snapshot: snapshotOf(search), seed, steps: sliceSteps, carried: carried[index % lanes] };
    },
    merge(output, index) {
      underWay--;
      context.steps += output.steps;
      carried[index % lanes] = output.carried;
      mergeFindings(search, output.findings);
      return isDone(output.steps);
    },
  });
}

/** In the usual number of lanes where that suits, and else as one slice of all the steps. */
export function* runLaneSearch(
  search: Search,
  laneSearch: LaneSearch,
  steps: number,
  isDone: LanePlan['isDone'],
): Pausable {
  if (suitsLanes(search, steps)) yield* runLanes(search, laneSearch, { lanes: LANES.count, steps, isDone });
  else yield* laneSearch.slice(search, search.context.steps + steps, null);
}

function sliceStepsOf({ restartSteps }: Search): number {
  return Math.max(LANES.sliceSteps, LANES.restartsPerSlice * restartSteps);
}

function snapshotOf(search: Search): Snapshot {
  const { problem, preset, restartSteps } = search;
  const pins = search.pins && { table: search.pins.table, skeleton: search.pins.skeleton };
  return { problem, preset, pins, findings: findingsOf(search), restartSteps };
}

function restore({ problem, preset, pins, findings, restartSteps }: Snapshot, seed: number): Search {
  const search = new Search(problem, { seed }, { preset });
  search.pins = pins && { ...pins, finder: new SkeletonFinder(search.context, problem.graph, pins.table) };
  search.restartSteps = restartSteps;
  mergeFindings(search, findings);
  return search;
}

function findingsOf({ incumbent }: Search): Findings {
  const partitions = [...new Set([incumbent.leader, incumbent.best])].filter((partition) => partition !== null);
  return { bound: incumbent.sizeBound(), partitions };
}

function mergeFindings({ incumbent }: Search, { bound, partitions }: Findings): void {
  incumbent.raise(bound);
  for (const partition of partitions) incumbent.offer(partition);
}
