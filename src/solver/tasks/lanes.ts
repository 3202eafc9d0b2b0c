// Runs a phase's search several times side by side. Each lane is a chain of short tasks, called slices.
import type { Assignment } from '../../graph/partition';
import { Context, type Pausable } from '../kernel/context';
import type { SearchState } from '../phase';
import { LANES } from '../presets/tasks';
import { runSeries } from './series';
import { type LaneResult, findingsOf, mergeFindings, restore, type Snapshot, snapshotOf } from './snapshot';
import { defineTask, type Task } from './task';

/**
 * Searches until the step count reaches `deadline`, and offers what it finds to the incumbent. It gets the partition
 * that the slice before it in its lane returned, and so can go on with a line of its own.
 */
export type Slice = (state: SearchState, deadline: number, carried: Assignment | null) => Pausable<Assignment | null>;

interface SliceInput {
  readonly snapshot: Snapshot;
  readonly seed: number;
  readonly steps: number;
  readonly carried: Assignment | null;
}

interface SliceOutput {
  readonly findings: LaneResult;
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
    const context = new Context(snapshot.graph.n, seed);
    const state = restore(context, snapshot);
    const next = yield* slice(state, steps, carried);
    return { findings: findingsOf(state), steps: context.steps, carried: next };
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

/** Whether a search of so many steps can be shared. A warm start cannot: its price for moves is not plain data. */
export function suitsLanes(state: SearchState, steps: number): boolean {
  return !state.preferences.start && steps >= LANES.minSlices * sliceStepsOf(state);
}

/** Each slice starts from the incumbent as it was when the slice before it in its lane had been merged. */
export function* runLanes(state: SearchState, { task }: LaneSearch, { lanes, steps, isDone }: LanePlan): Pausable {
  const { context } = state;
  const deadline = context.steps + steps;
  const sliceSteps = sliceStepsOf(state);
  const carried = new Array<Assignment | null>(lanes).fill(null);
  let underWay = 0;
  yield* runSeries(context.runner, task, {
    width: lanes,
    next(index) {
      if (context.steps + (underWay + 0.5) * sliceSteps > deadline) return null;
      underWay++;
      const seed = context.random.below(2 ** 30);
      return { snapshot: snapshotOf(state), seed, steps: sliceSteps, carried: carried[index % lanes] };
    },
    merge(output, index) {
      underWay--;
      context.steps += output.steps;
      carried[index % lanes] = output.carried;
      mergeFindings(state, output.findings);
      return isDone(output.steps);
    },
  });
}

/** In the usual number of lanes where that suits, and else as one slice of all the steps. */
export function* runLaneSearch(
  state: SearchState,
  search: LaneSearch,
  steps: number,
  isDone: LanePlan['isDone'],
): Pausable {
  if (suitsLanes(state, steps)) yield* runLanes(state, search, { lanes: LANES.count, steps, isDone });
  else yield* search.slice(state, state.context.steps + steps, null);
}

function sliceStepsOf({ restartSteps }: SearchState): number {
  return Math.max(LANES.sliceSteps, LANES.restartsPerSlice * restartSteps);
}
