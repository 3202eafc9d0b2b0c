// A search as plain data, for a task to go on with, and the way back for what the task finds.
import type { Bound } from '../../certificate/certificate';
import type { Candidate } from '../incumbent';
import type { Context } from '../kernel/context';
import type { PinPlan } from '../multilevel/partitioner';
import { createSearchState, type SearchInput, type SearchState } from '../phase';
import { SkeletonFinder } from '../pins/skeleton';

export interface LaneResult {
  readonly bound: Bound;
  readonly partitions: readonly Candidate[];
}

export interface Snapshot extends Omit<SearchInput, 'pins'> {
  readonly pins: Omit<PinPlan, 'finder'> | null;
  readonly findings: LaneResult;
  readonly restartSteps: number;
}

export function snapshotOf(state: SearchState): Snapshot {
  const { graph, components, preferences, preset, restartSteps } = state;
  const pins = state.pins && { table: state.pins.table, skeleton: state.pins.skeleton };
  return { graph, components, preferences, pins, preset, trace: false, findings: findingsOf(state), restartSteps };
}

export function restore(context: Context, { findings, restartSteps, pins, ...input }: Snapshot): SearchState {
  const plan = pins && { ...pins, finder: new SkeletonFinder(context, input.graph, pins.table) };
  const state = createSearchState(context, { ...input, pins: plan });
  state.restartSteps = restartSteps;
  mergeFindings(state, findings);
  return state;
}

export function findingsOf({ incumbent: { bound, bestBySize, best } }: SearchState): LaneResult {
  return { bound, partitions: [bestBySize, best].filter((partition) => partition !== null) };
}

export function mergeFindings({ incumbent }: SearchState, { bound, partitions }: LaneResult): void {
  incumbent.raise(bound);
  for (const partition of partitions) incumbent.offer(partition);
}
